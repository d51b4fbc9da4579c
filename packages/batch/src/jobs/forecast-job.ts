import { type PathBlock, type Projection, runPaths } from "@barwert/core";
import type { Job } from "./job.ts";

export interface ForecastSetup {
  readonly projection: Projection;
  readonly seed: number;
}

export const forecastJob: Job<ForecastSetup, PathBlock, Float64Array> =
  ({ projection, seed }) =>
  (block) =>
    runPaths(projection, seed, block);
