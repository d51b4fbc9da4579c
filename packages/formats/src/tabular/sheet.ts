import { type Place, refuse } from "@barwert/core";
import { type ByteSource, openSource, readBytes } from "../files/byte-source.ts";
import { LIMITS } from "../files/limits.ts";
import { guessDialect } from "./dialect.ts";
import { decode, type EncodedText, type Encoding, openText } from "./encoding.ts";
import type { Dialect, RowFault, RowScanner } from "./row-scanner.ts";

/** A text file, or a workbook's sheet written out as one, so that a single reader serves both. Plain data. */
export interface Sheet extends EncodedText {
  readonly place: Pick<Place, "file" | "sheet">;
  readonly dialect: Dialect;
  readonly workbook?: { readonly isHidden: boolean; readonly countsDaysFrom1904: boolean };
}

/** Marks a workbook's fraction. It is a number and not text, so no decimal mark is in question. */
export const TYPED_NUMBER_MARK = 1;

export interface SheetOptions {
  readonly encoding?: string;
  /** What messages call the file, if not its path. */
  readonly name?: string;
  readonly sizeLimit?: number;
}

const WORKBOOK_SIGNATURES = ["504b0304", "d0cf11e0"];
const OTHER_SIGNATURES: Readonly<Record<string, string>> = {
  "1f8b": "a gzip archive",
  "25504446": "a PDF",
  "377abcaf": "a 7z archive",
};

function refuseKind(file: string, kind: string): never {
  return refuse({
    code: "file-kind-unknown",
    file,
    message: `this is ${kind}, not a table`,
    remedy: "Save the table as CSV or .xlsx.",
  });
}

async function openTextSheet(source: ByteSource, file: string, encoding?: string): Promise<Sheet> {
  const text = await openText(source, file, encoding);
  const sample = readBytes(text.source, text.start, LIMITS.rowBytes);
  const head = sample.subarray(0, 1024);
  if (head.filter((byte) => byte < 9).length > Math.max(2, head.length / 50)) refuseKind(file, "a binary file");
  if (/^\s*<(\?xml|!doctype|html|table)/i.test(head.toString("latin1"))) refuseKind(file, "XML or a web page");
  return { ...text, place: { file }, dialect: guessDialect(sample) };
}

/** The file's content decides what it is, not its name. */
export async function openSheets(path: string, options: SheetOptions = {}): Promise<Sheet[]> {
  const file = options.name ?? path;
  const source = openSource(path, options.sizeLimit ?? LIMITS.fileBytes);
  if (source.size === 0) refuse({ code: "file-empty", file, message: "the file is empty", remedy: "Export it again." });
  const signature = readBytes(source, 0, 4).toString("hex");
  if (WORKBOOK_SIGNATURES.includes(signature)) return (await import("./workbook.ts")).workbookSheets(source, file);
  const other = Object.keys(OTHER_SIGNATURES).find((start) => signature.startsWith(start));
  if (other !== undefined) refuseKind(file, OTHER_SIGNATURES[other]);
  return [await openTextSheet(source, file, options.encoding)];
}

/** A cell of the scanner's row, trimmed and composed. `="007"`, which keeps zeros in Excel, is the text 007. */
export function cellText(scanner: RowScanner, cell: number, encoding: Encoding): string {
  const start = scanner.starts[cell];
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

const FAULTS: Readonly<Record<RowFault, readonly [message: string, remedy: string]>> = {
  "too-long": [
    `the row is longer than the limit of ${LIMITS.rowBytes / 1024} KiB`,
    "Check the line ends and the quotation marks, or leave out long text columns.",
  ],
  "too-wide": [
    `the row has more than the limit of ${LIMITS.columns} columns`,
    "Check the line ends, or leave out the columns that are not needed.",
  ],
  "open-quote": [
    "a quotation mark opens here and is not closed in its cell, so the rows after it cannot be told apart",
    'Remove it, or write it twice inside a quoted cell: "a ""b"" c".',
  ],
};

export function refuseRow(fault: RowFault, place: Place): never {
  const [message, remedy] = FAULTS[fault];
  return refuse({ ...place, code: `row-${fault}`, message, remedy });
}
