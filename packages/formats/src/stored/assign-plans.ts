import { type Coordination, coordinatedSalary, type Members, type Plan, partOf, refuse } from "@barwert/core";
import { finding } from "#problems";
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
      refuse(finding("plan-unknown.member", { plan: planNames[members.plan[row]] }));
    }
    members.plan[row] = index;
    if (!(members.grossSalary[row] > 0)) continue;
    const rule = coordination[index] ?? refuse(finding("bvg-year-unknown.stored"));
    const whole = coordinatedSalary(members.grossSalary[row], rule, members.employment[row]);
    members.salary[row] = members.part[row] > 0 ? partOf(whole, members.part[row]) : whole;
  }
}
