import { FundRefused } from "@barwert/batch";
import { formatNumber, InputError } from "@barwert/core";
import { ProblemLog } from "@barwert/formats";
import { CommanderError } from "commander";
import { tell } from "./output.ts";
import { Interrupted } from "./progress.ts";
import { countOf } from "./text/count.ts";
import { formatProblems } from "./text/problems.ts";

export const EXIT_PROBLEM = 1;
const EXIT_WRONG_CALL = 2;

function tellRefusal({ check, isSkippable }: FundRefused): void {
  tell(formatProblems(check.errors), "error");
  const cause =
    check.invalid === 0
      ? ""
      : `: ${formatNumber(check.invalid)} of ${countOf(check.rows, "row")} ${check.invalid === 1 ? "is" : "are"} invalid`;
  const wayOut = isSkippable ? " Mend the file, or pass --skip-invalid to value the rest." : "";
  const fullList = check.invalid > 20 ? " --problems FILE lists every problem." : "";
  tell(`\nNothing was valued${cause}.${wayOut}${fullList}`);
}

function tellProblems({ problems }: InputError): void {
  const log = new ProblemLog();
  for (const problem of problems) log.add("error", problem);
  tell(formatProblems(log.groups()), "error");
}

/** Tells the user what went wrong, with no stack trace, and returns the exit status. */
export function reportFailure(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_WRONG_CALL;
  if (error instanceof Interrupted) {
    tell(error.message);
    return error.exitStatus;
  }
  if (error instanceof FundRefused) tellRefusal(error);
  else if (error instanceof InputError) tellProblems(error);
  else if (process.env.BARWERT_DEBUG) console.error(error);
  else
    tell(
      `error: ${error instanceof Error ? error.message : error}\nSet BARWERT_DEBUG=1 to see where it arose.`,
      "error",
    );
  return EXIT_PROBLEM;
}
