import type { Coverage } from "../../fund/balance/coverage.ts";
import { ageGroupsOf, type Fund } from "../../fund/profile/profile.ts";
import type { Outlook } from "../keys.ts";
import { normalQuantile } from "./normal.ts";
import type { Returns } from "./returns.ts";

/** How well a fund can recover and bear risk, at the valuation. Null where the figures for one are missing. */
export interface Indicators {
  /** What a year's contribution of 1 % of the salaries adds to the coverage ratio, like 0.003. */
  readonly onePercentOfSalaries: number;
  /** Likewise a year with a point less interest on the savings. */
  readonly onePointOnSavings: number;
  /** Of the actives' and the pensioners' capital. */
  readonly pensionerShare: number | null;
  /** The first year's contributions and entries less all payments, over the available assets. */
  readonly netCashFlowShare: number | null;
  /** (available assets − pensioners' capital at the risk-free interest) / actives' capital */
  readonly riskBearingRatio: number | null;
  readonly pensionerCapitalAtRiskFree: number | null;
  /** The fluctuation reserve that covers a year's loss at the outlook's `confidence`, as a share of the obligations. */
  readonly fluctuationReserveTarget: number | null;
}

/** (1 + required)/(1 + mean − z·volatility) − 1, the usual normal form, and at least 0. Null if the loss could take everything. */
export function fluctuationReserveTarget(
  required: number,
  mean: number,
  volatility: number,
  confidence: number,
): number | null {
  const worst = 1 + mean - normalQuantile(confidence) * volatility;
  return worst > 0 ? Math.max(0, (1 + required) / worst - 1) : null;
}

export interface FirstYear {
  readonly netCashFlow: number;
  readonly requiredReturn: number | null;
}

export function indicatorsOf(
  { assumptions, profile }: Fund,
  { balance, atRiskFree }: { readonly balance: Coverage; readonly atRiskFree: number | null },
  { confidence }: Outlook,
  { means, volatility }: Returns,
  { netCashFlow, requiredReturn }: FirstYear,
): Indicators {
  const { availableAssets: assets, obligations, activeCapital, pensionerCapital } = balance;
  const savings = ageGroupsOf(profile)
    .filter(({ status, plan }) => status === "active" && assumptions.plans[plan].type === "savings")
    .reduce((sum, { reserve }) => sum + reserve, profile.sums.passiveSavings / 100);
  const over = (part: number | null, whole: number) => (part !== null && whole > 0 ? part / whole : null);
  return {
    onePercentOfSalaries: (0.01 * profile.sums.salaries) / 100 / obligations,
    onePointOnSavings: Math.max(0, assets / (obligations - 0.01 * savings) - assets / obligations),
    pensionerShare: over(pensionerCapital, activeCapital + pensionerCapital),
    netCashFlowShare: over(netCashFlow, assets),
    riskBearingRatio: over(atRiskFree === null ? null : assets - atRiskFree, activeCapital),
    pensionerCapitalAtRiskFree: atRiskFree,
    fluctuationReserveTarget:
      volatility > 0 && requiredReturn !== null
        ? fluctuationReserveTarget(requiredReturn, means[0], volatility, confidence)
        : null,
  };
}
