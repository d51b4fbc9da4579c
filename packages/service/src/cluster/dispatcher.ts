import { setTimeout } from "node:timers/promises";
import type { PoolOptions } from "@barwert/batch";
import { InputError, refuse, type TextValue } from "@barwert/core";
import { VERSION } from "@barwert/formats";
import { Queue } from "bullmq";
import { finding, phrase } from "#problems";
import { type Connection, connect, redisError } from "./connection.ts";
import { Parcel } from "./parcel.ts";
import { Patience } from "./patience.ts";
import { countWorkers, KEY_PREFIX, otherVersions, QUEUE_NAME } from "./roster.ts";
import { type Answer, type Outputs, outputOf, type Task } from "./tasks.ts";
import { fromBytes, toBytes } from "./wire.ts";

export interface ClusterOptions {
  /** Hears what the jobs are waiting for: Redis, or a worker. */
  readonly onNotice?: (message: string) => void;
  /** How long they wait for either before they fail; 30 seconds unless given. */
  readonly patienceMs?: number;
}

export type Control = Pick<PoolOptions, "signal" | "onProgress">;

const PATIENCE_MS = 30_000;
const SILENCE_MS = 10_000;
const POLL_MS = 100;
const INSPECT_MS = 1000;
const MOST_STARTS = 5;
const MOST_SENDINGS = 10;

const KEEPS_FAILING = finding("worker-died.cluster", { times: MOST_STARTS });

const KEEPS_VANISHING = finding("redis-forgets", { times: MOST_SENDINGS });

/** One job, as far as it has come. */
interface Errand extends Control {
  readonly parcel: Parcel;
  readonly task: Buffer;
  isSent: boolean;
  sendings: number;
  nextInspection: number;
}

/**
 * Puts jobs in BullMQ's queue, which hands them out and takes them back from dead workers. It asks after each job instead
 * of listening for events, so nothing can be missed while Redis is away, and it sends again whatever Redis has forgotten.
 */
export class Dispatcher {
  private readonly connection: Connection;
  private readonly queue: Queue;
  private readonly forRedis: Patience;
  private readonly forWorkers: Patience;
  private readonly inHand = new Set<Promise<unknown>>();
  private isClosed = false;

  private constructor(connection: Connection, { onNotice = () => {}, patienceMs = PATIENCE_MS }: ClusterOptions) {
    this.connection = connection;
    this.forRedis = new Patience(patienceMs, onNotice);
    this.forWorkers = new Patience(patienceMs, onNotice);
    this.queue = new Queue(QUEUE_NAME, { connection: connection.redis, prefix: KEY_PREFIX });
    // The commands that fail say so themselves.
    this.queue.on("error", () => {});
  }

  /** With the number of workers that are there now. */
  static async open(url: string, options: ClusterOptions): Promise<{ dispatcher: Dispatcher; workers: number }> {
    // A command fails rather than waits, since the waiting is done here, with a limit.
    const connection = await connect(url, {
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      socketTimeout: SILENCE_MS,
    });
    const dispatcher = new Dispatcher(connection, options);
    try {
      await dispatcher.queue.waitUntilReady();
      return { dispatcher, workers: await countWorkers(connection.redis) };
    } catch (error) {
      await dispatcher.close();
      throw redisError(connection.address, error);
    }
  }

  async run<Given extends Task>(task: Given, control: Control): Promise<Outputs[Given["kind"]]> {
    const parcel = new Parcel(this.connection.redis);
    const answering = this.answerOf({
      ...control,
      parcel,
      task: toBytes(task),
      isSent: false,
      sendings: 0,
      nextInspection: 0,
    });
    this.inHand.add(answering);
    return outputOf(
      fromBytes<Answer<Outputs[Given["kind"]]>>(await answering.finally(() => this.inHand.delete(answering))),
    );
  }

  /** Jobs in hand fail, and are taken out of Redis. */
  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.allSettled(this.inHand);
    await this.queue.close();
    this.connection.redis.disconnect();
  }

  private async answerOf(errand: Errand): Promise<Buffer> {
    try {
      for (;;) {
        errand.signal?.throwIfAborted();
        if (this.isClosed) refuse(finding("cluster-closed"));
        try {
          const answer = await this.advance(errand);
          this.forRedis.clear();
          if (answer !== undefined) return answer;
        } catch (error) {
          if (error instanceof InputError) throw error;
          const problem = redisError(this.connection.address, error);
          // Other jobs' commands go through meanwhile, so waiting for memory could last for ever.
          if (error instanceof Error && /OOM|NOPERM/.test(error.message)) throw problem;
          this.forRedis.bear(problem);
        }
        await setTimeout(POLL_MS);
      }
    } finally {
      // If Redis is away the parcel expires, and a job without a parcel is dropped by the worker that gets it.
      await Promise.allSettled([errand.parcel.remove(), this.queue.remove(errand.parcel.id)]);
    }
  }

  /** It may be repeated after a failure at any point. */
  private async advance(errand: Errand): Promise<Buffer | undefined> {
    const { parcel } = errand;
    const state = errand.isSent ? await parcel.renew() : undefined;
    if (state?.answer) {
      this.forWorkers.clear();
      const answer = await parcel.read(state.answer, () => parcel.renew());
      errand.isSent = answer !== undefined;
      return answer;
    }
    if (state === undefined) {
      errand.isSent = false;
      await this.checkWorkers();
      errand.isSent = await parcel.send(errand.task);
      if (++errand.sendings > MOST_SENDINGS) refuse(KEEPS_VANISHING);
    } else {
      if (state.starts > MOST_STARTS) refuse(KEEPS_FAILING);
      errand.onProgress?.(state.progress);
      if (performance.now() < errand.nextInspection) return undefined;
      await this.checkWorkers();
    }
    // BullMQ ignores this while it has a job of this id, and so it brings back only one that was lost or given up.
    await this.queue.add("task", {}, { jobId: parcel.id, removeOnComplete: true, removeOnFail: true });
    errand.nextInspection = performance.now() + INSPECT_MS;
    return undefined;
  }

  private async checkWorkers(): Promise<void> {
    const { redis, address } = this.connection;
    if ((await countWorkers(redis)) > 0) return this.forWorkers.clear();
    const others: TextValue[] = await otherVersions(redis);
    const problem =
      others.length === 0
        ? finding("no-workers", { address, version: VERSION })
        : finding("worker-version", {
            address,
            version: VERSION,
            others: others.reduce((first, second) => phrase("cluster.versions", { first, second })),
          });
    this.forWorkers.bear(new InputError([problem]));
  }
}
