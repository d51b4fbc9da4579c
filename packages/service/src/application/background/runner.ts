import { setTimeout } from "node:timers/promises";
import type { Store } from "@barwert/store";
import { backupsWhenDue } from "../../backups/backups.ts";
import { connectCluster } from "../../cluster/entry.ts";
import { causeOf, nightly } from "../../nightly/nightly.ts";
import { fundsDue } from "../../nightly/schedule.ts";
import { callWebhook } from "../../nightly/webhook.ts";
import { problemsOf } from "../../runs/problems.ts";
import { Queue, type QueueOptions } from "../../runs/queue.ts";

export interface RunnerOptions {
  readonly workers?: number;
  readonly webhook?: string;
  readonly redis?: string;
}

const TICK_MS = 10_000;

/** Does `work` again and again until the signal, whatever it throws. */
async function repeat(signal: AbortSignal, work: () => Promise<void>): Promise<void> {
  while (!signal.aborted) {
    await work().catch((error) => signal.aborted || console.error(`error: ${causeOf(problemsOf(error))}`));
    await setTimeout(TICK_MS, undefined, { signal }).catch(() => undefined);
  }
}

/** Works on the queue, and starts each fund's night and the backup when their time comes, until the signal. */
export async function runQueueAndSchedule(
  store: Store,
  { workers, webhook, redis }: RunnerOptions,
  signal: AbortSignal,
): Promise<void> {
  const onNotice = (message: string) => console.error(`warning: ${message}`);
  const cluster = redis === undefined ? undefined : await connectCluster(redis, { onNotice });
  const options: QueueOptions = { workers, signal, compute: cluster?.compute, concurrency: cluster?.concurrency };
  let since = new Date();
  async function startNights(): Promise<void> {
    const now = new Date();
    const funds = await fundsDue(store, since, now);
    since = now;
    if (funds.length === 0) return;
    const outcome = await nightly(store, { ...options, funds });
    for (const { fund, status, cause } of outcome.funds)
      console.error(`nightly: ${fund}: ${status}${cause === undefined ? "" : `: ${cause}`}`);
    if (webhook !== undefined) await callWebhook(webhook, outcome);
  }
  await Promise.all([
    repeat(signal, () => new Queue(store, options).serve()),
    repeat(signal, startNights),
    repeat(signal, backupsWhenDue(store)),
  ]);
  await cluster?.close();
}
