import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { TYPED_NUMBER_MARK } from "../sheet.ts";

/** What a cell's format makes of its number. */
export type NumberKind = "plain" | "date" | "percent";

/** Quoted and escaped letters, padding, colours and conditions, and the words that only look like a date's letters. */
const NO_CODE = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|standard|e[+-]|CHF|EUR|USD|SFr/gi;

export function numberKindOf(format: string): NumberKind {
  const codes = format.replace(NO_CODE, "");
  if (/[dmyhs]/i.test(codes)) return "date";
  return codes.includes("%") ? "percent" : "plain";
}

const DAY_MS = 86_400_000;
const LAST_SERIAL = 2_958_465;
const SERIAL_OF_1970 = 25_569;
export const SERIAL_OF_1904 = 1462;
/** Spreadsheets count a 29 February 1900. */
const FALSE_LEAP_DAY = 60;

const twoDigits = (value: number) => (value < 10 ? `0${value}` : value);

function dateText(serial: number): string {
  if (serial === FALSE_LEAP_DAY) return "1900-02-29";
  const date = new Date((serial + Number(serial < FALSE_LEAP_DAY) - SERIAL_OF_1970) * DAY_MS);
  return `${date.getUTCFullYear()}-${twoDigits(date.getUTCMonth() + 1)}-${twoDigits(date.getUTCDate())}`;
}

/** A number as a cell of a sheet's text. */
export function numberCell(value: number, kind: NumberKind, countsDaysFrom1904: boolean): string {
  if (!Number.isFinite(value)) return "#NUM!";
  // Arithmetic can leave a midnight just short of its day.
  if (kind === "date" && value >= 1 && value <= LAST_SERIAL)
    return dateText(Math.floor(value + 1e-9) + (countsDaysFrom1904 ? SERIAL_OF_1904 : 0));
  // As it is shown: under a heading with a per cent sign, the bare fraction would be divided by 100 again.
  if (kind === "percent") return `${Number((100 * value).toPrecision(15))}%`;
  if (Number.isSafeInteger(value)) return String(value);
  // Fifteen digits are what a spreadsheet shows; the rest is the noise of its arithmetic.
  return String.fromCharCode(TYPED_NUMBER_MARK) + Number(value.toPrecision(15));
}

/** A date that is stored as text. Its time is dropped, unless a time zone leaves the day in doubt. */
export function isoDateCell(text: string): string {
  return /^(\d{4}-\d\d-\d\d)(T[\d:.]+|T[0:.]+Z)?$/.exec(text)?.[1] ?? textCell(text);
}

/** A spreadsheet that opens UTF-8 text as Windows-1252 shows "ZÃ¼rich", and saves it so. No true text looks like that. */
function unmangled(text: string): string {
  if (!/[ÂÃ][^ -~]|â€/.test(text)) return text;
  const bytes = iconv.encode(text, "windows-1252");
  return isUtf8(bytes) && iconv.decode(bytes, "windows-1252") === text ? bytes.toString() : text;
}

const BREAKS = new RegExp(`[\r\n${String.fromCharCode(TYPED_NUMBER_MARK)}]+`, "g");

/** Text as a cell of a sheet's text, on one line. */
export function textCell(text: string): string {
  const line = unmangled(text).replace(BREAKS, " ").trim();
  return /[",]/.test(line) ? `"${line.replaceAll('"', '""')}"` : line;
}
