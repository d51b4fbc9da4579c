import type { SampleOptions } from "@barwert/core";
import { sampleCsvHeader } from "@barwert/formats";
import { type PoolOptions, withPool } from "./pool/pool.ts";

const MEMBERS_TO_A_TASK = 5_000;
const TASKS_TO_A_WORKER = 6;

/** Writes an invented fund as CSV. The same seed gives the same bytes on any number of workers. */
export async function writeSample(
  { members, seed, date, allColumns, ...pool }: SampleOptions & PoolOptions & { readonly members: number },
  write: (content: Uint8Array | string) => void | Promise<void>,
): Promise<void> {
  const tasks = Array.from({ length: Math.ceil(members / MEMBERS_TO_A_TASK) }, (_, task) => ({
    from: task * MEMBERS_TO_A_TASK,
    end: Math.min(members, (task + 1) * MEMBERS_TO_A_TASK),
  }));
  await write(sampleCsvHeader({ allColumns }));
  await withPool(pool, tasks.length / TASKS_TO_A_WORKER, (running) =>
    running.run("sample", { seed, date, allColumns }, tasks, (lines) => write(lines)),
  );
}
