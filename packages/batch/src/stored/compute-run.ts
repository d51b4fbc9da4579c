import {
  type Accounts,
  analyseChange,
  type Change,
  type EstimateRequest,
  InputError,
  type PeriodBooks,
  type Problem,
  profileRequestOf,
} from "@barwert/core";
import {
  impersonal,
  type Mapping,
  type MemberFile,
  type ProblemGroup,
  type ReportData,
  type SheetReading,
  statedAssumptions,
} from "@barwert/formats";
import type { StoredAssumptions } from "../jobs/stored-job.ts";
import type { PoolOptions } from "../pool/pool.ts";
import { estimateDataOf } from "../valuation/estimate-data.ts";
import { FULL_ANALYSIS, reportDataOf } from "../valuation/report-data.ts";
import { resultsInMemory } from "../valuation/sinks.ts";
import { type FundCheck, type FundRequest, valueFund } from "../valuation/value-fund.ts";
import { decodeValuation, type StoredValuation, valueStored } from "./value-stored.ts";

/** What is kept of reading a member file. None of it is personal. */
export interface FileCheck {
  readonly members: number;
  readonly skipped: number;
  /** The user saw the invalid rows of this file, and chose to skip them. */
  readonly isSkipChosen?: boolean;
  readonly sheets: readonly SheetReading[];
  readonly problems: readonly ProblemGroup[];
}

export interface StoredMembers {
  readonly parts: readonly Uint8Array[];
  readonly check: FileCheck;
}

export interface FileSource {
  readonly files: readonly MemberFile[];
  readonly mapping: Mapping;
  /** For the pseudonyms of AHV numbers. */
  readonly idKey: string;
}

/** All that a run needs. It refers to no database, so any machine can compute it. */
export interface RunInput extends StoredAssumptions, Omit<PeriodBooks, "closingBalance" | "disabledSavings"> {
  readonly source: FileSource | StoredMembers;
  readonly accounts?: Accounts;
  readonly skipInvalid: boolean;
  readonly previous?: StoredValuation;
  /** Carries the valuation on to a later date. Such a run has no results of its own. */
  readonly estimate?: EstimateRequest;
}

export interface RunOutput {
  /** Of a run that read files. */
  readonly members?: StoredMembers;
  readonly results: readonly Uint8Array[];
  readonly data: ReportData;
  /** Why there is no analysis of change, though there is a previous run. */
  readonly changeProblem?: Problem;
}

const EXAMPLES_KEPT = 20;

export function impersonalGroups(groups: readonly ProblemGroup[]): ProblemGroup[] {
  return groups.map((group) => ({ ...group, examples: group.examples.slice(0, EXAMPLES_KEPT).map(impersonal) }));
}

function fileCheckOf({ rows, invalid, sheets, errors, warnings }: FundCheck): FileCheck {
  return { members: rows - invalid, skipped: invalid, sheets, problems: impersonalGroups([...errors, ...warnings]) };
}

/** Reads and values member files in one pass, and returns members and results as they are stored. */
export async function readToParts({ files, mapping, idKey }: FileSource, request: Omit<FundRequest, "files">) {
  const output = resultsInMemory({ partsKey: idKey }, ({ parts }) => parts);
  const valuation = await valueFund({ ...request, files, mapping, output });
  const members: StoredMembers = { parts: output.items.map((parts) => parts.members), check: fileCheckOf(valuation) };
  return { ...valuation, members, results: output.items.map((parts) => parts.results) };
}

/** What only the file could show, such as a totals row that disagrees, stays among the warnings of its stored members. */
async function valueAgain(source: StoredMembers, request: Omit<Parameters<typeof valueStored>[0], "members">) {
  const valuation = await valueStored({ ...request, members: source.parts });
  const ofFile = source.check.problems.filter(
    ({ severity, code }) => severity === "warning" && !valuation.warnings.some((warning) => warning.code === code),
  );
  return {
    ...valuation,
    members: undefined,
    invalid: valuation.invalid + source.check.skipped,
    warnings: [...valuation.warnings, ...ofFile],
  };
}

/** Managers read a run's figures, so of the suspicious changes only their counts are kept. */
function changeSince(
  previous: StoredValuation,
  current: StoredValuation,
  books: PeriodBooks,
): { change?: Change; changeProblem?: Problem } {
  try {
    const change = analyseChange(decodeValuation(previous), decodeValuation(current), books);
    return {
      change: { ...change, suspicious: change.suspicious.map((suspicion) => ({ ...suspicion, examples: [] })) },
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { changeProblem: impersonal(error.problems[0]) };
  }
}

export async function computeRun(input: RunInput, pool: PoolOptions): Promise<RunOutput> {
  const { source, assumptions, coordination, accounts, skipInvalid, previous } = input;
  const analyses = { ...(input.estimate === undefined && FULL_ANALYSIS), accounts };
  const request = {
    ...pool,
    assumptions,
    coordination,
    skipInvalid,
    profile: profileRequestOf(analyses, assumptions) ?? {},
  };
  const valuation = "files" in source ? await readToParts(source, request) : await valueAgain(source, request);
  if (input.estimate) return { results: [], data: estimateDataOf(valuation, assumptions, accounts, input.estimate) };
  const { members, results } = valuation;
  const parts = "files" in source ? (members?.parts ?? []) : source.parts;
  const data = reportDataOf(valuation, assumptions, analyses);
  const books = { ...input, closingBalance: data.analysis.balance, disabledSavings: accounts?.disabledSavings };
  const { change, changeProblem } =
    previous === undefined ? {} : changeSince(previous, { assumptions, coordination, members: parts, results }, books);
  const openingAssumptions = change && previous && statedAssumptions(previous.assumptions);
  return {
    members,
    results,
    data: { ...data, change, openingAssumptions },
    changeProblem,
  };
}
