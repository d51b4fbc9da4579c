import type { SimplePlan as Plan, Plan as PlanRules } from "@barwert/core";
import { parsePlan as parseRules, readPlan as readRules } from "@barwert/formats";

export type { Plan, PlanRules };

/**
 * A plan from its JSON. The type `Plan` has one conversion rate, a retirement age for each sex and an upper limit. Ask for
 * `parsePlan<PlanRules>` to read those keys of a plan that may have tables of rates, "ahv" or no upper limit.
 */
export function parsePlan<Rules extends PlanRules = Plan>(json: unknown): NoInfer<Rules> {
  return parseRules(json) as Rules;
}

/** Likewise from a file. */
export function readPlan<Rules extends PlanRules = Plan>(file: string): Promise<NoInfer<Rules>> {
  return readRules(file) as Promise<Rules>;
}
