import { FULL_ANALYSIS, type FundValuation, reportDataOf, resultFile, valueFund } from "@barwert/batch";
import { type AnalysisRequest, type Assumptions, profileRequestOf, totalsByPlan } from "@barwert/core";
import {
  activeCashFlowCsv,
  checkOutputsAreDistinct,
  pensionerCashFlowCsv,
  type ReportData,
  readAccounts,
  readOpinion,
  VERSION,
} from "@barwert/formats";
import type { Command } from "commander";
import { csvFile } from "../arguments.ts";
import { tuneEngineFor } from "../engine.ts";
import { addFundOptions, type FundOptions, fundRequestOf, inputFilesOf, MEMBER_FILES } from "../fund-options.ts";
import { print, printJson, tell, tellFindings } from "../output.ts";
import { withProgress } from "../progress.ts";
import { addReportOptions, type PlannedFile, type ReportOptions, reportFiles, withFiles } from "../report-options.ts";
import { assumptionsJson, formatAssumptions } from "../text/assumptions.ts";
import { formatProblem, problemsJson, warningsJson } from "../text/problems.ts";
import { formatReading, isPlainReading } from "../text/reading.ts";
import { formatHeadline, formatSummary } from "../text/summary.ts";

interface ValueOptions extends FundOptions, ReportOptions {
  readonly out?: string;
  readonly problems?: string;
  readonly cashflows?: string;
  readonly activeCashflows?: string;
  readonly sensitivities?: boolean;
  readonly fund?: string;
  readonly opinion?: string;
  readonly skipInvalid?: boolean;
}

interface Outcome {
  readonly assumptions: Assumptions;
  readonly valuation: FundValuation;
  readonly data: ReportData;
}

function plannedFiles(options: ValueOptions): PlannedFile[] {
  return [
    [options.cashflows, ({ analysis: { cashFlows } }) => (cashFlows ? pensionerCashFlowCsv(cashFlows.pensioners) : "")],
    [options.activeCashflows, ({ analysis: { cashFlows } }) => (cashFlows ? activeCashFlowCsv(cashFlows.actives) : "")],
    ...reportFiles(options),
  ];
}

async function analysisRequestOf({
  fund,
  report,
  cashflows,
  activeCashflows,
  sensitivities,
}: ValueOptions): Promise<AnalysisRequest> {
  const accounts = fund === undefined ? undefined : await readAccounts(fund);
  return report
    ? { ...FULL_ANALYSIS, accounts }
    : { cashFlows: Boolean(cashflows ?? activeCashflows), sensitivities, accounts };
}

function valueJson({ assumptions, valuation, data: { analysis } }: Outcome) {
  const { cashFlows, sensitivities, balance, obligations } = analysis;
  const measuresOf = (side: "pensioners" | "actives") => cashFlows && { ...cashFlows[side], years: undefined };
  return {
    ...valuation.summary,
    skipped: valuation.invalid,
    byPlan: assumptions.plans.length > 1 ? totalsByPlan(analysis.byAge, assumptions.plans) : undefined,
    balance: balance ?? (obligations && { ...obligations, availableAssets: null, coverageRatio: null }),
    contributions: analysis.contributions,
    sensitivities: sensitivities?.scenarios,
    models: sensitivities?.models,
    indexationCost: sensitivities?.indexationCost,
    cashFlows: cashFlows && { pensioners: measuresOf("pensioners"), actives: measuresOf("actives") },
    assumptions: assumptionsJson(assumptions),
    warnings: warningsJson(valuation.warnings, analysis.warnings),
    errors: problemsJson(valuation.errors),
    sheets: valuation.sheets,
    version: VERSION,
  };
}

async function formatAnalysis(data: ReportData, options: ValueOptions): Promise<string[]> {
  const { balance, obligations, sensitivities, cashFlows } = data.analysis;
  const hasPlans = data.assumptions.plans.length > 1;
  if (!balance && !obligations && !sensitivities && !cashFlows && !hasPlans) return [];
  const { byPlan, english, formatExhibit, sectionsOf } = await import("../reporting.ts");
  const sections = sectionsOf(data, english());
  return [
    ...(hasPlans ? [byPlan(data, english())] : []),
    ...sections.balance.exhibits,
    // The years themselves are in the files.
    ...((options.cashflows ?? options.activeCashflows) ? sections.cashFlows.exhibits.slice(-1) : []),
    ...(options.sensitivities ? sections.sensitivities.exhibits : []),
  ].map(formatExhibit);
}

async function printOutcome({ assumptions, valuation, data }: Outcome, options: ValueOptions): Promise<void> {
  print(
    formatHeadline(valuation.summary, assumptions.date, valuation.invalid),
    formatAssumptions(assumptions),
    ...valuation.sheets.filter((sheet) => !isPlainReading(sheet)).map(formatReading),
    ...formatSummary(valuation.summary, assumptions),
    ...(await formatAnalysis(data, options)),
  );
  tellFindings(valuation);
  for (const warning of data.analysis.warnings) tell(formatProblem("warning", warning));
}

async function value(files: readonly string[], options: ValueOptions): Promise<void> {
  const { out, problems, skipInvalid } = options;
  const planned = plannedFiles(options);
  checkOutputsAreDistinct(
    [out, problems, ...planned.map(([path]) => path)],
    [...files, options.fund, options.opinion, ...inputFilesOf(options)],
  );
  tuneEngineFor(files);
  const request = await fundRequestOf(files, options);
  const { assumptions } = request;
  const analyses = await analysisRequestOf(options);
  const opinion = options.opinion === undefined ? undefined : await readOpinion(options.opinion);
  const outputs = {
    output: out === undefined ? undefined : resultFile(out),
    problemFile: problems,
    profile: profileRequestOf(analyses, assumptions),
  };

  const outcome = await withProgress("Valuing", (control) =>
    withFiles(planned, async () => {
      const valuation = await valueFund({ ...request, ...outputs, ...control, skipInvalid });
      return { assumptions, valuation, data: { ...reportDataOf(valuation, assumptions, analyses), opinion } };
    }),
  );
  if (options.json) printJson(valueJson(outcome));
  else await printOutcome(outcome, options);
}

export function addValueCommand(program: Command): void {
  const command = addFundOptions(
    program.command("value").description("value a fund, and print its reserves").argument("<members...>", MEMBER_FILES),
  )
    .option("--skip-invalid", "value the valid rows and count the others, instead of refusing the fund")
    .optionsGroup("Results:")
    .option("--out <file>", "write each member's values, as .csv or .xlsx")
    .option("--fund <file>", "the assets and provisions as JSON, for the balance sheet and the coverage ratio")
    .option("--sensitivities", "show how the reserve changes with each assumption")
    .option("--cashflows <file>", "write the expected payments of the pensions in payment, as CSV", csvFile)
    .option("--active-cashflows <file>", "write the actives' expected benefits and contributions, as CSV", csvFile)
    .option("--problems <file>", "write every error and warning, as CSV", csvFile);
  addReportOptions(command)
    .option("--opinion <file>", "the expert's name, remarks and recommendations as JSON, for the report")
    .addHelpText(
      "after",
      `
Examples:
  barwert value members.csv --date 2025-12-31 --out results.csv
  barwert value actives.xlsx pensioners.xlsx --date 2025-12-31 --basis bases/own --plan plan.json --interest 2%
  barwert value members.csv --date 2025-12-31 --fund fund.json --report report.pdf --language de`,
    )
    .action(value);
}
