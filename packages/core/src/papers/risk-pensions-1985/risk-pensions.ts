import { checkAge, generationOf, type Population } from "../../factors/population.ts";
import { checkWhole } from "../../life/checks.ts";
import type { PresentValue } from "../../life/present-values.ts";
import { BVG_PLAN, type Plan, type SimplePlan } from "../../plan/plan.ts";

/** The BVG minimum plan of 1985, with the 4 % indexation and interest on savings of Deprez's tables. */
export const BVG_1985_PLAN: SimplePlan = {
  ...BVG_PLAN,
  retirementAge: { m: 65, f: 62 },
  savingsInterest: 0.04,
  conversionRate: 0.072,
  indexation: { rate: 0.04, waitingYears: 3 },
};

export interface RiskPensionTerms extends Population {
  /** It gives the indexation, the waiting time, the retirement ages and the benefits. */
  readonly plan: Plan;
}

/** By whole age and the years n to the first rise, which is the plan's waiting time unless given. */
export type IndexedValue = (age: number, yearsToRise?: number) => number;

/** Pensions of 1 in payment, indexed by Art. 36 BVG. Deprez (1985), which numbers its sections but not its formulas. */
export interface RiskPensions {
  /** ä_{20−z}(ind, n), §3.1. */
  readonly orphan: IndexedValue;
  /** äⁱ_x(ind, n), §3.2. */
  readonly disability: IndexedValue;
  /** äʷ_y(ind, n), §3.3, of a widow or widower of the population's sex. */
  readonly survivor: IndexedValue;
  /** äⁱʷ_x(ind, n), §3.4: a disabled member's expectancy of a spouse's pension. */
  readonly spouseExpectancy: IndexedValue;
}

export function riskPensions(terms: RiskPensionTerms): RiskPensions {
  const { plan } = terms;
  const { waitingYears } = plan.indexation;
  checkWhole("what.waitingTime", waitingYears, 1);
  const life = generationOf(terms, plan, "practical");
  const checked =
    (value: PresentValue, check = (age: number) => checkAge(life, "what.age", age)): IndexedValue =>
    (age, yearsToRise = waitingYears) => {
      check(age);
      checkWhole("what.timeToFirstRise", yearsToRise, 1, waitingYears);
      return value(age, yearsToRise);
    };
  return {
    orphan: checked(life.all.certain(plan.children.endAge, 0), (age) => checkWhole("what.childsAge", age, 0)),
    disability: checked(life.disabled.own),
    survivor: checked(life.survivor),
    spouseExpectancy: checked(life.disabled.spouse),
  };
}
