import { type Basis, hasTrend } from "@barwert/core";
import { withExceptions } from "../../text/mortality.ts";

export interface YearOptions {
  readonly birthYear?: number;
  readonly period?: number;
}

/** The generation or the period that was asked for, and else the base year, or lacking one this year, as a period. */
export function chooseYear(
  basis: Basis,
  { birthYear, period }: YearOptions,
): YearOptions & { readonly mortality: string } {
  if (!hasTrend(basis)) return { mortality: "the same in every year" };
  if (birthYear !== undefined)
    return { birthYear, mortality: withExceptions(`generational, born in ${birthYear}`, basis) };
  const year = period ?? basis.baseYear ?? new Date().getFullYear();
  return { period: year, mortality: withExceptions(`period ${year}`, basis) };
}
