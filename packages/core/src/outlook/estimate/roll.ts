// Both sides of the balance sheet, carried on month by month. Pensions are paid at a month's start, and credits come in at
// its end, on both sides alike: so a fund at 100 % that earns what it credits stays there.

import type { Accounts } from "../../fund/balance/accounts.ts";
import type { Capital } from "../../fund/balance/capital.ts";
import { type Obligations, obligationsOf } from "../../fund/balance/obligations.ts";
import { growthOf, providedLossesOf, technicalRateOf } from "../../fund/balance/required-return.ts";
import { expectedPensions } from "../../fund/cash-flows/cash-flows.ts";
import { yearlyCreditsOf } from "../../fund/contributions.ts";
import { ageGroupsOf, type Fund } from "../../fund/profile/profile.ts";
import { instantOfDate, type Month } from "../../life/calendar.ts";
import { toCentime } from "../../valuation/centimes.ts";
import { monthsBetween } from "./returns.ts";

export const LONGEST_ESTIMATE = 24;

const monthly = (yearly: number) => (1 + yearly) ** (1 / 12);

/** The mean rate that the actives' capital earns. A defined benefit's earns the technical interest. */
function activeRateOf(fund: Fund, credited: number | undefined): number {
  let [interest, capital] = [0, 0];
  for (const { plan, status, reserve } of ageGroupsOf(fund.profile)) {
    if (status !== "active") continue;
    const { type, savingsInterest } = fund.assumptions.plans[plan];
    interest += reserve * (type === "savings" ? (credited ?? savingsInterest) : technicalRateOf(fund));
    capital += reserve;
  }
  return capital > 0 ? interest / capital : (credited ?? fund.assumptions.plans[0].savingsInterest);
}

export class Roll {
  /** The instants at which the members and the accounts stand. */
  readonly membersAt: Month;
  readonly accountsAt: Month;
  private readonly fund: Fund;
  private readonly accounts: Accounts | undefined;
  private readonly capital: Capital;
  private readonly credits: number;
  private readonly pensions: readonly number[];

  constructor(fund: Fund, accounts: Accounts | undefined, capital: Capital) {
    this.fund = fund;
    this.accounts = accounts;
    this.capital = capital;
    this.membersAt = instantOfDate(fund.assumptions.date);
    this.accountsAt = instantOfDate(accounts?.date ?? fund.assumptions.date);
    this.credits = yearlyCreditsOf(fund) / 12;
    this.pensions = expectedPensions(fund, LONGEST_ESTIMATE / 12).map((yearly) => yearly / 12);
  }

  /**
   * At the members' date, and at the end of each month up to `to`.
   *
   * @param netTransfers They join the actives' capital at the accounts' date, if that is the later one.
   */
  obligations(to: Month, netTransfers: number): Obligations[] {
    const { fund, accounts, capital, membersAt, accountsAt } = this;
    const opening = obligationsOf(capital, accounts?.provisions ?? []);
    const technical = monthly(technicalRateOf(fund));
    const [booked, planned] = [accounts?.credited, undefined].map((credited) => monthly(activeRateOf(fund, credited)));
    const items = opening.provisionItems.map((item) => ({
      amount: item.amount,
      growth: (growthOf(item) + providedLossesOf(item, capital)) / 12,
      // An amount that was entered stands at the date of its accounts.
      since: item.type === "fixed" ? accountsAt : membersAt,
    }));
    let { activeCapital, pensionerCapital } = opening;
    const later = monthsBetween(membersAt, to).map((month) => {
      const isInBookedYear = month < accountsAt && month >= accountsAt - 12;
      activeCapital = activeCapital * (isInBookedYear ? booked : planned) + this.credits;
      if (month + 1 === accountsAt) activeCapital += netTransfers;
      pensionerCapital = Math.max(0, pensionerCapital - this.pensionsOf(month)) * technical;
      for (const item of items) if (month >= item.since) item.amount = item.amount * technical + item.growth;
      return {
        activeCapital: toCentime(activeCapital),
        pensionerCapital: toCentime(pensionerCapital),
        provisions: toCentime(items.reduce((sum, { amount }) => sum + amount, 0)),
      };
    });
    const { provisionItems: _, ...totals } = opening;
    return [totals, ...later];
  }

  /** The available assets at the end of the month that begins at this instant. */
  assetsAfter(month: Month, assets: number, earned: number): number {
    return (assets - this.pensionsOf(month)) * (1 + earned) + this.credits - (this.accounts?.costs ?? 0) / 12;
  }

  private pensionsOf(month: Month): number {
    return this.pensions[Math.max(0, Math.floor((month - this.membersAt) / 12))];
  }
}
