/** A row of totals. Its numbers follow the sheet's columns of amounts. */
export interface TotalsRow {
  readonly row: number;
  /** Whether it says "Total" or the like. */
  readonly isLabelled: boolean;
  /** NaN where it states none. */
  readonly stated: readonly number[];
  /** Of all rows above it. */
  readonly sumsAbove: readonly number[];
}

export interface Disagreement {
  /** An index into the columns of amounts. */
  readonly amount: number;
  readonly stated: number;
  readonly sum: number;
}

/** How many subtotals back a total may reach. */
const MOST_SUBTOTALS = 200;

function agrees(stated: number, sum: number): boolean {
  const rounding = Number.isInteger(stated) ? 0.5 : 0.005;
  return Math.abs(stated - sum) <= rounding + 1e-12 * Math.abs(sum) + 1e-6;
}

/** A total agrees if it is the sum of all rows above it, or of those since an earlier total. */
export function disagreementsOf({ stated, sumsAbove }: TotalsRow, earlier: readonly TotalsRow[]): Disagreement[] {
  return stated.flatMap((total, amount) => {
    const starts = [0, ...earlier.slice(-MOST_SUBTOTALS).map((row) => row.sumsAbove[amount])];
    const sums = starts.map((start) => sumsAbove[amount] - start);
    if (Number.isNaN(total) || sums.some((sum) => agrees(total, sum))) return [];
    const [nearest] = sums.sort((a, b) => Math.abs(a - total) - Math.abs(b - total));
    return [{ amount, stated: total, sum: nearest }];
  });
}
