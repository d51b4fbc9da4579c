import { setImmediate, setTimeout } from "node:timers/promises";
import { computeRun } from "@barwert/batch";
import { InputError } from "@barwert/core";
import type { RunRow, Store } from "@barwert/store";
import { finding } from "#problems";
import { type Compute, execute, Superseded } from "./execution.ts";
import { executeIas19 } from "./ias19/execution.ts";
import { problemsOf } from "./problems.ts";
import { UNFINISHED } from "./runs.ts";

export interface QueueOptions {
  /** On this machine's pool, unless given. */
  readonly compute?: Compute;
  readonly workers?: number;
  /** How many runs are computed at once; 1 unless given. */
  readonly concurrency?: number;
  /** Stops the work. A run in hand goes back into the queue. */
  readonly signal?: AbortSignal;
  readonly onStarted?: (run: RunRow) => void;
}

const WATCH_MS = 300;
const IDLE_MS = 200;
const RETRY_MS = 2000;
/** A run that has taken its process down this often is given up. */
export const MOST_ATTEMPTS = 10;

const KEEPS_DYING = new InputError([finding("process-died", { times: MOST_ATTEMPTS })]);

/** Waits, but not past the signal. */
function pause(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return setTimeout(milliseconds, undefined, { signal }).catch(() => undefined);
}

/** The durable queue: the rows of Run that are not finished. Any number of processes may work on it. */
export class Queue {
  /** Failures that could not even be recorded, as on a full disk. That is tried again, or left to a later process. */
  readonly unrecorded = new Map<number, unknown>();
  private readonly store: Store;
  private readonly options: QueueOptions;

  constructor(store: Store, options: QueueOptions = {}) {
    this.store = store;
    this.options = options;
  }

  /** Puts the runs of dead processes back in the queue. */
  async takeOver(): Promise<void> {
    const { db, locks } = this.store;
    const running = await db.run.findMany({
      where: { status: "running" },
      select: { id: true, holder: true, attempts: true },
    });
    // Asking after a living holder blocks for a moment, so each is asked after once.
    const holders = [...new Set(running.map(({ holder }) => holder))];
    const living = holders.filter(
      (holder) => holder === this.store.holder || (holder !== null && locks.isAlive(holder)),
    );
    for (const { id, holder, attempts } of running.filter(({ holder }) => !living.includes(holder))) {
      const data =
        attempts < MOST_ATTEMPTS ? { status: "queued", holder: null, progress: 0 } : endedWith("failed", KEEPS_DYING);
      await db.run.updateMany({ where: { id, holder, status: "running" }, data });
    }
  }

  /** Works until all of these runs are finished, by this process or by another. */
  finish(ids: readonly number[]): Promise<void> {
    let open = ids;
    const isOver = async () => {
      // A run whose failure is not recorded holds up its fund's others.
      const fund = { runs: { none: { id: { in: [...this.unrecorded.keys()] } } } };
      const isOpen = async (id: number) =>
        (await this.store.db.run.count({ where: { id, status: UNFINISHED, fund } })) > 0;
      while (open.length > 0 && !(await isOpen(open[0]))) open = open.slice(1);
      return open.length === 0;
    };
    return this.work(isOver);
  }

  /** Works until the signal stops it. It waits out a database that cannot be written for a while. */
  async serve(): Promise<void> {
    for (;;) {
      try {
        await this.work(async () => false);
      } catch (error) {
        this.options.signal?.throwIfAborted();
        if (!(error instanceof InputError)) throw error;
        await pause(RETRY_MS, this.options.signal);
      }
    }
  }

  private async work(isOver: () => Promise<boolean>): Promise<void> {
    const { signal, concurrency = 1 } = this.options;
    const inHand = new Set<Promise<void>>();
    try {
      while (!signal?.aborted && !(await isOver())) {
        for (const [id, error] of [...this.unrecorded]) await this.record(id, endedWith("failed", error), error);
        const run = inHand.size < concurrency ? await this.claim() : undefined;
        if (run === undefined) {
          const waited = new AbortController();
          await Promise.race([...inHand, pause(IDLE_MS, waited.signal)]).finally(() => waited.abort());
          // Neither SQLite nor a small fund ever waits for the event loop. Without a turn of it no signal or timer is
          // heard, and no finished run's memory is freed.
          await setImmediate();
        } else {
          const running: Promise<void> = this.run(run).finally(() => inHand.delete(running));
          inHand.add(running);
        }
      }
    } finally {
      await Promise.all(inHand);
    }
    signal?.throwIfAborted();
  }

  /** One run of a fund at a time, since each is compared with the one before. Those that have killed a process come last. */
  private async claim(): Promise<RunRow | undefined> {
    const { db, holder } = this.store;
    await this.takeOver();
    const where = { status: "queued", fund: { runs: { none: { status: "running" } } } };
    const run = await db.run.findFirst({ where, orderBy: [{ attempts: "asc" }, { id: "asc" }] });
    if (run === null) return undefined;
    const { count } = await db.run.updateMany({
      where: { ...where, id: run.id },
      data: { status: "running", holder, attempts: { increment: 1 } },
    });
    return count === 1 ? run : this.claim();
  }

  /** It never rejects: one run's failure is no other's. */
  private async run(run: RunRow): Promise<void> {
    const {
      workers,
      signal: stop,
      compute = (input, control) => computeRun(input, { ...control, workers }),
    } = this.options;
    const mine = { id: run.id, holder: this.store.holder, status: "running" };
    const ended = new AbortController();
    const signal = AbortSignal.any(stop === undefined ? [ended.signal] : [stop, ended.signal]);
    let progress = 0;
    const onProgress = (share: number) => {
      progress = share;
    };
    const watching = this.watch(mine, ended, () => progress);
    try {
      this.options.onStarted?.(run);
      if (run.kind === "ias19") await executeIas19(this.store, run, { signal, onProgress, workers });
      else await execute(this.store, run, compute, { signal, onProgress });
    } catch (error) {
      const data = stop?.aborted
        ? { status: "queued", holder: null, progress: 0, attempts: run.attempts }
        : endedWith(error instanceof Superseded ? "cancelled" : "failed", error);
      await this.record(run.id, data, error);
    } finally {
      ended.abort();
      await watching;
    }
  }

  private async record(id: number, data: Partial<RunRow>, error: unknown): Promise<void> {
    await this.store.db.run.updateMany({ where: { id, holder: this.store.holder, status: "running" }, data }).then(
      () => this.unrecorded.delete(id),
      () => this.unrecorded.set(id, error),
    );
  }

  /** Publishes the progress, and ends the work once the run is no longer this process's: cancelled, or deleted. */
  private async watch(
    mine: { id: number; holder: string; status: string },
    ended: AbortController,
    progressOf: () => number,
  ): Promise<void> {
    for (await pause(WATCH_MS, ended.signal); !ended.signal.aborted; await pause(WATCH_MS, ended.signal)) {
      const updated = await this.store.db.run
        .updateMany({ where: mine, data: { progress: progressOf() } })
        .catch(() => undefined);
      if (updated?.count === 0) ended.abort();
    }
  }
}

export function endedWith(status: "failed" | "cancelled", error: unknown) {
  return { status, holder: null, problems: JSON.stringify(problemsOf(error)), finishedAt: new Date() };
}
