// What a run of the kind `ias19` keeps. It shares the queue and the tables of all runs, and leaves their reserve empty.

import type { StoredIas19 } from "@barwert/batch";
import { type Ias19Assumptions, type Ias19Flows, refuse } from "@barwert/core";
import type { Ias19Note } from "@barwert/formats";
import type { RunRow, Store } from "@barwert/store";
import { finding } from "#problems";
import { basisAndPlansOf } from "../../funds/assumptions.ts";
import { getDocument } from "../../funds/documents.ts";
import { doneRunOfAnyKind } from "../runs.ts";

/** All of its inputs but the members. */
export interface Ias19Inputs extends StoredIas19 {
  readonly flows?: Ias19Flows;
}

/** The basis and the plans are documents of their own. */
export type Ias19Document = Omit<Ias19Inputs, "assumptions"> & Omit<Ias19Assumptions, "basis" | "plans">;

export async function doneIas19Run(store: Store, id: number) {
  const run = await doneRunOfAnyKind(store, id);
  return run.kind === "ias19" ? run : refuse(finding("run-not-ias19", { id }));
}

export async function documentOfIas19(store: Store, run: RunRow): Promise<Ias19Document> {
  return JSON.parse(await getDocument(store, run.fundId, run.assumptionsHash, "assumptions"));
}

export async function inputsOfIas19(store: Store, run: RunRow): Promise<Ias19Inputs> {
  const { coordination, skipInvalid, group, flows, ...plain } = await documentOfIas19(store, run);
  return { assumptions: { ...plain, ...(await basisAndPlansOf(store, run)) }, coordination, skipInvalid, group, flows };
}

export async function ias19NoteOfRun(store: Store, id: number): Promise<Ias19Note> {
  await doneIas19Run(store, id);
  return JSON.parse((await store.db.runFigures.findUniqueOrThrow({ where: { runId: id } })).report);
}
