// Deleting what was stored by mistake. Nothing is deleted on which something else rests.
import { refuse } from "@barwert/core";
import type { Store } from "@barwert/store";
import { finding } from "#problems";
import { type Acting, audit } from "../audit.ts";
import { hashInLibrary, type LibraryKind } from "../funds/documents.ts";
import { type Fund, fundOfRow } from "../funds/funds.ts";
import { findMemberFile } from "../funds/member-files.ts";
import { findRun, fundOf, type Run } from "./runs.ts";

const RUNS_NAMED = 10;

/** Their numbers as a list, and nothing if there are none. */
async function runsResting(store: Store, where: { baseRunId: number } | { memberFileId: number }) {
  const runs = await store.db.run.findMany({ where, select: { id: true }, orderBy: { id: "desc" } });
  const ids = [...runs.slice(0, RUNS_NAMED).map(({ id }) => id), ...(runs.length > RUNS_NAMED ? ["…"] : [])];
  return runs.length === 0 ? undefined : { count: runs.length, runs: ids.join(", ") };
}

async function checkDeletable(store: Store, { id, isApproved, finishedAt }: Run): Promise<void> {
  if (isApproved) refuse(finding("run-approved.delete", { id }));
  if (finishedAt === null) refuse(finding("run-unfinished", { id }));
  const estimates = await runsResting(store, { baseRunId: id });
  if (estimates) refuse(finding("in-use.run", { id, ...estimates }));
}

export async function deleteRun(acting: Acting, id: number): Promise<Run> {
  const { store } = acting;
  const run = await findRun(store, id);
  await checkDeletable(store, run);
  await store.bulk.delete({ runs: [id] });
  // The store keeps one that was approved or estimated from in the meantime.
  if ((await store.db.run.count({ where: { id } })) > 0) return deleteRun(acting, id);
  await audit(acting, "run-deleted", fundOf(run), [`#${id}`, run.date, run.name ?? []].flat().join(", "));
  return run;
}

export async function deleteMemberFile(acting: Acting, fund: Fund, id: number): Promise<void> {
  const { store } = acting;
  const { name, date } = await findMemberFile(store, fund.id, id);
  await store.bulk.delete({ memberFiles: [id] });
  const runs = await runsResting(store, { memberFileId: id });
  if (runs) refuse(finding("in-use.members", { name, ...runs }));
  await audit(acting, "members-deleted", fund, `${name}, ${date}`);
}

/** Runs keep the content that they were made with. */
export async function deleteFromLibrary(acting: Acting, fund: Fund, kind: LibraryKind, name: string): Promise<void> {
  const fundId = fund.id;
  await acting.store.transaction(async (db) => {
    // Writing first takes the lock, so that nobody chooses it meanwhile.
    const { settings } = fundOfRow(await db.fund.update({ where: { id: fundId }, data: { id: fundId } }));
    const hash = await hashInLibrary({ db }, fundId, kind, name);
    if ((kind === "basis" ? [settings.basis] : settings.plans).includes(name))
      refuse(finding(`in-use.${kind}`, { name }));
    await db.libraryEntry.deleteMany({ where: { fundId, kind, name } });
    if ((await db.run.count({ where: { fundId, basisHash: hash } })) === 0)
      await db.document.deleteMany({ where: { fundId, hash } });
  });
  await audit(acting, `${kind}-deleted`, fund, name);
}
