import { isUtf8 } from "node:buffer";
import { refuse } from "@barwert/core";
import { finding } from "#problems";
import { type ByteSource, memorySource, readBytes } from "../files/byte-source.ts";
import { LIMITS, refuseSize } from "../files/limits.ts";

/** UTF-8, or a code page of one byte to a character. Plain data. */
export interface Encoding {
  readonly name: string;
  /** A code page's characters for the bytes 128 to 255. */
  readonly highCharacters?: string;
}

const UTF8: Encoding = { name: "UTF-8" };

/** What Windows, old Macs and DOS write in western Europe. The first wins a tie. */
const USUAL_CODE_PAGES = ["windows-1252", "macintosh", "cp850"];
const USUAL_LETTERS = "äöüÄÖÜéèêàâçÉôûîïëìòù°’–\u00a0";

const HIGH_BYTES = Buffer.from(Array.from({ length: 128 }, (_, index) => 128 + index));

async function loadIconv() {
  return (await import("iconv-lite")).default;
}

async function codePage(name: string): Promise<Encoding> {
  return { name, highCharacters: (await loadIconv()).decode(HIGH_BYTES, name) };
}

/** The code page under which most of the bytes above ASCII are letters of the Swiss languages. */
export async function guessCodePage(sample: Uint8Array): Promise<Encoding> {
  const highBytes = sample.filter((byte) => byte >= 128);
  const pages = await Promise.all(USUAL_CODE_PAGES.map(codePage));
  const scores = pages.map(
    ({ highCharacters = "" }) => highBytes.filter((byte) => USUAL_LETTERS.includes(highCharacters[byte - 128])).length,
  );
  // Another page must fit nearly all of them, or a few foreign letters would tip the guess away from Windows.
  const best = scores.indexOf(Math.max(...scores));
  return pages[scores[best] >= 0.9 * highBytes.length ? best : 0];
}

const utf8Decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function decode(bytes: Uint8Array, { highCharacters }: Encoding): string {
  if (highCharacters === undefined) return utf8Decoder.decode(bytes);
  let text = "";
  for (const byte of bytes) text += byte < 128 ? String.fromCharCode(byte) : highCharacters[byte - 128];
  return text;
}

/** Text whose bytes extend ASCII, from `start` on. */
export interface EncodedText {
  readonly source: ByteSource;
  readonly start: number;
  readonly encoding: Encoding;
  /** Whether the encoding is only what the first bytes suggest. */
  readonly isEncodingGuessed: boolean;
}

const WIDE_MARKS: readonly (readonly [hex: string, encoding: string])[] = [
  ["fffe0000", "UTF-32LE"],
  ["0000feff", "UTF-32BE"],
  ["fffe", "UTF-16LE"],
  ["feff", "UTF-16BE"],
];

/** By its byte-order mark, or by the zeros that fill every second byte of Latin text in UTF-16. */
function wideEncodingOf(sample: Buffer): string | undefined {
  const marked = WIDE_MARKS.find(([hex]) => sample.toString("hex", 0, 4).startsWith(hex));
  if (marked !== undefined) return marked[1];
  const head = sample.subarray(0, 512);
  const zeros = [0, 1].map((parity) => head.filter((byte, index) => byte === 0 && index % 2 === parity).length);
  if (Math.max(...zeros) <= 0.4 * head.length || Math.min(...zeros) > 0.05 * head.length) return undefined;
  return zeros[0] > zeros[1] ? "UTF-16BE" : "UTF-16LE";
}

const TRANSCODED_BYTES = 1 << 22;

async function transcoded(source: ByteSource, name: string, file: string): Promise<EncodedText> {
  if (source.size > LIMITS.bytesInMemory) refuseSize(file, LIMITS.bytesInMemory);
  const decoder = (await loadIconv()).getDecoder(name);
  const parts: Buffer[] = [];
  for (let offset = 0; offset < source.size; offset += TRANSCODED_BYTES) {
    parts.push(Buffer.from(decoder.write(readBytes(source, offset, TRANSCODED_BYTES))));
  }
  parts.push(Buffer.from(decoder.end() ?? ""));
  // After a lost byte, UTF-16 reads as one endless line of other letters, and a line end as U+0A00 or U+0D00.
  const hasSlipped =
    /^utf-?16/i.test(name) &&
    (source.size % 2 === 1 || parts.some((part) => part.includes("\u0a00") || part.includes("\u0d00")));
  if (hasSlipped) refuse(finding("file-damaged.utf16"), { file });
  return { source: memorySource(parts), start: 0, encoding: { name }, isEncodingGuessed: false };
}

const SAMPLE_BYTES = 1 << 16;

/** A byte-order mark decides; then the encoding that the user names; then a guess from the first bytes. */
export async function openText(source: ByteSource, file: string, named?: string): Promise<EncodedText> {
  const sample = readBytes(source, 0, SAMPLE_BYTES);
  if (sample.toString("hex", 0, 3) === "efbbbf") return { source, start: 3, encoding: UTF8, isEncodingGuessed: false };
  const wide = wideEncodingOf(sample);
  if (wide !== undefined) return transcoded(source, wide, file);
  if (named !== undefined) {
    if (/^utf-?8$/i.test(named)) return { source, start: 0, encoding: UTF8, isEncodingGuessed: false };
    if ((await loadIconv()).encodingExists(named)) return transcoded(source, named, file);
    refuse(finding("encoding-unknown"), { value: named });
  }
  const wholeLines =
    sample.length < SAMPLE_BYTES ? sample : sample.subarray(0, sample.findLastIndex((byte) => byte < 128) + 1);
  const isUnicode = isUtf8(wholeLines) || hasUtf8Letters(wholeLines);
  return { source, start: 0, encoding: isUnicode ? UTF8 : await guessCodePage(sample), isEncodingGuessed: true };
}

/** Whether the bytes hold ä, é, ’ or the like in UTF-8. In a code page those would be nonsense such as "Ã¤". */
export function hasUtf8Letters(bytes: Uint8Array): boolean {
  const isContinuation = (byte: number) => byte >= 0x80 && byte <= 0xbf;
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = buffer.indexOf(0xc3); at >= 0; at = buffer.indexOf(0xc3, at + 1)) {
    if (isContinuation(buffer[at + 1])) return true;
  }
  return buffer.includes("’");
}

/** The whole of a small text file, such as JSON or XML. */
export async function readText(source: ByteSource, file: string): Promise<string> {
  const text = await openText(source, file);
  const bytes = readBytes(text.source, text.start);
  return decode(bytes, text.isEncodingGuessed && !isUtf8(bytes) ? await guessCodePage(bytes) : text.encoding);
}
