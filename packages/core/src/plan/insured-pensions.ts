import type { Sex } from "../basis/basis.ts";
import type { Month } from "../life/calendar.ts";
import { type ConversionTerms, conversionAt, pensionOf } from "./conversion.ts";
import { type Law, LEGAL_CONVERSION_RATE } from "./law.ts";
import { BVG_PLAN, type Plan } from "./plan.ts";
import { retirementAgeOf } from "./retirement-age.ts";
import { projected, projectSavings, type SavingsProjection } from "./savings-projection.ts";

/** What a savings plan gives those of one sex and month of birth, whatever their amounts. */
export interface PensionTerms {
  readonly projection: SavingsProjection;
  /** At `disability.projectionInterest`. */
  readonly disabilityProjection: SavingsProjection;
  readonly shadowProjection: SavingsProjection;
  readonly atRetirement: ConversionTerms;
  /** At s, or at the exact present age if that is higher. */
  readonly ofOldAge: ConversionTerms;
  /** Likewise, but at the whole age. */
  readonly atWholeAge: ConversionTerms;
}

/** The shadow account earns the legal credits, and the plan's interest for it or else the legal minimum. */
export function shadowRules(plan: Plan, law: Law | undefined): Pick<Plan, "credits" | "savingsInterest"> {
  return { credits: BVG_PLAN.credits, savingsInterest: plan.mandatory?.interest ?? law?.minimumInterest ?? Number.NaN };
}

/** The terms that the law has no part in. */
export function planTerms(
  plan: Plan,
  sex: Sex,
  birthMonth: Month,
  instant: Month,
): Omit<PensionTerms, "shadowProjection"> {
  const retirementAge = retirementAgeOf(plan, sex);
  const age = Math.max(retirementAge, (instant - birthMonth - 1) / 12);
  const project = (rules: Pick<Plan, "credits" | "savingsInterest">) =>
    projectSavings(rules, birthMonth, retirementAge, instant);
  const convertAt = (at: number) => conversionAt(plan, sex, Math.floor(birthMonth / 12), at);
  const [projection, atRetirement] = [project(plan), convertAt(retirementAge)];
  const { projectionInterest = 0 } = plan.disability;
  return {
    projection,
    disabilityProjection:
      projectionInterest === 0
        ? { growth: 1, creditsWithInterest: projection.credits, credits: projection.credits }
        : project({ credits: plan.credits, savingsInterest: projectionInterest }),
    atRetirement,
    ofOldAge: age === retirementAge ? atRetirement : convertAt(age),
    atWholeAge: age === retirementAge ? atRetirement : convertAt(Math.floor(age)),
  };
}

export function pensionTerms(
  plan: Plan,
  law: Law | undefined,
  sex: Sex,
  birthMonth: Month,
  instant: Month,
): PensionTerms {
  const shadowProjection = projectSavings(shadowRules(plan, law), birthMonth, retirementAgeOf(plan, sex), instant);
  return { shadowProjection, ...planTerms(plan, sex, birthMonth, instant) };
}

/** An active's accounts. With no shadow account, both of its amounts are NaN. */
export interface Accounted {
  savings: number;
  salary: number;
  bvgSavings: number;
  bvgSalary: number;
}

/** The shadow account at s; NaN if there is none. */
export function shadowAtRetirement(terms: PensionTerms, { bvgSavings, bvgSalary }: Accounted): number {
  return Number.isNaN(bvgSavings) ? bvgSavings : projected(terms.shadowProjection, bvgSavings, bvgSalary);
}

/** Po */
export function oldAgePensionOf(plan: Plan, terms: PensionTerms, member: Accounted): number {
  if (plan.type !== "savings") return plan.pensionRate * member.salary;
  return pensionOf(
    terms.ofOldAge,
    projected(terms.projection, member.savings, member.salary),
    shadowAtRetirement(terms, member),
  );
}

/** Art. 24 BVG: 6.8 % of the shadow account and its future credits, with no interest. */
export function legalDisabilityPension(terms: PensionTerms, { bvgSavings, bvgSalary }: Accounted): number {
  return Number.isNaN(bvgSavings)
    ? 0
    : LEGAL_CONVERSION_RATE * (bvgSavings + bvgSalary * terms.shadowProjection.credits);
}

/** Pd by the plan's own rule. The cap binds the formula, and not a share of the salary. */
export function planDisabilityPension(plan: Plan, terms: PensionTerms, { savings, salary }: Accounted): number {
  const { rate, cap } = plan.disability;
  if (rate !== undefined) return rate * salary;
  const formula =
    plan.type === "savings"
      ? terms.atRetirement.rate * projected(terms.disabilityProjection, savings, salary)
      : plan.pensionRate * salary;
  return cap === undefined ? formula : Math.min(formula, cap * salary);
}

/** Pd */
export function disabilityPensionOf(plan: Plan, terms: PensionTerms, member: Accounted): number {
  const ofPlan = planDisabilityPension(plan, terms, member);
  return plan.type === "savings" ? Math.max(ofPlan, legalDisabilityPension(terms, member)) : ofPlan;
}
