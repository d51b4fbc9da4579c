// Brings a sheet into the one shape that the reader knows: ages down a column, under a heading.
import type { Phrase } from "@barwert/core";
import { phrase } from "#problems";
import { type Grid, type GridCell, isBlankRow, isNumeric } from "../tabular/grid.ts";
import { areEvidentlyAges, isAge, runOfAges } from "./ages.ts";
import { isAgeHeading, readHeading } from "./headings.ts";

type Row = readonly GridCell[];

export interface ShapedGrid extends Grid {
  /** The row of the user's sheet that a cell came from, counted from 1. */
  readonly sourceRow: (index: number, column: number) => number;
  readonly notices?: readonly Phrase[];
}

/** Ages, and the names of rows, stand within so many columns of the left edge. */
const MOST_LABELS = 4;

/** A title that is merged over the table counts once. */
function withSingleTitle(row: Row): Row {
  const isTitle = row[0] !== "" && !isNumeric(row[0]) && row.every((cell) => cell === "" || cell === row[0]);
  return isTitle ? row.slice(0, 1) : row;
}

/** The column at which ages start to run along a row, or −1. "Age, 1, 2, 3" over ages heads select years instead. */
function agesAcrossFrom(row: Row, rest: readonly Row[]): number {
  const from = row.slice(0, MOST_LABELS + 1).findIndex((cell) => isAge(cell));
  if (from < 1) return -1;
  const run = runOfAges(row.slice(from));
  const isHeaded = row.slice(0, from).some((label) => String(label).split(/[\\/]/).some(isAgeHeading));
  const next = rest.find((cells) => cells.slice(from).some(isNumeric));
  const isOverRates = next !== undefined && !next.slice(0, from).some(isAge);
  return isOverRates && (isHeaded ? run.length > 1 : areEvidentlyAges(run)) ? from : -1;
}

/** Each block of rates under a row of ages is turned, and the titles stay where they are. */
function transposed(grid: Grid): ShapedGrid | undefined {
  const rows: Row[] = [];
  const origins: (readonly number[])[] = [];
  let ages: { index: number; from: number } | undefined;
  let block: number[] = [];
  function endBlock(): void {
    if (ages === undefined || block.length === 0) return;
    const { index, from } = ages;
    const corner = `age \\ ${grid.rows[index].slice(0, from).join(" ")}`;
    for (const column of grid.rows[index].keys()) {
      const first = column >= from ? grid.rows[index][column] : column === 0 ? corner : "";
      rows.push([first, ...block.map((row) => grid.rows[row][column] ?? "")]);
      origins.push([index, ...block]);
    }
    block = [];
  }
  for (const [index, cells] of grid.rows.entries()) {
    if (isBlankRow(cells)) continue;
    const from = agesAcrossFrom(cells, grid.rows.slice(index + 1, index + 5));
    if (from < 0 && ages !== undefined && cells.slice(ages.from).some(isNumeric)) {
      block.push(index);
      continue;
    }
    endBlock();
    if (from > 0) ages = { index, from };
    else {
      rows.push(cells);
      origins.push([index]);
    }
  }
  endBlock();
  return ages && { ...grid, rows, sourceRow: (index, column) => 1 + (origins[index][column] ?? origins[index][0]) };
}

/** Of the rows above the rates, the nearest that says what a column holds, or else the nearest with any heading. */
function headerAbove(above: readonly Row[], column: number): number {
  const headings = above.map((row) =>
    row
      .slice(column + 1)
      .filter(Boolean)
      .map(String),
  );
  const known = headings.findLastIndex((texts) =>
    texts.map((text) => readHeading(text)).some(({ quantity, isBare, unit }) => quantity ?? (isBare && !unit)),
  );
  return known >= 0 ? known : headings.findLastIndex((texts) => texts.length > 0);
}

const MOST_ROWS_ABOVE = 50;
const OTHER_SPAN = /dur[aé]|dauer|laufzeit|term|dienst|service/i;

/** Heads a column that evidently holds the ages. Bare numbers under a heading of their own are left alone. */
function withAgeHeading(grid: ShapedGrid): ShapedGrid {
  const { rows } = grid;
  if (rows.some((row) => row.some((cell) => isAgeHeading(String(cell))))) return grid;
  for (let column = 0; column < MOST_LABELS; column++) {
    const first = rows.slice(0, MOST_ROWS_ABOVE).findIndex((row) => isAge(row[column]));
    const run = first < 0 ? [] : runOfAges(rows.slice(first).flatMap((row) => (isBlankRow(row) ? [] : [row[column]])));
    const header = areEvidentlyAges(run) ? headerAbove(rows.slice(0, first), column) : -1;
    const corner = String(rows[header]?.[column] ?? "");
    if (header < 0 || (corner !== "" && (run.every(isNumeric) || OTHER_SPAN.test(corner)))) continue;
    const notice = phrase("rateFile.agesAssumed", { first: String(run[0]), last: String(run.at(-1)) });
    return {
      ...grid,
      rows: rows.with(header, rows[header].with(column, `age \\ ${corner}`)),
      notices: run.every(isNumeric) ? [notice] : [],
    };
  }
  return grid;
}

export function shaped({ place, rows }: Grid): ShapedGrid {
  const grid = { place, rows: rows.map(withSingleTitle) };
  return transposed(grid) ?? withAgeHeading({ ...grid, sourceRow: (index) => index + 1 });
}
