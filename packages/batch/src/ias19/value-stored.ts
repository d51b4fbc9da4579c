import {
  addIas19Tally,
  IAS19_AMOUNTS,
  type Ias19Assumptions,
  netAssumptions,
  summariseIas19,
  type ValuedMembers,
} from "@barwert/core";
import { decodeResults, type Part, ProblemLog } from "@barwert/formats";
import { membersUnder, type StoredAssumptions } from "../jobs/stored-job.ts";
import { type PoolOptions, withPool } from "../pool/pool.ts";
import type { StoredMembers } from "../stored/compute-run.ts";
import { FundRefused } from "../valuation/value-fund.ts";
import { checkGroupFound, type Ias19Choices, type Ias19Valuation, ias19RequestOf, tallyFor } from "./value-ias19.ts";

const PARTS_TO_A_WORKER = 6;

export interface StoredIas19 extends Pick<StoredAssumptions, "coordination">, Ias19Choices {
  readonly assumptions: Ias19Assumptions;
  readonly skipInvalid: boolean;
}

/** Values members as they are stored, part by part, and so gives the very sums that their file gives. */
export async function valueStoredByIas19(
  { parts, check: ofFile }: StoredMembers,
  stored: StoredIas19,
  options: PoolOptions,
): Promise<Ias19Valuation & { readonly results: readonly Part[] }> {
  const { assumptions, coordination, skipInvalid, group } = stored;
  const request = ias19RequestOf(assumptions, stored);
  const [tally, log, groups] = [tallyFor(request), new ProblemLog(), new Set<string>()];
  const results: Part[] = [];
  const counts = { rows: 0, invalid: 0 };
  await withPool(options, parts.length / PARTS_TO_A_WORKER, (pool) =>
    pool.run("storedIas19", { ...request, coordination }, parts, (part) => {
      counts.rows += part.count;
      counts.invalid += part.invalid;
      results.push(part.results);
      addIas19Tally(tally, part.tally);
      for (const name of part.groupNames) groups.add(name);
      for (const problems of part.problems) log.addGroup(problems);
    }),
  );
  const check = { ...counts, errors: log.groups("error"), warnings: log.groups("warning"), sheets: [] };
  const isSkippable = tally.byGroup.size > 0;
  if (counts.invalid > 0 && !(skipInvalid && isSkippable)) throw new FundRefused(check, isSkippable);
  checkGroupFound(group, tally, groups);
  const summary = summariseIas19(request, tally);
  return { ...check, invalid: counts.invalid + ofFile.skipped, assumptions, summary, results };
}

/** The rows that were left out are marked as invalid. */
export function decodeIas19Part(stored: StoredIas19, memberPart: Uint8Array, resultPart: Uint8Array): ValuedMembers {
  const members = membersUnder({ ...stored, assumptions: netAssumptions(stored.assumptions) }, memberPart);
  return { members, results: decodeResults(resultPart, members, IAS19_AMOUNTS) };
}
