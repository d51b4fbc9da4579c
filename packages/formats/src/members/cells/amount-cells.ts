import { amountReadings } from "@barwert/core";
import { finding } from "#problems";
import { TYPED_NUMBER_MARK } from "../../tabular/sheet.ts";
import { DIFFERS, type Evidence, signOf } from "../layout/conventions.ts";
import type { Column } from "../layout/layout.ts";
import { isDash, isPlaceholder } from "../vocabulary/member-words.ts";
import type { Cursor } from "./cursor.ts";

const ZERO = 48;
const POINT = 46;
const COMMA = 44;
const DASH = 45;
const APOSTROPHE = 39;
const SPACE = 32;
/** A double holds 15 digits exactly, so dividing them by a power of ten rounds as Number() does. */
const MOST_BYTES = 15;
const POWERS_OF_TEN = Float64Array.from({ length: MOST_BYTES }, (_, power) => Number(`1e${power}`));

const NO_AMOUNT = finding("number-invalid.amount");
const OTHER_MARK = finding("decimal-mark-differs");

/**
 * Reads a column of amounts. The usual spellings, 1234.50 and 1'234,50, go straight from bytes to a number, since a
 * string for each cell would take most of a run's time. All others go through `amountReadings`, which is the definition.
 */
export class AmountCells {
  readonly column: Column;
  readonly evidence: Evidence;
  private readonly cursor: Cursor;
  /** The byte of ’ in a code page. */
  readonly curlyApostrophe: number;
  /** A dash is nil. But in a column that overrides the plan, nil means "not given". */
  private readonly nil: number;

  constructor(cursor: Cursor, column: Column) {
    this.cursor = cursor;
    this.column = column;
    this.evidence = cursor.evidenceFor(column);
    const inCodePage = cursor.encoding.highCharacters?.indexOf("’") ?? -1;
    this.curlyApostrophe = inCodePage < 0 ? APOSTROPHE : 128 + inCodePage;
    this.nil = column.field === "oldAgePension" || column.field === "disabilityPension" ? Number.NaN : 0;
  }

  /** Stores NaN for a blank, and 0 for a cell that it rejects. */
  read(amounts: Float64Array, row: number): void {
    const { bytes, starts, ends } = this.cursor.scanner;
    const start = starts[this.column.index];
    const end = ends[this.column.index];
    if (start === end) amounts[row] = Number.NaN;
    else if (end - start === 1 && bytes[start] === DASH) amounts[row] = this.nil;
    else if (end - start > MOST_BYTES || !this.readDigits(bytes, start, end, amounts, row))
      amounts[row] = this.readText();
  }

  private readDigits(bytes: Uint8Array, start: number, end: number, amounts: Float64Array, row: number): boolean {
    let digits = 0;
    const isTyped = bytes[start] === TYPED_NUMBER_MARK;
    let at = isTyped ? start + 1 : start;
    let groupMark = -1;
    for (; at < end; at++) {
      const byte = bytes[at];
      if (byte >= ZERO && byte <= ZERO + 9) {
        digits = 10 * digits + (byte - ZERO);
        continue;
      }
      if (byte !== APOSTROPHE && byte !== this.curlyApostrophe && byte !== SPACE) break;
      const isInPlace =
        groupMark < 0
          ? at > start && at - start <= 3 && bytes[start] !== ZERO
          : at - groupMark === 4 && bytes[groupMark] === byte;
      if (!isInPlace) return false;
      groupMark = at;
    }
    if (groupMark >= 0 && at - groupMark !== 4) return false;
    if (at === end) {
      amounts[row] = digits;
      return true;
    }

    const convention = bytes[at] === POINT ? 0 : bytes[at] === COMMA ? 1 : -1;
    const decimals = end - at - 1;
    // With three decimals the mark could be one of thousands.
    if (isTyped ? convention !== 0 : convention !== this.column.convention || decimals === 0 || decimals === 3)
      return false;
    for (at++; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit < 0 || digit > 9) return false;
      digits = 10 * digits + digit;
    }
    if (!isTyped) this.evidence.note(1 << convention);
    amounts[row] = digits / POWERS_OF_TEN[decimals];
    return true;
  }

  /** The cell's value under each decimal mark. */
  readings(): number[] {
    const { cursor, column } = this;
    const text = cursor.text(column);
    const isTyped = text !== "" && cursor.scanner.bytes[cursor.scanner.starts[column.index]] === TYPED_NUMBER_MARK;
    return isTyped ? [Number(text), Number(text)] : amountReadings(text);
  }

  private readText(): number {
    const readings = this.readings();
    const sign = signOf(readings);
    if (sign === 1 || sign === 2 || sign & DIFFERS) this.evidence.note(sign);
    const amount = readings[this.column.convention];
    if (!Number.isNaN(amount)) return amount;
    const text = this.cursor.text(this.column);
    if (isPlaceholder(text)) return Number.NaN;
    if (isDash(text.replace(/^(chf|fr\.) */i, "").replace(/\.[-–]+$/, ""))) return this.nil;
    this.cursor.reject(this.column, sign === 0 ? NO_AMOUNT : OTHER_MARK);
    return 0;
  }
}
