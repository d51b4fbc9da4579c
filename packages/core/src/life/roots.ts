const HALVINGS = 60;

/** Where a continuous function is 0 between `low` and `high`, by bisection; nowhere if its ends have one sign. */
export function rootBetween(low: number, high: number, valueAt: (point: number) => number): number | undefined {
  const lowSign = Math.sign(valueAt(low));
  if (lowSign === 0) return low;
  if (!(lowSign * valueAt(high) <= 0)) return undefined;
  let [from, to] = [low, high];
  for (let step = 0; step < HALVINGS; step++) {
    const middle = (from + to) / 2;
    if (Math.sign(valueAt(middle)) === lowSign) from = middle;
    else to = middle;
  }
  return to;
}
