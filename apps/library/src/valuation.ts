import { type FundCheck, MOST_WORKERS, resultFile, valueFund } from "@barwert/batch";
import {
  type Assumptions,
  type Basis,
  DEFAULT_INTEREST,
  type Interest,
  type Member,
  type Model,
  type Plan,
  parseIsoDate,
  type Result,
  refuse,
  type Summary,
  valueMembers as valueList,
  yearOf,
} from "@barwert/core";
import {
  checked,
  checkOutputsAreDistinct,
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

/** What reading the member files found. */
export interface FileFindings {
  readonly skipped: number;
  readonly warnings: readonly ProblemGroup[];
  /** Why rows were skipped. */
  readonly errors: readonly ProblemGroup[];
}

export interface FileValuation extends Summary, FileFindings {}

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

/** Each member's values, in the order given. An invalid member is an `InputError`. */
export async function valueMembers(members: readonly Member[], options: ValuationOptions): Promise<Result[]> {
  return valueList(members, await assumptionsOf(options));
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

export function findingsOf({ invalid, warnings, errors }: FundCheck): FileFindings {
  return { skipped: invalid, warnings, errors };
}

/** Values the member files that make up one fund, as `barwert value` does. */
export async function valueFiles(files: readonly string[], { out, ...options }: FileOptions): Promise<FileValuation> {
  const request = await fundRequestOf(files, options);
  checkOutputsAreDistinct([out], files);
  const valuation = await valueFund({ ...request, output: out === undefined ? undefined : resultFile(out) });
  return { ...valuation.summary, ...findingsOf(valuation) };
}
