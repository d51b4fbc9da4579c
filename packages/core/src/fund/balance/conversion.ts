import type { Sex } from "../../basis/basis.ts";
import { neutralConversionRate } from "../../factors/conversion-rate.ts";
import { parseIsoDate, yearOf } from "../../life/calendar.ts";
import { ageGroupsOf } from "../profile/profile.ts";
import type { Capital } from "./capital.ts";

/** A plan's conversion rate beside the neutral one, for those of one sex who reach s in the coming year. */
export interface ConversionRates {
  readonly plan?: string;
  readonly sex: Sex;
  readonly age: number;
  readonly planRate: number;
  readonly neutralRate: number;
}

export function conversionRatesOf({ fund, assumptions, generations }: Capital): ConversionRates[] {
  const year = yearOf(parseIsoDate(assumptions.date));
  const groups = ageGroupsOf(fund.profile).filter(
    ({ status, plan }) => status === "active" && assumptions.plans[plan].type === "savings",
  );
  return [...new Map(groups.map((group) => [`${group.plan}${group.sex}`, group])).values()].map(({ plan, sex }) => {
    const { name, retirementAge, conversionRate } = assumptions.plans[plan];
    const age = retirementAge[sex];
    const neutralRate = neutralConversionRate(generations[plan].level.of(sex, year - age, age), age);
    return { plan: name, sex, age, planRate: conversionRate, neutralRate };
  });
}

/**
 * Σ max(0, pension / neutral rate − savings) over the members from `fromAge` on. One member's gain pays for no other's
 * loss, since whoever would lose by a pension can take the capital.
 */
export function conversionLosses({ fund, generations }: Capital, fromAge: number): number {
  let losses = 0;
  for (const [plan, { conversions }] of fund.profile.plans) {
    for (const { sex, birthYear, age, savings, pension } of conversions.values()) {
      if (age < fromAge) continue;
      const life = generations[plan].level.of(sex, birthYear, age);
      losses += Math.max(0, pension / neutralConversionRate(life, Math.max(age, life.retirementAge)) - savings);
    }
  }
  return losses;
}
