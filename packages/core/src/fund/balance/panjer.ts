import { entryOf } from "../../records.ts";
import type { ClaimSizes } from "../profile/claim-sizes.ts";

/** The grid has about this many points up to the mean total, within these bounds on the points to a mean claim. */
const GRID = { points: 100_000, leastToAClaim: 20, mostToAClaim: 1000 };
const RESCALE_ABOVE = 1e200;

export function expectedClaims({ counts, sums }: ClaimSizes): { readonly count: number; readonly total: number } {
  return { count: counts.reduce((a, b) => a + b, 0), total: sums.reduce((a, b) => a + b, 0) };
}

/** The expected number of claims at each point of a grid. Each band is split between two points so that its mean stays. */
function onGrid({ counts, sums }: ClaimSizes, step: number): [size: number, count: number][] {
  const bySize = new Map<number, number>();
  counts.forEach((count, band) => {
    if (count === 0) return;
    const size = sums[band] / count / step;
    const below = Math.floor(size);
    bySize.set(below, (bySize.get(below) ?? 0) + count * (1 - (size - below)));
    bySize.set(below + 1, (bySize.get(below + 1) ?? 0) + count * (size - below));
  });
  return [...bySize].filter(([size]) => size > 0).sort(([a], [b]) => a - b);
}

/**
 * The distribution of a year's total claims on a grid, up to a probability below 1 or up to an amount. They are taken as
 * compound Poisson, so it follows from Panjer's recursion, with λ_j the expected number of claims of j grid steps:
 *
 *     g(0) = exp(−Σ λ_j)        g(s) = (1/s)·Σ j·λ_j·g(s−j)
 */
function distributionOf(claims: ClaimSizes, probability: number, upTo = Number.POSITIVE_INFINITY) {
  const { count, total } = expectedClaims(claims);
  if (total === 0) return { step: 0, masses: [1], scale: 1 };
  const step = total / count / Math.min(GRID.mostToAClaim, Math.max(GRID.leastToAClaim, GRID.points / count));
  const grid = onGrid(claims, step);
  const sizes = Int32Array.from(grid, ([size]) => Math.min(size, 2 ** 31 - 1));
  const weights = Float64Array.from(grid, ([size, ofSize]) => size * ofSize);

  // g(0) underflows in a large fund, so the recursion runs on g·exp(−logScale), and is rescaled as it grows.
  let logScale = -grid.reduce((sum, [, ofSize]) => sum + ofSize, 0);
  const masses = [1];
  let cumulated = 1;
  let firstNonZero = 0;
  while (Math.log(cumulated) + logScale < Math.log(probability) && step * masses.length < upTo) {
    const at = masses.length;
    let mass = 0;
    for (let index = 0; index < sizes.length && sizes[index] <= at; index++)
      mass += weights[index] * masses[at - sizes[index]];
    masses.push(mass / at);
    cumulated += mass / at;
    if (cumulated < RESCALE_ABOVE) continue;
    for (let index = firstNonZero; index <= at; index++) masses[index] /= RESCALE_ABOVE;
    while (masses[firstNonZero] === 0) firstNonZero++;
    cumulated /= RESCALE_ABOVE;
    logScale += Math.log(RESCALE_ABOVE);
  }
  return { step, masses, scale: Math.exp(logScale) };
}

/** The total that a year's claims stay within with the given probability, below 1. */
export function claimsQuantile(claims: ClaimSizes, probability: number): number {
  const { step, masses } = distributionOf(claims, probability);
  return step * (masses.length - 1);
}

const NEARLY_SURE = 1 - 1e-9;

/** E[min(total claims, retention)] */
export function expectedUpTo(claims: ClaimSizes, retention: number): number {
  const { step, masses, scale } = distributionOf(claims, NEARLY_SURE, retention);
  const limit = Math.min(retention, step * masses.length);
  return masses.reduce((mean, mass, at) => mean - (limit - step * at) * mass * scale, limit);
}

interface Risk extends ReturnType<typeof expectedClaims> {
  readonly grossQuantile: number;
  /** The expected claims up to the retention. */
  readonly retained: number;
}

/** The claims are the same in every scenario, and the recursion is too slow to repeat for each. */
const knownRisks = new WeakMap<ClaimSizes, Map<string, Risk>>();

export function riskOf(claims: ClaimSizes, probability: number, retention?: number): Risk {
  const known = knownRisks.get(claims) ?? new Map<string, Risk>();
  knownRisks.set(claims, known);
  return entryOf(known, `${probability} ${retention}`, () => {
    const expected = expectedClaims(claims);
    const retained = retention === undefined ? expected.total : expectedUpTo(claims, retention);
    return { ...expected, grossQuantile: claimsQuantile(claims, probability), retained };
  });
}
