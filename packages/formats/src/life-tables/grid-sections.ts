import type { Problem } from "@barwert/core";
import { finding } from "#problems";
import { type GridCell, isBlankRow, isNumeric, isTotalsRow } from "../tabular/grid.ts";
import { wordKey } from "../tabular/words.ts";
import { ageIn } from "./ages.ts";
import type { ShapedGrid } from "./grid-shapes.ts";
import { isAgeHeading, readHeading } from "./headings.ts";

type TextRow = readonly string[];

/** Of titles, and of a header. It keeps a long file of text, such as a list of members, quick to refuse. */
const MOST_TEXT_ROWS = 50;

/** Rows of rates, with the header and the titles that they stand under. */
export interface Section {
  /** The rows of text above the header, and any between an earlier section and this one. The nearest is first. */
  readonly titles: readonly TextRow[];
  /** The header, and the rows that continue it. */
  readonly headers: readonly TextRow[];
  readonly ageColumns: readonly number[];
  readonly rows: { readonly index: number; readonly cells: readonly GridCell[] }[];
}

export function isBlankCell(cell: GridCell | undefined): boolean {
  return cell === undefined || /^[-–—.]?$/.test(String(cell));
}

/** A lone y after an age column is the spouse's age, unless women's columns follow it. */
function ageColumnsOf(cells: TextRow): number[] {
  const columns = cells.flatMap((cell, column) => (isAgeHeading(cell) ? [column] : []));
  return columns.filter((column) => {
    const key = wordKey(cells[column]);
    return key.length > 1 || key === wordKey(cells[columns[0]]) || readHeading(cells[column + 1] ?? "").index === key;
  });
}

function isRate(cell: GridCell): boolean {
  return isNumeric(cell) && readHeading(String(cell)).year === undefined;
}

/** Finds the tables of a sheet, side by side or one below the other. */
export function sectionsOf({ rows, place, sourceRow }: ShapedGrid, faults: Problem[]): Section[] {
  const sections: Section[] = [];
  let titles: TextRow[] = [];
  let headers: TextRow[] = [];
  let ageColumns: number[] = [];
  let current: Section | undefined;
  let isUnderHeader = false;
  rows.forEach((cells, index) => {
    if (isBlankRow(cells) || isTotalsRow(cells)) return;
    if (ageColumns.some((column) => !Number.isNaN(ageIn(cells[column])))) {
      if (current === undefined) {
        current = { titles, headers, ageColumns, rows: [] };
        sections.push(current);
        [titles, isUnderHeader] = [[], false];
      }
      current.rows.push({ index, cells });
      return;
    }
    const texts = cells.map(String);
    const ages = ageColumnsOf(texts);
    // The heading of the ages is often merged down through all rows of the header.
    const goesOn = isUnderHeader && ageColumns.every((column) => texts[column] === headers[0][column]);
    if (ages.length > 0 && !goesOn) {
      if (isUnderHeader) titles = [...headers.toReversed(), ...titles];
      [headers, ageColumns, isUnderHeader] = [[texts], ages, true];
    } else if (headers.length > 0 && cells.some(isRate)) {
      const [row, value] = [sourceRow(index, 0), texts[ageColumns[0]]];
      faults.push({ ...finding("table-age-invalid.missing"), ...place, row, value });
      return;
    } else if (isUnderHeader && headers.length < MOST_TEXT_ROWS && texts.slice(ageColumns[0] + 1).some(Boolean))
      headers = [...headers, texts];
    else titles = [texts, ...titles];
    titles = titles.slice(0, MOST_TEXT_ROWS);
    current = undefined;
  });
  return sections;
}
