import { decodeValuation, withReservesOnly } from "@barwert/batch";
import { analyseChange, type Change, type LineChoice, type MembersBehind, membersBehind } from "@barwert/core";
import type { Store } from "@barwert/store";
import { balanceOf, booksSince } from "./period.ts";
import { doneRun, loadRun } from "./runs.ts";

/** A longer line is known by its count, its sum and its largest members. */
const MOST_MEMBERS_BEHIND = 10_000;

/** Two runs, and the books that the later one was made with. */
async function sidesOf(store: Store, fromId: number, toId: number) {
  const [from, to] = [await doneRun(store, fromId), await doneRun(store, toId)];
  const [before, after] = [
    withReservesOnly(await loadRun(store, fromId)),
    withReservesOnly(await loadRun(store, toId)),
  ];
  const books = {
    ...(await booksSince(store, from, after)),
    closingBalance: await balanceOf(store, to),
    disabledSavings: after.accounts?.disabledSavings,
  };
  return [decodeValuation(before), decodeValuation(after), books] as const;
}

export async function changeBetweenRuns(store: Store, fromId: number, toId: number): Promise<Change> {
  return analyseChange(...(await sidesOf(store, fromId, toId)));
}

export async function membersBehindRuns(
  store: Store,
  fromId: number,
  toId: number,
  choice: LineChoice,
): Promise<MembersBehind> {
  return membersBehind(...(await sidesOf(store, fromId, toId)), choice, MOST_MEMBERS_BEHIND);
}
