import { forecastFund, valueFund } from "@barwert/batch";
import {
  assumptionWarnings,
  checkForecast,
  type Forecast,
  forecastProfileOf,
  type Outlook,
  type Problem,
  refuse,
} from "@barwert/core";
import { checked, parseAccounts, parseOutlook, readScenarios, wholeNumberIn } from "@barwert/formats";
import { finding } from "#problems";
import { type FileFindings, type FileOptions, findingsOf, fundRequestOf } from "./valuation.ts";

export interface ForecastOptions extends Omit<FileOptions, "out"> {
  /** The keys of a fund file. */
  readonly accounts: object;
  /** The keys of an outlook file, or what `readOutlook` gave. */
  readonly outlook: Partial<Outlook>;
  /** 20 unless given. */
  readonly years?: number;
  /** The number of random paths of returns; none unless given. */
  readonly paths?: number;
  readonly seed?: number;
  /** A file with paths of returns, in place of random ones. */
  readonly scenarios?: string;
}

export interface FileForecast extends Omit<Forecast, "warnings">, FileFindings {
  /** Doubts about the assumptions, and what the forecast ran into. */
  readonly doubts: readonly Problem[];
}

/** Values the member files that make up one fund and projects it, as `barwert forecast` does. */
export async function forecastFiles(files: readonly string[], options: ForecastOptions): Promise<FileForecast> {
  const { accounts, outlook, years, paths, seed = 1, scenarios, ...rest } = options;
  for (const [name, value] of Object.entries({ accounts, outlook }))
    if (value === undefined) refuse(finding("forecast-option-missing", { name }));
  if (paths !== undefined && scenarios !== undefined) refuse(finding("forecast-options-clash"));
  const fund = await fundRequestOf(files, rest);
  const { assumptions, workers, signal } = fund;
  const request = {
    accounts: parseAccounts(accounts),
    outlook: parseOutlook(outlook),
    years,
    paths,
    seed: checked(wholeNumberIn(0, 2 ** 32 - 1), seed),
    scenarios: scenarios === undefined ? undefined : await readScenarios(scenarios),
  };
  checkForecast(assumptions, request);
  const valued = await valueFund({ ...fund, profile: forecastProfileOf(assumptions, request.accounts) });
  const forecast = await forecastFund({ ...valued, assumptions }, { ...request, workers, signal });
  return { ...forecast, doubts: [...assumptionWarnings(assumptions), ...forecast.warnings], ...findingsOf(valued) };
}
