import { ias19NoteOf, type PoolOptions, valueStoredByIas19 } from "@barwert/batch";
import { type Ias19Assumptions, parseIsoDate, yearOf } from "@barwert/core";
import type { RunRow, Store } from "@barwert/store";
import { knownCoordination } from "../../funds/assumptions.ts";
import { findFund } from "../../funds/funds.ts";
import { checkMembersSuffice, findMemberFile, loadMembers } from "../../funds/member-files.ts";
import { skipFlags } from "../flags.ts";
import { doneIas19Run, ias19NoteOfRun, inputsOfIas19 } from "./stored.ts";

/** The year opens with the figures that the opening run has stored, so with those that were reported. */
async function openingOf(store: Store, id: number) {
  const { assumptions } = await inputsOfIas19(store, await doneIas19Run(store, id));
  const { summary, skipped } = await ias19NoteOfRun(store, id);
  return { assumptions, summary, invalid: skipped };
}

/** From what the run has stored, on this machine. */
export async function computeIas19(store: Store, run: RunRow, pool: PoolOptions) {
  const inputs = await inputsOfIas19(store, run);
  const file = await findMemberFile(store, run.fundId, run.memberFileId ?? 0);
  checkMembersSuffice(file, inputs);
  const members = await loadMembers(store, file);
  const valueClosing = (assumptions: Ias19Assumptions) => {
    const { plans, law, date } = assumptions;
    const coordination = plans.map((plan) => (law ? knownCoordination(plan, law, yearOf(parseIsoDate(date))) : null));
    return valueStoredByIas19(members, { ...inputs, assumptions, coordination, isPlain: true }, pool);
  };
  const { flows, group } = inputs;
  const opening = flows && { valuation: await openingOf(store, run.baseRunId ?? 0), flows, valueClosing };
  const closing = await valueStoredByIas19(members, inputs, pool);
  return { results: closing.results, note: await ias19NoteOf(closing, group, opening) };
}

/** Computes a claimed run, and stores it in one step. */
export async function executeIas19(store: Store, run: RunRow, pool: PoolOptions): Promise<void> {
  const { results, note } = await computeIas19(store, run, pool);
  await store.bulk.finishRun({
    id: run.id,
    holder: store.holder,
    results,
    report: JSON.stringify({ ...note, fundName: (await findFund(store, run.fundId)).name }),
    version: note.version,
    members: note.summary.members,
    reserve: null,
    coverageRatio: null,
    previousRunId: null,
    flags: JSON.stringify(skipFlags(note.skipped)),
  });
}
