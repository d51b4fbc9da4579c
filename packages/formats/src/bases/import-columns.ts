import { createBasis, DEATH_COLUMNS, InputError, type RateColumn, refuse, type Sex } from "@barwert/core";
import { numbersOf, placeOf, type RateCell } from "../life-tables/rate-series.ts";
import type { ChosenSeries } from "./import-choices.ts";

/** One age's rates in consecutive calendar years. A plain column has one rate and no year. */
export interface AgeRates {
  readonly age: number;
  readonly firstYear?: number;
  readonly rates: readonly number[];
}

/** One sex's column on its way into a basis, by rising age and with no gap. */
export interface ImportedColumn {
  readonly sex: Sex;
  readonly column: RateColumn;
  readonly series: ChosenSeries;
  readonly ages: readonly AgeRates[];
}

export function isByYear({ ages }: ImportedColumn): boolean {
  return ages[0].firstYear !== undefined;
}

export function isDeathColumn(column: RateColumn): column is (typeof DEATH_COLUMNS)[number] {
  return DEATH_COLUMNS.some((known) => known === column);
}

export function ratesAt(column: ImportedColumn | undefined, age: number): AgeRates | undefined {
  return column?.ages[age - column.ages[0].age];
}

function refuseSeries(series: ChosenSeries, code: string, message: string, remedy: string): never {
  return refuse({ ...placeOf(series), code, message, remedy });
}

function columnOf(series: ChosenSeries): RateColumn {
  const { quantity, deathColumn = "q", heading, doubt, fault } = series;
  if (fault !== undefined) refuse({ ...series.place, ...fault });
  if (quantity === "l" || quantity === "p") return deathColumn as RateColumn;
  if (quantity === "reduction" || quantity === "change") return "improvement";
  if (quantity !== undefined) return quantity as RateColumn;
  if (doubt !== undefined) refuse({ ...series.place, ...doubt });
  const remedy = `Say what it holds, as with --map "${heading}=married", or leave it out with --map "${heading}=ignore".`;
  return refuseSeries(series, "column-unknown", "this heading is unknown", remedy);
}

function sexOf(series: ChosenSeries): Sex {
  if (series.isSexInDoubt) {
    const remedy = `Say whose ages the rows are, as with --map "${series.heading}=${series.sex}".`;
    refuseSeries(
      series,
      "sex-in-doubt",
      "the letter in this heading means one sex, but it stands under the other",
      remedy,
    );
  }
  const remedy = "Give --sex, or put m= or f= before the file's name.";
  return (
    series.sex ?? refuseSeries(series, "sex-missing", "the file does not say which sex these rates are for", remedy)
  );
}

/** A yearly fall by the share s is the force λ = −ln(1 − s). */
function valuesOf(series: ChosenSeries): RateCell<number>[] {
  const sign = series.quantity === "reduction" ? -1 : 1;
  const isShare = series.quantity === "reduction" || series.quantity === "change";
  return numbersOf(series).map((cell) => (isShare ? { ...cell, value: 0 - Math.log1p(sign * cell.value) } : cell));
}

/** By the basis's own rules, but with the place in the user's file, and only the first of many like problems. */
function checkCells({ sex, column, series }: Omit<ImportedColumn, "ages">, cells: readonly RateCell<number>[]): void {
  try {
    createBasis(
      { name: "", baseYear: 0 },
      cells.map(({ age, value, row }) => ({ sex, age, row, [column]: value })),
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [problem] = error.problems;
    const remedies: Record<string, string> = {
      "rate-out-of-range":
        "If the values are per mille or per cent, say so in the heading, or for decrements with --unit.",
      "age-gap": "Give a value for each whole age, 0 if need be; rates are never interpolated.",
    };
    refuse({ ...problem, ...placeOf(series), row: problem.row, remedy: remedies[problem.code] ?? problem.remedy });
  }
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => number): Item[][] {
  const groups = new Map<number, Item[]>();
  for (const item of items) groups.get(keyOf(item))?.push(item) ?? groups.set(keyOf(item), [item]);
  return [...groups].sort(([a], [b]) => a - b).map(([, group]) => group);
}

function agesByYear(series: ChosenSeries, years: readonly RateCell<number>[][]): AgeRates[] {
  if (series.yearKind === undefined) {
    const message = "the file does not say whether its years are calendar years or years of birth";
    refuseSeries(series, "years-in-doubt", message, "Give --years calendar or --years birth.");
  }
  return groupBy(years.flat(), (cell) => cell.age).map((cells, index, all) => {
    const [{ age, year = 0 }] = cells;
    const gap = cells.findIndex((cell, at) => cell.year !== year + at);
    if (gap >= 0 || age !== all[0][0].age + index) {
      const message = `there is no rate for age ${gap >= 0 ? `${age} and the year ${year + gap}` : age - 1}`;
      refuseSeries(series, "year-gap", message, "Give a rate for each age and year; rates are never interpolated.");
    }
    return { age, firstYear: series.yearKind === "birth" ? year + age : year, rates: cells.map((cell) => cell.value) };
  });
}

/** A series as a checked column of one sex. */
export function importColumn(series: ChosenSeries): ImportedColumn {
  const target = { column: columnOf(series), sex: sexOf(series), series };
  const years = groupBy(valuesOf(series), (cell) => cell.year ?? 0);
  if (years.length === 0) refuseSeries(series, "table-empty", "there are no rates here", "Give one for each age.");
  for (const cells of years) checkCells(target, cells);
  if (years.length === 1) {
    if (series.yearKind === "birth" && years[0][0].year !== undefined) {
      const remedy = 'Give several years of birth, or head the column "q" to use it for everyone.';
      refuseSeries(series, "years-in-doubt", "these rates are those of a single generation", remedy);
    }
    const ages = years[0].toSorted((a, b) => a.age - b.age).map(({ age, value }) => ({ age, rates: [value] }));
    return { ...target, ages };
  }
  if (!isDeathColumn(target.column) && target.column !== "improvement") {
    const message = `${target.column} is given for several years, but only death rates can go by year`;
    refuseSeries(series, "years-in-doubt", message, "Pick one year, as in FILE#2020.");
  }
  return { ...target, ages: agesByYear(series, years) };
}
