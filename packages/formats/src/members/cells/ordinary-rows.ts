import { dayOf, type Members, STATUSES, UNKNOWN } from "@barwert/core";
import { LIMITS } from "../../files/limits.ts";
import { TYPED_NUMBER_MARK } from "../../tabular/sheet.ts";
import { DECIMAL_MARKS, DIFFERS, PRESUMED_FIRST, UNSWAPPABLE } from "../layout/conventions.ts";
import type { Column, Layout } from "../layout/layout.ts";
import { EARLIEST_YEAR, NEVER_YEAR } from "../vocabulary/date-text.ts";
import type { AmountCells } from "./amount-cells.ts";
import type { Cursor } from "./cursor.ts";
import type { DateCells } from "./date-cells.ts";
import { LONGEST_ID } from "./id-cells.ts";
import type { WordCells } from "./word-cells.ts";

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const APOSTROPHE = 39;
const DASH = 45;
const POINT = 46;
const ZERO = 48;

const DELIMITERS = ",;|\t";
/** Nine digits fit a whole number of 32 bits. */
const MOST_DIGITS = 9;
const LAST_ZERO_DATE = 1900_01_01;

const UNREAD = 0;
const ID = 1;
const DATE = 2;
const AMOUNT = 3;
const CODE = 4;
const GROUP = 5;
const PLAN = 6;
const SHARE = 7;
const WORD_KINDS: Readonly<Record<string, number>> = { group: GROUP, plan: PLAN, employment: SHARE };

/** What a byte is to a cell; 0 for text. */
const ENDS_TEXT = 1;
const IS_OF_ID = 2;

/** The number that two bytes spell, taken as a little-endian word; −1 unless both are digits. */
const PAIRS = new Int8Array(1 << 16).fill(-1);
for (let value = 0; value < 100; value++) PAIRS[ZERO + Math.floor(value / 10) + ((ZERO + (value % 10)) << 8)] = value;

/** Each column's own reader, and where its values go. */
export interface ColumnReaders {
  readonly id: Column;
  readonly words: readonly { readonly cells: WordCells; readonly into?: Uint8Array }[];
  readonly dates: readonly { readonly cells: DateCells; readonly into: Int32Array }[];
  readonly amounts: readonly { readonly cells: AmountCells; readonly into: Float64Array }[];
}

/** One column of the file. All have one shape, so that the loop over them is compiled for one. */
class Lane {
  kind = UNREAD;
  words: WordCells | undefined = undefined;
  codes: Uint8Array = new Uint8Array(0);
  days: Int32Array = new Int32Array(0);
  numbers: Float64Array = new Float64Array(0);
  /** The column's evidence, and the sign that this row adds to it. */
  counts: Uint32Array = new Uint32Array(0);
  sign = 0;
  convention = 0;
  /** Bytes, or −1. */
  decimalMark = -1;
  otherApostrophe = -1;
}

function lanesOf({ width, sheet }: Layout, { id, words, dates, amounts }: ColumnReaders): Lane[] {
  const lanes = Array.from({ length: width }, () => new Lane());
  const set = ({ index, convention }: Column, values: Partial<Lane>) =>
    Object.assign(lanes[index] ?? {}, { convention }, values);
  set(id, { kind: ID });
  for (const { cells, into } of words)
    set(
      cells.column,
      into ? { kind: CODE, words: cells, codes: into } : { kind: WORD_KINDS[cells.column.field], words: cells },
    );
  for (const { cells, into } of dates) set(cells.column, { kind: DATE, days: into, counts: cells.evidence.counts });
  for (const { cells, into } of amounts) {
    const mark = DECIMAL_MARKS[cells.column.convention].charCodeAt(0);
    const marks = { decimalMark: mark === sheet.dialect.delimiter ? -1 : mark, otherApostrophe: cells.curlyApostrophe };
    set(cells.column, { kind: AMOUNT, numbers: into, counts: cells.evidence.counts, ...marks });
  }
  return lanes;
}

/**
 * Reads a row about which nothing is to be said, in one pass over its bytes: no quotes, a plain id, words and signs that
 * the chunk has shown already, dates such as 1960-12-31 or 31.12.1960, and amounts such as 1'234.50. It leaves any other row
 * to the scanner and the columns' own readers, which are the definition, and which take twice as long.
 */
export class OrdinaryRows {
  private readonly cursor: Cursor;
  private readonly members: Members;
  private readonly lanes: readonly Lane[];
  private readonly withEvidence: readonly Lane[];
  private readonly delimiter: number;
  private readonly kinds = new Uint8Array(256);

  private constructor(cursor: Cursor, { sheet: { dialect } }: Layout, members: Members, lanes: readonly Lane[]) {
    this.cursor = cursor;
    this.members = members;
    this.lanes = lanes;
    this.withEvidence = lanes.filter(({ counts }) => counts.length > 0);
    this.delimiter = dialect.delimiter;
    // A plus may be that of an id that a spreadsheet has rounded.
    this.kinds.fill(IS_OF_ID, APOSTROPHE + 1, 127)["+".charCodeAt(0)] = 0;
    for (const byte of [dialect.delimiter, dialect.quote, LINE_FEED, CARRIAGE_RETURN]) this.kinds[byte] = ENDS_TEXT;
  }

