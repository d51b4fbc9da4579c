import { COLUMNS } from "@barwert/core";
import { readInto } from "../../files/byte-source.ts";
import { LIMITS } from "../../files/limits.ts";
import { RowScanner } from "../../tabular/row-scanner.ts";
import { refuseRow, rowTexts, type Sheet } from "../../tabular/sheet.ts";
import { meaningIn, wordKey } from "../../tabular/words.ts";
import { type RankedRole, roleOfHeading } from "../vocabulary/heading-roles.ts";
import { sexOfWord } from "../vocabulary/member-words.ts";
import type { Mapping } from "./mapping.ts";
import { withoutLooseParts } from "./savings-parts.ts";
import { continues, type Heading, headsColumns, type LookUp, roleOf, stack } from "./stacked-headings.ts";

const MOST_ROWS_ABOVE_HEADER = 200;
const MOST_HEADER_ROWS = 3;
const SAMPLED_ROWS = 20;
const SAMPLE_BYTES = 4 * LIMITS.rowBytes;

/** The top of a sheet. */
export interface Header {
  /** The last, of a header of several rows. */
  readonly row: number;
  readonly headings: readonly string[];
  readonly roles: readonly (RankedRole | undefined)[];
  readonly dataStart: number;
  readonly above: readonly (readonly string[])[];
  readonly below: readonly (readonly string[])[];
  readonly pageHead: readonly string[];
}

function lookUpIn(mapping: Mapping): LookUp {
  return (heading) => {
    const mapped = meaningIn(mapping.columns, heading);
    if (mapped === undefined) return heading === "" ? undefined : roleOfHeading(heading);
    return mapped === "ignore" ? mapped : { ...COLUMNS[mapped], rank: -1 };
  };
}

/** A row without what changes from page to page: the page's number, and the time. */
export function pageKeyOf(cells: readonly string[]): string {
  return wordKey(
    cells
      .join(" ")
      .replace(/(?<!\S)(\d{1,4}( ?\/ ?\d{1,4})?|\d\d:\d\d(:\d\d)?)(?!\S)/g, (number) =>
        /^20\d\d$/.test(number) ? number : "",
      ),
  );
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

const fieldsOf = (headings: readonly Heading[]) => new Set(headings.flatMap((heading) => roleOf(heading)?.field ?? []));

function namesPersons(headings: readonly Heading[]): boolean {
  const fields = fieldsOf(headings);
  return fields.has("birthDate") && (fields.has("id") || fields.has("sex"));
}

/** The first row, or pair of rows, that names a birth date and an id or a sex; else the one with the most known headings. */
export function findHeader(sheet: Sheet, mapping: Mapping): Header {
  const length = Math.min(SAMPLE_BYTES, sheet.source.size - sheet.start);
  const bytes = new Uint8Array(length + 1);
  readInto(sheet.source, sheet.start, bytes.subarray(0, length));
  const scanner = new RowScanner(bytes, 0, sheet.dialect);
  const end = length < SAMPLE_BYTES ? length : length - LIMITS.rowBytes;
  const lookUp = lookUpIn(mapping);

  const rows: string[][] = [];
  let best = { first: 0, last: 0, fields: -1, headings: [] as Heading[], dataStart: sheet.start };
  let previous: Heading[] = [];
  let isCertain = false;
  while (scanner.position < end && rows.length < (isCertain ? best.last + 1 + SAMPLED_ROWS : MOST_ROWS_ABOVE_HEADER)) {
    scanner.scanRow();
    if (scanner.fault !== undefined) {
      if (isCertain) break;
      refuseRow(scanner.fault, { ...sheet.place, row: rows.length + 1 });
    }
    const cells = rowTexts(scanner, sheet.encoding);
    const last = rows.push(cells) - 1;
    const dataStart = sheet.start + scanner.position;
    if (isCertain && (last > best.last + 1 || last >= best.first + MOST_HEADER_ROWS || looksLikeMember(cells)))
      continue;
    const own = cells.map((text) => ({ text, role: lookUp(text) }));
    if (isCertain) {
      if (continues(best.headings, own, lookUp))
        best = { ...best, last, headings: stack(best.headings, own, lookUp), dataStart };
      continue;
    }
    const stacked = cells.some(Boolean) && headsColumns(previous, own) ? stack(previous, own, lookUp) : own;
    const headings: Heading[] = namesPersons(stacked) ? stacked : own;
    const fields = fieldsOf(headings).size;
    isCertain = namesPersons(headings);
    if (isCertain || (fields > best.fields && cells.some(Boolean)))
      best = { first: last, last, fields, headings, dataStart };
    previous = own;
  }
  const { first, last, headings, dataStart } = best;
  const texts = headings.map(({ text }) => text);
  // An upper heading that no column has taken up, such as "in 1000 CHF", is checked as a title is.
  const spans = rows
    .slice(first, last)
    .map((cells) => cells.filter((cell) => !texts.some((text) => text.includes(cell))));
  return {
    row: last + 1,
    headings: texts.slice(0, Math.max(rows[last]?.length ?? 0, texts.findLastIndex(Boolean) + 1)),
    roles: withoutLooseParts(headings.map(roleOf)),
    dataStart,
    above: [...rows.slice(0, first), ...spans],
    below: rows.slice(last + 1),
    pageHead: rows
      .slice(0, last + 1)
      .map(pageKeyOf)
      .filter((key) => /\p{L}{3}/u.test(key)),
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
