import { quantileOf } from "../../fund/simulation/distribution.ts";
import { Random } from "../../fund/simulation/random.ts";
import { isBelow } from "./bands.ts";
import { type Opening, Path, type ProjectedYear } from "./path.ts";
import { drawReturn, type ReturnScenarios, type Returns } from "./returns.ts";

/** All that a path needs. Plain data, whose size depends on the years alone. */
export interface Projection {
  readonly opening: Opening;
  readonly years: readonly ProjectedYear[];
  readonly returns: Returns;
}

export interface PathBlock {
  readonly first: number;
  readonly count: number;
  /** The block's own paths, if they are imported. */
  readonly scenarios?: ReturnScenarios;
}

const PATHS_TO_A_BLOCK = 2000;

export function pathBlocks(paths: number, scenarios?: ReturnScenarios): PathBlock[] {
  return Array.from({ length: Math.ceil(paths / PATHS_TO_A_BLOCK) }, (_, index) => {
    const first = index * PATHS_TO_A_BLOCK;
    const count = Math.min(PATHS_TO_A_BLOCK, paths - first);
    if (scenarios === undefined) return { first, count };
    const { years, returns } = scenarios;
    return { first, count, scenarios: { years, returns: returns.slice(first * years, (first + count) * years) } };
  });
}

/**
 * The coverage ratio at each year's end, one path after the other. A path's returns depend only on the seed and its
 * number, so neither on who runs it nor on the measures that are compared.
 */
export function runPaths(
  { opening, years, returns }: Projection,
  seed: number,
  block: PathBlock,
): Float64Array<ArrayBuffer> {
  const { first, count, scenarios } = block;
  const ratios = new Float64Array(count * years.length);
  const path = new Path(opening);
  for (let index = 0; index < count; index++) {
    const random = new Random(seed, first + index);
    path.restart();
    for (let year = 0; year < years.length; year++) {
      const earned = scenarios?.returns[index * scenarios.years + year];
      path.advance(years[year], earned ?? drawReturn(returns.means[year], returns.volatility, random));
      ratios[index * years.length + year] = path.ratio;
    }
  }
  return ratios;
}

export const QUANTILES = ["0.05", "0.25", "0.5", "0.75", "0.95"] as const;

/** The distribution of one year's coverage ratio. */
export interface Spread {
  /** The chances of being under 100 % and under 90 % at that date. */
  readonly underfunded: number;
  readonly under90: number;
  /** The chance of having been under 100 % at any year's end up to then, the valuation's included. */
  readonly underfundedSoFar: number;
  /** The chance that no assets are left. */
  readonly exhausted: number;
  /** Null once nothing is owed. */
  readonly quantiles: Readonly<Record<(typeof QUANTILES)[number], number | null>>;
}

export const finiteOrNull = (value: number) => (Number.isFinite(value) ? value : null);

/** From the valuation on. */
export function spreadsOf(ratios: Float64Array, years: number, openingRatio: number): Spread[] {
  const paths = ratios.length / years;
  const ofYear = new Float64Array(paths);
  const wasUnderfunded = new Uint8Array(paths);
  return Array.from({ length: years + 1 }, (_, year) => {
    let [underfunded, under90, soFar, exhausted] = [0, 0, 0, 0];
    for (let path = 0; path < paths; path++) {
      const ratio = year === 0 ? openingRatio : ratios[path * years + year - 1];
      ofYear[path] = ratio;
      if (isBelow(ratio, 1)) {
        underfunded++;
        wasUnderfunded[path] = 1;
      }
      if (isBelow(ratio, 0.9)) under90++;
      if (ratio <= 0) exhausted++;
      soFar += wasUnderfunded[path];
    }
    ofYear.sort();
    const quantiles = QUANTILES.map((level) => [level, finiteOrNull(quantileOf(ofYear, Number(level)))]);
    return {
      underfunded: underfunded / paths,
      under90: under90 / paths,
      underfundedSoFar: soFar / paths,
      exhausted: exhausted / paths,
      quantiles: Object.fromEntries(quantiles),
    };
  });
}
