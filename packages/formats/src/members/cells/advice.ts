// The dates that change no value, and are read only to warn.

import {
  type Field,
  type Finding,
  instantOf,
  type Members,
  parseIsoDate,
  STATUS_CODES,
  YEARS_AHEAD,
  yearOf,
} from "@barwert/core";
import { finding } from "#problems";
import { type Column, columnOf, type Layout, type ReadingContext } from "../layout/layout.ts";
import { dateReadings } from "../vocabulary/date-text.ts";
import type { Cursor } from "./cursor.ts";
import { WordCells } from "./word-cells.ts";

const ADVICE: Readonly<Partial<Record<Field, Finding>>> = {
  exitDate: finding("member-left"),
  deathDate: finding("member-dead"),
  valuationDate: finding("other-valuation-date.row"),
};

function isDoubtfulDate(text: string, column: Column, layout: Layout, { date }: ReadingContext): boolean {
  const valuation = parseIsoDate(date);
  const countsDaysFrom1904 = layout.sheet.workbook?.countsDaysFrom1904 ?? false;
  const { days } = dateReadings(text, { latestYear: yearOf(valuation) + YEARS_AHEAD.event, countsDaysFrom1904 });
  const order = (column.isConventionStated ? column : columnOf(layout, "birthDate"))?.convention ?? 0;
  const day = days[days.length > 1 ? order : 0];
  if (!(day > 1900_01_01)) return false;
  if (column.field === "valuationDate") return instantOf(day) !== instantOf(valuation);
  return column.field === "exitDate" ? day < valuation : day <= valuation;
}

/** Warns of the cursor's row, once its other columns are read. */
export type Adviser = (members: Members, row: number) => void;

export function advisersOf(cursor: Cursor, layout: Layout, context: ReadingContext): Adviser[] {
  return layout.columns.flatMap((column) => {
    const advice = ADVICE[column.field];
    if (advice === undefined) return [];
    const doubts = new WordCells(cursor, column, (text) => Number(isDoubtfulDate(text, column, layout, context)));
    // A pensioner's exit date is the day of retirement.
    const concernsAll = column.field !== "exitDate";
    return (members: Members, row: number) => {
      if ((concernsAll || members.status[row] === STATUS_CODES.active) && doubts.read() === 1)
        cursor.warn(column, advice);
    };
  });
}
