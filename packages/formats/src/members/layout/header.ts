import { COLUMNS } from "@barwert/core";
import { readInto } from "../../files/byte-source.ts";
import { LIMITS } from "../../files/limits.ts";
import { RowScanner } from "../../tabular/row-scanner.ts";
import { refuseRow, rowTexts, type Sheet } from "../../tabular/sheet.ts";
import { meaningIn } from "../../tabular/words.ts";
import { type RankedRole, roleOfHeading } from "../vocabulary/heading-roles.ts";
import { sexOfWord } from "../vocabulary/member-words.ts";
import type { Mapping } from "./mapping.ts";

const MOST_ROWS_ABOVE_HEADER = 200;
const SAMPLED_ROWS = 20;
const SAMPLE_BYTES = 4 * LIMITS.rowBytes;

/** The top of a sheet. */
export interface Header {
  readonly row: number;
  readonly headings: readonly string[];
  readonly roles: readonly (RankedRole | undefined)[];
  readonly dataStart: number;
  readonly above: readonly (readonly string[])[];
  readonly below: readonly (readonly string[])[];
}

function roleIn(mapping: Mapping, heading: string): RankedRole | undefined {
  const mapped = meaningIn(mapping.columns, heading);
  if (mapped === undefined) return heading === "" ? undefined : roleOfHeading(heading);
  return mapped === "ignore" ? undefined : { ...COLUMNS[mapped], rank: -1 };
}

/** A sex beside a date, among several cells. Such a row is never passed over as a title or a note. */
export function looksLikeMember(cells: readonly string[]): boolean {
  const hasDate = cells.some((cell) => /^(\d{1,4}[./-]\d\d?[./-]\d{2,4}|\d{8})\b/.test(cell));
  const hasSerial = cells.some((cell) => /^\d{4,5}$/.test(cell));
  const sexes = cells.filter((cell) => sexOfWord(cell) !== undefined);
  // A 1 or a 2 beside some larger number could be any table of figures.
  const isPerson = hasDate ? sexes.length > 0 : hasSerial && sexes.some((sex) => /\p{L}/u.test(sex));
  return isPerson && cells.filter((cell) => cell !== "").length >= 4;
}

/** The first row that names a birth date and an id or a sex; else the one with the most known headings. */
export function findHeader(sheet: Sheet, mapping: Mapping): Header {
  const length = Math.min(SAMPLE_BYTES, sheet.source.size - sheet.start);
  const bytes = new Uint8Array(length + 1);
  readInto(sheet.source, sheet.start, bytes.subarray(0, length));
  const scanner = new RowScanner(bytes, 0, sheet.dialect);
  const end = length < SAMPLE_BYTES ? length : length - LIMITS.rowBytes;

  const rows: string[][] = [];
  let best = { index: 0, fields: -1, roles: [] as Header["roles"], dataStart: sheet.start };
  let isCertain = false;
  while (scanner.position < end && rows.length < (isCertain ? best.index + 1 + SAMPLED_ROWS : MOST_ROWS_ABOVE_HEADER)) {
    scanner.scanRow();
    if (scanner.fault !== undefined) {
      if (isCertain) break;
      refuseRow(scanner.fault, { ...sheet.place, row: rows.length + 1 });
    }
    const cells = rowTexts(scanner, sheet.encoding);
    rows.push(cells);
    if (isCertain || cells.every((cell) => cell === "")) continue;
    const roles: Header["roles"] = cells.map((cell) => roleIn(mapping, cell));
    const fields = new Set(roles.flatMap((role) => role?.field ?? []));
    isCertain = fields.has("birthDate") && (fields.has("id") || fields.has("sex"));
    if (isCertain || fields.size > best.fields)
      best = { index: rows.length - 1, fields: fields.size, roles, dataStart: sheet.start + scanner.position };
  }
  const { index, roles, dataStart } = best;
  return {
    row: index + 1,
    headings: rows[index] ?? [],
    roles,
    dataStart,
    above: rows.slice(0, index),
    below: rows.slice(index + 1),
  };
}

/**
 * Every row must have as many cells as the header: with one more or less, its amounts may have slipped a column.
 * The one exception is a delimiter that ends the header alone, or every row but the header.
 */
export function rowWidth({ headings, below }: Header): number {
  const named = headings.findLastIndex((heading) => heading !== "") + 1;
  const rows = below.filter((cells) => cells.filter((cell) => cell !== "").length > 1);
  const width = rows[0]?.length ?? 0;
  const isEven = rows.every(
    (cells) => cells.length === width && cells.slice(headings.length).every((cell) => cell === ""),
  );
  return isEven && width >= named && (width <= headings.length || rows.length > 1) ? width : headings.length;
}
