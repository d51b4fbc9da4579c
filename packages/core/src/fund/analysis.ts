import type { Finding } from "../problem.ts";
import { assumptionWarnings } from "../valuation/assumption-warnings.ts";
import { type Accounts, type BalanceSheet, balanceSheetOf, balanceWarnings } from "./balance/balance-sheet.ts";
import { activeCashFlows, pensionerCashFlows } from "./cash-flows/cash-flows.ts";
import type { CashFlows } from "./cash-flows/ledger.ts";
import { type AgeGroup, ageGroupsOf, type Fund, type ProfileRequest } from "./profile/profile.ts";
import { withCoverage } from "./scenario-coverage.ts";
import { type Sensitivities, sensitivitiesOf } from "./sensitivities.ts";

export interface AnalysisRequest {
  readonly cashFlows?: boolean;
  readonly sensitivities?: boolean;
  readonly accounts?: Accounts;
  /** Warn of what a board must hear, even with no accounts. */
  readonly isForReport?: boolean;
}

/** What was asked for, beyond the reserves. Plain data. */
export interface Analysis {
  readonly byAge: readonly AgeGroup[];
  readonly cashFlows?: { readonly pensioners: CashFlows; readonly actives: CashFlows };
  readonly sensitivities?: Sensitivities;
  readonly balance?: BalanceSheet;
  readonly warnings: readonly Finding[];
}

/** What must be gathered during the valuation; nothing, if nothing is asked. */
export function profileRequestOf({
  cashFlows,
  sensitivities,
  accounts,
  isForReport,
}: AnalysisRequest): ProfileRequest | undefined {
  if (!cashFlows && !sensitivities && !accounts && !isForReport) return undefined;
  return { sensitivities, claims: accounts?.provisions.some(({ type }) => type === "risk-fluctuation") };
}

export function analyse(fund: Fund, { cashFlows, sensitivities, accounts, isForReport }: AnalysisRequest): Analysis {
  const balance = accounts && balanceSheetOf(fund, accounts);
  const changes = sensitivities ? sensitivitiesOf(fund) : undefined;
  return {
    byAge: ageGroupsOf(fund.profile),
    cashFlows: cashFlows ? { pensioners: pensionerCashFlows(fund), actives: activeCashFlows(fund) } : undefined,
    sensitivities: changes && accounts && balance ? withCoverage(changes, fund, accounts, balance) : changes,
    balance,
    warnings: [
      ...assumptionWarnings(fund.assumptions),
      ...(balance || isForReport ? balanceWarnings(fund, balance) : []),
    ],
  };
}
