// What `compare` and `ias19` may be told of the opening date. Whatever they are not told is as at the closing date.
import type { Command } from "commander";
import { collect } from "./arguments.ts";
import { type AssumptionOptions, yearArgument } from "./fund-options.ts";

export interface OpeningOptions {
  readonly fromBasis?: string;
  readonly fromPlan?: readonly string[];
  readonly fromPeriod?: number | "generational";
}

export function addOpeningOptions(command: Command): Command {
  return command
    .option("--from-basis <name|folder>", "the opening basis")
    .option("--from-plan <[name=]file>", "the opening plan, or plans", collect)
    .option("--from-period <year|generational>", "the year of the opening period table, or generational", (text) =>
      text === "generational" ? text : yearArgument(text),
    );
}

export function openingAssumptionOptions(options: OpeningOptions & AssumptionOptions) {
  const { fromBasis = options.basis, fromPlan = options.plan, fromPeriod = options.period } = options;
  return { basis: fromBasis, plan: fromPlan, period: fromPeriod === "generational" ? undefined : fromPeriod };
}
