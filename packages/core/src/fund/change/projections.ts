import { SEXES } from "../../basis/basis.ts";
import { type Month, monthOf } from "../../life/calendar.ts";
import { bvgSalaryOf } from "../../members/members.ts";
import { shadowRules } from "../../plan/insured-pensions.ts";
import type { Plan } from "../../plan/plan.ts";
import { projected, projectSavings, type SavingsProjection } from "../../plan/savings-projection.ts";
import { entryOf } from "../../records.ts";
import type { Assumptions } from "../../valuation/assumptions.ts";
import type { Apparent } from "./apparent-interest.ts";
import type { Period } from "./period.ts";
import { type Holding, retirementMonthOf } from "./side.ts";

/** How an account grows between two months. */
export interface Growth {
  readonly ofPlan: SavingsProjection;
  /** At the interest that the books state. */
  readonly credited: SavingsProjection;
  /** At the interest that the accounts show, which is the best guess of a balance within the period. */
  readonly likely: SavingsProjection;
  readonly ofShadow: SavingsProjection;
}

/** The growth of accounts, computed once for each plan, sex, month of birth and span. */
export class Projections {
  private readonly assumptions: Assumptions;
  private readonly period: Period;
  private readonly credited: number | undefined;
  private readonly apparent: readonly (Apparent | undefined)[];
  private readonly known = new Map<Plan, Map<number, Growth>>();

  /** @param apparent For each of the opening plans. */
  constructor(
    opening: Assumptions,
    period: Period,
    credited: number | undefined,
    apparent: readonly (Apparent | undefined)[],
  ) {
    this.assumptions = opening;
    this.period = period;
    this.credited = credited;
    this.apparent = apparent;
  }

  apparentOf({ name }: Plan): Apparent | undefined {
    const { plans } = this.assumptions;
    return this.apparent[plans.length === 1 ? 0 : plans.findIndex((plan) => plan.name === name)];
  }

  /** What the plan's savings really earned, if the accounts or the books tell. */
  knownInterest(plan: Plan): number | undefined {
    return this.apparentOf(plan)?.rate ?? this.credited;
  }

  of(holding: Holding, start: Month, end: Month): Growth {
    const { members, row, plan } = holding;
    const { from, to } = this.period;
    const birthMonth = monthOf(members.birthDate[row]);
    const months = to - from + 1;
    const key = (((start - from) * months + to - end) * SEXES.length + members.sex[row]) * 2 ** 15 + birthMonth;
    const ofThisPlan = this.known.get(plan) ?? entryOf(this.known, plan, () => new Map());
    return ofThisPlan.get(key) ?? entryOf(ofThisPlan, key, () => this.project(holding, birthMonth, start, end));
  }

  /** An opening row's shadow account, in francs; NaN if it has none. */
  shadowAt(holding: Holding, month: Month): number {
    const { members, row } = holding;
    if (!(members.bvgSavings[row] >= 0)) return Number.NaN;
    const { ofShadow } = this.of(holding, this.period.from, month);
    return projected(ofShadow, members.bvgSavings[row], bvgSalaryOf(this.assumptions.law, members, row));
  }

  private project(holding: Holding, birthMonth: Month, start: Month, end: Month): Growth {
    const { plan } = holding;
    const retirementAge = (retirementMonthOf(holding) - birthMonth - 1) / 12;
    const under = (rules: Pick<Plan, "credits" | "savingsInterest">) =>
      projectSavings(rules, birthMonth, retirementAge, start, end);
    const at = (savingsInterest = plan.savingsInterest) => under({ credits: plan.credits, savingsInterest });
    return {
      ofPlan: at(),
      credited: at(this.credited),
      likely: at(this.knownInterest(plan)),
      ofShadow: under(shadowRules(plan, this.assumptions.law)),
    };
  }
}
