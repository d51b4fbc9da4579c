import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { MessageChannel } from "node:worker_threads";
import { InputError, type Problem } from "@barwert/core";
import { installedPath } from "@barwert/formats";
import { expose } from "comlink";
import type { Piscina } from "piscina";
import { finding } from "#problems";
import { JOBS, type JobName, type OutputOf, type SetupOf, type TaskOf } from "../jobs/jobs.ts";
import type { Assignment } from "./assignment.ts";
import { endpointOf } from "./endpoint.ts";
import { type Host, TaskHost } from "./task-host.ts";

export const MOST_WORKERS = 256;

/** Enough to keep a thread busy while the next output in line is late, as it is while another thread warms up. */
const TASKS_AHEAD_FOR_EACH_WORKER = 16;

const TASKS_IN_HAND = 2;

export interface PoolOptions {
  /** The threads that work, counting the calling one. Every core, unless given. */
  readonly workers?: number;
  /** Cancels the run, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** The share of the work that is done. It starts again at 0 if a file must be read again. */
  readonly onProgress?: (share: number) => void;
}

function workerDied(cause: unknown): InputError {
  const reason = cause instanceof Error ? cause.message : String(cause);
  return new InputError([finding("worker-died.thread", { reason })]);
}

/**
 * Runs a job's tasks on piscina's threads and on the calling one. That one works too, so nothing waits for the others
 * to start, and a single worker needs no thread at all.
 */
export class Pool {
  private readonly options: PoolOptions;
  private readonly workers: number;
  private threads: Promise<Piscina<Assignment, readonly Problem[]>> | undefined;
  private onThreadError: ((error: unknown) => void) | undefined;
  private threadError: unknown;

  /** @param usefulWorkers How many the size of the work can repay. */
  constructor(options: PoolOptions, usefulWorkers: number) {
    this.options = options;
    this.workers = Math.max(
      1,
      Math.min(options.workers ?? availableParallelism(), Math.floor(usefulWorkers), MOST_WORKERS),
    );
    if (this.workers > 1) this.threads = this.startThreads();
  }

  /** Calls `consume` with each task's output, in the tasks' order. */
  async run<Name extends JobName>(
    name: Name,
    setup: SetupOf<Name>,
    tasks: readonly TaskOf<Name>[],
    consume: (output: OutputOf<Name>, index: number) => void | Promise<void>,
  ): Promise<void> {
    const { signal, onProgress } = this.options;
    signal?.throwIfAborted();
    const threads = await this.threads;
    const host = new TaskHost<TaskOf<Name>, OutputOf<Name>>(
      tasks,
      TASKS_AHEAD_FOR_EACH_WORKER * this.workers,
      async (output, index) => {
        await consume(output, index);
        onProgress?.((index + 1) / tasks.length);
      },
    );
    const cancel = () => host.fail(signal?.reason);
    signal?.addEventListener("abort", cancel);
    if (signal?.aborted) cancel();
    this.onThreadError = (error) => host.fail(workerDied(error));
    if (this.threadError !== undefined) this.onThreadError(this.threadError);

    const tasksInHand = tasks.length > TASKS_IN_HAND * this.workers ? TASKS_IN_HAND : 1;
    const assignOthers = async (theirSetup: SetupOf<Name>) => {
      for (let thread = 1; threads !== undefined && thread < Math.min(this.workers, tasks.length); thread++) {
        const firstTasks = await Promise.all(Array.from({ length: tasksInHand }, () => host.take()));
        if (firstTasks[0] === undefined) return;
        const { port1, port2 } = new MessageChannel();
        expose(host, endpointOf(port1));
        threads
          .run({ name, setup: theirSetup, firstTasks, port: port2 }, { transferList: [port2] })
          .then((problems) => problems.length > 0 && host.fail(new InputError(problems)), this.onThreadError)
          .finally(() => port1.close());
      }
    };
    this.workHere(name, setup, host, assignOthers).catch((error) => host.fail(error));
    try {
      await host.finished;
    } finally {
      signal?.removeEventListener("abort", cancel);
    }
  }

  async close(): Promise<void> {
    await (await this.threads)?.destroy();
  }

  private async workHere<Name extends JobName>(
    name: Name,
    setup: SetupOf<Name>,
    host: Host<TaskOf<Name>, OutputOf<Name>>,
    assignOthers: (setup: SetupOf<Name>) => Promise<void>,
  ): Promise<void> {
    const perform = JOBS[name](setup);
    let next = await host.take();
    if (perform.setupForOthers === undefined) await assignOthers(setup);
    for (; next !== undefined; next = await host.take()) {
      host.deliver(next.index, perform(next.task));
      if (next.index === 0 && perform.setupForOthers && this.workers > 1) await assignOthers(perform.setupForOthers());
      // The other threads' messages, and Ctrl-C, are heard only between tasks.
      await setImmediate();
    }
  }

  private async startThreads(): Promise<Piscina<Assignment, readonly Problem[]>> {
    const { Piscina } = await import("piscina");
    const count = this.workers - 1;
    const threads = new Piscina<Assignment, readonly Problem[]>({
      filename: installedPath("dist", "worker.js"),
      minThreads: count,
      maxThreads: count,
      recordTiming: false,
    });
    threads.on("error", (error) => {
      this.threadError = error;
      this.onThreadError?.(error);
    });
    return threads;
  }
}

export async function withPool<T>(
  options: PoolOptions,
  usefulWorkers: number,
  work: (pool: Pool) => Promise<T>,
): Promise<T> {
  const pool = new Pool(options, usefulWorkers);
  try {
    return await work(pool);
  } finally {
    await pool.close();
  }
}
