import { type Finding, type Place, refuse } from "@barwert/core";
import { finding } from "#problems";
import { LIMITS } from "../files/limits.ts";
import { decode, type EncodedText, type Encoding } from "./encoding.ts";
import type { Dialect, RowFault, RowScanner } from "./row-scanner.ts";

/** A text file, or a workbook's sheet written out as one, so that a single reader serves both. Plain data. */
export interface Sheet extends EncodedText {
  readonly place: Pick<Place, "file" | "sheet">;
  readonly dialect: Dialect;
  readonly workbook?: {
    readonly isHidden: boolean;
    readonly countsDaysFrom1904: boolean;
    readonly doubts?: WorkbookDoubts;
  };
}

/** How a spreadsheet shows that a row may not be meant. */
export type RowMark = "hidden" | "filtered" | "struck";

/** What a sheet's text cannot show. Rows count from 1, and columns from 0. */
export interface WorkbookDoubts {
  /** Filled rows only, each under one mark. */
  readonly markedRows: Readonly<Record<RowMark, readonly number[]>>;
  /** For each column, the rows whose figure is repeated from a merged cell. */
  readonly repeatedFigures: ReadonlyMap<number, readonly number[]>;
  /** The columns with formulas whose stored results may be out of date. */
  readonly staleColumns: ReadonlySet<number>;
}

/** Stands for a formula that was never calculated. As a blank it could pass for "not given". */
export const UNCALCULATED = "#UNCALCULATED";

/** Marks a workbook's fraction. It is a number and not text, so no decimal mark is in question. */
export const TYPED_NUMBER_MARK = 1;

const LONGEST_PLAIN_TEXT = 24;

/** A short number or word in ASCII, which needs no decoding. A basis has thousands, and they are read at every start. */
function plainText(bytes: Uint8Array, start: number, end: number): string | undefined {
  if (end - start > LONGEST_PLAIN_TEXT) return undefined;
  const codes: number[] = [];
  for (let at = start; at < end; at++) {
    // Below these lie the space and both kinds of quotation mark.
    if (bytes[at] < 40 || bytes[at] > 126) return undefined;
    codes.push(bytes[at]);
  }
  return String.fromCharCode(...codes);
}

/** A cell of the scanner's row, trimmed and composed. `="007"`, which keeps zeros in Excel, is the text 007. */
export function cellText(scanner: RowScanner, cell: number, encoding: Encoding): string {
  const start = scanner.starts[cell];
  const plain = plainText(scanner.bytes, start, scanner.ends[cell]);
  if (plain !== undefined) return plain;
  const bytes = scanner.bytes.subarray(
    scanner.bytes[start] === TYPED_NUMBER_MARK ? start + 1 : start,
    scanner.ends[cell],
  );
  const text = scanner
    .unescape(cell, decode(bytes, encoding))
    .replace(/[\u200b\ufeff]/g, "")
    .trim()
    .normalize();
  return /^="[^"]*"$/.test(text) ? text.slice(2, -1) : text;
}

export function rowTexts(scanner: RowScanner, encoding: Encoding): string[] {
  return Array.from({ length: scanner.cellCount }, (_, cell) => cellText(scanner, cell, encoding));
}

const FAULTS: Readonly<Record<RowFault, Finding>> = {
  "too-long": finding("row-too-long", { limit: LIMITS.rowBytes / 1024 }),
  "too-wide": finding("row-too-wide", { limit: LIMITS.columns }),
  "open-quote": finding("row-open-quote"),
};

export function refuseRow(fault: RowFault, place: Place): never {
  return refuse(FAULTS[fault], place);
}

/** How an MHTML file starts. */
export const WEB_ARCHIVE = /^(ï»¿)?([\w-]+:.*\r?\n)*MIME-Version:/i;
