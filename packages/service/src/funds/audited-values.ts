import type { FundRow, Queries } from "@barwert/store";
import { type Acting, audit, type NamedFund } from "../audit.ts";
import { listAccounts } from "./accounts.ts";
import { getDocument } from "./documents.ts";

const SHOWN_OF_A_HASH = 12;

/** A fund's plans by name, and its bases by the start of their hashes, since a basis has thousands of rates. */
async function libraryValues(store: Queries, fundId: string) {
  const [plan, tables] = [new Map<string, unknown>(), new Map<string, string>()];
  for (const { kind, name, hash } of await store.db.libraryEntry.findMany({ where: { fundId } })) {
    const short = hash.slice(0, SHOWN_OF_A_HASH);
    if (kind === "basis") tables.set(name, short);
    // A damaged plan must not stand in the way of the one that replaces it.
    if (kind === "plan") plan.set(name, await getDocument(store, fundId, hash, kind).then(JSON.parse, () => short));
  }
  return { plan: Object.fromEntries(plan), tables: Object.fromEntries(tables) };
}

/** All of a fund that the audit log compares before and after a change. */
export async function fundValues(store: Queries, { id, name, inbox, settings }: FundRow): Promise<object> {
  const accounts = Object.fromEntries((await listAccounts(store, id)).map((books) => [books.date ?? "undated", books]));
  return { name, inbox, ...JSON.parse(settings), accounts, ...(await libraryValues(store, id)) };
}

/** Has `put` store a plan or a basis and return its name, and logs what that changed. */
export async function saveInLibrary(
  acting: Acting & { readonly fund: NamedFund },
  action: "plan-saved" | "basis-saved",
  put: (store: Queries) => Promise<string>,
): Promise<string> {
  const { id } = acting.fund;
  const { name, ...values } = await acting.store.transaction(async (db) => {
    // Writing first takes the lock, so that another's change is not logged as this one's.
    await db.fund.update({ where: { id }, data: { id } });
    return { before: await libraryValues({ db }, id), name: await put({ db }), after: await libraryValues({ db }, id) };
  });
  await audit(acting, action, acting.fund, name, values);
  return name;
}
