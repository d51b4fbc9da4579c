import type { Fund } from "../profile/profile.ts";
import type { Accounts } from "./accounts.ts";
import { Capital } from "./capital.ts";
import { type ConversionRates, conversionRatesOf } from "./conversion.ts";
import { type Coverage, coverageOf } from "./coverage.ts";
import { type GroupBalance, groupBalancesOf } from "./groups.ts";
import { obligationsOf } from "./obligations.ts";
import type { Provision } from "./provisions.ts";
import { type RequiredReturn, requiredReturnOf } from "./required-return.ts";

export interface BalanceSheet extends Coverage, RequiredReturn {
  readonly assetsDate?: string;
  readonly provisionItems: readonly Provision[];
  readonly conversionRates: readonly ConversionRates[];
  /** Where groups have accounts of their own. One's surplus never covers another's deficit. */
  readonly groups?: readonly GroupBalance[];
}

export function balanceSheetOf(fund: Fund, accounts: Accounts, capital = Capital.of(fund, accounts)): BalanceSheet {
  const { provisionItems, ...obligations } = obligationsOf(capital, accounts.provisions);
  const coverage = coverageOf(accounts, obligations);
  return {
    ...coverage,
    assetsDate: accounts.date,
    provisionItems,
    ...requiredReturnOf(fund, accounts, capital, { ...coverage, provisionItems }),
    conversionRates: conversionRatesOf(fund, capital),
    groups: groupBalancesOf(fund.profile, accounts, capital),
  };
}
