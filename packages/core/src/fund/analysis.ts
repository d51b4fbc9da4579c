import type { Member } from "../members/members.ts";
import type { Finding } from "../problem.ts";
import { assumptionWarnings } from "../valuation/assumption-warnings.ts";
import type { Assumptions } from "../valuation/assumptions.ts";
import { summarise, totalsOf } from "../valuation/totals.ts";
import { Valuer } from "../valuation/valuer.ts";
import { type Accounts, type BalanceSheet, balanceSheetOf, balanceWarnings } from "./balance/balance-sheet.ts";
import { Capital } from "./balance/capital.ts";
import { kindOf } from "./balance/provisions.ts";
import { activeCashFlows, pensionerCashFlows } from "./cash-flows/cash-flows.ts";
import type { CashFlows } from "./cash-flows/ledger.ts";
import { type AgeGroup, ageGroupsOf, type Fund, type ProfileRequest } from "./profile/profile.ts";
import { ProfileBuilder } from "./profile/profile-builder.ts";
import { scenariosOf, variantOf } from "./profile/scenarios.ts";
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
export function profileRequestOf(
  { cashFlows, sensitivities, accounts, isForReport }: AnalysisRequest,
  assumptions: Assumptions,
): ProfileRequest | undefined {
  if (!cashFlows && !sensitivities && !accounts && !isForReport) return undefined;
  const scenarios = sensitivities ? scenariosOf(assumptions) : [];
  return Object.assign(
    { variants: scenarios.map((scenario) => variantOf(scenario.assumptions)) },
    ...(accounts?.provisions ?? []).map((rule) => kindOf(rule.type).needs?.(rule)),
  );
}

/** Values a list of members, and gathers all that any analysis needs. */
export function fundOf(list: readonly Member[], assumptions: Assumptions): Fund {
  const valuer = new Valuer(assumptions);
  const request = { ...profileRequestOf({ sensitivities: true }, assumptions), claims: true, conversionsFrom: 0 };
  const builder = new ProfileBuilder(valuer, request);
  const { members, results } = valuer.valueList(list, builder);
  return { assumptions, summary: summarise(totalsOf(members, results)), profile: builder.take() };
}

export function analyse(fund: Fund, { cashFlows, sensitivities, accounts, isForReport }: AnalysisRequest): Analysis {
  const capital = new Capital(fund);
  const balance = accounts && balanceSheetOf(fund, accounts, capital);
  return {
    byAge: ageGroupsOf(fund.profile),
    cashFlows: cashFlows ? { pensioners: pensionerCashFlows(fund), actives: activeCashFlows(fund) } : undefined,
    sensitivities: sensitivities ? sensitivitiesOf(fund, accounts, capital) : undefined,
    balance,
    warnings: [
      ...assumptionWarnings(fund.assumptions),
      ...(balance || isForReport ? balanceWarnings(fund, balance) : []),
    ],
  };
}
