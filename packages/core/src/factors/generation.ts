import type { Sex } from "../basis/basis.ts";
import type { Biometrics, GenerationRates } from "../basis/generation-rates.ts";
import type { Model } from "../life/cohort.ts";
import type { Interest } from "../life/interest.ts";
import type { PaymentWeights } from "../life/payments.ts";
import type { ByAge, PresentValue } from "../life/present-values.ts";
import type { Law } from "../plan/law.ts";
import type { Plan } from "../plan/plan.ts";

// A member's values draw on a spouse's, of another generation. So the recursions are written against these
// interfaces, and `generations.ts` ties them together and keeps what they have computed.

/** The assumptions of one plan's members. */
export interface PlanAssumptions extends Biometrics {
  readonly plan: Plan;
  readonly interest: Interest;
  readonly model: Model;
  readonly law?: Law;
}

/** The values of a pension of 1, and of 1 to each kind of dependant. */
export interface PensionerValues {
  readonly own: PresentValue;
  readonly spouse: PresentValue;
  readonly orphans: PresentValue;
  readonly children: PresentValue;
}

export interface DisabledValues extends PensionerValues {
  /** The credits on a salary of 1, to s. */
  readonly waivedCredits: PresentValue;
  /** 1 at s, if alive. */
  readonly endowment: PresentValue;
}

/** What an active of any age up to s can expect. */
export interface ActiveValues {
  /** For a disability pension (Pd) of 1: itself, and the dependants' pensions that are measured by it. */
  readonly ofDisabilityPension: PensionerValues;
  /** Likewise for an old-age pension (Po) of 1. */
  readonly ofOldAgePension: PensionerValues;
  /** For a salary of 1, where the plan measures an active's survivors' pensions by it: the plan's shares are in them. */
  readonly ofSalary: Partial<Pick<PensionerValues, "spouse" | "orphans">>;
  /** The credits on a salary of 1, while active. */
  readonly contributions: ByAge;
}

/** All generations under one plan. */
export interface AllGenerations {
  readonly assumptions: PlanAssumptions;
  readonly plan: Plan;
  readonly payments: PaymentWeights;
  /** c(x) */
  readonly credit: ByAge;
  /** v and √v, by the years since the valuation. */
  readonly yearDiscount: (years: number) => number;
  readonly halfYearDiscount: (years: number) => number;
  /** The same generations with no indexation. */
  readonly level: AllGenerations;
  /** The same with women's s at 64, for the cells that are marked as early. */
  readonly early: AllGenerations;
  /** @param ageNow The age, whole or half, at the valuation. It places the life on a yield curve. */
  of(sex: Sex, birthYear: number, ageNow: number): Generation;
  /** The generation of a member's spouse who is `spouseAge` at the member's death at age + ½, `yearsToDeath` from now. */
  spouseOf(member: GenerationRates, age: number, spouseAge: number, yearsToDeath: number): Generation;
  /** C(z, n): a pension with no mortality, to `endAge`. */
  certain(endAge: number, ageNow: number): PresentValue;
}

/** Those of one sex and birth year, and the present values of their pensions at every age. */
export interface Generation {
  readonly all: AllGenerations;
  readonly rates: GenerationRates;
  /** s */
  readonly retirementAge: number;
  /** The same generation with no indexation. */
  readonly level: Generation;
  /** S(y, n) */
  readonly survivor: PresentValue;
  readonly retired: PensionerValues;
  readonly disabled: DisabledValues;
  readonly active: ActiveValues;
  yearsUntil(age: number): number;
  /** v, over the year of age. */
  discount(age: number): number;
  /** √v, to the middle of the year of age. */
  midYearDiscount(age: number): number;
  /** α + β·v·p: a year's pension for a life that survives the year with probability p. */
  yearOfPension(age: number, survival: number): number;
  /** What a death at x+½ owes the spouse: W(x, n) = w·(o·S(y, n) + (1−o)·lumpSumYears). */
  spouseClaim(column: "married" | "married_disabled", age: number, yearsToRise: number): number;
  /** What a death or a disablement at x+½ owes the children: K(x, n) = k·C(z, n). */
  childClaim(column: "children" | "children_disabled", age: number, yearsToRise: number): number;
}

/** The generations that value a cell. */
export function generationsFor(all: AllGenerations, { isEarly }: { readonly isEarly?: boolean }): AllGenerations {
  return isEarly ? all.early : all;
}
