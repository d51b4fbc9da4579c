// With `earned-career.ts`, the hot loops of IAS 19. The member in hand lies in constant arrays, whose places and lengths
// the engine compiles into the loops.
import { OLDEST_AGE } from "../../life/checks.ts";
import { EARNED, TERMS_LENGTH } from "./cell-weights.ts";
import type { Employee } from "./employee.ts";

export const LONGEST_CAREER = 2 * OLDEST_AGE;
const YEAR_LENGTH = EARNED.length;
const NOTHING = new Float64Array();

const byYear = () => new Float64Array(LONGEST_CAREER);
const byRetirement = () => new Float64Array(2 * LONGEST_CAREER);

/** What a year's claims add to the obligation for the member's Pd, Po and salary of today. */
export const CLAIMS_OF_PAY = byYear();
/** What its claims, and its leavers, add for each franc of M. */
export const CLAIMS_OF_SAVINGS = byYear();
export const LEAVING = byYear();
/** 1/(n + k + ½) */
export const PER_SERVICE = byYear();
/** The year's credit on the salary of today. */
export const CREDITS = byYear();

/** For each retirement at the lower age, and then at the upper. */
export const TIMES = new Int32Array(2 * LONGEST_CAREER);
export const LUMP_SUM_SHARES = byRetirement();
/** The plan's, the mandatory and the legal conversion rate, each times 1 − L. */
export const RATES = byRetirement();
export const MANDATORY_RATES = byRetirement();
export const LEGAL_RATES = byRetirement();
/** What a franc of savings adds as a lump sum, and what a franc of yearly pension adds. */
export const OF_LUMP_SUM = byRetirement();
export const OF_PENSION = byRetirement();

/** One of the two whole ages around a member's. */
export class WholeAge {
  /** In the member's result. */
  weight = Number.NaN;
  /** `termsOf` its cell, and `weightsOf` it under the pricing in hand. */
  terms: Float64Array = NOTHING;
  weights: Float64Array = NOTHING;

  get retirements(): number {
    return (this.terms.length / TERMS_LENGTH) | 0;
  }

  /** Where the years start among its earned amounts. */
  get firstYear(): number {
    return 2 * this.retirements;
  }

  listRetirements(first: number): void {
    const { terms, weights, weight } = this;
    for (let at = 0, from = 0, to = first; at < terms.length; at += TERMS_LENGTH, from += 2, to++) {
      const lumpSumShare = terms[at + 1];
      TIMES[to] = terms[at];
      LUMP_SUM_SHARES[to] = lumpSumShare;
      RATES[to] = (1 - lumpSumShare) * terms[at + 2];
      MANDATORY_RATES[to] = (1 - lumpSumShare) * terms[at + 3];
      LEGAL_RATES[to] = (1 - lumpSumShare) * terms[at + 4];
      OF_LUMP_SUM[to] = weight * lumpSumShare * weights[from];
      OF_PENSION[to] = weight * weights[from + 1];
    }
  }
}

/** The member in hand at both ages, which have the same amounts. At a whole age the upper one has the weight 0. */
export class AgePair {
  readonly lower = new WholeAge();
  readonly upper = new WholeAge();
  /** The years to the last retirement, and those of them that have events at mid-year. */
  years = 0;
  yearsInService = 0;
  /** Of both ages together, and the time of the first. */
  retirements = 0;
  firstRetirement = 0;

  /**
   * Fills the arrays above.
   *
   * @param creditRates By the calendar year's age.
   */
  blend(employee: Employee, creditRates: Float64Array): void {
    const { lower, upper, yearsInService } = this;
    const { disabilityPension, oldAgePension, salary, service, creditAge } = employee;
    const { weight: below, weights: one } = lower;
    const { weight: above, weights: other } = upper;
    for (let year = 0, l = lower.firstYear, u = upper.firstYear; year < yearsInService; year++) {
      CLAIMS_OF_PAY[year] =
        below * (disabilityPension * one[l] + oldAgePension * one[l + 1] + salary * one[l + 2]) +
        above * (disabilityPension * other[u] + oldAgePension * other[u + 1] + salary * other[u + 2]);
      CLAIMS_OF_SAVINGS[year] = below * one[l + 3] + above * other[u + 3];
      LEAVING[year] = below * one[l + 4] + above * other[u + 4];
      PER_SERVICE[year] = 1 / (service + year + 0.5);
      CREDITS[year] = salary * creditRates[creditAge + year];
      l += YEAR_LENGTH;
      u += YEAR_LENGTH;
    }
    lower.listRetirements(0);
    upper.listRetirements(lower.retirements);
    this.retirements = lower.retirements + upper.retirements;
    this.firstRetirement = Math.min(TIMES[0], TIMES[lower.retirements]) | 0;
  }
}
