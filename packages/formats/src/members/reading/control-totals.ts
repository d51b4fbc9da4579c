import { STATUS_CODES } from "@barwert/core";

/** A row of totals. Its numbers follow the sheet's columns of amounts. */
export interface TotalsRow {
  readonly row: number;
  /** Whether it says "Total" or the like. */
  readonly isLabelled: boolean;
  /** Whether it says more than that, as "Total Aktive" does. */
  readonly isQualified: boolean;
  /** NaN where it states none. */
  readonly stated: readonly number[];
  /** Of all rows above it: a run like `stated` for each status. */
  readonly sumsAbove: readonly number[];
}

export interface Disagreement {
  /** An index into the columns of amounts. */
  readonly amount: number;
  readonly stated: number;
  readonly sum: number;
}

/** How many subtotals back a total may reach, and how many rows a breakdown may have. */
const MOST_SUBTOTALS = 200;

const roundingOf = (stated: number) => (Number.isInteger(stated) ? 0.5 : 0.005);
const total = (numbers: readonly number[]) => numbers.reduce((sum, number) => sum + number, 0);

function agrees(stated: number, sum: number, rounding = roundingOf(stated)): boolean {
  return Math.abs(stated - sum) <= rounding + 1e-12 * Math.abs(sum) + 1e-6;
}

function byStatus({ sumsAbove, stated }: TotalsRow, amount: number): number[] {
  return sumsAbove.filter((_, at) => at % stated.length === amount);
}

/** What a total can be the sum of: all rows above it or those since an earlier total, and of them one status or the pensioners. */
function sumsFor(row: TotalsRow, earlier: readonly TotalsRow[], amount: number, ofStatuses: boolean): number[] {
  const here = byStatus(row, amount);
  return [[], ...earlier.slice(-MOST_SUBTOTALS).map((other) => byStatus(other, amount))].flatMap((start) => {
    const sums = here.map((sum, status) => sum - (start[status] ?? 0));
    const ofSome = ofStatuses ? [...sums, total(sums) - sums[STATUS_CODES.active]].filter((sum) => sum !== 0) : [];
    return [total(sums), ...ofSome];
  });
}

export function disagreementsOf(row: TotalsRow, earlier: readonly TotalsRow[]): Disagreement[] {
  return row.stated.flatMap((stated, amount) => {
    if (Number.isNaN(stated) || (row.isQualified && stated === 0)) return [];
    const sums = sumsFor(row, earlier, amount, row.isQualified);
    if (sums.some((sum) => agrees(stated, sum))) return [];
    const [nearest] = sums.sort((a, b) => Math.abs(a - stated) - Math.abs(b - stated));
    return [{ amount, stated, sum: nearest }];
  });
}

/** Whether the row is one of several neighbours, such as totals by sex or by employer, that add up to a true sum. */
export function isInBreakdown(rows: readonly TotalsRow[], index: number, amount: number): boolean {
  const isNeighbour = (other: TotalsRow) =>
    other.isQualified && other.sumsAbove.every((sum, at) => sum === rows[index].sumsAbove[at]);
  const near = rows.slice(Math.max(0, index - MOST_SUBTOTALS), index + MOST_SUBTOTALS).filter(isNeighbour);
  const stated = near.map((row) => row.stated[amount] || 0);
  const own = near.indexOf(rows[index]);
  const sums = [...new Set(sumsFor(rows[index], rows.slice(Math.max(0, index - MOST_SUBTOTALS), index), amount, true))];
  for (let first = 0; first <= own; first++) {
    let [sum, rounding] = [0, 0];
    for (let last = first; last < stated.length; last++) {
      sum += stated[last];
      rounding += roundingOf(stated[last]);
      if (last >= own && sums.some((truth) => agrees(sum, truth, rounding))) return true;
    }
  }
  return false;
}
