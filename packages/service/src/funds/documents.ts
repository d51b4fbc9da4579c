import { type Basis, type Plan, refuse } from "@barwert/core";
import { basisToJson } from "@barwert/formats";
import { hashOf, type Queries } from "@barwert/store";
import { finding } from "#problems";

export type LibraryKind = "basis" | "plan";

type Content = LibraryKind | "plans" | "assumptions" | "members" | "results";

/** Returns its hash. */
export async function putDocument(store: Queries, fundId: string, content: string): Promise<string> {
  const hash = hashOf(content);
  await store.db.document.upsert({
    where: { fundId_hash: { fundId, hash } },
    create: { fundId, hash, content },
    // The same content, unless the stored one was damaged.
    update: { content },
    select: { hash: true },
  });
  return hash;
}

export function refuseDamaged(what: Content): never {
  return refuse(finding("content-damaged", { what }));
}

export async function getDocument(store: Queries, fundId: string, hash: string, what: Content): Promise<string> {
  const document = await store.db.document.findUnique({ where: { fundId_hash: { fundId, hash } } });
  return document !== null && hashOf(document.content) === hash ? document.content : refuseDamaged(what);
}

/** The name then stands for this content. Runs keep the content that they were made with. */
export async function putInLibrary(
  store: Queries,
  fundId: string,
  kind: LibraryKind | "movements",
  name: string,
  content: string,
): Promise<string> {
  const hash = await putDocument(store, fundId, content);
  await store.db.libraryEntry.upsert({
    where: { fundId_kind_name: { fundId, kind, name } },
    create: { fundId, kind, name, hash },
    update: { hash },
  });
  return name;
}

/** A shipped basis is copied too, so that no later version changes what the fund values on. */
export function putBasis(store: Queries, fundId: string, basis: Basis): Promise<string> {
  return putInLibrary(store, fundId, "basis", basis.name, basisToJson(basis));
}

export function putPlan(store: Queries, fundId: string, plan: Plan & { readonly name: string }): Promise<string> {
  return putInLibrary(store, fundId, "plan", plan.name, JSON.stringify(plan));
}

export async function libraryOf(store: Queries, fundId: string, kind: LibraryKind): Promise<string[]> {
  return (await store.db.libraryEntry.findMany({ where: { fundId, kind }, orderBy: { name: "asc" } })).map(
    ({ name }) => name,
  );
}

export async function hashInLibrary(store: Queries, fundId: string, kind: LibraryKind, name: string): Promise<string> {
  const entry = await store.db.libraryEntry.findUnique({ where: { fundId_kind_name: { fundId, kind, name } } });
  if (entry !== null) return entry.hash;
  const names = (await libraryOf(store, fundId, kind)).join(", ");
  return refuse(finding(`${kind}-unknown.stored`, { names }), { value: name });
}

export async function readFromLibrary(
  store: Queries,
  fundId: string,
  kind: LibraryKind,
  name: string,
): Promise<string> {
  return getDocument(store, fundId, await hashInLibrary(store, fundId, kind, name), kind);
}
