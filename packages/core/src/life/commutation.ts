import { checkInterest, discountFactor } from "./interest.ts";
import type { LifeTable } from "./life-table.ts";
import type { ByYear } from "./reversion.ts";
import { deathRatesOf } from "./single-life.ts";

/** The usual head count at a table's first age. */
export const RADIX = 100_000;

export interface CommutationRow {
  readonly age: number;
  readonly q: number;
  /** l_x */
  readonly l: number;
  /** D_x = vˣ·l_x */
  readonly D: number;
  /** N_x = D_x + D_{x+1} + … */
  readonly N: number;
  /** C_x = vˣ⁺¹·l_x·q_x */
  readonly C: number;
  /** M_x = C_x + C_{x+1} + … */
  readonly M: number;
}

/** Each value, plus all that follow it. */
export function sumsToEnd(values: readonly number[]): number[] {
  const sums = [...values];
  for (let index = sums.length - 2; index >= 0; index--) sums[index] += sums[index + 1];
  return sums;
}

/** The order of those who meet `death` year by year: `years` head counts, the first of which is `radix`. */
export function orderOf(radix: number, years: number, death: ByYear): number[] {
  const order = [radix];
  for (let year = 1; year < years; year++) order.push(order[year - 1] * (1 - death(year - 1)));
  return order;
}

/** From the ultimate rates. No value is computed from these numbers: they are the second route, to check by. */
export function commutationNumbers(table: LifeTable, interest: number): CommutationRow[] {
  checkInterest(interest);
  const { firstAge, lastAge } = table;
  const death = deathRatesOf({ table, age: firstAge });
  // This refuses a table that is not closed, whose sums would lack their end.
  death(lastAge + 1 - firstAge);
  const order = orderOf(RADIX, lastAge + 1 - firstAge, death);
  const D = order.map((l, year) => l * discountFactor(interest, firstAge + year));
  const C = D.map((alive, year) => alive * death(year) * discountFactor(interest, 1));
  const [N, M] = [sumsToEnd(D), sumsToEnd(C)];
  return order.map((l, year) => ({
    age: firstAge + year,
    q: death(year),
    l,
    D: D[year],
    N: N[year],
    C: C[year],
    M: M[year],
  }));
}
