import type { FundCheck } from "@barwert/batch";
import { formatProblems } from "./text/problems.ts";

/** Results go to standard output, with a blank line between the sections that are there. */
export function print(...sections: (string | undefined)[]): void {
  process.stdout.write(`${sections.filter(Boolean).join("\n\n")}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, undefined, 2));
}

/** Messages go to standard error, so that they never mix with results. */
export function tell(message: string): void {
  process.stderr.write(`${message}\n`);
}

const WARNINGS_OF_EACH_KIND = 2;

/** The rows that a valuation skipped, and the first of its warnings. */
export function tellFindings({ errors, warnings }: FundCheck): void {
  if (errors.length > 0) tell(`\nThese rows were skipped:\n${formatProblems(errors)}`);
  if (warnings.length > 0) tell(`\n${formatProblems(warnings, WARNINGS_OF_EACH_KIND)}`);
}
