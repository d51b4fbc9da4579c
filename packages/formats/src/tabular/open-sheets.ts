import { refuse } from "@barwert/core";
import { finding } from "#problems";
import { type ByteSource, openSource, readBytes } from "../files/byte-source.ts";
import { LIMITS } from "../files/limits.ts";
import { guessDialect } from "./dialect.ts";
import { openText } from "./encoding.ts";
import { type Sheet, WEB_ARCHIVE } from "./sheet.ts";

export interface SheetOptions {
  readonly encoding?: string;
  /** What messages call the file, if not its path. */
  readonly name?: string;
  readonly sizeLimit?: number;
  /** Cancels the reading of a large workbook. */
  readonly signal?: AbortSignal;
}

const WORKBOOK_SIGNATURES = ["504b0304", "d0cf11e0"];

type OtherKind = "gzip" | "pdf" | "sevenZip" | "binary";

const OTHER_SIGNATURES: Readonly<Record<string, OtherKind>> = {
  "1f8b": "gzip",
  "25504446": "pdf",
  "377abcaf": "sevenZip",
};

function refuseKind(file: string, kind: OtherKind): never {
  return refuse(finding("file-kind-unknown.content", { kind }), { file });
}

const MARKUP = /^\s*<(\?xml|!doctype|!--|(html|head|meta|style|body|div|table|p|h\d|(ss:)?workbook)[\s>])/i;

/** Nothing, for a workbook that is written as text. */
async function openTextSheet(source: ByteSource, file: string, encoding?: string): Promise<Sheet | undefined> {
  const text = await openText(source, file, encoding);
  const sample = readBytes(text.source, text.start, LIMITS.rowBytes);
  const head = sample.subarray(0, 1024);
  if (head.filter((byte) => byte < 9).length > Math.max(2, head.length / 50)) refuseKind(file, "binary");
  if ([MARKUP, WEB_ARCHIVE].some((start) => start.test(head.toString("latin1")))) return undefined;
  return { ...text, place: { file }, dialect: guessDialect(sample) };
}

/** The file's content decides what it is, not its name. */
export async function openSheets(path: string, options: SheetOptions = {}): Promise<Sheet[]> {
  const file = options.name ?? path;
  const source = openSource(path, options.sizeLimit ?? LIMITS.fileBytes);
  if (source.size === 0) refuse(finding("file-empty.noBytes"), { file });
  const signature = readBytes(source, 0, 4).toString("hex");
  const other = Object.keys(OTHER_SIGNATURES).find((start) => signature.startsWith(start));
  if (other !== undefined) refuseKind(file, OTHER_SIGNATURES[other]);
  const text = WORKBOOK_SIGNATURES.includes(signature)
    ? undefined
    : await openTextSheet(source, file, options.encoding);
  return text ? [text] : (await import("./workbook/open-workbook.ts")).openWorkbook(source, file, options.signal);
}