  /** Nothing if the layout has a column that needs more than its cell read, such as a second one for the status. */
  static of(cursor: Cursor, layout: Layout, members: Members, readers: ColumnReaders): OrdinaryRows | undefined {
    const lanes = lanesOf(layout, readers);
    const { delimiter, quote } = layout.sheet.dialect;
    const isServed = lanes.filter(({ kind }) => kind !== UNREAD).length === layout.columns.length;
    const hasPerson = ["id", "sex", "birthDate"].every((field) =>
      layout.columns.some((column) => column.field === field),
    );
    const isPlain = DELIMITERS.includes(String.fromCharCode(delimiter)) && quote !== APOSTROPHE;
    return isServed && hasPerson && isPlain ? new OrdinaryRows(cursor, layout, members, lanes) : undefined;
  }

  /** Reads the scanner's next row into the member's, and moves on. If it returns false, it has only scribbled on that member. */
  read(row: number): boolean {
    const { cursor, members, lanes, kinds, delimiter } = this;
    const { scanner, words } = cursor;
    const { bytes } = scanner;
    const rowStart = scanner.position | 0;
    let at = rowStart;
    let byte = delimiter;
    let hasSigns = 0;
    for (let index = 0; index < lanes.length; index++) {
      if (byte !== delimiter) return false;
      const lane = lanes[index];
      const { kind } = lane;
      const start = at;
      byte = bytes[at];

      if (kind === AMOUNT) {
        const isTyped = byte === TYPED_NUMBER_MARK;
        if (isTyped) byte = bytes[++at];
        const first = at;
        let whole = 0;
        for (; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at]) whole = (Math.imul(whole, 10) + byte - ZERO) | 0;
        let digits = (at - first) | 0;
        if (byte === APOSTROPHE || byte === lane.otherApostrophe) {
          if (digits === 0 || digits > 3 || bytes[first] === ZERO) return false;
          for (const mark = byte; byte === mark; byte = bytes[at]) {
            const high = PAIRS[words.getUint16(at + 1, true)];
            const low = PAIRS[words.getUint16(at + 2, true)];
            if ((high | low) < 0) return false;
            whole = (Math.imul(whole, 1000) + 10 * high + (low % 10)) | 0;
            digits += 3;
            at += 4;
          }
        }
        let centimes = 0;
        lane.sign = 0;
        if (byte === (isTyped ? POINT : lane.decimalMark)) {
          const pair = PAIRS[words.getUint16(at + 1, true)];
          centimes = pair < 0 ? 10 * (bytes[at + 1] - ZERO) : pair;
          at += pair < 0 ? 2 : 3;
          if (digits === 0 || !(centimes >= 0 && centimes < 100)) return false;
          byte = bytes[at];
          if (!isTyped) hasSigns = lane.sign = 1 << lane.convention;
          if (!isTyped && lane.counts[hasSigns] === 0) return false;
        }
        if (digits > MOST_DIGITS || (isTyped && digits === 0)) return false;
        lane.numbers[row] = digits === 0 ? Number.NaN : (100 * whole + centimes) / 100;
      } else if (kind === DATE) {
        let date = 0;
        lane.sign = 0;
        if (byte >= ZERO && byte <= ZERO + 9) {
          const isIso = words.getUint8(at + 4) === DASH;
          const century = PAIRS[words.getUint16(isIso ? at : at + 6, true)];
          const years = PAIRS[words.getUint16(isIso ? at + 2 : at + 8, true)];
          const month = PAIRS[words.getUint16(isIso ? at + 5 : at + 3, true)];
          const day = PAIRS[words.getUint16(isIso ? at + 8 : at, true)];
          const year = 100 * century + years;
          if (years < 0 || year < EARLIEST_YEAR || year >= NEVER_YEAR) return false;
          date = dayOf(year, month, day);
          if (date <= LAST_ZERO_DATE) return false;
          if (isIso) {
            if (bytes[at + 7] !== DASH || (lane.counts[UNSWAPPABLE] === 0 && day > 1)) return false;
          } else {
            hasSigns = lane.sign = PRESUMED_FIRST | (day > 12 ? 1 : day === month ? 3 : 3 | DIFFERS);
            const isDotted = bytes[at + 2] === POINT && bytes[at + 5] === POINT;
            if (!isDotted || lane.convention !== 0 || lane.counts[hasSigns] === 0) return false;
          }
          at += 10;
          byte = bytes[at];
        }
        lane.days[row] = date;
      } else if (kind === ID) {
        const { idBytes, idOffsets } = members;
        let to = idOffsets[row] | 0;
        if (to + LONGEST_ID > idBytes.length) return false;
        for (; kinds[byte] === IS_OF_ID && at - start < LONGEST_ID; byte = bytes[++at]) idBytes[to++] = byte;
        if (at === start) return false;
        idOffsets[row + 1] = to;
      } else {
        while (kinds[byte] !== ENDS_TEXT) byte = bytes[++at];
        if (lane.words !== undefined) {
          const meaning = lane.words.wordAt(start, at - start, false)?.meaning;
          if (typeof meaning !== "number") return false;
          if (kind === CODE) lane.codes[row] = meaning;
          else if (kind === GROUP) members.group[row] = meaning;
          else if (kind === PLAN) members.plan[row] = meaning;
          else members.employment[row] = meaning;
        }
      }
      at = (at + 1) | 0;
    }
    if ((byte !== LINE_FEED && byte !== CARRIAGE_RETURN) || at - rowStart > LIMITS.rowBytes) return false;
    if (members.status[row] >= STATUSES.length || members.sex[row] === UNKNOWN || members.birthDate[row] === 0)
      return false;
    if (hasSigns !== 0) this.countSigns();
    scanner.passLineEnd(at - 1);
    return true;
  }

  /** The sign 0 is counted too, and means nothing. */
  private countSigns(): void {
    const { withEvidence } = this;
    for (let index = 0; index < withEvidence.length; index++) withEvidence[index].counts[withEvidence[index].sign]++;
  }
}
