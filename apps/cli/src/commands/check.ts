import { type FundCheck, FundRefused, valueFund } from "@barwert/batch";
import { checkOutputsAreDistinct } from "@barwert/formats";
import type { Command } from "commander";
import { csvFile } from "../arguments.ts";
import { tuneEngineFor } from "../engine.ts";
import { EXIT_PROBLEM } from "../failure.ts";
import { addFundOptions, type FundOptions, fundRequestOf, inputFilesOf, MEMBER_FILES } from "../fund-options.ts";
import { print, printJson, tell } from "../output.ts";
import { withProgress } from "../progress.ts";
import { assumptionsJson } from "../text/assumptions.ts";
import { countOf } from "../text/count.ts";
import { countOfProblems, formatProblems, problemsJson } from "../text/problems.ts";
import { formatReading } from "../text/reading.ts";

function checkOfRefusal(error: unknown): FundCheck {
  if (error instanceof FundRefused) return error.check;
  throw error;
}

async function check(files: readonly string[], options: FundOptions & { readonly problems?: string }): Promise<void> {
  checkOutputsAreDistinct([options.problems], [...files, ...inputFilesOf(options)]);
  tuneEngineFor(files);
  const request = { ...(await fundRequestOf(files, options)), problemFile: options.problems };
  const { rows, invalid, errors, warnings, sheets } = await withProgress("Checking", (control) =>
    valueFund({ ...request, ...control }),
  ).catch(checkOfRefusal);
  if (errors.length > 0) process.exitCode = EXIT_PROBLEM;

  if (options.json) {
    const assumptions = assumptionsJson(request.assumptions);
    printJson({
      rows,
      members: rows - invalid,
      invalid,
      errors: problemsJson(errors),
      warnings: problemsJson(warnings),
      sheets,
      assumptions,
    });
    return;
  }
  print(`${sheets.map(formatReading).join("\n\n")}\n`);
  for (const groups of [errors, warnings]) if (groups.length > 0) tell(`${formatProblems(groups)}\n`);
  const verdict = errors.length > 0 ? "The fund cannot be valued as it is." : "The fund can be valued.";
  const counts = `${countOf(countOfProblems(errors), "error")}, ${countOf(countOfProblems(warnings), "warning")}`;
  print(
    `${countOf(rows, "row")} checked at ${options.date} on "${request.assumptions.basis.name}": ${counts}. ${verdict}`,
  );
}

export function addCheckCommand(program: Command): void {
  const command = program.command("check").summary("list a member file's errors and warnings");
  addFundOptions(command.argument("<members...>", MEMBER_FILES))
    .description(
      "Show how each column is read, and list invalid rows and implausible ones. The exit status is 1 if a row is invalid.",
    )
    .option("--problems <file>", "write every error and warning, as CSV", csvFile)
    .addHelpText("after", "\nExample:\n  barwert check members.xlsx --date 2025-12-31 --problems problems.csv")
    .action(check);
}
