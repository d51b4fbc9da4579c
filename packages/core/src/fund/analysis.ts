import { finding } from "#problems";
import type { Member } from "../members/members.ts";
import type { Finding } from "../problem.ts";
import { assumptionWarnings } from "../valuation/assumption-warnings.ts";
import type { Assumptions } from "../valuation/assumptions.ts";
import { summarise, totalsOf } from "../valuation/totals.ts";
import { Valuer } from "../valuation/valuer.ts";
import { type Accounts, standAt } from "./balance/accounts.ts";
import { type BalanceSheet, balanceSheetOf } from "./balance/balance-sheet.ts";
import { Capital } from "./balance/capital.ts";
import { provisionsOfGroup } from "./balance/groups.ts";
import { type ItemisedObligations, obligationsOf } from "./balance/obligations.ts";
import { kindOf, type ProvisionRule } from "./balance/provisions.ts";
import { balanceWarnings, NEAR_RETIREMENT } from "./balance/warnings.ts";
import { activeCashFlows, pensionerCashFlows } from "./cash-flows/cash-flows.ts";
import type { CashFlows } from "./cash-flows/ledger.ts";
import { type Contributions, contributionsOf } from "./contributions.ts";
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
  /** In place of the balance sheet, where the accounts are of another date than the members. */
  readonly obligations?: ItemisedObligations;
  readonly contributions?: Contributions;
  readonly warnings: readonly Finding[];
}

/** What must be gathered during the valuation; nothing, if nothing is asked. */
export function profileRequestOf(
  { cashFlows, sensitivities, accounts, isForReport }: AnalysisRequest,
  assumptions: Assumptions,
): ProfileRequest | undefined {
  // Totals by plan come from the profile.
  if (!cashFlows && !sensitivities && !accounts && !isForReport) return assumptions.plans.length > 1 ? {} : undefined;
  const scenarios = sensitivities ? scenariosOf(assumptions).map((scenario) => scenario.assumptions) : [];
  const needsOf = (rules: readonly ProvisionRule[] = []) => rules.map((rule) => kindOf(rule.type).needs?.(rule) ?? {});
  const ofFund = needsOf(accounts?.provisions);
  const groups = (accounts?.groups ?? []).map((group) => ({
    name: group.name,
    needs: needsOf(accounts && provisionsOfGroup(accounts, group)),
  }));
  const all = [...ofFund, ...groups.flatMap(({ needs }) => needs)];
  const plannedInterests = [...new Set(all.flatMap((needs) => needs.plannedInterests ?? []))];
  const planned = plannedInterests.flatMap((interest) =>
    [assumptions, ...scenarios].map((each) => ({ ...each, interest })),
  );
  return {
    variants: [...scenarios, ...planned].map(variantOf),
    plannedInterests,
    claims: ofFund.some(({ claims }) => claims),
    conversionsFrom:
      accounts || isForReport
        ? Math.min(NEAR_RETIREMENT, ...new Set(all.flatMap((needs) => needs.conversionsFrom ?? [])))
        : undefined,
    groups: groups.map(({ name, needs }) => ({ name, claims: needs.some(({ claims }) => claims) })),
  };
}

/** Values a list of members, and gathers all that any analysis needs. */
export function fundOf(list: readonly Member[], assumptions: Assumptions, accounts?: Accounts): Fund {
  const valuer = new Valuer(assumptions);
  const request = {
    ...profileRequestOf({ sensitivities: true, accounts }, assumptions),
    claims: true,
    conversionsFrom: 0,
    peers: true,
  };
  const builder = new ProfileBuilder(valuer, request);
  const { members, results } = valuer.valueList(list, builder);
  return { assumptions, summary: summarise(totalsOf(members, results)), profile: builder.take() };
}

export function analyse(fund: Fund, { cashFlows, sensitivities, accounts, isForReport }: AnalysisRequest): Analysis {
  const capital = Capital.of(fund, accounts);
  const current = accounts && standAt(accounts, fund.assumptions.date) ? accounts : undefined;
  const balance = current && balanceSheetOf(fund, current, capital);
  const obligations = accounts && !current ? obligationsOf(capital, accounts.provisions) : undefined;
  return {
    byAge: ageGroupsOf(fund.profile),
    cashFlows: cashFlows ? { pensioners: pensionerCashFlows(fund), actives: activeCashFlows(fund) } : undefined,
    sensitivities: sensitivities ? sensitivitiesOf(fund, current, capital) : undefined,
    balance,
    obligations,
    contributions: accounts || isForReport ? contributionsOf(fund) : undefined,
    warnings: [
      ...assumptionWarnings(fund.assumptions),
      ...(accounts || isForReport
        ? balanceWarnings(fund, balance, capital, (balance ?? obligations)?.provisionItems)
        : []),
      ...(obligations ? [finding("accounts-other-date", { date: accounts?.date ?? "" })] : []),
    ],
  };
}
