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
 * The total that a year's claims stay within with the given probability, below 1. They are taken as compound Poisson,
 * and their distribution follows from Panjer's recursion, with λ_j the expected number of claims of j grid steps:
 *
 *     g(0) = exp(−Σ λ_j)        g(s) = (1/s)·Σ j·λ_j·g(s−j)
 */
export function claimsQuantile(claims: ClaimSizes, probability: number): number {
  const { count, total } = expectedClaims(claims);
  if (total === 0) return 0;
  const step = total / count / Math.min(GRID.mostToAClaim, Math.max(GRID.leastToAClaim, GRID.points / count));
  const grid = onGrid(claims, step);
  const sizes = Int32Array.from(grid, ([size]) => Math.min(size, 2 ** 31 - 1));
  const weights = Float64Array.from(grid, ([size, ofSize]) => size * ofSize);

  // g(0) underflows in a large fund, so the recursion runs on g·exp(−logScale), and is rescaled as it grows.
  let logScale = -grid.reduce((sum, [, ofSize]) => sum + ofSize, 0);
  const masses = [1];
  let cumulated = 1;
  let firstNonZero = 0;
  while (Math.log(cumulated) + logScale < Math.log(probability)) {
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
  return step * (masses.length - 1);
}
