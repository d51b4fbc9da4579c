import { forecastFund, valueFund } from "@barwert/batch";
import {
  assumptionWarnings,
  checkForecast,
  DEFAULT_YEARS,
  FORECAST_LIMITS,
  forecastProfileOf,
  formatNumber,
} from "@barwert/core";
import {
  checkOutputsAreDistinct,
  EXAMPLE_OUTLOOK,
  type ForecastData,
  readAccounts,
  readOutlook,
  readScenarios,
  statedAssumptions,
  VERSION,
} from "@barwert/formats";
import { type Command, Option } from "commander";
import { seedOption, wholeNumberArgument } from "../arguments.ts";
import { tuneEngineFor, untuneEngine } from "../engine.ts";
import { addFundOptions, type FundOptions, fundRequestOf, inputFilesOf, MEMBER_FILES } from "../fund-options.ts";
import { print, printJson, tellFindings, tellWarnings } from "../output.ts";
import { withProgress } from "../progress.ts";
import { addReportOptions, type ReportOptions, reportFiles, withFiles } from "../report-options.ts";
import { assumptionsJson, formatAssumptions } from "../text/assumptions.ts";
import { problemsJson, warningsJson } from "../text/problems.ts";
import { redisOption, withCluster } from "../unattended-options.ts";

interface ForecastOptions extends FundOptions, ReportOptions {
  readonly fund: string;
  readonly outlook: string;
  readonly years: number;
  readonly paths?: number;
  readonly seed: number;
  readonly scenarios?: string;
  readonly redis?: string;
  readonly skipInvalid?: boolean;
}

async function formatForecast(data: ForecastData): Promise<string[]> {
  const { english, forecastExhibits, forecastFindings, formatExhibit } = await import("../reporting.ts");
  const words = english();
  const { forecast, skipped } = data;
  const { coverage, years, indicators, crash, assumptions } = forecastExhibits(data, words);
  const opening = [
    `Forecast from the valuation at ${data.assumptions.date}`,
    ...forecastFindings(forecast, words),
    crash.note,
    words("forecast.isProjection"),
    forecast.outlook.illustrative && words("forecast.isIllustrative"),
    skipped > 0 && words("skipped", { count: skipped }),
  ];
  const exhibits = [...(forecast.paths > 0 ? [coverage] : []), ...years, indicators, assumptions];
  return [opening.filter(Boolean).join("\n  "), ...exhibits.map(formatExhibit)];
}

async function forecastFiles(files: readonly string[], options: ForecastOptions): Promise<void> {
  const { years, paths, seed, workers, skipInvalid } = options;
  const planned = reportFiles(options);
  checkOutputsAreDistinct(
    planned.map(([path]) => path),
    [...files, options.fund, options.outlook, options.scenarios, ...inputFilesOf(options)],
  );
  tuneEngineFor(files);
  const request = await fundRequestOf(files, options);
  const { assumptions } = request;
  const [accounts, outlook] = [await readAccounts(options.fund), await readOutlook(options.outlook)];
  const scenarios = options.scenarios === undefined ? undefined : await readScenarios(options.scenarios);
  const asked = { accounts, outlook, years, paths, scenarios };
  checkForecast(assumptions, asked);

  const { valuation, data } = await withFiles(planned, async () => {
    const profile = forecastProfileOf(assumptions, accounts);
    const valued = await withProgress("Valuing", (control) =>
      valueFund({ ...request, ...control, profile, skipInvalid }),
    );
    untuneEngine();
    const forecast = await withCluster(paths || scenarios ? options.redis : undefined, (cluster) =>
      withProgress("Forecasting", (control) =>
        forecastFund({ ...valued, assumptions }, { ...asked, ...control, seed, workers, runBlocks: cluster?.runPaths }),
      ),
    );
    const stated = { fundName: accounts.name, version: VERSION, assumptions: statedAssumptions(assumptions) };
    return { valuation: valued, data: { ...stated, skipped: valued.invalid, forecast } };
  });

  const warnings = [...assumptionWarnings(assumptions), ...data.forecast.warnings];
  if (options.json) {
    printJson({
      ...data.forecast,
      members: valuation.summary.members,
      skipped: valuation.invalid,
      assumptions: assumptionsJson(assumptions),
      warnings: warningsJson(valuation.warnings, warnings),
      errors: problemsJson(valuation.errors),
      version: VERSION,
    });
    return;
  }
  print(...(await formatForecast(data)), formatAssumptions(assumptions, "Assumptions of the valuation"));
  tellFindings(valuation);
  tellWarnings(warnings);
}

export function addForecastCommand(program: Command): void {
  const { years, paths, pathYears } = FORECAST_LIMITS;
  const command = program.command("forecast").summary("project the coverage ratio, and the chance of underfunding");
  addFundOptions(command.argument("<members...>", MEMBER_FILES))
    .description(
      "Value a fund, and project its balance sheet year by year. A seed gives the same result on any number of workers.",
    )
    .option("--skip-invalid", "forecast the valid rows, instead of refusing the fund")
    .optionsGroup("The forecast:")
    .requiredOption("--fund <file>", "the assets and provisions at the valuation date, as JSON")
    .requiredOption("--outlook <file>", `the assumptions for the future as JSON, or the example: ${EXAMPLE_OUTLOOK}`)
    .option("--years <n>", `the number of years, at most ${years}`, wholeNumberArgument(1, years), DEFAULT_YEARS)
    .option(
      "--paths <n>",
      `the number of random paths of returns: at most ${formatNumber(paths)}, and paths × years at most ${formatNumber(pathYears)}`,
      wholeNumberArgument(1, paths),
    )
    .addOption(seedOption())
    .addOption(
      new Option("--scenarios <file>", "take the paths of returns from this CSV file or workbook").conflicts("paths"),
    )
    .addOption(redisOption("have the workers on this Redis server run the paths"));
  addReportOptions(command)
    .addHelpText(
      "after",
      "\nExample:\n  barwert forecast members.csv --date 2025-12-31 --fund fund.json --outlook illustrative --paths 10000 --report forecast.pdf",
    )
    .action(forecastFiles);
}
