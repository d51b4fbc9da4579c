import { SEXES } from "../../basis/basis.ts";
import { instantOfDate, type Month, monthOf, yearOf } from "../../life/calendar.ts";
import { isInsured, type Members, STATUSES, type Status } from "../../members/members.ts";
import { type Plan, valuesSavingsOfDisabled } from "../../plan/plan.ts";
import { ownRetirementAge } from "../../plan/retirement-age.ts";
import type { Assumptions } from "../../valuation/assumptions.ts";
import { toCentimes } from "../../valuation/centimes.ts";
import type { PeriodBooks } from "./books.ts";
import { ACTIVES, type Account, INSURED, PENSIONERS } from "./journal.ts";

/** One row's reserve, in centimes, as savings and as the capital of a pension. A temporarily disabled member has both. */
export interface Holding {
  readonly members: Members;
  readonly row: number;
  readonly status: Status;
  readonly plan: Plan;
  readonly holdsSavings: boolean;
  /** An active's whole reserve, in a defined-benefit plan too. */
  readonly savings: number;
  readonly savingsAccount: Account;
  readonly capital: number;
  readonly account: Account;
  /** Of the row's pension. It is below 1 where a further part was awarded within the period. */
  readonly share: number;
  /** The credits that the pension's capital paid into the savings; set once those are rolled. */
  waived: number;
}

/** When the member reaches the retirement age. */
export function retirementMonthOf({ members, row, plan }: Pick<Holding, "members" | "row" | "plan">): Month {
  const birthDate = members.birthDate[row];
  return monthOf(birthDate) + 1 + 12 * ownRetirementAge(plan, SEXES[members.sex[row]], yearOf(birthDate));
}

/** A fund's members with their reserves under one set of assumptions. */
export class Side {
  readonly members: Members;
  readonly assumptions: Assumptions;
  private readonly reserves: Float64Array;
  private readonly instant: Month;
  private readonly passiveAccount: Account;

  constructor(members: Members, reserves: Float64Array, assumptions: Assumptions, { disabledSavings }: PeriodBooks) {
    this.members = members;
    this.reserves = reserves;
    this.assumptions = assumptions;
    this.instant = instantOfDate(assumptions.date);
    this.passiveAccount = disabledSavings === "actives" ? ACTIVES : PENSIONERS;
  }

  holdingAt(row: number): Holding {
    const { members } = this;
    const status = STATUSES[members.status[row]];
    const plan = this.assumptions.plans[members.plan[row]];
    const isActive = status === "active";
    const isPassive =
      status === "disabled" &&
      valuesSavingsOfDisabled(plan) &&
      retirementMonthOf({ members, row, plan }) > this.instant;
    const savings = isActive ? this.reserves[row] : isPassive ? toCentimes(members.savings[row]) : 0;
    const account = isInsured(members, row) ? INSURED : PENSIONERS;
    return {
      members,
      row,
      status,
      plan,
      holdsSavings: isActive || isPassive,
      savings,
      savingsAccount: isActive ? ACTIVES : account === INSURED ? INSURED : this.passiveAccount,
      capital: this.reserves[row] - savings,
      account,
      share: 1,
      waived: 0,
    };
  }
}
