import { finding } from "#problems";
import { interpolate } from "../life/present-values.ts";
import { refuse } from "../problem.ts";
import type { Generation } from "./generation.ts";

/** a(x): the retired's four level values at the plan's rates, at a whole age. */
export function annuityOfRetirement(generation: Generation, age: number): number {
  const { own, spouse, orphans, children } = generation.level.retired;
  const { spouse: spouseRules, children: childRules } = generation.all.plan;
  return (
    own(age) +
    spouseRules.rate * spouse(age) +
    childRules.orphanRate * orphans(age) +
    childRules.childRate * children(age)
  );
}

/**
 * The conversion rate at which savings exactly pay for a level old-age pension and all that goes with it under the
 * generation's plan: 1 / (own + spouse.rate·spouse + orphanRate·orphans + childRate·children).
 */
export function neutralConversionRate(generation: Generation, age: number): number {
  const { firstAge, lastAge } = generation.rates;
  if (!(age >= firstAge && age <= lastAge)) {
    refuse(finding("age-outside-table.conversion", { age: String(age), firstAge, lastAge }));
  }
  return 1 / interpolate((at) => annuityOfRetirement(generation, at), age);
}
