import type { Sex } from "../../valuation/basis.ts";
import { parseIsoDate, yearOf } from "../../valuation/calendar.ts";
import { neutralConversionRate } from "../../valuation/conversion-rate.ts";
import { Generations } from "../../valuation/generations.ts";
import { ageGroupsOf, type Fund } from "../profile.ts";

/** A plan's conversion rate beside the neutral one, for those of one sex who reach s in the coming year. */
export interface ConversionRates {
  readonly plan?: string;
  readonly sex: Sex;
  readonly age: number;
  readonly planRate: number;
  readonly neutralRate: number;
}

/** The actives of savings plans by plan, sex and age, and the rate that would be neutral when they retire. */
function retiringGroups({ assumptions, profile }: Fund) {
  const year = yearOf(parseIsoDate(assumptions.date));
  const generations = assumptions.plans.map((plan) => new Generations({ ...assumptions, plan }).level);
  const neutralRate = (plan: number, sex: Sex, ageNow: number) => {
    const life = generations[plan].of(sex, year - ageNow, ageNow);
    return neutralConversionRate(life, Math.max(ageNow, life.retirementAge));
  };
  const groups = ageGroupsOf(profile).filter(
    ({ status, plan }) => status === "active" && assumptions.plans[plan].type === "savings",
  );
  return { groups, neutralRate };
}

export function conversionRatesOf(fund: Fund): ConversionRates[] {
  const { groups, neutralRate } = retiringGroups(fund);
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

/** Σ savings·(plan rate / neutral rate − 1) over the actives from `fromAge` on, and not below 0. */
export function conversionLosses(fund: Fund, fromAge: number): number {
  const { groups, neutralRate } = retiringGroups(fund);
  const losses = groups
    .filter(({ age }) => age >= fromAge)
    .map(
      ({ plan, sex, age, savings }) =>
        savings * (fund.assumptions.plans[plan].conversionRate / neutralRate(plan, sex, age) - 1),
    );
  return Math.max(
    0,
    losses.reduce((sum, loss) => sum + loss, 0),
  );
}
