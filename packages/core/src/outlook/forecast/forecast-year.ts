import type { Coverage } from "../../fund/balance/coverage.ts";
import type { Fund } from "../../fund/profile/profile.ts";
import { recordOf } from "../../records.ts";
import { toCentime } from "../../valuation/centimes.ts";
import type { Path, ProjectedYear } from "./path.ts";
import { finiteOrNull, type Spread } from "./paths.ts";

export const FORECAST_INFLOWS = ["credits", "riskContributions", "recoveryContributions", "entrants"] as const;
export const FORECAST_OUTFLOWS = ["pensions", "lumpSums", "leavers", "claims", "costs"] as const;
const FLOWS = [...FORECAST_INFLOWS, ...FORECAST_OUTFLOWS, "investmentIncome"] as const;

/** In francs, each in its own direction. `claims` are lump sums on death, and new risk pensions in their first year. */
export type ForecastFlows = Readonly<Record<(typeof FLOWS)[number], number>>;

/** The fund at a year's end, and what that year did. The spread is there only if paths were run. */
export interface ForecastYear extends Partial<Spread> {
  /** The calendar year in which it ends. */
  readonly year: number;
  /** Expected numbers. Pensioners are without orphans and children. */
  readonly actives: number;
  readonly pensioners: number;
  readonly salaries: number;
  readonly activeCapital: number;
  readonly pensionerCapital: number;
  readonly provisions: number;
  readonly obligations: number;
  readonly availableAssets: number;
  /** What could not be paid, once the assets have run out. */
  readonly shortfall: number;
  /** Null once nothing is owed. */
  readonly coverageRatio: number | null;
  /** The return that keeps the ratio level in that year, the revaluation aside. Null at the valuation, and with no assets. */
  readonly requiredReturn: number | null;
  /** The rest is missing at the valuation. */
  readonly return?: number;
  /** Missing too where the plans' rates differ, or none is a savings plan. */
  readonly creditedInterest?: number;
  readonly recoveryRate?: number;
  /** What planned changes added to the obligations at the year's start, net of the provisions that they released. */
  readonly revaluation?: number;
  readonly flows?: ForecastFlows;
}

export function openingYear(year: number, { summary, profile }: Fund, balance: Coverage): ForecastYear {
  const { activeCapital, pensionerCapital, provisions, obligations, availableAssets, coverageRatio } = balance;
  return {
    year,
    actives: summary.byStatus.active.members,
    pensioners: profile.sums.adultHeads,
    salaries: profile.sums.salaries / 100,
    activeCapital,
    pensionerCapital,
    provisions,
    obligations,
    availableAssets,
    shortfall: 0,
    coverageRatio,
    requiredReturn: null,
  };
}

/** The year that the path has just taken. */
export function balanceOfPath(path: Path) {
  const [activeCapital, pensionerCapital, provisions] = [
    path.activeCapital,
    path.pensionerCapital,
    path.provisions,
  ].map(toCentime);
  return {
    activeCapital,
    pensionerCapital,
    provisions,
    obligations: toCentime(activeCapital + pensionerCapital + provisions),
    availableAssets: toCentime(Math.max(0, path.assets)),
    shortfall: toCentime(Math.max(0, -path.assets)),
    coverageRatio: finiteOrNull(path.ratio),
  };
}

export function flowsOfPath(path: Path, { flows }: ProjectedYear, costs: number, openingAssets: number): ForecastFlows {
  const { riskContributions, pensions, lumpSums, leavers, claims } = path;
  const exact: ForecastFlows = {
    ...{ riskContributions, pensions, lumpSums, leavers, claims, costs },
    credits: flows.creditsAtMidYear + flows.creditsAtEnd,
    recoveryContributions: path.recoveryRate * flows.salaries,
    entrants: flows.entrants,
    investmentIncome: path.assets - openingAssets - path.atStart - path.atMidYear - path.atEnd,
  };
  return recordOf(FLOWS, (flow) => toCentime(exact[flow]));
}

export function netCashFlowOf(flows: ForecastFlows): number {
  const sum = (names: readonly (keyof ForecastFlows)[]) => names.reduce((total, name) => total + flows[name], 0);
  return toCentime(sum(FORECAST_INFLOWS) - sum(FORECAST_OUTFLOWS));
}

/** Solves (assets + atStart)·x² + atMidYear·x + atEnd = the closing obligations at the opening ratio, for x = √(1 + return). */
export function requiredReturnOf(path: Path, assets: number, obligations: number): number | null {
  const invested = assets + path.atStart;
  if (!(invested > 0 && obligations > 0 && Number.isFinite(path.ratio))) return null;
  const wanted = (assets / obligations) * path.obligations - path.atEnd;
  const root = (Math.sqrt(path.atMidYear ** 2 + 4 * invested * wanted) - path.atMidYear) / (2 * invested);
  return root > 0 ? root ** 2 - 1 : null;
}
