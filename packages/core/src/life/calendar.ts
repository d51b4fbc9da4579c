import { finding } from "#problems";
import { refuse } from "../problem.ts";

/** A day as the number yyyymmdd: it fits a typed array, sorts, and has no time zone. 0 is no date. */
export type Day = number;

/** The first of a month, as 12·year + the months since January. */
export type Month = number;

const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export function daysInMonth(year: number, month: number): number {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return month === 2 && isLeap ? 29 : MONTH_LENGTHS[month - 1];
}

/** The day, or 0 if the calendar has none such. */
export function dayOf(year: number, month: number, day: number): Day {
  if (month < 1 || month > 12 || day < 1 || (day > 28 && day > daysInMonth(year, month))) return 0;
  return year * 10_000 + month * 100 + day;
}

export function yearOf(day: Day): number {
  return (day / 10_000) | 0;
}

/** The month in which the day lies. */
export function monthOf(day: Day): Month {
  return yearOf(day) * 12 + (((day / 100) | 0) % 100) - 1;
}

/** The end of the day, taken back to the first of the month: 31 December and 1 January give the same instant. */
export function instantOf(day: Day): Month {
  const month = monthOf(day);
  return day % 100 === daysInMonth(yearOf(day), (month % 12) + 1) ? month + 1 : month;
}

/** Whole months from the first of the month after birth, and never below 0. */
export function ageInMonths(birthDate: Day, instant: Month): number {
  return Math.max(0, instant - monthOf(birthDate) - 1);
}

export function parseIsoDate(text: string): Day {
  const parts = /^([1-9]\d{3})-(\d{2})-(\d{2})$/.exec(text);
  return (
    (parts && dayOf(Number(parts[1]), Number(parts[2]), Number(parts[3]))) ||
    refuse(finding("date-invalid"), { value: text })
  );
}

export function formatIsoDate(day: Day): string {
  const digits = String(day).padStart(8, "0");
  return `${digits.slice(0, 4)}-${digits.slice(4, 6)}-${digits.slice(6)}`;
}

export function instantOfDate(date: string): Month {
  return instantOf(parseIsoDate(date));
}

/** The calendar year in which the twelve months after a date begin: 2026 for 31 December 2025. */
export function yearOpenedBy(date: string): number {
  return Math.floor(instantOfDate(date) / 12);
}

/** The calendar year that ends with a date, or in which it lies: 2025 for 1 January 2026. */
export function yearClosedBy(date: string): number {
  return Math.floor((instantOfDate(date) - 1) / 12);
}

export function isSameInstant(first: string, second: string): boolean {
  return instantOfDate(first) === instantOfDate(second);
}

/** The month's last day, such as 2026-02-28. */
export function endOfMonth(month: Month): string {
  const [year, ofYear] = [Math.floor(month / 12), (month % 12) + 1];
  return formatIsoDate(dayOf(year, ofYear, daysInMonth(year, ofYear)));
}
