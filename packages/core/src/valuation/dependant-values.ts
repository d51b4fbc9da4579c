import { risesUntil } from "../indexation/rises.ts";
import { interpolate, type PresentValue, presentValues } from "../life/present-values.ts";
import type { GenerationRates } from "./generation-rates.ts";
import type { Generation, Generations } from "./generations.ts";
import type { Plan } from "./plan.ts";

/** A child's pension. Deprez (1985): C(z, n) = α + β·v + v·next C. There is no mortality, and rises never stop. */
export function certainAnnuity(all: Generations, endAge: number, ageNow: number): PresentValue {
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

/** What a death at x+½ owes the spouse: W(x, n) = w·(o·S(y, n) + (1−o)·lumpSumYears). */
export function spouseClaim(
  member: Generation,
  marriedColumn: "married" | "married_disabled",
  age: number,
  yearsToRise: number,
): number {
  const { rates, all } = member;
  const married = rates.rate(marriedColumn, age);
  if (married === 0) return 0;
  const yearsToDeath = member.yearsUntil(age) + 0.5;
  const pension = interpolate(
    (spouseAge) => all.spouseOf(rates, age, spouseAge, yearsToDeath).survivor(spouseAge, yearsToRise),
    rates.rate("spouse_age", age),
  );
  const withPension = shareWithPension(all.plan, rates, age);
  return married * (withPension * pension + (1 - withPension) * all.plan.spouse.lumpSumYears);
}

/** What a death or a disablement at x+½ owes the children: K(x, n) = k·C(z, n). */
export function childClaim(
  member: Generation,
  childrenColumn: "children" | "children_disabled",
  age: number,
  yearsToRise: number,
): number {
  const { rates, all } = member;
  const children = rates.rate(childrenColumn, age);
  if (children === 0) return 0;
  const yearsToClaim = member.yearsUntil(age) + 0.5;
  const pension = interpolate(
    (childAge) => all.certain(all.plan.children.endAge, childAge - yearsToClaim)(childAge, yearsToRise),
    rates.rate("child_age", age),
  );
  return children * pension;
}

/** The whole ages around a dependant's mean age, each with the weight that the claims above give it. */
export function agesAround(age: number): [age: number, weight: number][] {
  const whole = Math.floor(age);
  const fraction = age - whole;
  return fraction === 0
    ? [[whole, 1]]
    : [
        [whole, 1 - fraction],
        [whole + 1, fraction],
      ];
}
