// What lies between a valuation and the one with which it is compared.
import type { RunInput } from "@barwert/batch";
import {
  type BalanceSheet,
  booksOfAccounts,
  endOfMonth,
  instantOfDate,
  isSameInstant,
  Returns,
  standAt,
} from "@barwert/core";
import type { RunRow, Store } from "@barwert/store";
import type { RunAssumptions } from "../funds/assumptions.ts";
import { movementsSince } from "../funds/movements.ts";
import { figuresOf } from "./figures.ts";
import { APPROVED, hasAssetsOfOtherDate, LATEST_FIRST, VALUATIONS } from "./runs.ts";

/** The last approved valuation of an earlier date, or else the last one. */
export async function previousOf(
  store: Store,
  { fundId, date }: Pick<RunRow, "fundId" | "date">,
): Promise<RunRow | null> {
  const earlier = { fundId, date: { lt: endOfMonth(instantOfDate(date) - 1) } };
  return (
    (await store.db.run.findFirst({ where: { ...APPROVED, ...earlier }, orderBy: LATEST_FIRST })) ??
    store.db.run.findFirst({ where: { ...VALUATIONS, ...earlier }, orderBy: LATEST_FIRST })
  );
}

export async function balanceOf(store: Store, run: RunRow): Promise<BalanceSheet | undefined> {
  return hasAssetsOfOtherDate(run) ? undefined : (await figuresOf(store, run.id)).analysis.balance;
}

/** What the books say of the period. */
export async function booksSince(
  store: Store,
  previous: RunRow,
  { assumptions: { date }, accounts, returns = [], movementFiles = [] }: RunAssumptions,
): Promise<Pick<RunInput, "credited" | "movements" | "openingBalance" | "periodReturn" | "periodCosts">> {
  const movements = await movementsSince(store, previous.fundId, movementFiles, previous.date);
  const openingBalance = await balanceOf(store, previous);
  if (accounts === undefined || !standAt(accounts, date)) return { movements, openingBalance };
  const [from, to] = [previous.date, date].map(instantOfDate);
  return {
    movements,
    ...booksOfAccounts(accounts, previous.date, date),
    openingBalance,
    periodReturn: to > from ? new Returns(returns).over(from, to) : undefined,
  };
}

/** The net savings that came and went from `since` to a valuation, if its analyses of change lead back to that very date. */
export async function transfersSince(store: Store, since: string, run: RunRow): Promise<number | undefined> {
  if (isSameInstant(run.date, since)) return 0;
  if (run.date < since || run.status !== "done" || run.previousRunId === null) return undefined;
  const previous = await store.db.run.findUnique({ where: { id: run.previousRunId } });
  const own = (await figuresOf(store, run.id)).change?.netTransfers;
  if (previous === null || own === undefined) return undefined;
  if (previous.date >= since || isSameInstant(previous.date, since)) {
    const earlier = await transfersSince(store, since, previous);
    return earlier === undefined ? undefined : own + earlier;
  }
  // Both were compared with the same approved year-end, so what lies between them is the difference.
  const candidates = await store.db.run.findMany({
    where: { ...VALUATIONS, fundId: run.fundId, previousRunId: previous.id },
    orderBy: LATEST_FIRST,
  });
  const sibling = candidates.find(({ date }) => isSameInstant(date, since));
  const upToSibling = sibling && (await figuresOf(store, sibling.id)).change?.netTransfers;
  return upToSibling === undefined ? undefined : own - upToSibling;
}
