import { LONGEST_TERM, OLDEST_AGE } from "@barwert/core";
import { type Command, Option } from "commander";
import { numberArgument, rateArgument, wholeNumberArgument } from "../../arguments.ts";

export const ageArgument = numberArgument(0, OLDEST_AGE);
export const wholeAgeArgument = wholeNumberArgument(0, OLDEST_AGE);
export const yearsArgument = wholeNumberArgument(0, LONGEST_TERM);
export const termArgument = wholeNumberArgument(1, LONGEST_TERM);
export const yearArgument = wholeNumberArgument(1800, 2200);

export function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices);
}

export function interestOption(): Option {
  return new Option("--interest <rate>", "such as 2.5% or 0.025").argParser(rateArgument);
}

export function examples(...calls: string[]): string {
  return `\nExamples:\n${calls.map((call) => `  barwert ${call}`).join("\n")}`;
}

export const TABLE_HELP = `
A table is a CSV file or workbook with age and q (and q_select), an XTbML file, the SOA's CSV
export, or one of the shipped sm-1939-44, mr-1950 and fr-1946. FILE#2 or FILE#f picks one of several.`;

/** Ends the run as a wrong call unless the condition holds. */
export function demand(command: Command, condition: unknown, message: string): void {
  if (!condition) command.error(`error: ${message}`, { exitCode: 2 });
}
