import type { Sex } from "../../basis/basis.ts";
import { neutralConversionRate } from "../../factors/conversion-rate.ts";
import { generationsFor } from "../../factors/generation.ts";
import { parseIsoDate, yearOf, yearOpenedBy } from "../../life/calendar.ts";
import { conversionAt } from "../../plan/conversion.ts";
import { retirementAgeOf } from "../../plan/retirement-age.ts";
import { ageGroupsOf, type Fund } from "../profile/profile.ts";
import type { Capital } from "./capital.ts";

/** A plan's conversion rate beside the neutral one, for those of one sex who reach s in the coming year. */
export interface ConversionRates {
  readonly plan?: string;
  readonly sex: Sex;
  readonly age: number;
  readonly planRate: number;
  /** Of a split plan, on the shadow account. */
  readonly mandatoryRate?: number;
  readonly neutralRate: number;
}

export function conversionRatesOf({ profile }: Fund, { assumptions, generations }: Capital): ConversionRates[] {
  const year = yearOf(parseIsoDate(assumptions.date));
  const comingYear = yearOpenedBy(assumptions.date);
  const groups = ageGroupsOf(profile).filter(
    ({ status, plan }) => status === "active" && assumptions.plans[plan].type === "savings",
  );
  return [...new Map(groups.map((group) => [`${group.plan}${group.sex}`, group])).values()].map(({ plan, sex }) => {
    const rules = assumptions.plans[plan];
    const age = retirementAgeOf(rules, sex);
    const { rate, mandatoryRate } = conversionAt(rules, sex, comingYear - age, age);
    const neutralRate = neutralConversionRate(generations[plan].level.of(sex, year - age, age), age);
    return {
      plan: rules.name,
      sex,
      age,
      planRate: rate,
      ...(rules.mandatory?.conversionRate !== undefined && { mandatoryRate }),
      neutralRate,
    };
  });
}

/** Σ max(0, pension / neutral rate − savings). Whoever would lose by a pension can take the capital, so no gain pays for another's loss. */
export function conversionLossesOf(
  { holdings, generations }: Capital,
  counts: (age: number, retirementAge: number) => boolean,
): number {
  let losses = 0;
  for (const [plan, { conversions }] of holdings.plans) {
    for (const conversion of conversions.values()) {
      const { sex, birthYear, age, savings, pension } = conversion;
      const life = generationsFor(generations[plan], conversion).level.of(sex, birthYear, age);
      if (counts(age, life.retirementAge))
        losses += Math.max(0, pension / neutralConversionRate(life, Math.max(age, life.retirementAge)) - savings);
    }
  }
  return losses;
}

/** Of the members from `fromAge` on. */
export function conversionLosses(capital: Capital, fromAge: number): number {
  return conversionLossesOf(capital, (age) => age >= fromAge);
}
