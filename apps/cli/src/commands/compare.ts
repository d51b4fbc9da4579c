import { FULL_ANALYSIS, loadComparedFund, reportDataOf } from "@barwert/batch";
import {
  type AnalysisRequest,
  analyse,
  analyseChange,
  booksOfAccounts,
  type Change,
  checkPeriod,
  formatNumber,
  MODELS,
  type Model,
  profileRequestOf,
  refuse,
  standAt,
  withOpeningWarnings,
} from "@barwert/core";
import { checkOutputsAreDistinct, readAccounts, readMovements, statedAssumptions } from "@barwert/formats";
import type { Words } from "@barwert/report";
import { type Command, Option } from "commander";
import { finding } from "#problems";
import { collect, numberArgument, rateArgument, rateBetween } from "../arguments.ts";
import {
  type AssumptionOptions,
  addAssumptionOptions,
  addReadingOptions,
  addRunOptions,
  dateOption,
  fundRequestOf,
  inputFilesOf,
  type ReadingOptions,
  type RunOptions,
} from "../fund-options.ts";
import { addOpeningOptions, type OpeningOptions, openingAssumptionOptions } from "../opening-options.ts";
import { print, printJson, tellFindings, tellWarnings } from "../output.ts";
import { withProgress } from "../progress.ts";
import { addReportOptions, type ReportOptions, reportFiles, withFiles } from "../report-options.ts";
import { assumptionsJson, formatAssumptions } from "../text/assumptions.ts";
import { countOf } from "../text/count.ts";
import { problemsJson, warningsJson } from "../text/problems.ts";
import { formatTable, section } from "../text/table.ts";

interface CompareOptions extends AssumptionOptions, ReadingOptions, RunOptions, ReportOptions, OpeningOptions {
  readonly fromDate: string;
  readonly toDate: string;
  readonly fromInterest?: number;
  readonly fromCurve?: string;
  readonly fromModel?: Model;
  readonly fromAlso?: readonly string[];
  readonly toAlso?: readonly string[];
  readonly fund?: string;
  readonly fromFund?: string;
  readonly credited?: number;
  readonly movements?: string;
  readonly return?: number;
  readonly costs?: number;
  readonly skipInvalid?: boolean;
}

const SUSPICIONS_SHOWN = 10;

/** Whatever has no --from- option is as at the closing date. */
function openingOptionsOf(options: CompareOptions) {
  const { fromInterest, fromCurve, fromModel } = options;
  return {
    ...options,
    date: options.fromDate,
    ...openingAssumptionOptions(options),
    interest: fromInterest ?? options.interest,
    curve: fromCurve ?? (fromInterest === undefined ? options.curve : undefined),
    model: fromModel ?? options.model,
  };
}

function formatMoves({ movements }: Change): string | undefined {
  const moves = movements.filter(({ from, to }) => from !== null && to !== null && from !== to);
  return moves.length === 0
    ? undefined
    : section(
        "From status to status",
        formatTable(moves.map(({ from, to, members }) => [`${from} → ${to}`, formatNumber(members)])),
      );
}

function formatSuspicions({ suspicious }: Change, words: Words): string[] {
  return suspicious.map(({ code, count, examples }) => {
    const rows = examples.slice(0, SUSPICIONS_SHOWN).map(({ id, before, after }) => [`id ${id}`, before, `→ ${after}`]);
    return section(
      `To check: ${words(`title.${code}`).toLowerCase()}, in ${countOf(count, "row")}`,
      formatTable(rows, 3),
    );
  });
}

/** Members and assets of different dates would give a ratio that never was. */
async function accountsAt(file: string | undefined, date: string) {
  const accounts = file === undefined ? undefined : await readAccounts(file);
  if (accounts?.date !== undefined && !standAt(accounts, date))
    refuse(finding("accounts-other-date.compare", { stated: accounts.date, date }), { file });
  return accounts;
}

