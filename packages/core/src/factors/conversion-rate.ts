import { finding } from "#problems";
import { interpolate } from "../life/present-values.ts";
import { refuse } from "../problem.ts";
import type { Generation } from "./generation.ts";

/**
 * The conversion rate at which savings exactly pay for a level old-age pension and all that goes with it under the
 * generation's plan: 1 / (own + spouse.rate·spouse + orphanRate·orphans + childRate·children).
 */
export function neutralConversionRate(generation: Generation, age: number): number {
  const { firstAge, lastAge } = generation.rates;
  if (!(age >= firstAge && age <= lastAge)) {
    refuse(finding("age-outside-table.conversion", { age: String(age), firstAge, lastAge }));
  }
  const { own, spouse, orphans, children } = generation.level.retired;
  const { spouse: spouseRules, children: childRules } = generation.all.plan;
  const cost = (at: number) =>
    own(at) + spouseRules.rate * spouse(at) + childRules.orphanRate * orphans(at) + childRules.childRate * children(at);
  return 1 / interpolate(cost, age);
}
