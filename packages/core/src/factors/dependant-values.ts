import type { GenerationRates } from "../basis/generation-rates.ts";
import { interpolate, type PresentValue, presentValues } from "../life/present-values.ts";
import { risesUntil } from "../life/rises.ts";
import type { Plan } from "../plan/plan.ts";
import type { AllGenerations, Generation } from "./generation.ts";

/** A child's pension. Deprez (1985): C(z, n) = α + β·v + v·next C. There is no mortality, and rises never stop. */
export function certainAnnuity(all: AllGenerations, endAge: number, ageNow: number): PresentValue {
  const discount = (age: number) => all.yearDiscount(age - ageNow);
  return presentValues({
    endAge,
    term: (age) => all.payments.atStart + all.payments.atEnd * discount(age),
    carry: discount,
    rises: risesUntil(all.plan.indexation, Number.POSITIVE_INFINITY),
  });
}

/** p = (1 − q_survivor)(1 − remarriage) */
export function survivorStays(rates: GenerationRates, age: number): number {
  return (1 - rates.death("q_survivor", age)) * (1 - rates.rate("remarriage", age));
}

/** A widow's or widower's pension. Deprez (1985): S(y, n) = α + β·v·p + v·p·next S. */
export function survivorAnnuity(life: Generation): PresentValue {
  return presentValues({
    endAge: life.rates.lastAge + 1,
    term: (age) => life.yearOfPension(age, survivorStays(life.rates, age)),
    carry: (age) => life.discount(age) * survivorStays(life.rates, age),
    rises: risesUntil(life.all.plan.indexation, life.retirementAge),
  });
}

/** o: the share of spouses who get a pension and not the lump sum. Art. 19 BVG. */
export function shareWithPension(plan: Plan, rates: GenerationRates, age: number): number {
  return rates.rate("spouse_age", age) < plan.spouse.minAge ? rates.rate("has_children", age) : 1;
}

/** What a death at x+½ owes a spouse, if there is one: o·S(y, n) + (1−o)·lumpSumYears. */
export function claimOfSpouse(member: Generation, age: number, yearsToRise: number): number {
  const { rates, all } = member;
  const yearsToDeath = member.yearsUntil(age) + 0.5;
  const pension = interpolate(
    (spouseAge) => all.spouseOf(rates, age, spouseAge, yearsToDeath).survivor(spouseAge, yearsToRise),
    rates.rate("spouse_age", age),
  );
  const withPension = shareWithPension(all.plan, rates, age);
  return withPension * pension + (1 - withPension) * all.plan.spouse.lumpSumYears;
}

/** What a death or a disablement at x+½ owes each child: C(z, n). */
export function claimOfChild(member: Generation, age: number, yearsToRise: number): number {
  const { rates, all } = member;
  const yearsToClaim = member.yearsUntil(age) + 0.5;
  return interpolate(
    (childAge) => all.certain(all.plan.children.endAge, childAge - yearsToClaim)(childAge, yearsToRise),
    rates.rate("child_age", age),
  );
}

/** The weight that the claims above give one of the whole ages around a dependant's mean age. */
export function weightOfAge(whole: number, age: number): number {
  const fraction = age - Math.floor(age);
  return whole > age ? fraction : 1 - fraction;
}

/** The whole ages around a dependant's mean age, each with its weight. */
export function agesAround(age: number): [age: number, weight: number][] {
  const wholes = Number.isInteger(age) ? [age] : [Math.floor(age), Math.ceil(age)];
  return wholes.map((whole) => [whole, weightOfAge(whole, age)]);
}
