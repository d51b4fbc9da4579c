import { forecastFund, valueFund } from "@barwert/batch";
import {
  assumptionWarnings,
  checkForecast,
  type Forecast,
  forecastProfileOf,
  type Outlook,
  refuse,
} from "@barwert/core";
import { checked, parseAccounts, parseOutlook, readScenarios, wholeNumberIn } from "@barwert/formats";
import { finding } from "#problems";
import { type AnalysisFindings, type FileOptions, findingsOf, fundRequestOf, required } from "./options.ts";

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

export interface FileForecast extends Omit<Forecast, "warnings">, AnalysisFindings {}

/** Values the member files that make up one fund and projects it, as `barwert forecast` does. */
export async function forecastFiles(files: readonly string[], options: ForecastOptions): Promise<FileForecast> {
  const { accounts, outlook, years, paths, seed = 1, scenarios, ...rest } = options;
  if (paths !== undefined && scenarios !== undefined) refuse(finding("options-clash.library"));
  const fund = await fundRequestOf(files, rest);
  const { assumptions, workers, signal } = fund;
  const request = {
    accounts: parseAccounts(required("accounts", accounts)),
    outlook: parseOutlook(required("outlook", outlook)),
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
