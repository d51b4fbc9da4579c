import { once } from "node:events";
import { VERSION } from "@barwert/formats";
import { Worker } from "bullmq";
import { connect, redisError } from "./connection.ts";
import { Parcel } from "./parcel.ts";
import { enlist, KEY_PREFIX, QUEUE_NAME } from "./roster.ts";
import { answerTo, type Task } from "./tasks.ts";
import { fromBytes, toBytes } from "./wire.ts";

export interface WorkerOptions {
  /** The threads of its pool. Every core, unless given. */
  readonly workers?: number;
  /** Stops it. The job in hand goes to another worker. */
  readonly signal: AbortSignal;
  /** Hears what it does. Nothing in it is personal. */
  readonly onNotice: (message: string) => void;
}

const REPORT_MS = 500;

/** A dead worker's job goes to another after about this long. So does a very busy one's, and the first answer counts. */
const LOCK_MS = 8000;
const STALLED_CHECK_MS = 1000;

async function work(parcel: Parcel, { workers, signal: stop, onNotice }: WorkerOptions): Promise<void> {
  const bytes = stop.aborted ? undefined : await parcel.take();
  if (bytes === undefined) return;
  const task = fromBytes<Task>(bytes);
  const ended = new AbortController();
  const end = () => ended.abort();
  let progress = 0;
  const onProgress = (share: number) => {
    progress = share;
  };
  const reporting = setInterval(() => parcel.report(progress).then((isWanted) => isWanted || end(), end), REPORT_MS);
  stop.addEventListener("abort", end);
  onNotice(`Job ${parcel.id}: started a ${task.kind}.`);
  try {
    const answer = await answerTo(task, { workers, signal: ended.signal, onProgress });
    // Reports would pile up while the answer waits for a Redis that is away.
    clearInterval(reporting);
    const isWanted = await parcel.answer(toBytes(answer));
    onNotice(`Job ${parcel.id}: ${isWanted ? ("output" in answer ? "done" : "failed") : "dropped"}.`);
  } catch {
    // Stopped, or Redis took no answer. The coordinator queues the job again if it still wants it.
    onNotice(`Job ${parcel.id}: dropped.`);
  } finally {
    clearInterval(reporting);
    stop.removeEventListener("abort", end);
  }
}

/** Performs one job after the other until it is stopped, and waits out any absence of Redis but the first. */
export async function serveJobs(url: string, options: WorkerOptions): Promise<void> {
  const { signal, onNotice } = options;
  const { redis, address } = await connect(url, { maxRetriesPerRequest: null });
  const listener = redis.duplicate().on("error", () => {});
  const worker = new Worker(QUEUE_NAME, (job) => work(new Parcel(redis, job.id), options), {
    connection: redis,
    prefix: KEY_PREFIX,
    lockDuration: LOCK_MS,
    // Renewed often, so that nearly all of its time is left when the thread gets busy.
    lockRenewTime: STALLED_CHECK_MS,
    stalledInterval: STALLED_CHECK_MS,
    runRetryDelay: STALLED_CHECK_MS,
  });
  // BullMQ tries again by itself, and a lost connection is told below.
  worker.on("error", () => {});
  const tellLoss = () => signal.aborted || onNotice(`Lost Redis at ${address}, and waiting for it.`);
  function tellReady(): void {
    onNotice(`Barwert ${VERSION} is waiting for jobs from Redis at ${address}.`);
    redis.once("reconnecting", tellLoss);
  }
  try {
    await Promise.all([worker.waitUntilReady(), enlist(listener)]).catch((error) => {
      throw redisError(address, error);
    });
    tellReady();
    redis.on("ready", tellReady);
    if (!signal.aborted) await once(signal, "abort");
  } finally {
    listener.disconnect();
    await worker.close(redis.status !== "ready");
    redis.disconnect();
  }
}