async function compare(oldFile: string, newFile: string, options: CompareOptions, command: Command): Promise<void> {
  const explainsRatio = [options.fromFund, options.return, options.costs].some((given) => given !== undefined);
  if (explainsRatio && (options.fromFund === undefined || options.fund === undefined))
    command.error("error: the change of the coverage ratio needs both --from-fund and --fund", { exitCode: 2 });
  const { skipInvalid, report = [], fund, fromFund } = options;
  const openingOptions = openingOptionsOf(options);
  const opening = await fundRequestOf([oldFile, ...(options.fromAlso ?? [])], openingOptions);
  const closing = await fundRequestOf([newFile, ...(options.toAlso ?? [])], { ...options, date: options.toDate });
  checkPeriod(options.fromDate, options.toDate);
  checkOutputsAreDistinct(report, [
    ...opening.files,
    ...closing.files,
    fund,
    fromFund,
    options.movements,
    ...inputFilesOf(options),
    ...inputFilesOf(openingOptions),
  ]);
  const analyses = { ...(report.length > 0 && FULL_ANALYSIS), accounts: await accountsAt(fund, options.toDate) };
  const openingAnalyses = { accounts: await accountsAt(fromFund, options.fromDate) };
  const movements = options.movements === undefined ? undefined : await readMovements(options.movements);

  const { before, after, change, data } = await withProgress("Comparing", (control) =>
    withFiles(reportFiles(options), async () => {
      const load = (request: typeof opening, wanted: AnalysisRequest) =>
        loadComparedFund({
          ...request,
          ...control,
          skipInvalid,
          profile: profileRequestOf(wanted, request.assumptions),
        });
      const before = await load(opening, openingAnalyses);
      const after = await load(closing, analyses);
      const closingData = reportDataOf(after, closing.assumptions, analyses);
      const openingBalance = openingAnalyses.accounts && analyse(before, openingAnalyses).balance;
      const prior = openingBalance && { date: opening.assumptions.date, balance: openingBalance };
      const booked = booksOfAccounts(analyses.accounts, options.fromDate, options.toDate);
      const change = analyseChange(before, after, {
        ...booked,
        credited: options.credited ?? booked.credited,
        movements,
        openingBalance,
        closingBalance: closingData.analysis.balance,
        periodReturn: options.return,
        periodCosts: options.costs ?? booked.periodCosts,
      });
      const openingAssumptions = statedAssumptions(opening.assumptions);
      return {
        before,
        after,
        change,
        data: { ...closingData, change, openingAssumptions, openingSkipped: before.invalid, prior },
      };
    }),
  );
  const warnings = withOpeningWarnings(data.analysis.warnings, before.assumptions);
  const sides = { opening: before, closing: after };
  if (options.json) {
    const bySide = <T>(of: (side: typeof before) => T) => ({ opening: of(sides.opening), closing: of(sides.closing) });
    printJson({
      ...change,
      balance: data.analysis.balance,
      skipped: bySide(({ invalid }) => invalid),
      assumptions: bySide(({ assumptions }) => assumptionsJson(assumptions)),
      warnings: warningsJson([...before.warnings, ...after.warnings], warnings),
      errors: problemsJson([...before.errors, ...after.errors]),
    });
    return;
  }
  const { english, formatExhibit, sectionsOf } = await import("../reporting.ts");
  const sections = sectionsOf({ ...data, change: { ...change, suspicious: [] } }, english());
  const skipped = before.invalid + after.invalid;
  print(
    skipped > 0
      ? `Skipped as invalid, and so shown as entries, exits or deaths: ${countOf(skipped, "row")}`
      : undefined,
    ...[...sections.change.exhibits, ...sections.balance.exhibits].map(formatExhibit),
    formatMoves(change),
    ...formatSuspicions(change, english()),
    formatAssumptions(before.assumptions, "Opening assumptions"),
    formatAssumptions(after.assumptions, "Closing assumptions"),
  );
  for (const side of [before, after]) tellFindings(side);
  tellWarnings(warnings);
}

export function addCompareCommand(program: Command): void {
  const command = program
    .command("compare")
    .summary("explain the change of the reserve between two dates")
    .description(
      "Match two member files by id, and split the change of the reserve into its causes. The assumptions hold for both dates, unless a --from- option differs.",
    )
    .argument("<old>", "the member file at the opening date")
    .argument("<new>", "the member file at the closing date")
    .addOption(dateOption("--from-date", "the opening date").makeOptionMandatory())
    .addOption(dateOption("--to-date", "the closing date").makeOptionMandatory())
    .option("--from-also <file>", "a further file of the opening fund; may be given again", collect)
    .option("--to-also <file>", "a further file of the closing fund; may be given again", collect);
  addAssumptionOptions(command)
    .optionsGroup("Assumptions that were different at the opening date:")
    .option("--from-interest <rate>", "the opening interest", rateArgument)
    .addOption(new Option("--from-curve <file>", "the opening curve").conflicts("fromInterest"))
    .addOption(new Option("--from-model <model>", "the opening model").choices(MODELS));
  addOpeningOptions(command);
  command
    .optionsGroup("From the fund's books:")
    .option(
      "--credited <rate>",
      "the yearly interest that the savings were credited; default: the closing accounts' figure, or else the plan's rate",
      rateBetween(-0.05, 0.2),
    )
    .option("--movements <file>", "the period's entries, exits, deaths, lump sums, purchases and withdrawals")
    .option("--fund <file>", "the closing assets and provisions as JSON, for the balance sheet")
    .option("--from-fund <file>", "the opening assets and provisions, for the change of the coverage ratio")
    .option("--return <rate>", "what the assets earned over the whole period", rateBetween(-0.99, 10))
    .option("--costs <francs>", "the costs of the period", numberArgument(0, 1e12));
  addRunOptions(addReadingOptions(command)).option(
    "--skip-invalid",
    "compare the valid rows, instead of refusing a fund",
  );
  addReportOptions(command)
    .addHelpText(
      "after",
      "\nExample:\n  barwert compare 2024.csv 2025.csv --from-date 2024-12-31 --to-date 2025-12-31 --credited 3%",
    )
    .action(compare);
}
