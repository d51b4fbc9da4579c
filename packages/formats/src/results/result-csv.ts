import { amountsToARow, idAt, type Members, type Results, STATUSES } from "@barwert/core";
import { writeFrancs, writeWhole } from "../files/decimal-digits.ts";
import { csvText } from "../tabular/csv-text.ts";
import type { LineColumns } from "./line-columns.ts";

const encoder = new TextEncoder();
const COMMA = 44;
const MINUS = 45;
const LINE_FEED = 10;
const ZERO = 48;
/** Most of a pensioner's amounts are ",0.00". */
const NIL_START = Buffer.from(",0.0").readInt32LE();

/** Room for everything in a line but the id: the status, the age, and nine amounts of up to 24 digits. */
const LONGEST_LINE = 300;
const TYPICAL_LINE = 100;

/** A few short texts of ASCII, which are copied as three words each, whatever their length. */
class Phrases {
  private readonly words: Int32Array;
  private readonly lengths: Uint8Array;

  constructor(texts: readonly string[]) {
    const padded = Buffer.from(texts.map((text) => text.padEnd(12)).join(""));
    this.words = Int32Array.from({ length: 3 * texts.length }, (_, word) => padded.readInt32LE(4 * word));
    this.lengths = Uint8Array.from(texts, (text) => text.length);
  }

  write(out: DataView, at: number, phrase: number): number {
    const { words } = this;
    out.setInt32(at, words[3 * phrase], true);
    out.setInt32(at + 4, words[3 * phrase + 1], true);
    out.setInt32(at + 8, words[3 * phrase + 2], true);
    return at + this.lengths[phrase];
  }
}

const STATUS_CELLS = new Phrases(STATUSES.map((status) => `,${status},`));
/** The decimals of an age, for each month, such as ".0833". */
const MONTH_CELLS = new Phrases(Array.from({ length: 12 }, (_, month) => (month / 12).toFixed(4).slice(1)));

/** 1 for the bytes that an id may hold and still be written as it is; the first must also be no `-`. */
const IS_PLAIN = Uint8Array.from({ length: 256 }, (_, byte) => Number(/[\w./-]/.test(String.fromCharCode(byte))));

function writeText(out: DataView, at: number, text: string): number {
  return at + encoder.encodeInto(text, new Uint8Array(out.buffer, out.byteOffset + at)).written;
}

/** Each after a comma, as `toFixed(2)` would write its francs; nothing after the comma for NaN. */
function writeAmounts(out: DataView, start: number, centimes: Float64Array, first: number, end: number): number {
  let at = start | 0;
  for (let index = first; index < end; index++) {
    const amount = centimes[index];
    if (amount === 0) {
      out.setInt32(at, NIL_START, true);
      out.setUint8((at + 4) | 0, ZERO);
      at = (at + 5) | 0;
      continue;
    }
    // The sign is always written, and overwritten by the first digit unless it is needed.
    out.setUint16(at, COMMA | (MINUS << 8), true);
    at = (at + (amount < 0 ? 2 : 1)) | 0;
    const size = Math.abs(amount);
    if (size < 2 ** 31) at = writeFrancs(out, at, size | 0);
    else if (!Number.isNaN(size)) at = writeText(out, at, (size / 100).toFixed(2)) | 0;
  }
  return at;
}

type IdColumns = Pick<Members, "idBytes" | "idOffsets">;

function writeId(out: DataView, at: number, members: IdColumns, row: number): number {
  const { idBytes, idOffsets } = members;
  const start = idOffsets[row] | 0;
  const length = (idOffsets[row + 1] - start) | 0;
  let isPlain = idBytes[start] === MINUS ? 0 : 1;
  for (let index = 0; index < length; index++) {
    const byte = idBytes[start + index];
    isPlain &= IS_PLAIN[byte];
    out.setUint8(at + index, byte);
  }
  return isPlain ? at + length : writeText(out, at, csvText(idAt(members, row)));
}

function writeLine(
  out: DataView,
  start: number,
  members: LineColumns,
  results: Results,
  row: number,
  width: number,
): number {
  const months = results.ageInMonths[row];
  let at = writeId(out, start, members, row);
  at = STATUS_CELLS.write(out, at, members.status[row]);
  at = writeWhole(out, at, (months / 12) | 0);
  at = MONTH_CELLS.write(out, at, months % 12);
  at = writeAmounts(out, at, results.centimes, row * width, (row + 1) * width);
  out.setUint8(at, LINE_FEED);
  return at + 1;
}

/** Returns the lines' length, or −1 if they need more room. */
function writeLines(out: DataView, room: number, members: LineColumns, results: Results): number {
  const { count, invalid, idOffsets } = members;
  const width = amountsToARow(results);
  let at = 0;
  for (let row = 0; row < count; row++) {
    if (invalid[row]) continue;
    if (at + LONGEST_LINE + 2 * (idOffsets[row + 1] - idOffsets[row]) > room) return -1;
    at = writeLine(out, at, members, results, row, width);
  }
  return at;
}

/**
 * The valid members' lines of the result file. Digits go straight into bytes, because making a string of each amount
 * would take several times as long as reading and valuing the member.
 *
 * @param allocate Gives the memory to write to, which need not be cleared.
 */
export function resultCsvLines(
  members: LineColumns,
  results: Results,
  allocate: (size: number) => Uint8Array = Buffer.allocUnsafeSlow,
): Uint8Array {
  for (let room = LONGEST_LINE + members.count * TYPICAL_LINE + members.idOffsets[members.count]; ; room *= 2) {
    const out = allocate(room);
    const length = writeLines(new DataView(out.buffer, out.byteOffset, room), room, members, results);
    if (length >= 0) return out.subarray(0, length);
  }
}
