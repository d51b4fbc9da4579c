import type { Sex } from "../../basis/basis.ts";
import { neutralConversionRate } from "../../factors/conversion-rate.ts";
import { Generations } from "../../factors/generations.ts";
import { parseIsoDate, yearOf } from "../../life/calendar.ts";
import type { Assumptions } from "../../valuation/assumptions.ts";
import { type AgeGroup, ageGroupsOf, type Fund } from "../profile/profile.ts";

/** A plan's conversion rate beside the neutral one, for those of one sex who reach s in the coming year. */
export interface ConversionRates {
  readonly plan?: string;
  readonly sex: Sex;
  readonly age: number;
  readonly planRate: number;
  readonly neutralRate: number;
}

/** The actives of savings plans by plan, sex and age, and the rate that would be neutral when they retire. */
function retiringGroups(assumptions: Assumptions, byAge: readonly AgeGroup[]) {
  const year = yearOf(parseIsoDate(assumptions.date));
  const generations = assumptions.plans.map((plan) => new Generations({ ...assumptions, plan }).level);
  const neutralRate = (plan: number, sex: Sex, ageNow: number) => {
    const life = generations[plan].of(sex, year - ageNow, ageNow);
    return neutralConversionRate(life, Math.max(ageNow, life.retirementAge));
  };
  const groups = byAge.filter(({ status, plan }) => status === "active" && assumptions.plans[plan].type === "savings");
  return { groups, neutralRate };
}

export function conversionRatesOf(fund: Fund): ConversionRates[] {
  const { groups, neutralRate } = retiringGroups(fund.assumptions, ageGroupsOf(fund.profile));
  return [...new Map(groups.map((group) => [`${group.plan}${group.sex}`, group])).values()].map(({ plan, sex }) => {
    const { name, retirementAge, conversionRate } = fund.assumptions.plans[plan];
    return {
      plan: name,
      sex,
      age: retirementAge[sex],
      planRate: conversionRate,
      neutralRate: neutralRate(plan, sex, retirementAge[sex]),
    };
  });
}

/** Σ savings·(plan rate / neutral rate − 1) over the actives from `fromAge` on. It is negative for a gain. */
export function conversionLosses(assumptions: Assumptions, byAge: readonly AgeGroup[], fromAge: number): number {
  const { groups, neutralRate } = retiringGroups(assumptions, byAge);
  return groups
    .filter(({ age }) => age >= fromAge)
    .reduce(
      (sum, { plan, sex, age, savings }) =>
        sum + savings * (assumptions.plans[plan].conversionRate / neutralRate(plan, sex, age) - 1),
      0,
    );
}
