// The usual numbers of a sheet, from the XML's bytes to the cell's. A string for each would take a third of the time that
// reading takes. `numberCell` is the definition: these are tested against it, and leave all other numbers to it.
import { TYPED_NUMBER_MARK } from "../../sheet.ts";

const ZERO = 48;
const NINE = 57;
const POINT = 46;
const DASH = 45;
const SHOWN_DIGITS = 15;

/** Room for any cell that is written here. */
export const LONGEST_NUMBER = SHOWN_DIGITS + 2;

/** Writes a number from 1 up, rounded to the digits that a spreadsheet shows. Returns its length, or 0 to decline. */
export function writeNumber(cell: Uint8Array, bytes: Uint8Array, start: number, end: number): number {
  let point = -1;
  for (let at = start; at < end; at++) {
    if (bytes[at] === POINT && point < 0) point = at - start;
    else if (bytes[at] < ZERO || bytes[at] > NINE) return 0;
  }
  if (bytes[start] <= ZERO || (point < 0 ? end - start : point) >= SHOWN_DIGITS) return 0;
  const marks = point < 0 ? 0 : 1;
  let length = marks + Math.min(end - start, SHOWN_DIGITS + 1);
  cell[0] = TYPED_NUMBER_MARK;
  for (let at = marks; at < length; at++) cell[at] = bytes[start + at - marks];
  if (point < 0) return length;

  // Near a half, the number's binary form would decide.
  const dropped = end - start > SHOWN_DIGITS + 1 ? bytes[start + SHOWN_DIGITS + 1] - ZERO : 0;
  if (dropped > 2 && dropped < 7) return 0;
  while (cell[length - 1] === (dropped < 7 ? ZERO : NINE)) length--;
  if (cell[length - 1] === POINT) return 0;
  if (dropped >= 7) cell[length - 1]++;
  return length;
}

/** From 1 March 1900 to 28 February 2100, every fourth year is a leap year. */
const FIRST_SERIAL = 61;
const LAST_SERIAL = 73_109;
const DAYS_IN_FOUR_YEARS = 1461;

function writePair(cell: Uint8Array, at: number, value: number): void {
  cell[at] = ZERO + ((value / 10) | 0);
  cell[at + 1] = ZERO + (value % 10);
}

/** Writes a day, counted from 1900, as 1960-12-31. Returns its length, or 0 to decline. */
export function writeDate(cell: Uint8Array, serial: number): number {
  if (serial < FIRST_SERIAL || serial > LAST_SERIAL) return 0;
  // Years start in March here, so that a leap day is the last, and each five months have 153 days.
  const days = serial - FIRST_SERIAL;
  const years = ((4 * days + 3) / DAYS_IN_FOUR_YEARS) | 0;
  const dayOfYear = days - ((years * DAYS_IN_FOUR_YEARS) >> 2);
  const months = ((5 * dayOfYear + 2) / 153) | 0;
  const year = 1900 + years + (months < 10 ? 0 : 1);
  writePair(cell, 0, (year / 100) | 0);
  writePair(cell, 2, year % 100);
  writePair(cell, 5, ((months + 2) % 12) + 1);
  writePair(cell, 8, dayOfYear - (((153 * months + 2) / 5) | 0) + 1);
  cell[4] = cell[7] = DASH;
  return 10;
}
