import {
  addProfile,
  addTotals,
  checkAssumptions,
  emptyProfile,
  emptyTotals,
  type FundInParts,
  type Members,
  type ProfileRequest,
  summarise,
  type ValuedMembers,
} from "@barwert/core";
import { decodeReserves, decodeResults, type Part, ProblemLog, reservesPart, rowsOfPart } from "@barwert/formats";
import { membersUnder, type StoredAssumptions } from "../jobs/stored-job.ts";
import { type PoolOptions, withPool } from "../pool/pool.ts";
import { FundRefused, type FundValuation } from "../valuation/value-fund.ts";

const PARTS_TO_A_WORKER = 10;

export interface StoredRequest extends StoredAssumptions, PoolOptions {
  readonly members: readonly Uint8Array[];
  readonly profile: ProfileRequest;
  readonly skipInvalid?: boolean;
}

/** Values members as they are stored, part by part, and so gives the very sums that their file gave. */
export async function valueStored(
  request: StoredRequest,
): Promise<Omit<FundValuation, "found"> & { readonly results: readonly Part[] }> {
  const { assumptions, coordination, members } = request;
  checkAssumptions(assumptions);
  const [totals, profile, log] = [emptyTotals(), emptyProfile(), new ProblemLog()];
  const results: Part[] = [];
  let rows = 0;
  await withPool(request, members.length / PARTS_TO_A_WORKER, (pool) =>
    pool.run("stored", { assumptions, coordination, profile: request.profile }, members, (part) => {
      rows += part.count;
      results.push(part.results);
      addTotals(totals, part.totals);
      addProfile(profile, part.profile);
      for (const group of part.problems) log.addGroup(group);
    }),
  );
  const summary = summarise(totals);
  const check = {
    rows,
    invalid: rows - summary.members,
    errors: log.groups("error"),
    warnings: log.groups("warning"),
    sheets: [],
  };
  if (summary.members === 0 || (check.invalid > 0 && !request.skipInvalid))
    throw new FundRefused(check, summary.members > 0);
  return { ...check, summary, profile, results };
}

/** A run as it is stored: its members and its results, part for part. */
export interface StoredValuation extends StoredAssumptions {
  readonly members: readonly Uint8Array[];
  readonly results: readonly Uint8Array[];
  /** Of the Barwert that computed the results, unless that was this one, just now. */
  readonly version?: string;
}

export function decodePart(
  assumptions: StoredAssumptions,
  memberPart: Uint8Array,
  resultPart: Uint8Array,
): ValuedMembers {
  const members = membersUnder(assumptions, memberPart);
  return { members, results: decodeResults(resultPart, members) };
}

/** For the analysis of change, which decodes each part when it needs it. */
export function decodeValuation(stored: StoredValuation): FundInParts {
  let spent: Members | undefined;
  const parts = stored.members.map((part, index) => ({
    rows: rowsOfPart(part),
    load() {
      const members = membersUnder(stored, part, spent);
      spent = members;
      return { members, reserves: decodeReserves(stored.results[index], members) };
    },
  }));
  return { parts, assumptions: stored.assumptions, version: stored.version };
}

/** With no more of its results than an analysis of change reads. */
export function withReservesOnly<Stored extends StoredValuation>(stored: Stored): Stored {
  return { ...stored, results: stored.results.map(reservesPart) };
}
