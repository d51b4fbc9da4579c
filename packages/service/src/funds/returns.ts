import { checkReturns, endOfMonth, instantOfDate, LONGEST_ESTIMATE, type MonthlyReturn } from "@barwert/core";
import type { Queries } from "@barwert/store";
import { type Acting, audit, type NamedFund } from "../audit.ts";

/** null takes a month's return away. */
export type ReturnChange = { readonly date: string; readonly return: number | null };

/** The earliest first. */
export async function listReturns({ db }: Queries, fundId: string): Promise<MonthlyReturn[]> {
  const rows = await db.monthlyReturn.findMany({ where: { fundId }, orderBy: { date: "asc" } });
  return rows.map(({ date, value }) => ({ date, return: value }));
}

/** Those that a run at this date can need. */
export async function returnsUpTo(
  store: Queries,
  fundId: string,
  date: string,
  since?: string,
): Promise<MonthlyReturn[]> {
  const end = instantOfDate(date);
  const [after, last] = [Math.max(end - LONGEST_ESTIMATE, since === undefined ? 0 : instantOfDate(since)), end].map(
    (instant) => endOfMonth(instant - 1),
  );
  return (await listReturns(store, fundId)).filter((month) => month.date > after && month.date <= last);
}

/** Other months stay as they are. */
export async function putReturns(acting: Acting, fund: NamedFund, changes: readonly ReturnChange[]): Promise<void> {
  checkReturns(changes.map(({ date, return: earned }) => ({ date, return: earned ?? 0 })));
  const fundId = fund.id;
  const before = new Map((await listReturns(acting.store, fundId)).map((month) => [month.date, month.return]));
  const changed = changes.filter((month) => (before.get(month.date) ?? null) !== month.return);
  if (changed.length === 0) return;
  await acting.store.transaction(async (db) => {
    for (const { date, return: value } of changed) {
      await db.monthlyReturn.deleteMany({ where: { fundId, date } });
      if (value !== null) await db.monthlyReturn.create({ data: { fundId, date, value } });
    }
  });
  const byMonth = (returnOf: (month: ReturnChange) => number | null | undefined) => ({
    returns: Object.fromEntries(changed.map((month) => [month.date, returnOf(month) ?? undefined])),
  });
  await audit(acting, "returns-saved", fund, "", {
    before: byMonth(({ date }) => before.get(date)),
    after: byMonth((month) => month.return),
  });
}
