import { spotRate } from "../../life/interest.ts";
import { toCentime } from "../../valuation/centimes.ts";
import { ageGroupsOf, type Fund } from "../profile/profile.ts";
import type { Accounts } from "./accounts.ts";
import { Capital } from "./capital.ts";
import { type ConversionRates, conversionRatesOf } from "./conversion.ts";
import { type Coverage, coverageOf } from "./coverage.ts";
import { type GroupBalance, groupBalancesOf } from "./groups.ts";
import { obligationsOf } from "./obligations.ts";
import { kindOf, type Provision } from "./provisions.ts";

export interface BalanceSheet extends Coverage {
  readonly assetsDate?: string;
  readonly provisionItems: readonly Provision[];
  /** What the obligations grow by in a year, before any payment or contribution. */
  readonly yearlyCost: {
    readonly savingsInterest: number;
    readonly technicalInterest: number;
    readonly provisionGrowth: number;
  };
  /** The yearly cost over the available assets: the return that keeps the surplus or the deficit level, in francs. */
  readonly requiredReturn: number | null;
  /** The yearly cost over the obligations: the return that keeps the coverage ratio level. */
  readonly requiredReturnForRatio: number;
  readonly conversionRates: readonly ConversionRates[];
  /** Where groups have accounts of their own. One's surplus never covers another's deficit. */
  readonly groups?: readonly GroupBalance[];
}

/** On a curve, the technical interest of the coming year is its one-year rate. */
function yearlyCostOf(fund: Fund, provisions: readonly Provision[]): BalanceSheet["yearlyCost"] {
  const { plans, interest } = fund.assumptions;
  const rate = spotRate(interest, 1);
  let [savingsInterest, technicalInterest] = [0, 0];
  for (const { plan, status, reserve } of ageGroupsOf(fund.profile)) {
    if (status === "active" && plans[plan].type === "savings") savingsInterest += plans[plan].savingsInterest * reserve;
    else technicalInterest += rate * reserve;
  }
  technicalInterest -= (rate * fund.profile.sums.insured) / 100;
  const growthOf = ({ type, amount, figures }: Provision) => rate * amount + (kindOf(type).growth?.(figures) ?? 0);
  const provisionGrowth = provisions.reduce((sum, provision) => sum + growthOf(provision), 0);
  return {
    savingsInterest: toCentime(savingsInterest),
    technicalInterest: toCentime(technicalInterest),
    provisionGrowth: toCentime(provisionGrowth),
  };
}

export function balanceSheetOf(fund: Fund, accounts: Accounts, capital = Capital.of(fund, accounts)): BalanceSheet {
  const { provisionItems, ...obligations } = obligationsOf(capital, accounts.provisions);
  const coverage = coverageOf(accounts, obligations);
  const yearlyCost = yearlyCostOf(fund, provisionItems);
  const cost = yearlyCost.savingsInterest + yearlyCost.technicalInterest + yearlyCost.provisionGrowth;
  return {
    ...coverage,
    assetsDate: accounts.date,
    provisionItems,
    yearlyCost,
    requiredReturn: coverage.availableAssets > 0 ? cost / coverage.availableAssets : null,
    requiredReturnForRatio: cost / coverage.obligations,
    conversionRates: conversionRatesOf(fund, capital),
    groups: groupBalancesOf(fund.profile, accounts, capital),
  };
}
