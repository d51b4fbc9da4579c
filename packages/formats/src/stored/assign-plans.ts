import { type Coordination, coordinatedSalary, type Members, type Plan, refuse } from "@barwert/core";
import { wordKey } from "../tabular/words.ts";

/**
 * Puts stored members under a run's plans, which may be others than those they were read with: by name, unless there is
 * only one. A gross salary is coordinated anew.
 */
export function assignPlans(
  members: Members,
  planNames: readonly string[],
  plans: readonly Plan[],
  coordination: readonly (Coordination | null)[],
): void {
  const indices = planNames.map((name) =>
    plans.length === 1 ? 0 : plans.findIndex((plan) => wordKey(plan.name ?? "") === wordKey(name)),
  );
  for (let row = 0; row < members.count; row++) {
    const index = indices[members.plan[row]];
    if (index < 0) {
      refuse({
        code: "plan-unknown",
        message: `the stored members belong to the plan "${planNames[members.plan[row]]}", which is not among the run's plans`,
        remedy: "Give a plan of that name, or a single plan for all, or upload the members again.",
      });
    }
    members.plan[row] = index;
    if (!(members.grossSalary[row] > 0)) continue;
    const rule =
      coordination[index] ??
      refuse({
        code: "bvg-year-unknown",
        message: "the salaries are gross, but the BVG amounts of the valuation year are not known",
        remedy: 'Give the plan a whole "coordination".',
      });
    members.salary[row] = coordinatedSalary(members.grossSalary[row], rule);
  }
}
