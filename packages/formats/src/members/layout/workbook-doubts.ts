import { isAmountField, type Problem, refuse } from "@barwert/core";
import { finding } from "#problems";
import type { Sheet, WorkbookDoubts } from "../../tabular/sheet.ts";
import type { Column } from "./layout.ts";

const ROWS_NAMED = 10;

function markedRowsWarning({ markedRows }: WorkbookDoubts, headerRow: number): Problem[] {
  const [hidden, filtered, struck] = [markedRows.hidden, markedRows.filtered, markedRows.struck].map((rows) =>
    rows.filter((row) => row > headerRow),
  );
  const all = [...hidden, ...filtered, ...struck].sort((a, b) => a - b);
  if (all.length === 0) return [];
  const rows = all.slice(0, ROWS_NAMED).join(", ") + (all.length > ROWS_NAMED ? ", …" : "");
  const counts = { count: all.length, hidden: hidden.length, filtered: filtered.length, struck: struck.length };
  return [{ row: all[0], ...finding("rows-hidden", { ...counts, rows }) }];
}

/** Warnings of what only a workbook shows. It refuses an amount that is merged over several members or columns. */
export function workbookWarnings({ workbook, place }: Sheet, headerRow: number, columns: readonly Column[]): Problem[] {
  const doubts = workbook?.doubts;
  if (doubts === undefined) return [];
  const amounts = columns.filter(({ field }) => isAmountField(field));
  for (const { index, heading } of amounts) {
    const row = doubts.repeatedFigures.get(index)?.find((other) => other > headerRow);
    if (row !== undefined) refuse(finding("amount-merged"), { ...place, row, column: heading });
  }
  const stale = columns.filter(({ index }) => doubts.staleColumns.has(index));
  return [
    ...markedRowsWarning(doubts, headerRow),
    ...stale.map(({ heading }) => ({ column: heading, ...finding("formulas-stale") })),
  ];
}
