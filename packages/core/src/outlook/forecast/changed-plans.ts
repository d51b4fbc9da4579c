import { finding } from "#problems";
import { PLAN_KEYS, type PlanPath } from "../../plan/keys.ts";
import type { Plan } from "../../plan/plan.ts";
import { checkPlan } from "../../plan/plan-checks.ts";
import { refuse } from "../../problem.ts";
import { settingsOf, settle } from "../../settings.ts";
import type { PlannedChange } from "../forecast-keys.ts";

/** The keys that touch no pension in payment, and need no member's row to be read again. */
const CHANGEABLE =
  /^(credits|employeeCredits|savingsInterest|conversionRate|pensionRate|(mandatory|deathCapital|riskContributions)\..*|disability\.(rate|projectionInterest|cap)|.*\.ofSalary)$/;

const isGroup = (key: string) => Reflect.get(PLAN_KEYS, key)?.kind === "group";

function differingKeys(before: Plan, after: Plan): PlanPath[] {
  const values = settingsOf(PLAN_KEYS, before);
  const keys = settingsOf(PLAN_KEYS, after)
    .filter(({ value }, index) => JSON.stringify(value) !== JSON.stringify(values[index].value))
    .map(({ path }) => path);
  return typeof before.retirementAge === typeof after.retirementAge ? keys : ["retirementAge.f", ...keys];
}

function changedPlan(plan: Plan, { name: _name, ...changes }: NonNullable<PlannedChange["plan"]>, year: number): Plan {
  const merged = Object.entries(changes).map(([key, value]) => {
    const own = Reflect.get(plan, key);
    return [key, isGroup(key) && typeof value === "object" && typeof own === "object" ? { ...own, ...value } : value];
  });
  const changed = settle(PLAN_KEYS, { ...plan, ...Object.fromEntries(merged) }) as Plan;
  const fixed = differingKeys(plan, changed).find(
    (key) => !CHANGEABLE.test(key) || (key === "pensionRate" && plan.type === "savings"),
  );
  if (fixed !== undefined) refuse(finding("change-invalid.key", { key: fixed, year: String(year) }));
  checkPlan(changed);
  return changed;
}

export function changedPlans(plans: readonly Plan[], { plan: changes, year }: PlannedChange): readonly Plan[] {
  if (changes === undefined) return plans;
  const isMeant = (plan: Plan) => plans.length === 1 || (changes.name ?? plan.name) === plan.name;
  if (!plans.some(isMeant)) {
    const names = plans.map(({ name }) => `"${name}"`).join(", ");
    refuse(finding("change-invalid.plan", { name: String(changes.name), names, year: String(year) }));
  }
  return plans.map((plan) => (isMeant(plan) ? changedPlan(plan, changes, year) : plan));
}
