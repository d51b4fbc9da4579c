import {
  type BasisRow,
  type BasisYearRow,
  DEATH_COLUMNS,
  InputError,
  type Problem,
  RATE_COLUMNS,
  refuse,
  type Sex,
} from "@barwert/core";
import { finding } from "#problems";
import { isRemarksHeading, sexOfWord } from "../life-tables/headings.ts";
import { type Grid, type GridCell, isBlankRow, isTotalsRow, plainNumber } from "../tabular/grid.ts";
import { suggestWord, wordKey } from "../tabular/words.ts";

interface Layout {
  readonly known: readonly string[];
  readonly required: readonly string[];
  readonly hasYears?: boolean;
}

const RATES: Layout = { known: ["sex", "age", ...RATE_COLUMNS], required: ["sex", "age", "q"] };
const RATES_BY_YEAR: Layout = { known: ["sex", "column", "age"], required: ["sex", "column", "age"], hasYears: true };

const REMARKS = "remarks";

const isYear = (heading: string) => /^[12]\d{3}$/.test(heading);

/** An unknown column is refused: as a misspelt one it would silently fall back to its default. */
function headerProblems(header: readonly string[], row: number, { known, required, hasYears }: Layout): Problem[] {
  const problems = header.flatMap((column, index): Problem[] => {
    if (column === "" || column === REMARKS) return [];
    if (!known.includes(column) && !(hasYears && isYear(column))) {
      return [{ ...finding("column-unknown.basis", { suggestion: suggestWord(column, known) }), row, column }];
    }
    if (header.indexOf(column) === index) return [];
    return [{ ...finding("column-repeated.basis"), row, column }];
  });
  const missing = required.filter((needed) => !header.includes(needed));
  return [
    ...problems,
    ...missing.map((column) => ({
      ...finding("column-missing.basis", { column, required: required.join(", ") }),
      row,
    })),
  ];
}

interface ParsedRow {
  readonly sex: Sex;
  readonly row: number;
  /** The cell under "column". */
  readonly column: string;
  /** The cells that are not blank, by heading. */
  readonly numbers: Readonly<Record<string, number>>;
}

function parseRow(
  cells: readonly GridCell[],
  header: readonly string[],
  row: number,
  problems: Problem[],
): ParsedRow[] {
  // Blank cells past the header do no harm. A short row may have lost a cell anywhere.
  if (cells.length < header.length || !isBlankRow(cells.slice(header.length))) {
    problems.push({ ...finding("cell-count.basis", { cells: cells.length, columns: header.length }), row });
    return [];
  }
  const numbers: Record<string, number> = {};
  header.forEach((column, index) => {
    if (["sex", "column", REMARKS].includes(column) || (cells[index] === "" && column !== "age")) return;
    numbers[column] = column === "" ? Number.NaN : plainNumber(cells[index]);
    if (!Number.isNaN(numbers[column])) return;
    problems.push({
      ...finding(column === "" ? "number-invalid.unheadedRate" : "number-invalid.basis"),
      row,
      column: column || String(index + 1),
      value: String(cells[index]),
    });
  });
  const value = String(cells[header.indexOf("sex")]);
  const sex = value === "m" || value === "f" ? value : sexOfWord(value);
  if (sex === undefined) problems.push({ ...finding("word-unknown.sexOfRates"), row, column: "sex", value });
  // An age with no rates at all is what a spreadsheet leaves after the table's end, and must not extend it.
  const hasRates = Object.keys(numbers).length > 1;
  return sex !== undefined && hasRates ? [{ sex, row, column: String(cells[header.indexOf("column")]), numbers }] : [];
}

/** A title or a note. A row that starts like one of rates was only split wrongly. */
function isText(cells: readonly GridCell[]): boolean {
  return cells.filter((cell) => cell !== "").length <= 1 && !/^([mf]\b|[\d.])/i.test(cells.join(""));
}

/** Case and spaces may vary. A sign such as ‰ or * would change the meaning, so it leaves the heading unknown. */
function columnOf(heading: string, { known }: Layout): string {
  if (isRemarksHeading(heading)) return REMARKS;
  return known.find((column) => /^[\w\s-]+$/.test(heading) && wordKey(column) === wordKey(heading)) ?? heading;
}

function parseRows({ rows }: Grid, layout: Layout): ParsedRow[] {
  const named = rows.findIndex((cells) => cells.some((cell) => wordKey(String(cell)) === "age"));
  const headerAt = named >= 0 ? named : rows.findIndex((cells) => !isText(cells));
  const headings = (rows[headerAt] ?? []).map(String);
  const header = headings.slice(0, headings.findLastIndex(Boolean) + 1).map((heading) => columnOf(heading, layout));
  const problems = headerProblems(header, Math.max(1, headerAt + 1), layout);
  if (problems.length > 0) throw new InputError(problems);
  const parsed = rows.flatMap((cells, index) =>
    index <= headerAt || isText(cells) || isTotalsRow(cells) || cells.join() === headings.join()
      ? []
      : parseRow(cells, header, index + 1, problems),
  );
  if (problems.length > 0) throw new InputError(problems);
  return parsed;
}

/** The rows of rates.csv. */
export function basisRowsOf(grid: Grid): BasisRow[] {
  return parseRows(grid, RATES).map(({ sex, row, numbers }) => ({ ...numbers, sex, age: numbers.age, row }));
}

/** The rows of rates-by-year.csv. */
export function yearRowsOf(grid: Grid): BasisYearRow[] {
  return parseRows(grid, RATES_BY_YEAR).map(({ sex, row, column: value, numbers }) => {
    const column = DEATH_COLUMNS.find((known) => wordKey(known) === wordKey(value));
    if (column === undefined) {
      const suggestion = suggestWord(value, DEATH_COLUMNS);
      refuse(finding("word-unknown.deathColumn", { suggestion }), { row, column: "column", value });
    }
    // An object lists keys that are whole numbers in rising order.
    const years = Object.keys(numbers).filter(isYear).map(Number);
    const gap = years.findIndex((year, index) => year !== years[0] + index);
    if (gap >= 0) refuse(finding("year-gap.basis", { year: years[0] + gap }), { row });
    return { sex, column, row, age: numbers.age, firstYear: years[0], rates: years.map((year) => numbers[year]) };
  });
}
