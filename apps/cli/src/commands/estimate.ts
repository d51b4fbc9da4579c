import { estimateDataOf, valueFund } from "@barwert/batch";
import { checkEstimate, profileRequestOf } from "@barwert/core";
import { checkOutputsAreDistinct, readAccounts, readReturns, VERSION } from "@barwert/formats";
import type { Command } from "commander";
import { numberArgument } from "../arguments.ts";
import { tuneEngineFor } from "../engine.ts";
import {
  addFundOptions,
  dateOption,
  type FundOptions,
  fundRequestOf,
  inputFilesOf,
  MEMBER_FILES,
} from "../fund-options.ts";
import { print, printJson, tellFindings, tellWarnings } from "../output.ts";
import { withProgress } from "../progress.ts";
import { addReportOptions, type ReportOptions, reportFiles, withFiles } from "../report-options.ts";
import { assumptionsJson, formatAssumptions } from "../text/assumptions.ts";
import { problemsJson, warningsJson } from "../text/problems.ts";

interface EstimateOptions extends FundOptions, ReportOptions {
  readonly to: string;
  readonly fund: string;
  readonly returns?: string;
  readonly netTransfers?: number;
  readonly skipInvalid?: boolean;
}

async function estimate(files: readonly string[], options: EstimateOptions): Promise<void> {
  const { to, netTransfers, skipInvalid } = options;
  checkOutputsAreDistinct(options.report ?? [], [...files, options.fund, options.returns, ...inputFilesOf(options)]);
  const accounts = await readAccounts(options.fund);
  const asked = { to, netTransfers, returns: options.returns === undefined ? [] : await readReturns(options.returns) };
  checkEstimate(options.date, accounts, asked);
  tuneEngineFor(files);
  const request = await fundRequestOf(files, options);
  const { assumptions } = request;
  const profile = profileRequestOf({ accounts }, assumptions);
  const { valuation, data } = await withProgress("Valuing", (control) =>
    withFiles(reportFiles(options), async () => {
      const valuation = await valueFund({ ...request, ...control, profile, skipInvalid });
      return { valuation, data: estimateDataOf(valuation, assumptions, accounts, asked) };
    }),
  );
  const warnings = [...data.estimate.gaps, ...data.analysis.warnings];
  if (options.json) {
    printJson({
      kind: "estimate",
      ...data.estimate,
      members: valuation.summary.members,
      skipped: valuation.invalid,
      assumptions: assumptionsJson(assumptions),
      warnings: warningsJson(valuation.warnings, warnings),
      errors: problemsJson(valuation.errors),
      version: VERSION,
    });
    return;
  }
  const { english, findingsOf, formatExhibit, noticesOf, sectionsOf } = await import("../reporting.ts");
  print(
    [noticesOf(data, english())[0], ...findingsOf(data, english())].join("\n"),
    formatAssumptions(assumptions),
    ...sectionsOf(data, english()).balance.exhibits.map(formatExhibit),
  );
  tellFindings(valuation);
  tellWarnings(warnings);
}

export function addEstimateCommand(program: Command): void {
  const command = program
    .command("estimate")
    .summary("roll a valuation forward to a later month")
    .description(
      "Value the members at their own date, and roll capital, provisions and assets forward by up to 24 months.",
    )
    .argument("<members...>", MEMBER_FILES);
  addFundOptions(command)
    .option("--skip-invalid", "value the valid rows and count the others, instead of refusing the fund")
    .optionsGroup("The estimate:")
    .addOption(dateOption("--to", "the date of the estimate, such as 2026-11-30").makeOptionMandatory())
    .requiredOption("--fund <file>", "the latest assets and provisions, as JSON")
    .option(
      "--returns <file>",
      "a table of date and return by month, or of date and index; without it there is no coverage ratio",
    )
    .option(
      "--net-transfers <francs>",
      "savings transferred in less savings transferred out, between the dates of the members and of the accounts",
      numberArgument(-1e13, 1e13),
    );
  addReportOptions(command)
    .addHelpText(
      "after",
      "\nExample:\n  barwert estimate members.csv --date 2025-12-31 --to 2026-11-30 --fund fund.json --returns returns.csv",
    )
    .action(estimate);
}
