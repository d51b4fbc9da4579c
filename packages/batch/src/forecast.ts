import {
  type Forecast,
  type ForecastRequest,
  type Fund,
  type PathBlock,
  pathBlocks,
  pathCountOf,
  projectFund,
  withPaths,
} from "@barwert/core";
import type { ForecastSetup } from "./jobs/forecast-job.ts";
import { type PoolOptions, withPool } from "./pool/pool.ts";

/** A thread takes about as long to start and warm up as this many years of a path take. */
const PATH_YEARS_TO_A_WORKER = 400_000;

/** The coverage ratios of the blocks' paths, in their order: run on this machine, or on others. */
export type RunPathBlocks = (
  setup: ForecastSetup,
  blocks: readonly PathBlock[],
  pool: PoolOptions,
) => Promise<Float64Array>;

export const runPathBlocks: RunPathBlocks = async (setup, blocks, pool) => {
  const ratios = new Float64Array(setup.projection.years.length * blocks.reduce((sum, { count }) => sum + count, 0));
  let done = 0;
  await withPool(pool, ratios.length / PATH_YEARS_TO_A_WORKER, (running) =>
    running.run("forecast", setup, blocks, (ofBlock) => {
      ratios.set(ofBlock, done);
      done += ofBlock.length;
    }),
  );
  return ratios;
};

export interface ForecastOptions extends ForecastRequest, PoolOptions {
  readonly seed?: number;
  readonly runBlocks?: RunPathBlocks;
}

/**
 * The forecast of a valued fund, with its paths on the pool. The same seed gives the same result for any number of workers.
 *
 * @param fund Gathered with `forecastProfileOf`.
 */
export async function forecastFund(fund: Fund, options: ForecastOptions): Promise<Forecast> {
  const { seed = 1, runBlocks = runPathBlocks, scenarios, workers, signal, onProgress } = options;
  const { forecast, projection } = projectFund(fund, options);
  const blocks = pathBlocks(pathCountOf(options), scenarios);
  if (blocks.length === 0) return forecast;
  return withPaths(forecast, await runBlocks({ projection, seed }, blocks, { workers, signal, onProgress }), seed);
}
