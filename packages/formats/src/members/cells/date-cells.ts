import { type Day, dayOf } from "@barwert/core";
import { finding } from "#problems";
import { DIFFERS, type Evidence, PRESUMED_FIRST, SWAPPABLE, signOf, UNSWAPPABLE } from "../layout/conventions.ts";
import type { Column } from "../layout/layout.ts";
import { dateReadings, EARLIEST_YEAR, NEVER_YEAR } from "../vocabulary/date-text.ts";
import type { Cursor } from "./cursor.ts";

const POINT = 46;
const SLASH = 47;
const DASH = 45;
const DAY_FIRST = 0;
const MONTH_FIRST = 1;

/** The zero of databases and spreadsheets, which exports write for "no date". */
const ZERO_DATES = [1899_12_30, 1899_12_31, 1900_01_01];

const NO_DATE = finding("date-invalid.cell");
const IN_TIME_ZONE = finding("date-invalid.timeZone");
const OTHER_ORDER = finding("date-order-differs");
const BIRTH_DATE_MISSING = finding("birth-date-missing");
const YEAR_ONLY = finding("birth-year-only");

/** A number from 0 to 99, or a negative one unless both bytes are digits. */
function twoDigits(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - 48;
  const ones = bytes[at + 1] - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? 10 * tens + ones : -10_000;
}

function yearAt(bytes: Uint8Array, at: number): number {
  const year = 100 * twoDigits(bytes, at) + twoDigits(bytes, at + 2);
  return year >= EARLIEST_YEAR && year < NEVER_YEAR ? year : 0;
}

/**
 * Reads a column of dates. 1960-12-31, 31.12.1960 and 31/12/1960 go straight from bytes to a number, for speed.
 * All others go through `dateReadings`, which is the definition.
 */
export class DateCells {
  readonly column: Column;
  readonly evidence: Evidence;
  private readonly cursor: Cursor;
  private readonly countsDaysFrom1904: boolean;
  private readonly isRequired: boolean;
  private readonly isBirthDate: boolean;
  /** One such date in a chunk is proof enough, so the rest cost nothing. */
  private hasUnswappable = false;

  constructor(cursor: Cursor, column: Column, countsDaysFrom1904: boolean) {
    this.cursor = cursor;
    this.column = column;
    this.countsDaysFrom1904 = countsDaysFrom1904;
    this.evidence = cursor.evidenceFor(column);
    this.isRequired = column.field === "birthDate";
    this.isBirthDate = this.isRequired || column.field === "spouseBirthDate";
  }

  startChunk(): void {
    this.hasUnswappable = false;
  }

  /** 0 for a blank, and for a cell that it rejects. A year of two digits is taken to be at most `latestYear`. */
  read(latestYear: number): Day {
    const { bytes, starts, ends } = this.cursor.scanner;
    const start = starts[this.column.index];
    const length = ends[this.column.index] - start;
    if (length === 0 && !this.isRequired) return 0;
    const day = (length === 10 && this.readDigits(bytes, start)) || this.readText(latestYear);
    return day <= 1900_01_01 && !this.isRequired && ZERO_DATES.includes(day) ? 0 : day;
  }

  private readDigits(bytes: Uint8Array, start: number): Day {
    if (bytes[start + 4] === DASH && bytes[start + 7] === DASH) {
      const year = yearAt(bytes, start);
      const date = year && dayOf(year, twoDigits(bytes, start + 5), twoDigits(bytes, start + 8));
      if (!this.hasUnswappable) this.noteFinished(date);
      return date;
    }
    const mark = bytes[start + 2];
    const year = yearAt(bytes, start + 6);
    if ((mark !== POINT && mark !== SLASH) || bytes[start + 5] !== mark || year === 0) return 0;
    const first = twoDigits(bytes, start);
    const second = twoDigits(bytes, start + 3);
    const dayFirst = dayOf(year, second, first);
    const monthFirst = dayOf(year, first, second);
    const { convention } = this.column;
    const day = convention === DAY_FIRST ? dayFirst : convention === MONTH_FIRST ? monthFirst : 0;
    if (day === 0) return 0;
    const readable = (dayFirst && 1 << DAY_FIRST) | (monthFirst && 1 << MONTH_FIRST);
    this.evidence.note(
      readable | (readable === 3 && first !== second ? DIFFERS : 0) | (mark === POINT ? PRESUMED_FIRST : 0),
    );
    return day;
  }

  /** The first of a month says nothing: whole columns of dates fall on it. */
  private noteFinished(date: Day): void {
    const day = date % 100;
    if (!(day > 1 && date > 1900_01_01) || day === Math.floor(date / 100) % 100) return;
    this.hasUnswappable = day > 12;
    this.evidence.note(day > 12 ? UNSWAPPABLE : SWAPPABLE);
  }

  private readText(latestYear: number): Day {
    const { cursor, column } = this;
    const { days, note } = dateReadings(cursor.text(column), {
      latestYear,
      countsDaysFrom1904: this.countsDaysFrom1904,
    });
    const sign = days.length > 1 ? signOf(days) : 0;
    if (sign !== 0) this.evidence.note(sign | (note === "dotted" ? PRESUMED_FIRST : 0));
    const day = days[days.length > 1 ? column.convention : 0];
    if (Number.isNaN(day) || (note === "year-only" && !this.isBirthDate)) {
      cursor.reject(column, note === "time-zone" ? IN_TIME_ZONE : sign === 0 ? NO_DATE : OTHER_ORDER);
      return 0;
    }
    if (days.length === 1 && note === undefined && !this.hasUnswappable) this.noteFinished(day);
    if (note === "year-only") cursor.warn(column, YEAR_ONLY);
    if (day === 0 && this.isRequired) cursor.reject(column, BIRTH_DATE_MISSING);
    return day;
  }
}
