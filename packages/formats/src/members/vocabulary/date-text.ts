import { type Day, dayOf } from "@barwert/core";
import { wordKey } from "../../tabular/words.ts";
import { isDash, isPlaceholder } from "./member-words.ts";

export const EARLIEST_YEAR = 1800;
/** Exports write 31.12.9999, or a year of its like, for "no end". */
export const NEVER_YEAR = 2900;

const MONTH_NAMES = [
  "januar|january|janvier|gennaio|jänner",
  "februar|february|février|febbraio",
  "märz|march|mars|marzo|mrz",
  "april|avril|aprile",
  "mai|may|maggio",
  "juni|june|juin|giugno",
  "juli|july|juillet|luglio",
  "august|août|agosto",
  "september|septembre|settembre",
  "oktober|october|octobre|ottobre",
  "november|novembre",
  "dezember|december|décembre|dicembre",
];

/** The month that a name or its abbreviation stands for; 0 if none does, or several do, as for "jui". */
function monthOfName(name: string): number {
  const key = wordKey(name);
  const months = MONTH_NAMES.flatMap((names, index) =>
    names.split("|").some((full) => wordKey(full).startsWith(key)) ? [index + 1] : [],
  );
  return months.length === 1 ? months[0] : 0;
}

export interface DateContext {
  /** A year of two digits is taken to be at most this one, and less than a hundred years before it. */
  readonly latestYear: number;
  readonly countsDaysFrom1904: boolean;
}

export interface DateReadings {
  /** One for each of DATE_ORDERS where the order matters, and else a single one. NaN is no date, and 0 a blank. */
  readonly days: readonly number[];
  readonly note?: "dotted" | "year-only" | "time-zone";
}

function validDay(year: string, month: string | number, day: string, { latestYear }: DateContext): Day {
  if ((year.length !== 2 && year.length !== 4) || day.length > 2 || String(month).length > 2) return Number.NaN;
  const fullYear = year.length === 2 ? latestYear - ((latestYear - Number(year)) % 100) : Number(year);
  const date = fullYear < EARLIEST_YEAR ? 0 : dayOf(fullYear, Number(month), Number(day));
  if (date === 0) return Number.NaN;
  return fullYear >= NEVER_YEAR ? 0 : date;
}

const MILLISECONDS_A_DAY = 86_400_000;
const SERIAL_OF_9999_12_31 = 2_958_465;
const SERIALS = { first: 367, last: 80_000 };

/** A spreadsheet's count of days. */
function dayOfSerial(serial: number, { countsDaysFrom1904 }: DateContext): Day {
  if (serial === SERIAL_OF_9999_12_31) return 0;
  if (serial < SERIALS.first || serial > SERIALS.last) return Number.NaN;
  const date = new Date(
    (countsDaysFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30)) + serial * MILLISECONDS_A_DAY,
  );
  return dayOf(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate());
}

function digitReadings(digits: string, context: DateContext): DateReadings {
  const number = Number(digits);
  // Someone born on 30 June is half a year past a birthday at the year's end, as the average of that year's births is.
  if (digits.length === 4 && number >= EARLIEST_YEAR && number <= 2200)
    return { days: [dayOf(number, 6, 30)], note: "year-only" };
  if (digits.length !== 8) return { days: [digits.startsWith("0") ? Number.NaN : dayOfSerial(number, context)] };
  const yearFirst = validDay(digits.slice(0, 4), digits.slice(4, 6), digits.slice(6), context);
  const [first, second, year] = [digits.slice(0, 2), digits.slice(2, 4), digits.slice(4)];
  if (/^(18|19|20|21|99)/.test(digits) && !Number.isNaN(yearFirst)) return { days: [yearFirst] };
  if (!/^(18|19|20|21|99)/.test(year)) return { days: [Number.NaN] };
  return { days: [validDay(year, second, first, context), validDay(year, first, second, context), Number.NaN] };
}

/** A time of day is dropped. With a zone it must be midnight, as any other hour may belong to the next or the last day. */
const TIME_OF_DAY = /[ T]+(00:00(:00([.,]0+)?)? ?(Z|UTC|[+-]\d\d(:?\d\d)?)|\d\d?:\d\d(:\d\d([.,]\d+)?)?( ?[AP]M)?)$/i;
const ZONED_TIME = /\d[ T]+\d\d?:\d\d[\d:.,]* ?(Z|UTC|GMT|[+-]\d\d(:?\d\d)?)$/i;

export function dateReadings(text: string, context: DateContext): DateReadings {
  const date = text.replace(TIME_OF_DAY, "").replace(/^'/, "");
  if (isPlaceholder(date) || isDash(date) || /^0[0./-]*$/.test(date)) return { days: [0] };
  const digits = /^(\d+)(?:[.,]0+)?$/.exec(date);
  if (digits !== null) return digitReadings(digits[1], context);

  const numeric = /^(\d+)([./-]) ?(\d+)\2 ?(\d+)$/.exec(date);
  if (numeric !== null) {
    const [, first, mark, second, third] = numeric;
    const yearFirst = validDay(first, second, third, context);
    if (first.length === 4) return { days: [yearFirst] };
    const days = [validDay(third, second, first, context), validDay(third, first, second, context), yearFirst];
    return mark === "." ? { days, note: "dotted" } : { days };
  }
  const named =
    /^(?<day>\d\d?)(?:\.|er|st|nd|rd|th)?[ -]?(?<month>\p{L}{3,9})\.?[ -]?(?<year>\d+)$/u.exec(date) ??
    /^(?<month>\p{L}{3,9})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})$/u.exec(date);
  if (ZONED_TIME.test(date)) return { days: [Number.NaN], note: "time-zone" };
  if (named?.groups === undefined) return { days: [Number.NaN] };
  return { days: [validDay(named.groups.year, monthOfName(named.groups.month), named.groups.day, context)] };
}
