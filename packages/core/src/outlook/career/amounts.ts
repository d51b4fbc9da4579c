import type { PlanAssumptions } from "../../factors/generation.ts";
import { shadowRules } from "../../plan/insured-pensions.ts";
import { creditRates } from "../../plan/plan.ts";
import type { CareerOutlook } from "../keys.ts";

/**
 * An active's amounts at the start of a year. All that follows is linear in them, so they may as well be the sums over a
 * cell. With no shadow account, both of its amounts are 0.
 */
export interface CareerAmounts {
  readonly salary: number;
  /** S */
  readonly savings: number;
  /** B */
  readonly bvgSavings: number;
  readonly bvgSalary: number;
  /** Pd */
  readonly disabilityPension: number;
  /** Po. Only a defined-benefit plan uses it. */
  readonly oldAgePension: number;
}

/** How the amounts grow in one calendar year. */
export interface CareerGrowth {
  /** g */
  readonly salaryGrowth: number;
  /** j */
  readonly interest: number;
  /** c(calendar year − birth year) */
  readonly creditRate: number;
  readonly bvgInterest: number;
  readonly bvgCreditRate: number;
}

/** @param creditAge The calendar year less the birth year, which may differ from the whole age by one. */
export function careerGrowth({ plan, law }: PlanAssumptions, outlook: CareerOutlook, creditAge: number): CareerGrowth {
  const shadow = shadowRules(plan, law);
  return {
    salaryGrowth: outlook.salaryGrowth,
    interest: outlook.creditedInterest ?? plan.savingsInterest,
    creditRate: creditRates(plan)(creditAge),
    // Without the law's figures no member has a shadow account.
    bvgInterest: shadow.savingsInterest || 0,
    bvgCreditRate: creditRates(shadow)(creditAge),
  };
}

/** M = S·√(1+j) + credit/2 */
export function midYearSavings({ savings, salary }: CareerAmounts, { interest, creditRate }: CareerGrowth): number {
  return savings * Math.sqrt(1 + interest) + (salary * creditRate) / 2;
}

/** S′ = S·(1+j) + credit, and B likewise. The salaries and the insured pensions grow by g. */
export function amountsAYearOn(amounts: CareerAmounts, growth: CareerGrowth): CareerAmounts {
  const rise = 1 + growth.salaryGrowth;
  return {
    salary: amounts.salary * rise,
    savings: amounts.savings * (1 + growth.interest) + amounts.salary * growth.creditRate,
    bvgSavings: amounts.bvgSavings * (1 + growth.bvgInterest) + amounts.bvgSalary * growth.bvgCreditRate,
    bvgSalary: amounts.bvgSalary * rise,
    disabilityPension: amounts.disabilityPension * rise,
    oldAgePension: amounts.oldAgePension * rise,
  };
}
