import { idAt, type Members, RESULT_AMOUNTS, type Results, STATUSES } from "@barwert/core";
import { csvLine, csvText } from "../tabular/csv-text.ts";
import { RESULT_HEADINGS } from "./result-columns.ts";

export const RESULT_CSV_HEADER = csvLine(RESULT_HEADINGS);

const encoder = new TextEncoder();
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const LINE_FEED = 10;

/** Room for everything in a line but the id: the status, the age, and nine amounts of up to 24 digits. */
const LONGEST_LINE = 300;
const TYPICAL_LINE = 100;

const STATUS_CELLS = STATUSES.map((status) => encoder.encode(`,${status},`));
/** The decimals of an age, for each month, such as ".0833". */
const MONTH_CELLS = Array.from({ length: 12 }, (_, month) => encoder.encode((month / 12).toFixed(4).slice(1)));

/** 1 for the bytes that an id may hold and still be written as it is; the first must also be no `-`. */
const IS_PLAIN = Uint8Array.from({ length: 256 }, (_, byte) => Number(/[\w./-]/.test(String.fromCharCode(byte))));

function writeBytes(out: Uint8Array, at: number, bytes: Uint8Array): number {
  for (let index = 0; index < bytes.length; index++) out[at + index] = bytes[index];
  return at + bytes.length;
}

/** @param value A whole number below 2³¹. */
function writeWhole(out: Uint8Array, at: number, value: number): number {
  let end = at + 1;
  for (let power = 10; power <= value; power *= 10) end++;
  for (let rest = value, to = end - 1; to >= at; to--) {
    const tens = (rest / 10) | 0;
    out[to] = ZERO + rest - 10 * tens;
    rest = tens;
  }
  return end;
}

/** A comma and then the amount, as `toFixed(2)` would write its francs; nothing after the comma for NaN. */
function writeAmount(out: Uint8Array, start: number, amounts: Float64Array, index: number): number {
  let at = start;
  out[at++] = COMMA;
  if (amounts[index] < 0) out[at++] = MINUS;
  const size = Math.abs(amounts[index]);
  if (!(size < 2 ** 31)) return Number.isNaN(size) ? at : writeBytes(out, at, encoder.encode((size / 100).toFixed(2)));
  const centimes = size | 0;
  const francs = (centimes / 100) | 0;
  const tenths = ((centimes - 100 * francs) / 10) | 0;
  at = writeWhole(out, at, francs);
  out[at] = POINT;
  out[at + 1] = ZERO + tenths;
  out[at + 2] = ZERO + centimes - 100 * francs - 10 * tenths;
  return at + 3;
}

type IdColumns = Pick<Members, "idBytes" | "idOffsets">;

function writeId(out: Uint8Array, at: number, members: IdColumns, row: number): number {
  const { idBytes, idOffsets } = members;
  const start = idOffsets[row];
  const length = idOffsets[row + 1] - start;
  let isPlain = Number(idBytes[start] !== MINUS);
  for (let index = 0; index < length; index++) {
    const byte = idBytes[start + index];
    isPlain &= IS_PLAIN[byte];
    out[at + index] = byte;
  }
  return isPlain ? at + length : writeBytes(out, at, encoder.encode(csvText(idAt(members, row))));
}

/**
 * The valid members' lines of the result file. Digits go straight into bytes, because making a string of each amount
 * would take several times as long as reading and valuing the member.
 */
export function resultCsvLines(
  members: IdColumns & Pick<Members, "count" | "status" | "invalid">,
  results: Results,
): Uint8Array<ArrayBuffer> {
  const { ageInMonths, centimes } = results;
  let out = Buffer.allocUnsafeSlow(members.count * TYPICAL_LINE);
  let at = 0;
  for (let row = 0; row < members.count; row++) {
    if (members.invalid[row]) continue;
    const room = at + LONGEST_LINE + 2 * (members.idOffsets[row + 1] - members.idOffsets[row]);
    if (room > out.length) {
      const larger = Buffer.allocUnsafeSlow(2 * room);
      out.copy(larger, 0, 0, at);
      out = larger;
    }
    at = writeId(out, at, members, row);
    at = writeBytes(out, at, STATUS_CELLS[members.status[row]]);
    at = writeWhole(out, at, (ageInMonths[row] / 12) | 0);
    at = writeBytes(out, at, MONTH_CELLS[ageInMonths[row] % 12]);
    const first = row * RESULT_AMOUNTS.length;
    for (let index = first; index < first + RESULT_AMOUNTS.length; index++) at = writeAmount(out, at, centimes, index);
    out[at++] = LINE_FEED;
  }
  return out.subarray(0, at);
}
