import { decodeValuation, withReservesOnly } from "@barwert/batch";
import { analyseChange, type Change, type LineChoice, type MembersBehind, membersBehind } from "@barwert/core";
import { composeComparison, type Report, type StoredReport, type Words } from "@barwert/report";
import type { Store } from "@barwert/store";
import { loadRun, reportOf } from "./figures.ts";
import { balanceOf, booksSince } from "./period.ts";
import { doneRun } from "./runs.ts";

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

/** Without a balance sheet that version 0.1 drew up on the assets of another date. */
async function comparedReport(store: Store, id: number): Promise<StoredReport> {
  const data = await reportOf(store, id);
  return { ...data, analysis: { ...data.analysis, balance: await balanceOf(store, await doneRun(store, id)) } };
}

export async function changeBetweenRuns(store: Store, fromId: number, toId: number): Promise<Change> {
  return analyseChange(...(await sidesOf(store, fromId, toId)));
}

export async function compareRuns(
  store: Store,
  fromId: number,
  toId: number,
  words: Words,
): Promise<{ report: Report; suspicious: Change["suspicious"] }> {
  const change = await changeBetweenRuns(store, fromId, toId);
  const [from, to] = [await comparedReport(store, fromId), await comparedReport(store, toId)];
  return { report: composeComparison(from, to, change, words), suspicious: change.suspicious };
}

export async function membersBehindRuns(
  store: Store,
  fromId: number,
  toId: number,
  choice: LineChoice,
): Promise<MembersBehind> {
  return membersBehind(...(await sidesOf(store, fromId, toId)), choice, MOST_MEMBERS_BEHIND);
}
