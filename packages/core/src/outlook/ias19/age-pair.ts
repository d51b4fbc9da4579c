// With `earned-career.ts`, the hot loops of IAS 19.
import { OLDEST_AGE } from "../../life/checks.ts";
import { EARNED, TERMS_LENGTH } from "./cell-weights.ts";
import type { Employee } from "./employee.ts";

export const LONGEST_CAREER = 2 * OLDEST_AGE;
const YEAR_LENGTH = EARNED.length;
const NOTHING = new Float64Array();

/** One of the two whole ages around a member's. */
export class WholeAge {
  /** In the member's result. */
  weight = Number.NaN;
  /** `termsOf` its cell, and `weightsOf` it under the pricing in hand. */
  terms: Float64Array = NOTHING;
  weights: Float64Array = NOTHING;
  /** Where the years start among its earned amounts. */
  get firstYear(): number {
    return ((2 * this.terms.length) / TERMS_LENGTH) | 0;
  }
}

/** The member in hand at both ages, which have the same amounts. At a whole age the upper one has the weight 0. */
export class AgePair {
  readonly lower = new WholeAge();
  readonly upper = new WholeAge();
  /** The years to the last retirement, and those of them that have events at mid-year. */
  years = 0;
  yearsInService = 0;
  /**
   * Three numbers for each year, blended over both ages: what its claims add to the obligation for the member's Pd, Po and
   * salary of today, what they add for each franc of M, and what leaving adds for each franc of M.
   */
  readonly ofYears = new Float64Array(3 * LONGEST_CAREER);

  blend(employee: Employee): void {
    const { ofYears, lower, upper } = this;
    const { disabilityPension, oldAgePension, salary } = employee;
    const { weight: below, weights: one } = lower;
    const { weight: above, weights: other } = upper;
    const end = 3 * this.yearsInService;
    for (let at = 0, l = lower.firstYear, u = upper.firstYear; at < end; at += 3, l += YEAR_LENGTH, u += YEAR_LENGTH) {
      ofYears[at] =
        below * (disabilityPension * one[l] + oldAgePension * one[l + 1] + salary * one[l + 2]) +
        above * (disabilityPension * other[u] + oldAgePension * other[u + 1] + salary * other[u + 2]);
      ofYears[at + 1] = below * one[l + 3] + above * other[u + 3];
      ofYears[at + 2] = below * one[l + 4] + above * other[u + 4];
    }
    for (let at = end; at < 3 * this.years; at++) ofYears[at] = 0;
  }
}
