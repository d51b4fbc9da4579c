// What the titles and headings of a table of returns say of its figures.
import { refuse } from "@barwert/core";
import { finding } from "#problems";
import type { GridRow } from "../tabular/grid.ts";

/** "6 %" is a rate, and no unit. */
const PER_CENT = /(?<!(?<!\d{3})\d ?)(%|per ?cent|prozent|pour ?cent|pct)/i;
const NOT_SIMPLE = /ytd|year[ -]to[ -]date|seit jahresbeginn|[ck]umul|annuali[sz]|\blog\b|logarit|stetig/i;

export function saysPerCent(text: string): boolean {
  return PER_CENT.test(text);
}

/** Refuses labels under which the figures are not each period's own simple return. */
export function checkSimpleReturns(labels: readonly GridRow[]): void {
  for (const { cells, row } of labels) {
    const value = cells.map(String).find((text) => NOT_SIMPLE.test(text.replaceAll("_", " ")));
    if (value !== undefined) refuse(finding("return-kind-doubtful"), { row, value });
  }
}
