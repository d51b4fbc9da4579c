import { format } from "node:util";
import type { FundCheck } from "@barwert/batch";
import type { Problem } from "@barwert/core";
import { formatProblem, formatProblems } from "./text/problems.ts";

/** Results go to standard output, with a blank line between the sections that are there. */
export function print(...sections: (string | undefined)[]): void {
  process.stdout.write(`${sections.filter(Boolean).join("\n\n")}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, undefined, 2));
}

type Level = "info" | "warning" | "error";

let isLogJson = false;

/** From now on, every line on standard error is JSON, also what Node or a library has to say. They repeat themselves, so it is told once. */
export function useJsonLog(): void {
  isLogJson = true;
  const told = new Set<string>();
  const tellOnce =
    (level: Level) =>
    (...parts: unknown[]) => {
      const message = format(...parts);
      if (!told.has(message)) tell(message, level);
      told.add(message);
    };
  [console.warn, console.error] = [tellOnce("warning"), tellOnce("error")];
  process.removeAllListeners("warning").on("warning", ({ message }) => console.warn(message));
}

/** Does nothing unless the log is JSON. */
export function logJson(level: Level, event: string, fields: object): void {
  if (isLogJson)
    process.stderr.write(`${JSON.stringify({ time: new Date().toISOString(), level, event, ...fields })}\n`);
}

/** Messages go to standard error, so that they never mix with results. The level shows only in a JSON log. */
export function tell(message: string, level: Level = "info"): void {
  if (isLogJson) logJson(level, "message", { message });
  else process.stderr.write(`${message}\n`);
}

const WARNINGS_OF_EACH_KIND = 2;

/** The rows that a valuation skipped, and the first of its warnings. */
export function tellFindings({ errors, warnings }: Pick<FundCheck, "errors" | "warnings">): void {
  if (errors.length > 0) tell(`\nThese rows were skipped:\n${formatProblems(errors)}`);
  if (warnings.length > 0) tell(`\n${formatProblems(warnings, WARNINGS_OF_EACH_KIND)}`);
}

export function tellWarnings(warnings: readonly Problem[]): void {
  for (const warning of warnings) tell(formatProblem("warning", warning));
}

/** The value for --json, and else the text. */
export function printEither(
  { json }: { readonly json?: boolean },
  value: unknown,
  ...sections: (string | undefined)[]
): void {
  if (json) printJson(value);
  else print(...sections);
}
