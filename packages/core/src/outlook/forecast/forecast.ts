import { finding } from "#problems";
import { profileRequestOf } from "../../fund/analysis.ts";
import type { Accounts } from "../../fund/balance/accounts.ts";
import { Capital } from "../../fund/balance/capital.ts";
import { coverageOf } from "../../fund/balance/coverage.ts";
import { obligationsOf } from "../../fund/balance/obligations.ts";
import { ENTRANTS_BELOW } from "../../fund/profile/peers.ts";
import type { Fund, ProfileRequest } from "../../fund/profile/profile.ts";
import { yearClosedBy } from "../../life/calendar.ts";
import { planWarnings } from "../../plan/plan-checks.ts";
import type { Finding } from "../../problem.ts";
import type { Assumptions } from "../../valuation/assumptions.ts";
import { toCentime } from "../../valuation/centimes.ts";
import type { Outlook } from "../keys.ts";
import { sortedBands } from "./bands.ts";
import { checkForecast, DEFAULT_YEARS, type ForecastRequest, pathCountOf } from "./forecast-checks.ts";
import {
  balanceOfPath,
  type ForecastYear,
  flowsOfPath,
  netCashFlowOf,
  openingYear,
  requiredReturnOf,
} from "./forecast-year.ts";
import { type Indicators, indicatorsOf } from "./indicators.ts";
import { type Opening, Path, type ProjectedYear } from "./path.ts";
import { finiteOrNull, type Projection, pathBlocks, runPaths, spreadsOf } from "./paths.ts";
import { Projector } from "./projector.ts";
import { returnsOf } from "./returns.ts";

/** The plain forecast again, after a share of the assets was lost on the day after the valuation. */
export interface Crash {
  readonly loss: number;
  /** That day's, and then each year's. */
  readonly coverageRatios: readonly (number | null)[];
}

/** A projection of a fund. Plain JSON, which holds no member's row. */
export interface Forecast {
  /** From the valuation on, at the mean return. */
  readonly years: readonly ForecastYear[];
  readonly indicators: Indicators;
  readonly crash: Crash;
  /** 1 + the fund's own target for the fluctuation reserve, or else + the computed one. Null with neither. */
  readonly targetRatio: number | null;
  /** As it was applied. */
  readonly outlook: Outlook;
  readonly paths: number;
  /** Of random paths. */
  readonly seed?: number;
  /** Of imported paths. */
  readonly scenarios?: { readonly name?: string; readonly volatility: number };
  readonly warnings: readonly Finding[];
}

/** What must be gathered while the members are valued. It does not depend on the outlook, so it serves any. */
export function forecastProfileOf(assumptions: Assumptions, accounts: Accounts): ProfileRequest {
  return { ...profileRequestOf({ accounts: { ...accounts, groups: undefined } }, assumptions), peers: true };
}

function commonInterest({ plans }: Assumptions, { creditedInterest }: Outlook): number | undefined {
  const rates = new Set(
    plans.flatMap((plan) => (plan.type === "savings" ? [creditedInterest ?? plan.savingsInterest] : [])),
  );
  return rates.size === 1 ? [...rates][0] : undefined;
}

function crashOf({ opening, years, returns }: Projection, loss: number): Crash {
  const path = new Path(opening);
  path.restart(loss);
  const coverageRatios: (number | null)[] = [Math.max(0, path.assets) / opening.obligations];
  years.forEach((year, time) => {
    path.advance(year, returns.means[time]);
    coverageRatios.push(finiteOrNull(path.ratio));
  });
  return { loss, coverageRatios };
}

function warningsOf(
  projector: Projector,
  { plans }: Assumptions,
  { accounts, outlook }: ForecastRequest,
  years: readonly ForecastYear[],
): Finding[] {
  const last = years[years.length - 1].year;
  const exhausted = years.find(({ shortfall }) => shortfall > 0);
  const lacksModels = outlook.headCount !== "closed" && years[0].actives > 0 && projector.models.sum("heads") === 0;
  const known = new Set(plans.flatMap(planWarnings).map(({ message }) => message));
  return [
    ...(exhausted === undefined ? [] : [finding("assets-run-out", { year: String(exhausted.year) })]),
    ...(lacksModels ? [finding("no-entrants", { age: ENTRANTS_BELOW })] : []),
    ...(accounts.groups?.length ? [finding("groups-not-forecast")] : []),
    ...(outlook.changes ?? [])
      .filter(({ year }) => year > last)
      .map(({ year }) => finding("change-too-late", { year: String(year), last: String(last) })),
    ...projector.rules.assumptions.plans.flatMap(planWarnings).filter(({ message }) => !known.has(message)),
  ];
}

