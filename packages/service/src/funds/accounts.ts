import { type Accounts, instantOfDate, isSameInstant, refuse } from "@barwert/core";
import type { Queries } from "@barwert/store";
import { finding } from "#problems";
import { type Acting, audit, type NamedFund } from "../audit.ts";

const UNDATED = "";

/** The latest first, and before them any that have no date yet. */
export async function listAccounts({ db }: Queries, fundId: string): Promise<Accounts[]> {
  const rows = await db.datedAccounts.findMany({ where: { fundId }, orderBy: { date: "desc" } });
  return rows
    .toSorted((a, b) => Number(b.date === UNDATED) - Number(a.date === UNDATED))
    .map(({ content }) => JSON.parse(content));
}

/** The latest that are not for a later date. 31 December and 1 January are one date. */
export async function accountsUpTo(store: Queries, fundId: string, date: string): Promise<Accounts | undefined> {
  const all = await listAccounts(store, fundId);
  return (
    all.find((accounts) => (accounts.date ?? date) === date) ??
    all.find((accounts) => instantOfDate(accounts.date ?? date) <= instantOfDate(date))
  );
}

/** Net transfers count from the members that were the newest when they were entered, whatever members arrive later. */
async function withTransfersDated(
  { db }: Queries,
  fundId: string,
  accounts: Accounts,
  before?: Accounts,
): Promise<Accounts> {
  const { date, netTransfers, netTransfersSince } = accounts;
  if (date === undefined || netTransfers === undefined || netTransfersSince !== undefined) return accounts;
  if (before?.netTransfers === netTransfers) return { ...accounts, netTransfersSince: before.netTransfersSince };
  const members = await db.memberFile.findFirst({ where: { fundId, date: { lt: date } }, orderBy: { date: "desc" } });
  return { ...accounts, netTransfersSince: members?.date };
}

/** They take the place of any others of their date. */
export async function putAccounts(store: Queries, fundId: string, given: Accounts): Promise<void> {
  const { date = UNDATED } = given;
  const isSame = (other: Accounts) =>
    date === UNDATED || other.date === undefined ? other.date === given.date : isSameInstant(other.date, date);
  const replaced = (await listAccounts(store, fundId)).filter(isSame);
  const content = JSON.stringify(await withTransfersDated(store, fundId, given, replaced[0]));
  // Accounts with a date settle any that were waiting for one.
  const dates = [UNDATED, ...replaced.map((other) => other.date ?? UNDATED)];
  await store.db.datedAccounts.deleteMany({ where: { fundId, date: { in: dates } } });
  await store.db.datedAccounts.create({ data: { fundId, date, content } });
}

/** Accounts with no date stand at that of the first run that they serve, and at no other. */
export async function dateUndatedAccounts(acting: Acting, fund: NamedFund, date: string): Promise<void> {
  const where = { fundId: fund.id, date: UNDATED };
  if ((await acting.store.db.datedAccounts.count({ where })) === 0) return;
  const isDated = await acting.store.transaction(async (db) => {
    // Writing first takes the lock, so that two processes do not both date them.
    await db.datedAccounts.updateMany({ where, data: where });
    const row = await db.datedAccounts.findFirst({ where });
    if (row !== null) await putAccounts({ db }, fund.id, { ...JSON.parse(row.content), date });
    return row !== null;
  });
  if (isDated) await audit(acting, "accounts-dated", fund, date);
}

/** Runs that were made with them keep them. */
export async function removeAccounts(acting: Acting, fund: NamedFund, date: string): Promise<void> {
  const where = { fundId: fund.id, date };
  const row =
    (await acting.store.db.datedAccounts.findFirst({ where })) ?? refuse(finding("accounts-unknown"), { value: date });
  await acting.store.db.datedAccounts.deleteMany({ where });
  await audit(acting, "accounts-removed", fund, date, { before: JSON.parse(row.content), after: {} });
}
