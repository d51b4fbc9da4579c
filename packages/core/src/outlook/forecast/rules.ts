import { finding } from "#problems";
import type { Cell } from "../../factors/cell.ts";
import { type Generation, generationsFor } from "../../factors/generation.ts";
import { Generations } from "../../factors/generations.ts";
import type { Interest } from "../../life/interest.ts";
import { PLAN_KEYS, type PlanPath } from "../../plan/keys.ts";
import type { Plan } from "../../plan/plan.ts";
import { checkPlan } from "../../plan/plan-checks.ts";
import { refuse } from "../../problem.ts";
import { settingsOf, settle } from "../../settings.ts";
import type { Assumptions } from "../../valuation/assumptions.ts";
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

/** Those of one plan, sex, birth year and whole age. */
export interface Who extends Pick<Cell, "sex" | "birthYear" | "age" | "isEarly"> {
  readonly plan: number;
}

/** One number for the same people at any time: their age less the years since the valuation does not change. */
export function lineOf({ plan, sex, birthYear, age, isEarly }: Who, time: number): number {
  return (
    (((plan * 4096 + birthYear) * 512 + age - time + 256) * 2 + Number(sex === "f")) * 2 + Number(isEarly === true)
  );
}

/** The plans and the technical interest that are in force, with their factors. */
export class Rules {
  readonly assumptions: Assumptions;
  /** For each plan. */
  readonly generations: readonly Generations[];
  private atOtherInterest: Rules | undefined;

  constructor(assumptions: Assumptions, similar?: Rules) {
    this.assumptions = assumptions;
    this.generations = assumptions.plans.map(
      (plan, index) => new Generations({ ...assumptions, plan }, similar?.generations[index]),
    );
  }

  after(change: PlannedChange): Rules {
    const { plans, interest } = this.assumptions;
    return new Rules(
      { ...this.assumptions, plans: changedPlans(plans, change), interest: change.interest ?? interest },
      this,
    );
  }

  at(interest: Interest): Rules {
    if (this.atOtherInterest?.assumptions.interest !== interest)
      this.atOtherInterest = new Rules({ ...this.assumptions, interest }, this);
    return this.atOtherInterest;
  }

  /** @param time The years since the valuation, at which they have that age. */
  lifeOf(who: Who, time: number): Generation {
    return generationsFor(this.generations[who.plan], who).of(who.sex, who.birthYear, who.age - time);
  }
}
