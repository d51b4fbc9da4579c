import { resultFile, valueFund } from "@barwert/batch";
import { checkOutputsAreDistinct } from "@barwert/formats";
import type { Command } from "commander";
import { addFundOptions, type FundOptions, fundRequestOf, inputFilesOf, MEMBER_FILES } from "../fund-options.ts";
import { print, printJson, tellFindings } from "../output.ts";
import { withProgress } from "../progress.ts";
import { assumptionsJson, formatAssumptions } from "../text/assumptions.ts";
import { problemsJson } from "../text/problems.ts";
import { formatReading, isPlainReading } from "../text/reading.ts";
import { formatHeadline, formatSummary } from "../text/summary.ts";

interface ValueOptions extends FundOptions {
  readonly out?: string;
  readonly problems?: string;
  readonly skipInvalid?: boolean;
}

async function value(files: readonly string[], options: ValueOptions): Promise<void> {
  const { out, problems, skipInvalid } = options;
  checkOutputsAreDistinct([out, problems], [...files, ...inputFilesOf(options)]);
  const request = {
    ...(await fundRequestOf(files, options)),
    output: out === undefined ? undefined : resultFile(out),
    problemFile: problems,
    skipInvalid,
  };
  const { assumptions } = request;
  const valuation = await withProgress("Valuing", (control) => valueFund({ ...request, ...control }));
  const { summary, invalid, errors, warnings, sheets } = valuation;

  if (options.json) {
    printJson({
      ...summary,
      skipped: invalid,
      assumptions: assumptionsJson(assumptions),
      warnings: problemsJson(warnings),
      errors: problemsJson(errors),
      sheets,
    });
    return;
  }
  print(
    formatHeadline(summary, assumptions.date, invalid),
    formatAssumptions(assumptions),
    ...sheets.filter((sheet) => !isPlainReading(sheet)).map(formatReading),
    ...formatSummary(summary),
  );
  tellFindings(valuation);
}

export function addValueCommand(program: Command): void {
  addFundOptions(
    program.command("value").description("value a fund, and print its reserves").argument("<members...>", MEMBER_FILES),
  )
    .option("--skip-invalid", "value the valid rows and count the others, instead of refusing the fund")
    .optionsGroup("Results:")
    .option("--out <file>", "write each member's values, as .csv or .xlsx")
    .option("--problems <file>", "write every error and warning, as CSV")
    .addHelpText(
      "after",
      `
Examples:
  barwert value members.csv --date 2025-12-31 --out results.csv
  barwert value actives.xlsx pensioners.xlsx --date 2025-12-31 --basis bases/own --plan plan.json --interest 2%`,
    )
    .action(value);
}
