import { finding } from "#problems";
import type { Accounts } from "../../fund/balance/accounts.ts";
import { isSameInstant, yearClosedBy } from "../../life/calendar.ts";
import { type Finding, InputError, refuse } from "../../problem.ts";
import type { Assumptions } from "../../valuation/assumptions.ts";
import type { Outlook } from "../keys.ts";
import { type ReturnScenarios, returnsOf } from "./returns.ts";
import { Rules } from "./rules.ts";

export const DEFAULT_YEARS = 20;

/** Every path's ratios are kept until the quantiles are taken, at 8 bytes each. */
export const FORECAST_LIMITS = { years: 100, paths: 1_000_000, pathYears: 20_000_000 } as const;

/** A server answers while others wait, so its limits are lower. */
export const SERVED_FORECAST = { years: 50, paths: 20_000, usualPaths: 2000 } as const;

export interface ForecastRequest {
  readonly accounts: Accounts;
  readonly outlook: Outlook;
  readonly years?: number;
  /** The number of random paths. Imported scenarios go before the outlook's `return`, and are all run. */
  readonly paths?: number;
  readonly scenarios?: ReturnScenarios;
}

export function pathCountOf({ paths = 0, scenarios }: Pick<ForecastRequest, "paths" | "scenarios">): number {
  return scenarios === undefined ? paths : scenarios.returns.length / scenarios.years;
}

function checkSize(years: number, paths: number): void {
  const isWithin = (count: number, least: number, most: number) =>
    Number.isInteger(count) && count >= least && count <= most;
  if (!isWithin(years, 1, FORECAST_LIMITS.years))
    refuse(finding("forecast-too-large.years", { years: String(years), most: FORECAST_LIMITS.years }));
  const most = Math.min(FORECAST_LIMITS.paths, Math.floor(FORECAST_LIMITS.pathYears / years));
  if (!isWithin(paths, 0, most)) refuse(finding("forecast-too-large.paths", { paths: String(paths), years, most }));
}

/** Refuses all that can be told without a member, so that a wrong call costs no wait. */
export function checkForecast(assumptions: Assumptions, request: ForecastRequest): void {
  const { accounts, outlook, years = DEFAULT_YEARS, scenarios } = request;
  checkSize(years, pathCountOf(request));
  returnsOf(outlook, years, scenarios);
  if (accounts.date !== undefined && !isSameInstant(accounts.date, assumptions.date))
    refuse(finding("forecast-dates-differ", { accounts: accounts.date, members: assumptions.date }));

  const first = yearClosedBy(assumptions.date) + 1;
  if ((scenarios?.firstYear ?? first) !== first)
    refuse(finding("scenarios-start", { given: String(scenarios?.firstYear), first: String(first) }));
  const changes = (outlook.changes ?? []).toSorted((a, b) => a.year - b.year);
  const problems: Finding[] = changes.flatMap(({ year, releases = [] }) => [
    ...(year < first ? [finding("change-invalid.past", { year: String(year), first: String(first) })] : []),
    ...releases
      .filter((name) => !accounts.provisions.some((provision) => provision.name === name))
      .map((name) => finding("change-invalid.provision", { year: String(year), name })),
  ]);
  if (problems.length > 0) throw new InputError(problems);
  changes.reduce((rules, change) => rules.after(change), new Rules(assumptions));
}
