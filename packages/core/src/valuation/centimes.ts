/**
 * `Math.round(100 * francs)`, but never −0. The engine's own rounding branches on the fraction, which the processor
 * guesses wrongly for every other amount. The branch here is taken only where adding ½ has itself rounded up.
 */
export function toCentimes(francs: number): number {
  const exact = 100 * francs;
  const rounded = Math.floor(exact + 0.5);
  return rounded - 0.5 > exact ? rounded - 1 : rounded;
}

export function toCentime(francs: number): number {
  return Math.round(100 * francs) / 100 + 0;
}
