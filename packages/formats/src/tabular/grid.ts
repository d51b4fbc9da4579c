import { isUtf8 } from "node:buffer";
import { readInto } from "../files/byte-source.ts";
import { LIMITS } from "../files/limits.ts";
import { guessCodePage } from "./encoding.ts";
import { openSheets } from "./open-sheets.ts";
import { RowScanner } from "./row-scanner.ts";
import { refuseRow, rowTexts, type Sheet, TYPED_NUMBER_MARK } from "./sheet.ts";

/** Trimmed text, or a number where a workbook holds a fraction. */
export type GridCell = string | number;

/** A small sheet, whole. `rows[0]` is row 1, and blank rows are kept. */
export interface Grid {
  readonly place: Sheet["place"];
  readonly rows: readonly (readonly GridCell[])[];
  readonly countsDaysFrom1904?: boolean;
}

async function gridOf(sheet: Sheet): Promise<Grid> {
  const length = sheet.source.size - sheet.start;
  const bytes = new Uint8Array(length + 1);
  readInto(sheet.source, sheet.start, bytes.subarray(0, length));
  const encoding = sheet.isEncodingGuessed && !isUtf8(bytes) ? await guessCodePage(bytes) : sheet.encoding;
  const scanner = new RowScanner(bytes, 0, sheet.dialect);
  const rows: GridCell[][] = [];
  while (scanner.position < length) {
    scanner.scanRow();
    if (scanner.fault !== undefined) refuseRow(scanner.fault, { ...sheet.place, row: rows.length + 1 });
    const isTyped = (cell: number) => sheet.workbook !== undefined && bytes[scanner.starts[cell]] === TYPED_NUMBER_MARK;
    rows.push(rowTexts(scanner, encoding).map((text, cell) => (isTyped(cell) ? Number(text) : text)));
  }
  return { place: sheet.place, rows, countsDaysFrom1904: sheet.workbook?.countsDaysFrom1904 };
}

/** The sheets of a small CSV file or workbook, in any encoding and dialect. */
export async function readGrids(path: string, name?: string): Promise<Grid[]> {
  return Promise.all((await openSheets(path, { name, sizeLimit: LIMITS.smallFileBytes })).map(gridOf));
}

export function isBlankRow(row: readonly GridCell[]): boolean {
  return row.every((cell) => cell === "");
}

export interface GridRow {
  /** Counted from 1. */
  readonly row: number;
  readonly cells: readonly GridCell[];
}

export function filledRows({ rows }: Grid): GridRow[] {
  return rows.flatMap((cells, index) => (isBlankRow(cells) ? [] : [{ row: index + 1, cells }]));
}

/** A spreadsheet's row of sums, which means nothing for rates. */
export function isTotalsRow(cells: readonly GridCell[]): boolean {
  return /^(totale?|sum(me)?|somme):?$/i.test(String(cells.find((cell) => cell !== "")));
}

/** A number with no thousands marks, such as a rate or an age, so a comma can only be a decimal one. NaN if it is none. */
export function plainNumber(cell: GridCell): number {
  if (typeof cell === "number") return cell;
  const text = cell.replace("−", "-");
  return /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text.replace(",", ".")) : Number.NaN;
}

/** A plain number, with or without a sign for per cent or per mille. */
export function isNumeric(cell: GridCell = ""): boolean {
  return !Number.isNaN(plainNumber(String(cell).replace(/\s*[%‰]$/, "")));
}