/**
 * The forecast at the mean return, and the projection on which any path can then be run. The members are rolled forward
 * once, at the interest that this plain forecast credits in each year.
 *
 * @param fund Gathered with `forecastProfileOf`.
 */
export function projectFund(fund: Fund, request: ForecastRequest): { forecast: Forecast; projection: Projection } {
  checkForecast(fund.assumptions, request);
  const { accounts, years: horizon = DEFAULT_YEARS, scenarios } = request;
  const costs = request.outlook.costs ?? accounts.costs ?? 0;
  const outlook = { ...request.outlook, costs };
  const returns = returnsOf(outlook, horizon, scenarios);
  const owed = obligationsOf(Capital.of(fund, accounts), accounts.provisions);
  const balance = coverageOf(accounts, owed);
  const opening: Opening = {
    years: horizon,
    assets: balance.availableAssets,
    obligations: balance.obligations,
    crediting: outlook.crediting && sortedBands(outlook.crediting),
    recovery: outlook.recovery && sortedBands(outlook.recovery),
    costs,
    movesSavings: accounts.disabledSavings === "actives",
  };
  const projector = new Projector(fund, accounts.provisions, owed.provisionItems, outlook, horizon);
  const atRiskFree =
    outlook.riskFree === undefined
      ? null
      : toCentime(balance.pensionerCapital + projector.riseOfPensionersAt(outlook.riskFree));
  const path = new Path(opening);
  const years = [openingYear(yearClosedBy(fund.assumptions.date), fund, balance)];
  const projected: ProjectedYear[] = [];

  for (const mean of returns.means) {
    const year = years[0].year + years.length;
    const changes = (outlook.changes ?? []).filter((change) => change.year === year);
    const { assets, obligations, credited } = path;
    const before = changes.length === 0 ? 0 : path.valueOn(projector.closing());
    for (const change of changes) projector.change(change);
    const revaluation = changes.length === 0 ? 0 : path.valueOn(projector.closing()) - before;
    const ofYear = projector.advance(credited);
    projected.push(ofYear);
    path.advance(ofYear, mean);
    const { assumptions } = projector.rules;
    years.push({
      year,
      actives: toCentime(projector.actives.sum("heads")),
      pensioners: toCentime(projector.pensioners.heads),
      salaries: toCentime(projector.actives.sum("salary")),
      ...balanceOfPath(path),
      requiredReturn: requiredReturnOf(path, assets, obligations + revaluation),
      return: mean,
      creditedInterest: commonInterest(assumptions, {
        ...outlook,
        creditedInterest: credited ?? outlook.creditedInterest,
      }),
      recoveryRate: path.recoveryRate,
      revaluation: toCentime(revaluation),
      flows: flowsOfPath(path, ofYear, costs, assets),
    });
  }

  const projection = { opening, years: projected, returns };
  const { flows, requiredReturn } = years[1];
  const netCashFlow = flows === undefined ? 0 : netCashFlowOf(flows);
  const indicators = indicatorsOf(fund, { balance, atRiskFree }, outlook, returns, { netCashFlow, requiredReturn });
  const target = accounts.fluctuationReserveTarget || indicators.fluctuationReserveTarget;
  const forecast = {
    years,
    indicators,
    crash: crashOf(projection, outlook.crash),
    targetRatio: target ? 1 + target : null,
    outlook,
    paths: 0,
    scenarios: scenarios && { name: scenarios.name, volatility: returns.volatility },
    warnings: warningsOf(projector, fund.assumptions, request, years),
  };
  return { forecast, projection };
}

/** @param ratios Of all paths, as `runPaths` gives them. */
export function withPaths(forecast: Forecast, ratios: Float64Array, seed: number): Forecast {
  const horizon = forecast.years.length - 1;
  const spreads = spreadsOf(ratios, horizon, forecast.years[0].coverageRatio ?? 0);
  return {
    ...forecast,
    years: forecast.years.map((year, index) => ({ ...year, ...spreads[index] })),
    paths: ratios.length / horizon,
    seed: forecast.scenarios === undefined ? seed : undefined,
  };
}

/** A whole forecast on the calling thread. */
export function forecastOf(fund: Fund, request: ForecastRequest & { readonly seed?: number }): Forecast {
  const { forecast, projection } = projectFund(fund, request);
  const { seed = 1, scenarios } = request;
  const paths = pathCountOf(request);
  if (paths === 0) return forecast;
  const ratios = new Float64Array(paths * projection.years.length);
  for (const block of pathBlocks(paths, scenarios))
    ratios.set(runPaths(projection, seed, block), block.first * projection.years.length);
  return withPaths(forecast, ratios, seed);
}
