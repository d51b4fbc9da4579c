import { STATUSES } from "../members/members.ts";
import type { Accounts, BalanceSheet } from "./balance/balance-sheet.ts";
import { pensionerCapitalOf, provisionOf } from "./balance/provisions.ts";
import type { Fund } from "./profile/profile.ts";
import { scenariosOf } from "./profile/scenarios.ts";
import type { Sensitivities } from "./sensitivities.ts";

/** The provisions need only the pensioners' capital, so its change is spread over their statuses in proportion. */
function withPensionersChanged({ summary }: Fund, change: number): Fund["summary"] {
  const factor = change === 0 ? 1 : 1 + change / pensionerCapitalOf({ summary });
  const byStatus = { ...summary.byStatus };
  for (const status of STATUSES.filter((other) => other !== "active")) {
    byStatus[status] = { ...byStatus[status], reserve: factor * byStatus[status].reserve };
  }
  return { ...summary, byStatus, reserve: summary.reserve + change };
}

/** Gives each scenario its coverage ratio. The provision for risk fluctuation needs each member, so it stays as it is. */
export function withCoverage(
  sensitivities: Sensitivities,
  fund: Fund,
  accounts: Accounts,
  { availableAssets, provisionItems }: BalanceSheet,
): Sensitivities {
  const scenarios = scenariosOf(fund.assumptions).map(({ assumptions }, index) => {
    const scenario = sensitivities.scenarios[index];
    const ofPensioners = scenario.change - (fund.profile.activeChanges[index] ?? 0) / 100;
    const changed = { ...fund, assumptions, summary: withPensionersChanged(fund, ofPensioners) };
    const provisions = accounts.provisions.reduce(
      (sum, rule, at) =>
        sum + (rule.type === "risk-fluctuation" ? provisionItems[at] : provisionOf(rule, changed)).amount,
      0,
    );
    return { ...scenario, coverageRatio: availableAssets / (scenario.reserve + provisions) };
  });
  return { ...sensitivities, scenarios };
}
