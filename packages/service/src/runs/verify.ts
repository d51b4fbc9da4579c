import { computeRun, decodePart, type PoolOptions, type StoredValuation } from "@barwert/batch";
import {
  addTotals,
  type Correction,
  correctionsOfRow,
  correctionsSince,
  emptyTotals,
  RESULT_AMOUNTS,
  standAt,
  summarise,
  totalsOf,
} from "@barwert/core";
import { type ReportData, VERSION } from "@barwert/formats";
import type { Store } from "@barwert/store";
import type { RunAssumptions } from "../funds/assumptions.ts";
import { findMemberFile } from "../funds/member-files.ts";
import { differences } from "./differences.ts";
import { figuresOf, headlineOf, loadRun } from "./figures.ts";
import { verifyIas19 } from "./ias19/verify.ts";
import { booksSince } from "./period.ts";
import { doneRun, findRun } from "./runs.ts";
import type { Verification } from "./verification.ts";

/** The corrections that may concern a stored run. */
function correctionsOf(version: string | null | undefined, { assumptions, accounts }: RunAssumptions): Correction[] {
  const provisions = (accounts?.provisions ?? []).map(({ type }) => type);
  return correctionsSince(version ?? VERSION, {
    ...assumptions,
    provisions,
    assetsDate: accounts && (standAt(accounts, assumptions.date) ? "same" : "other"),
  });
}

/** A later version adds its scenarios at the end. */
function withScenariosOf(stored: ReportData, { analysis }: ReportData): ReportData["analysis"] {
  const { sensitivities } = analysis;
  const count = stored.analysis.sensitivities?.scenarios.length;
  return {
    ...analysis,
    sensitivities: sensitivities && { ...sensitivities, scenarios: sensitivities.scenarios.slice(0, count) },
  };
}

/** The analysis of change can be repeated only for as long as the previous run is kept. */
async function storedPrevious(store: Store, id: number | null, { change }: ReportData) {
  if (id === null || change === undefined || (await store.db.run.count({ where: { id } })) === 0) return undefined;
  return loadRun(store, id);
}

/** What follows from the members' values: all but the books, the head counts and the actives' own figures. */
const FROM_MEMBERS =
  /^(change\.(closing|steps|experience)|analysis\.(byAge\.\d+\.reserve|cashFlows\.pensioners|sensitivities\.(scenarios|indexationCost)|balance\.(?!assets|liabilities|employerReserve|availableAssets|activeCapital|targetRatio|conversionRates)))/;
const FROM_OPENING_MEMBERS = /^change\.(steps|experience)/;

/** Counts the members whose results differ, by the correction that touches them, and adds up the stored results. */
function compareMembers(stored: StoredValuation, now: readonly Uint8Array[], corrections: readonly Correction[]) {
  const touching = correctionsOfRow(corrections, stored.assumptions);
  const [moved, totals] = [new Map<Correction, number>(), emptyTotals()];
  let unexplained = 0;
  stored.members.forEach((part, index) => {
    const { members, results } = decodePart(stored, part, stored.results[index]);
    addTotals(totals, totalsOf(members, results));
    if (Buffer.compare(stored.results[index], now[index]) === 0) return;
    const { centimes } = decodePart(stored, part, now[index]).results;
    for (let row = 0; row < members.count; row++) {
      const at = row * RESULT_AMOUNTS.length;
      if (RESULT_AMOUNTS.every((_, amount) => Object.is(results.centimes[at + amount], centimes[at + amount])))
        continue;
      const causes = touching(members, row);
      if (causes.length === 0) unexplained++;
      for (const cause of causes) moved.set(cause, (moved.get(cause) ?? 0) + 1);
    }
  });
  return { moved, unexplained, summary: summarise(totals) };
}

/** The corrections that touch any member of the run that the analysis of change starts from. */
function correctionsOfOpening(previous: Awaited<ReturnType<typeof storedPrevious>>, version: string): Correction[] {
  const corrections = previous === undefined ? [] : correctionsOf(version, previous);
  if (previous === undefined || corrections.length === 0) return [];
  const touching = correctionsOfRow(corrections, previous.assumptions);
  const found = new Set<Correction>();
  previous.members.forEach((part, index) => {
    const { members } = decodePart(previous, part, previous.results[index]);
    for (let row = 0; row < members.count; row++)
      for (const correction of touching(members, row)) found.add(correction);
  });
  return [...found];
}

/**
 * Checks a run's content against its hashes, computes it again from that content, and compares. The stored totals are
 * held to the stored members, so they are checked even where a correction moves them.
 */
export async function verifyRun(store: Store, id: number, pool: PoolOptions = {}): Promise<Verification> {
  if ((await findRun(store, id)).kind === "ias19") return verifyIas19(store, id, pool);
  const run = await doneRun(store, id);
  const [stored, figures, file] = [
    await loadRun(store, id),
    await figuresOf(store, id),
    await findMemberFile(store, run.fundId, run.memberFileId),
  ];
  const previous = await storedPrevious(store, run.previousRunId, figures);
  const candidates = correctionsOf(figures.version, stored);
  const books = previous && (await booksSince(store, await doneRun(store, run.previousRunId ?? 0), stored));
  const { results, data } = await computeRun(
    { ...stored, ...books, previous, source: { parts: stored.members, check: file.check } },
    pool,
  );
  const { moved, unexplained, summary } = figures.estimate
    ? { moved: new Map<Correction, number>(), unexplained: 0, summary: data.summary }
    : compareMembers(stored, results, candidates);
  const { warnings: _wording, ...analysis } = figures.analysis;
  const { date, members, reserve, coverageRatio } = run;
  const paths = differences(
    {
      date,
      members,
      reserve,
      coverageRatio,
      skipped: figures.skipped,
      summary: figures.summary,
      analysis,
      estimate: figures.estimate && { ...figures.estimate, gaps: figures.estimate.gaps.map(({ code }) => ({ code })) },
      change: previous && figures.change,
    },
    // Through JSON, as the stored figures went.
    JSON.parse(
      JSON.stringify({
        ...summary,
        ...data,
        summary,
        analysis: withScenariosOf(figures, data),
        date: stored.estimate?.to ?? stored.assumptions.date,
        ...headlineOf({ ...figures, summary }),
      }),
    ),
    "",
  );
  const ofOpening = correctionsOfOpening(previous, figures.version);
  const explains = (correction: Correction, path: string) =>
    (moved.has(correction) && FROM_MEMBERS.test(path)) ||
    (ofOpening.includes(correction) && FROM_OPENING_MEMBERS.test(path)) ||
    correction.moves?.test(path);
  const all = [...new Set([...candidates, ...(previous ? correctionsOf(figures.version, previous) : [])])];
  const causes = paths.map(
    (path) =>
      all.find((correction) => moved.has(correction) && explains(correction, path)) ??
      all.find((correction) => explains(correction, path)),
  );
  const differingFigures = paths.filter((_, index) => causes[index] === undefined);
  return {
    id,
    isVerified: unexplained === 0 && differingFigures.length === 0,
    storedVersion: figures.version,
    version: VERSION,
    storedReserve: run.reserve ?? 0,
    reserve: headlineOf(data).reserve,
    differingMembers: unexplained,
    differingFigures,
    corrections: all
      .filter((correction) => moved.has(correction) || causes.includes(correction))
      .map((correction) => ({
        name: correction.name,
        description: correction.description,
        members: moved.get(correction) ?? 0,
      })),
  };
}
