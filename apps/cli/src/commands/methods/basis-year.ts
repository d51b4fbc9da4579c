import { type Basis, hasTrend, refuse } from "@barwert/core";

export interface YearOptions {
  readonly birthYear?: number;
  readonly period?: number;
}

/** The generation or the period that was asked for, and else the base year as a period. */
export function chooseYear(
  basis: Basis,
  { birthYear, period }: YearOptions,
): YearOptions & { readonly mortality: string } {
  if (!hasTrend(basis)) return { mortality: "the same in every year" };
  if (birthYear !== undefined) return { birthYear, mortality: `generational, born in ${birthYear}` };
  const year =
    period ??
    basis.baseYear ??
    refuse({
      code: "year-missing",
      message: `the death rates of the basis "${basis.name}" depend on the year, and it has no base year`,
      remedy: "Give --period or --birth-year.",
    });
  return { period: year, mortality: `period ${year}` };
}
