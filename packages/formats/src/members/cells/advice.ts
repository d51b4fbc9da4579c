// The columns that change no value, and are read only to warn.

import {
  type AdvisoryField,
  type Finding,
  instantOf,
  isAdvisoryField,
  type Members,
  parseIsoDate,
  STATUS_CODES,
  valuesSavingsOfDisabled,
  YEARS_AHEAD,
  yearOf,
} from "@barwert/core";
import { finding } from "#problems";
import { plainNumber } from "../../tabular/grid.ts";
import { type Column, columnOf, type Layout, type ReadingContext } from "../layout/layout.ts";
import { dateReadings } from "../vocabulary/date-text.ts";
import type { Cursor } from "./cursor.ts";
import { WordCells } from "./word-cells.ts";

const ADVICE: Readonly<Record<AdvisoryField, Finding>> = {
  exitDate: finding("member-left"),
  deathDate: finding("member-dead"),
  valuationDate: finding("other-valuation-date.row"),
  disabilityDegree: finding("partly-disabled"),
};

/** From this degree on, the pension is a whole one (Art. 24a BVG). */
const WHOLE_PENSION_DEGREE = 0.7;

/** In per cent, with or without the sign, or as a fraction. */
function isPartialDegree(text: string): boolean {
  const stated = plainNumber(text.replace("%", "").trim());
  const degree = stated > 1 ? stated / 100 : stated;
  return degree > 0 && degree < WHOLE_PENSION_DEGREE;
}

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

function concerns(field: AdvisoryField, members: Members, row: number, { plans }: ReadingContext): boolean {
  // A pensioner's exit date is the day of retirement.
  if (field === "exitDate") return members.status[row] === STATUS_CODES.active;
  if (field !== "disabilityDegree") return true;
  if (members.status[row] !== STATUS_CODES.disabled) return false;
  return !valuesSavingsOfDisabled(plans[members.plan[row]]) && (members.salary[row] > 0 || members.savings[row] > 0);
}

/** Warns of the cursor's row, once its other columns are read. */
export type Adviser = (members: Members, row: number) => void;

export function advisersOf(cursor: Cursor, layout: Layout, context: ReadingContext): Adviser[] {
  return layout.columns.flatMap((column) => {
    const { field } = column;
    if (!isAdvisoryField(field)) return [];
    const doubts = new WordCells(cursor, column, (text) =>
      Number(field === "disabilityDegree" ? isPartialDegree(text) : isDoubtfulDate(text, column, layout, context)),
    );
    return (members: Members, row: number) => {
      if (concerns(field, members, row, context) && doubts.read() === 1) cursor.warn(column, ADVICE[field]);
    };
  });
}
