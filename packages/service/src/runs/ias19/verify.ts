import type { PoolOptions } from "@barwert/batch";
import { IAS19_AMOUNTS } from "@barwert/core";
import type { Ias19Note } from "@barwert/formats";
import type { Store } from "@barwert/store";
import { differences } from "../differences.ts";
import type { Verification } from "../verification.ts";
import { computeIas19 } from "./execution.ts";
import { loadIas19Results } from "./results.ts";
import { doneIas19Run, ias19NoteOfRun } from "./stored.ts";

function figuresOf({ summary, skipped, year, assumptions: { date, discount, outlook } }: Ias19Note) {
  const ofYear = year && { ...year, opening: year.opening.summary };
  return { date, members: summary.members, skipped, discount, outlook, summary, year: ofYear };
}

/** Computes the run again from what it stored, and compares every member and every figure. */
export async function verifyIas19(store: Store, id: number, pool: PoolOptions): Promise<Verification> {
  const run = await doneIas19Run(store, id);
  const [stored, { members, decode }] = [await ias19NoteOfRun(store, id), await loadIas19Results(store, id)];
  const { results, note } = await computeIas19(store, run, pool);
  let differingMembers = 0;
  for (const index of members.keys()) {
    const [before, now] = [decode(index), decode(index, results)].map((part) => part.results.centimes);
    for (let at = 0; at < before.length; at += IAS19_AMOUNTS.length)
      if (IAS19_AMOUNTS.some((_, amount) => !Object.is(before[at + amount], now[at + amount]))) differingMembers++;
  }
  const differingFigures = [
    ...differences(figuresOf(stored), JSON.parse(JSON.stringify(figuresOf(note))), ""),
    ...differences({ date: run.date, members: run.members }, figuresOf(note), "run"),
  ];
  return {
    id,
    isVerified: differingMembers === 0 && differingFigures.length === 0,
    storedVersion: stored.version,
    version: note.version,
    storedReserve: null,
    reserve: null,
    storedDbo: stored.summary.dbo,
    dbo: note.summary.dbo,
    differingMembers,
    differingFigures,
    corrections: [],
  };
}
