import { type Distribution, distributionOf, type Members, type RunBlock, runBlocks, STATUS_CODES } from "@barwert/core";
import type { SimulationSetup } from "./jobs/simulation-job.ts";
import { type PoolOptions, withPool } from "./pool/pool.ts";

export const MOST_RUNS = 10_000_000;

/** A thread takes about as long to start as this many lifetimes take to draw. */
const LIFETIMES_TO_A_WORKER = 5_000_000;

export function isPensioner({ status }: Members, row: number): boolean {
  return status[row] !== STATUS_CODES.active;
}

/** The present value of each run of the blocks, in their order: drawn on this machine, or on others. */
export type DrawBlocks = (
  setup: SimulationSetup,
  blocks: readonly RunBlock[],
  pool: PoolOptions,
) => Promise<Float64Array>;

export const drawBlocks: DrawBlocks = async (setup, blocks, pool) => {
  const values = new Float64Array(blocks.reduce((sum, { runs }) => sum + runs, 0));
  let drawn = 0;
  await withPool(pool, (setup.members.count * values.length) / LIFETIMES_TO_A_WORKER, (running) =>
    running.run("simulation", setup, blocks, (totals) => {
      values.set(totals, drawn);
      drawn += totals.length;
    }),
  );
  return values;
};

/** The distribution of the pensioners' present value. The same seed gives the same result for any number of workers. */
export async function simulate({
  members,
  assumptions,
  seed,
  runs,
  draw = drawBlocks,
  ...pool
}: SimulationSetup & PoolOptions & { readonly runs: number; readonly draw?: DrawBlocks }): Promise<Distribution> {
  return distributionOf(await draw({ members, assumptions, seed }, runBlocks(members.count, runs), pool));
}
