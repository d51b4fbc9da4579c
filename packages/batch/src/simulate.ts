import { type Distribution, distributionOf, type Members, runBlocks, STATUS_CODES } from "@barwert/core";
import { type PoolOptions, withPool } from "./pool/pool.ts";
import type { SimulationSetup } from "./simulation-job.ts";

export const MOST_RUNS = 10_000_000;

/** A thread takes about as long to start as this many lifetimes take to draw. */
const LIFETIMES_TO_A_WORKER = 5_000_000;

export function isPensioner({ status }: Members, row: number): boolean {
  return status[row] !== STATUS_CODES.active;
}

/** The distribution of the pensioners' present value. The same seed gives the same result for any number of workers. */
export async function simulate({
  members,
  assumptions,
  seed,
  runs,
  ...pool
}: SimulationSetup & PoolOptions & { readonly runs: number }): Promise<Distribution> {
  const values = new Float64Array(runs);
  let drawn = 0;
  await withPool(pool, (members.count * runs) / LIFETIMES_TO_A_WORKER, (running) =>
    running.run("simulation", { members, assumptions, seed }, runBlocks(members.count, runs), (totals) => {
      values.set(totals, drawn);
      drawn += totals.length;
    }),
  );
  return distributionOf(values);
}
