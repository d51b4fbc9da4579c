import type { Month } from "../../life/calendar.ts";
import { disabilityPensionOf, oldAgePensionOf, pensionTerms } from "../../plan/insured-pensions.ts";
import type { Sums } from "./cohort.ts";
import type { Cohorts } from "./cohorts.ts";
import type { Rules } from "./rules.ts";

const moved = (amount: number, before: number, after: number) =>
  before > 0 ? (amount * after) / before : amount + after;

/** Under a new plan, Pd and Po move in proportion to its formulas, so that those which a member file states move too. */
export function restateInsuredPensions(actives: Cohorts, before: Rules, after: Rules, valuation: Month): void {
  const { time } = actives;
  const instant = valuation + 12 * time;
  for (const cohort of actives) {
    const { who } = cohort;
    const [old, now] = [before, after].map((rules) => {
      const { plan, assumptions } = rules.lifeOf(who, time).all;
      const terms = pensionTerms(plan, assumptions.law, who.sex, instant - 12 * who.age - 1, instant);
      return (sums: Sums) => [disabilityPensionOf(plan, terms, sums), oldAgePensionOf(plan, terms, sums)];
    });
    cohort.restate((sums) => {
      const [from, to] = [old(sums), now(sums)];
      return [moved(sums.disabilityPension, from[0], to[0]), moved(sums.oldAgePension, from[1], to[1])];
    });
  }
}
