import { annuityOfRetirement } from "../../factors/conversion-rate.ts";
import type { Generation } from "../../factors/generation.ts";
import { claimsOfYear } from "../../factors/risk-premiums.ts";
import { type ConversionTerms, conversionAt, pensionOf } from "../../plan/conversion.ts";
import type { CareerOutlook } from "../keys.ts";
import type { CareerAmounts } from "./amounts.ts";

export const MID_YEAR_EVENTS = ["leaving", "death", "disability"] as const;
export type MidYearEvent = (typeof MID_YEAR_EVENTS)[number];

/** What an event is worth when it happens, for each franc of that year's amounts. */
export interface EventFactors {
  readonly perDisabilityPension: number;
  readonly perOldAgePension: number;
  readonly perSalary: number;
  /** For each franc of M. */
  readonly perMidYearSavings: number;
}

const LEAVING: EventFactors = { perDisabilityPension: 0, perOldAgePension: 0, perSalary: 0, perMidYearSavings: 1 };

/**
 * The events at x + ½, valued at the generation's interest. Death and disability are the claims of the risk premiums.
 * After a temporary disability pension, a savings plan owes M and the waived credits, and a defined-benefit plan Po from s.
 */
export function midYearFactors(life: Generation, age: number): Record<MidYearEvent, EventFactors> {
  const { plan } = life.all;
  const { death, disability } = claimsOfYear(life, age);
  const isTemporary = plan.disability.term === "temporary";
  const keepsAccount = isTemporary && plan.type === "savings";
  const { endowment } = life.disabled;
  return {
    leaving: LEAVING,
    death: {
      perDisabilityPension: death.perDisabilityPension,
      perOldAgePension: 0,
      perSalary: death.perSalary,
      perMidYearSavings: death.perAccount,
    },
    disability: {
      perDisabilityPension: disability.perDisabilityPension,
      perOldAgePension:
        isTemporary && !keepsAccount
          ? (annuityOfRetirement(life, life.retirementAge) * (endowment(age) + endowment(age + 1))) / 2
          : 0,
      perSalary: keepsAccount ? disability.waivedCredits : 0,
      perMidYearSavings: Number(keepsAccount),
    },
  };
}

export function valueOfEvent(factors: EventFactors, amounts: CareerAmounts, midYearSavings: number): number {
  return (
    factors.perDisabilityPension * amounts.disabilityPension +
    factors.perOldAgePension * amounts.oldAgePension +
    factors.perSalary * amounts.salary +
    factors.perMidYearSavings * midYearSavings
  );
}

/** The terms of retiring at a whole age. */
export interface Retirement {
  /** L. A defined-benefit plan pays no lump sum. */
  readonly lumpSumShare: number;
  /** How the savings become a pension. A defined-benefit plan has none, and pays Po. */
  readonly conversion: ConversionTerms | undefined;
  /** a(x): a level pension of 1 with its spouse's, orphans' and children's pensions. */
  readonly annuity: number;
}

export function retirementAt(life: Generation, outlook: CareerOutlook, age: number): Retirement {
  const { plan } = life.all;
  const isSavings = plan.type === "savings";
  return {
    lumpSumShare: isSavings ? outlook.lumpSumShare : 0,
    conversion: isSavings ? conversionAt(plan, life.rates.sex, life.rates.birthYear, age) : undefined,
    annuity: annuityOfRetirement(life, age),
  };
}

/**
 * The yearly pension that starts: (1−L)·pension(S, B, x), or Po. The legal minimum makes it a maximum, so it is the one
 * figure here that must be taken for each member before summing.
 *
 * @param oldAgePension Po of the last year worked. It does not grow once more at that year's end, as the accounts do.
 */
export function retirementPension(
  terms: Retirement,
  savings: number,
  bvgSavings: number,
  oldAgePension: number,
): number {
  if (terms.conversion === undefined) return oldAgePension;
  return (1 - terms.lumpSumShare) * pensionOf(terms.conversion, savings, bvgSavings);
}

/** L·S + the pension·a */
export function valueOfRetirement(
  terms: Retirement,
  savings: number,
  bvgSavings: number,
  oldAgePension: number,
): number {
  return terms.lumpSumShare * savings + retirementPension(terms, savings, bvgSavings, oldAgePension) * terms.annuity;
}
