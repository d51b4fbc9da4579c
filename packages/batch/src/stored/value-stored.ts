import {
  addProfile,
  addTotals,
  type ComparedFund,
  checkAssumptions,
  emptyProfile,
  emptyTotals,
  FundGatherer,
  type ProfileRequest,
  summarise,
  type ValuedMembers,
} from "@barwert/core";
import { decodeResults, type Part, ProblemLog } from "@barwert/formats";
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

/** A stored member takes no fewer bytes than this. */
const LEAST_MEMBER_BYTES = 10;

/** For the analysis of change. */
export function decodeValuation(stored: StoredValuation): ComparedFund {
  const bytes = stored.members.reduce((sum, part) => sum + part.length, 0);
  const gatherer = new FundGatherer(Math.ceil(bytes / LEAST_MEMBER_BYTES));
  for (const [index, part] of stored.members.entries()) gatherer.add(decodePart(stored, part, stored.results[index]));
  return { ...gatherer.take(), assumptions: stored.assumptions, version: stored.version };
}
