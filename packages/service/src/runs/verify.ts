import { computeRun, decodePart, type PoolOptions } from "@barwert/batch";
import { RESULT_AMOUNTS } from "@barwert/core";
import { type ReportData, VERSION } from "@barwert/formats";
import type { Store } from "@barwert/store";
import { findMemberFile } from "../funds/member-files.ts";
import { doneRun, figuresOf, loadRun } from "./runs.ts";

export interface Verification {
  readonly id: number;
  readonly isVerified: boolean;
  readonly storedVersion: string;
  readonly version: string;
  readonly storedReserve: number;
  readonly reserve: number;
  /** Members with any value that differs by a centime or more. */
  readonly differingMembers: number;
  /** The paths of the figures that differ, such as analysis.balance.provisions. */
  readonly differingFigures: readonly string[];
}

/** Another machine's exp and pow may differ in the last bit. */
const FLOAT_NOISE = 1e-12;

/** Only what the stored run has is compared, since a later version may compute more. */
function differences(stored: unknown, now: unknown, path: string): string[] {
  if (typeof stored === "number" && typeof now === "number")
    return Math.abs(stored - now) <= FLOAT_NOISE * Math.abs(stored) ? [] : [path];
  if (typeof stored !== "object" || stored === null || typeof now !== "object" || now === null)
    return stored === now ? [] : [path];
  if (Array.isArray(stored) && stored.length !== Reflect.get(now, "length")) return [path];
  return Object.entries(stored).flatMap(([key, value]) =>
    differences(value, Reflect.get(now, key), path === "" ? key : `${path}.${key}`),
  );
}

function countDifferingRows(stored: Float64Array, now: Float64Array): number {
  const rows = new Set<number>();
  for (let at = 0; at < stored.length; at++)
    if (!Object.is(stored[at], now[at])) rows.add(Math.floor(at / RESULT_AMOUNTS.length));
  return rows.size;
}

/** The analysis of change can be repeated only for as long as the previous run is kept. */
async function storedPrevious(store: Store, id: number | null, { change }: ReportData) {
  if (id === null || change === undefined || (await store.db.run.count({ where: { id } })) === 0) return undefined;
  return loadRun(store, id);
}

/** Checks a run's content against its hashes, computes it again from that content, and compares. */
export async function verifyRun(store: Store, id: number, pool: PoolOptions = {}): Promise<Verification> {
  const run = await doneRun(store, id);
  const [stored, figures, file] = [
    await loadRun(store, id),
    await figuresOf(store, id),
    await findMemberFile(store, run.fundId, run.memberFileId),
  ];
  const previous = await storedPrevious(store, run.previousRunId, figures);
  const { results, data } = await computeRun(
    { ...stored, previous, source: { parts: stored.members, check: file.check } },
    pool,
  );
  const differingMembers = stored.members.reduce((count, members, index) => {
    if (Buffer.compare(stored.results[index], results[index]) === 0) return count;
    const [before, now] = [stored.results[index], results[index]].map(
      (part) => decodePart(stored, members, part).results.centimes,
    );
    return count + countDifferingRows(before, now);
  }, 0);
  const { warnings: _wording, ...analysis } = figures.analysis;
  const differingFigures = differences(
    {
      date: run.date,
      members: run.members,
      reserve: run.reserve,
      coverageRatio: run.coverageRatio,
      skipped: figures.skipped,
      summary: figures.summary,
      analysis,
      change: previous && figures.change,
    },
    // Through JSON, as the stored figures went.
    JSON.parse(
      JSON.stringify({
        ...data.summary,
        ...data,
        date: stored.assumptions.date,
        coverageRatio: data.analysis.balance?.coverageRatio ?? null,
      }),
    ),
    "",
  );
  return {
    id,
    isVerified: differingMembers === 0 && differingFigures.length === 0,
    storedVersion: figures.version,
    version: VERSION,
    storedReserve: run.reserve ?? 0,
    reserve: data.summary.reserve,
    differingMembers,
    differingFigures,
  };
}
