import { decodeValuation } from "@barwert/batch";
import { analyseChange, type Change } from "@barwert/core";
import { composeComparison, type Report, type StoredReport, type Words } from "@barwert/report";
import type { Store } from "@barwert/store";
import { balanceOf, booksSince } from "./period.ts";
import { doneRun, loadRun, reportOf } from "./runs.ts";

/** With what the books say of the period, so that it agrees with the later run's own analysis of change. */
export async function compareRuns(
  store: Store,
  fromId: number,
  toId: number,
  words: Words,
): Promise<{ report: Report; suspicious: Change["suspicious"] }> {
  const [opening, closing] = [await doneRun(store, fromId), await doneRun(store, toId)];
  const [before, after] = [await loadRun(store, fromId), await loadRun(store, toId)];
  const books = {
    ...(opening.date < closing.date && (await booksSince(store, opening, after))),
    closingBalance: await balanceOf(store, closing),
    disabledSavings: after.accounts?.disabledSavings,
  };
  const change = analyseChange(decodeValuation(before), decodeValuation(after), books);
  const figuresOf = async (run: typeof opening): Promise<StoredReport> => {
    const data = await reportOf(store, run.id);
    return { ...data, analysis: { ...data.analysis, balance: await balanceOf(store, run) } };
  };
  const report = composeComparison(await figuresOf(opening), await figuresOf(closing), change, words);
  return { report, suspicious: change.suspicious };
}
