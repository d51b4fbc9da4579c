import { instantOfDate, type Movement, parseIsoDate, refuse } from "@barwert/core";
import { readMovements, storedId } from "@barwert/formats";
import type { Queries } from "@barwert/store";
import { finding } from "#problems";
import { type Acting, audit, type NamedFund } from "../audit.ts";
import { getDocument, putInLibrary } from "./documents.ts";

/** The movements up to the members of `date`. */
export interface MovementsFile {
  readonly date: string;
  readonly name: string;
  readonly movements: number;
}

/** How a run names one of them. */
export interface MovementsLink {
  readonly date: string;
  readonly hash: string;
}

interface MovementsDocument {
  readonly movementsFile: string;
  readonly movements: readonly Movement[];
}

type OfFund = NamedFund & { readonly idKey: string };

/** The earliest first. */
export async function movementsUpTo({ db }: Queries, fundId: string, date = "9999-12-31"): Promise<MovementsLink[]> {
  const entries = await db.libraryEntry.findMany({ where: { fundId, kind: "movements" }, orderBy: { name: "asc" } });
  return entries
    .filter(({ name }) => instantOfDate(name) <= instantOfDate(date))
    .map(({ name, hash }) => ({ date: name, hash }));
}

async function documentOf(store: Queries, fundId: string, { hash }: MovementsLink): Promise<MovementsDocument> {
  return JSON.parse(await getDocument(store, fundId, hash, "members"));
}

/** The latest date first. */
export async function listMovements(store: Queries, fundId: string): Promise<MovementsFile[]> {
  const files: MovementsFile[] = [];
  for (const link of await movementsUpTo(store, fundId)) {
    const { movementsFile: name, movements } = await documentOf(store, fundId, link);
    files.unshift({ date: link.date, name, movements: movements.length });
  }
  return files;
}

/** Stores a file in place of any other of that date, with the ids that the fund's members have in the store. */
export async function uploadMovements(
  acting: Acting,
  fund: OfFund,
  { path, name }: { readonly path: string; readonly name: string },
  date: string,
): Promise<MovementsFile> {
  parseIsoDate(date);
  const read = await readMovements(path, name);
  const late = read.find(
    (movement) => movement.date !== undefined && instantOfDate(movement.date) > instantOfDate(date),
  );
  if (late?.date !== undefined) refuse(finding("movements-later", { date, found: late.date }), { file: name });
  const movements = read.map((movement) => ({ ...movement, id: storedId(movement.id, fund.idKey) }));
  const document: MovementsDocument = { movementsFile: name, movements };
  await putInLibrary(acting.store, fund.id, "movements", date, JSON.stringify(document));
  await audit(acting, "movements-uploaded", fund, `${name}, ${date}`);
  return { date, name, movements: movements.length };
}

/** Runs that were made with it keep it. */
export async function removeMovements(acting: Acting, fund: OfFund, date: string): Promise<void> {
  const where = { fundId: fund.id, kind: "movements", name: String(date) };
  if ((await acting.store.db.libraryEntry.deleteMany({ where })).count === 0)
    refuse(finding("movements-unknown"), { value: String(date) });
  await audit(acting, "movements-removed", fund, date);
}

/** Of the files after `since`. A file may repeat the earlier ones of its year, so a dated movement counts once. */
export async function movementsSince(
  store: Queries,
  fundId: string,
  links: readonly MovementsLink[],
  since: string,
): Promise<Movement[]> {
  const [all, seen] = [[] as Movement[], new Set<string>()];
  for (const link of links.filter(({ date }) => instantOfDate(date) > instantOfDate(since))) {
    const { movements } = await documentOf(store, fundId, link);
    for (const movement of movements) if (!seen.has(JSON.stringify(movement))) all.push(movement);
    for (const movement of movements) if (movement.date !== undefined) seen.add(JSON.stringify(movement));
  }
  return all;
}

/** Deletes the files that were replaced or removed, once no run names them. */
export async function pruneMovements({ db }: Queries, fundId: string): Promise<void> {
  const runs = await db.run.findMany({ where: { fundId }, select: { assumptionsHash: true } });
  const ofRuns = new Set(runs.map(({ assumptionsHash }) => assumptionsHash));
  const hashesOf = async (content: { startsWith?: string; contains?: string }) =>
    (await db.document.findMany({ where: { fundId, content }, select: { hash: true } })).map(({ hash }) => hash);
  for (const hash of await hashesOf({ startsWith: '{"movementsFile":' })) {
    const isNeeded =
      (await db.libraryEntry.count({ where: { fundId, hash } })) > 0 ||
      (await hashesOf({ contains: hash })).some((each) => ofRuns.has(each));
    if (!isNeeded) await db.document.delete({ where: { fundId_hash: { fundId, hash } } });
  }
}
