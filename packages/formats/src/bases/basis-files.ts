import { type Basis, DEATH_COLUMNS, RATE_COLUMNS, SEXES, type Sex, type SexRates } from "@barwert/core";
import { csvLine } from "../tabular/csv-text.ts";
import { noticeWithoutLimits } from "./basis-notice.ts";

export const BASIS_FILES = { description: "basis.json", rates: "rates.csv", ratesByYear: "rates-by-year.csv" } as const;

function cellOf(rate: number | undefined): number | undefined {
  return Number.isNaN(rate) ? undefined : rate;
}

type OfSex = SexRates & { readonly sex: Sex; readonly ages: readonly number[] };

function ratesText(sexes: readonly OfSex[]): string {
  const isGiven = (rate: number) => !Number.isNaN(rate);
  const names = RATE_COLUMNS.filter((name) => name === "q" || sexes.some(({ columns }) => columns[name].some(isGiven)));
  const rows = sexes.flatMap(({ sex, ages, columns }) =>
    ages.map((age, index) => [sex, age, ...names.map((name) => cellOf(columns[name][index]))]),
  );
  return [["sex", "age", ...names], ...rows].map(csvLine).join("");
}

function ratesByYearText(sexes: readonly OfSex[]): string | undefined {
  const matrices = sexes.flatMap(({ sex, ages, byYear }) =>
    DEATH_COLUMNS.flatMap((column) =>
      byYear?.[column] === undefined ? [] : [{ sex, ages, column, ...byYear[column] }],
    ),
  );
  if (matrices.length === 0) return undefined;
  const first = Math.min(...matrices.map(({ firstYear }) => firstYear));
  const end = Math.max(...matrices.map(({ firstYear, years }) => firstYear + years.length));
  const allYears = Array.from({ length: end - first }, (_, index) => first + index);
  const rows = matrices.flatMap(({ sex, ages, column, firstYear, years }) =>
    ages.flatMap((age, index) =>
      Number.isNaN(years[0][index])
        ? []
        : [[sex, column, age, ...allYears.map((year) => years[year - firstYear]?.[index])]],
    ),
  );
  return [["sex", "column", "age", ...allYears], ...rows].map(csvLine).join("");
}

/** The text of each file of a basis's folder, by its name. Every digit is kept. */
export function basisFiles(basis: Basis): Record<string, string> {
  const sexes = SEXES.flatMap((sex) => {
    const rates = basis.rates[sex];
    return rates === undefined
      ? []
      : [{ ...rates, sex, ages: Array.from(rates.columns.q, (_, index) => rates.firstAge + index) }];
  });
  const description = { name: basis.name, baseYear: basis.baseYear, ...noticeWithoutLimits(basis) };
  const byYear = ratesByYearText(sexes);
  return {
    [BASIS_FILES.description]: `${JSON.stringify(description, undefined, 2)}\n`,
    [BASIS_FILES.rates]: ratesText(sexes),
    ...(byYear !== undefined && { [BASIS_FILES.ratesByYear]: byYear }),
  };
}
