import { MOST_WORKERS } from "@barwert/batch";
import { type Assumptions, DEFAULT_INTEREST, MODELS, type Model, parseIsoDate, yearOf } from "@barwert/core";
import {
  DATE_ORDERS,
  DECIMAL_MARKS,
  DEFAULT_BASIS,
  lawOf,
  type Mapping,
  PENSION_PERIODS,
  readBasis,
  readCurve,
  readMapping,
  readPlans,
  splitPart,
  splitPlanArgument,
} from "@barwert/formats";
import { type Command, Option } from "commander";
import { collect, dateArgument, rateArgument, wholeNumberArgument } from "./arguments.ts";

export interface AssumptionOptions {
  readonly basis?: string;
  readonly plan?: readonly string[];
  readonly interest?: number;
  readonly curve?: string;
  readonly model?: Model;
  readonly period?: number;
}

export interface ReadingOptions
  extends Pick<Mapping, "dateOrder" | "decimalMark" | "pensionPeriod" | "encoding" | "splitPartlyDisabled"> {
  readonly mapping?: string;
  readonly ignoreColumn?: readonly string[];
}

export interface RunOptions {
  readonly workers?: number;
  readonly json?: boolean;
}

/** What every command on a member file takes. */
export interface FundOptions extends AssumptionOptions, ReadingOptions, RunOptions {
  readonly date: string;
}

export const MEMBER_FILES = "member files that make up one fund: CSV, text, .xlsx, .xls or .ods";

export const yearArgument = wholeNumberArgument(1900, 2200);

export function dateOption(flag = "--date", description = "the valuation date, such as 2025-12-31"): Option {
  return new Option(`${flag} <date>`, description).argParser(dateArgument);
}

export function workersOption(): Option {
  return new Option("--workers <n>", "the number of threads (default: every core)").argParser(
    wholeNumberArgument(1, MOST_WORKERS),
  );
}

export function periodOption(): Option {
  return new Option("--period <year>", "use this year's death rates at every age (default: generational)").argParser(
    yearArgument,
  );
}

export function addBasisAndPlanOptions(command: Command): Command {
  return command
    .optionsGroup("Assumptions:")
    .option(
      "--basis <name|folder>",
      `a shipped basis, or a folder with basis.json and rates.csv (default: ${DEFAULT_BASIS})`,
    )
    .option(
      "--plan <[name=]file>",
      "a plan as JSON, or the example enveloping, split or final-salary; give it again for each plan of a `plan` column (default: the BVG minimum)",
      collect,
    );
}

export function addAssumptionOptions(command: Command): Command {
  return addBasisAndPlanOptions(command)
    .option("--interest <rate>", "the technical interest, such as 1.75% or 0.0175 (default: 1.75%)", rateArgument)
    .addOption(
      new Option(
        "--curve <file>",
        "a yield curve in place of one rate: a file of terms and rates, or FILE#PART for one of several",
      ).conflicts("interest"),
    )
    .addOption(
      new Option(
        "--model <model>",
        "the disability model: rational has reactivation, practical a net incidence (default: rational)",
      ).choices(MODELS),
    )
    .addOption(periodOption());
}

export function addReadingOptions(command: Command): Command {
  return command
    .optionsGroup("Where a member file is ambiguous:")
    .option("--mapping <file>", "a fund's own headings and codes, as JSON")
    .addOption(new Option("--date-order <order>", "how 03/04/1951 is read").choices(DATE_ORDERS))
    .addOption(new Option("--decimal-mark <mark>", "how 1.234 and 1,234 are read").choices(DECIMAL_MARKS))
    .addOption(
      new Option(
        "--pension-period <period>",
        "whether pensions are monthly or yearly, if the heading does not say",
      ).choices(PENSION_PERIODS),
    )
    .option("--encoding <name>", "the text encoding, such as windows-1252, if it is guessed wrongly")
    .option(
      "--split-partly-disabled",
      "a partly disabled member has one row, with the whole salary and savings: split it by disability_degree or pension_share",
    )
    .option("--ignore-column <heading>", "leave a column out; may be given again", collect);
}

export function addRunOptions(command: Command): Command {
  return command
    .optionsGroup("Options:")
    .addOption(workersOption())
    .option("--json", "print one JSON value and nothing else");
}

/** Options added after these are listed with the general ones. */
export function addFundOptions(command: Command): Command {
  command.addOption(dateOption().makeOptionMandatory());
  return addRunOptions(addReadingOptions(addAssumptionOptions(command)));
}

async function readAssumptions(options: AssumptionOptions, date: string): Promise<Assumptions> {
  const [basis, plans] = [await readBasis(options.basis ?? DEFAULT_BASIS), await readPlans(options.plan ?? [])];
  return {
    date,
    basis,
    plans,
    law: await lawOf(plans, yearOf(parseIsoDate(date))),
    interest: options.curve === undefined ? (options.interest ?? DEFAULT_INTEREST) : await readCurve(options.curve),
    model: options.model ?? "rational",
    period: options.period,
  };
}

/** A flag goes before the mapping file, and that before `earlier`. */
export async function readMappingOptions(options: ReadingOptions, earlier: Mapping = {}): Promise<Mapping> {
  const mapping = options.mapping === undefined ? earlier : await readMapping(options.mapping);
  const ignored = (options.ignoreColumn ?? []).map((heading) => [heading, "ignore"] as const);
  return {
    ...mapping,
    columns: ignored.length === 0 ? mapping.columns : { ...mapping.columns, ...Object.fromEntries(ignored) },
    dateOrder: options.dateOrder ?? mapping.dateOrder,
    decimalMark: options.decimalMark ?? mapping.decimalMark,
    pensionPeriod: options.pensionPeriod ?? mapping.pensionPeriod,
    encoding: options.encoding ?? mapping.encoding,
    splitPartlyDisabled: options.splitPartlyDisabled ?? mapping.splitPartlyDisabled,
  };
}

/** The files that the options name, which no output may overwrite. */
export function inputFilesOf({
  plan = [],
  curve,
  mapping,
  basis,
}: AssumptionOptions & ReadingOptions): (string | undefined)[] {
  const ofBasis = basis === undefined ? [] : [`${basis}/rates.csv`, `${basis}/basis.json`];
  return [
    ...plan.map((argument) => splitPlanArgument(argument).file),
    curve && splitPart(curve).path,
    mapping,
    ...ofBasis,
  ];
}

export async function fundRequestOf(files: readonly string[], options: FundOptions) {
  return {
    files,
    assumptions: await readAssumptions(options, options.date),
    mapping: await readMappingOptions(options),
    workers: options.workers,
  };
}
