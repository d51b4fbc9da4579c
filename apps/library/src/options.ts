// The options that all functions share, and their checks.
import { type FundCheck, MOST_WORKERS } from "@barwert/batch";
import type { Problem } from "@barwert/core";
import {
  type Assumptions,
  type Basis,
  DEFAULT_INTEREST,
  type Interest,
  type Model,
  type Plan,
  parseIsoDate,
  refuse,
  yearOf,
} from "@barwert/core";
import {
  checked,
  DEFAULT_BASIS,
  lawOf,
  type Mapping,
  type ProblemGroup,
  parseMapping,
  parsePlan,
  readBasis,
  wholeNumberIn,
} from "@barwert/formats";
import { finding } from "#problems";

export interface ValuationOptions {
  /** The valuation date, such as 2025-12-31. */
  readonly date: string;
  /** From `readBasis`. The default, the open Swiss basis, is not statutory. */
  readonly basis?: Basis;
  /** From `readPlan` or `parsePlan`. The default is the BVG minimum. */
  readonly plans?: readonly Plan[];
  /** 0.0175 unless given. */
  readonly interest?: Interest;
  readonly model?: Model;
  /** Use this year's death rates at every age. */
  readonly period?: number;
}

export interface FileOptions extends ValuationOptions {
  readonly mapping?: Mapping;
  /** Value the valid rows and count the others, instead of refusing the fund. */
  readonly skipInvalid?: boolean;
  /** A .csv or .xlsx file for each member's values. */
  readonly out?: string;
  readonly workers?: number;
  readonly signal?: AbortSignal;
}

/** What reading the member files found. Of two dates, it counts the rows of both. */
export interface FileFindings {
  readonly skipped: number;
  readonly warnings: readonly ProblemGroup[];
  /** Why rows were skipped. */
  readonly errors: readonly ProblemGroup[];
}

export interface AnalysisFindings extends FileFindings {
  /** Warnings about the assumptions, the accounts or the result, and not about a row. */
  readonly doubts: readonly Problem[];
}

/** The earlier members. An assumption that it leaves out is as at the closing date. */
export type Opening<Options> = Partial<Omit<Options, "period">> & {
  readonly files: readonly string[];
  readonly date: string;
  /** null for generational rates, where the closing date has a period table. */
  readonly period?: number | null;
};

export function required<Value>(name: string, value: Value | undefined): Value {
  return value ?? refuse(finding("option-missing.library", { name }));
}

/** A key that is there but undefined is left out too. It would otherwise bring back the default. */
export function openingOptionsOf<Options extends { readonly period?: number }>(
  closing: Options,
  { date, period = closing.period, ...own }: Pick<Opening<unknown>, "date" | "period">,
): Options {
  const given = Object.entries(own).filter(([, value]) => value !== undefined);
  return {
    ...closing,
    ...Object.fromEntries(given),
    date: required("opening.date", date),
    period: period ?? undefined,
  };
}

/** A misspelt option is refused, since its default would give a plausible number. */
export async function assumptionsOf(options: ValuationOptions): Promise<Assumptions> {
  const { date, basis, plans = [{}], interest = DEFAULT_INTEREST, model = "rational", period, ...unknown } = options;
  for (const name of Object.keys(unknown)) {
    refuse(finding("option-unknown.library", { name }));
  }
  if (typeof (basis ?? {}) !== "object") {
    refuse(finding("basis-invalid.name"));
  }
  const parsed = plans.map((plan) => parsePlan(plan));
  return {
    date,
    basis: basis ?? (await readBasis(DEFAULT_BASIS)),
    plans: parsed,
    law: await lawOf(parsed, yearOf(parseIsoDate(date))),
    interest,
    model,
    period,
  };
}

/** The options that every function on member files takes, checked. */
export async function fundRequestOf(files: readonly string[], options: Omit<FileOptions, "out">) {
  const { mapping = {}, skipInvalid, workers, signal, ...rest } = options;
  if (!Array.isArray(files) || files.length === 0) refuse(finding("file-missing.library"));
  return {
    files,
    assumptions: await assumptionsOf(rest),
    mapping: parseMapping(mapping),
    workers: workers === undefined ? undefined : checked(wholeNumberIn(1, MOST_WORKERS), workers),
    skipInvalid,
    signal,
  };
}

export function findingsOf(...checks: readonly FundCheck[]): FileFindings {
  return {
    skipped: checks.reduce((sum, { invalid }) => sum + invalid, 0),
    warnings: checks.flatMap(({ warnings }) => warnings),
    errors: checks.flatMap(({ errors }) => errors),
  };
}
