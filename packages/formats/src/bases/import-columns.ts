import { createBasis, DEATH_COLUMNS, InputError, quoted, type RateColumn, refuse, type Sex } from "@barwert/core";
import { finding } from "#problems";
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

function columnOf(series: ChosenSeries): RateColumn {
  const { quantity, deathColumn = "q", heading, doubt, fault } = series;
  if (fault !== undefined) refuse({ ...series.place, ...fault });
  if (quantity === "l" || quantity === "p") return deathColumn as RateColumn;
  if (quantity === "reduction" || quantity === "change") return "improvement";
  if (quantity !== undefined) return quantity as RateColumn;
  if (doubt !== undefined) refuse({ ...series.place, ...doubt });
  return refuse(finding("column-unknown.rates", { heading }), placeOf(series));
}

function sexOf(series: ChosenSeries): Sex {
  const { sex, heading, isSexInDoubt } = series;
  if (sex === undefined) refuse(finding("sex-missing.rates"), placeOf(series));
  if (isSexInDoubt) refuse(finding("sex-in-doubt", { heading, sex }), placeOf(series));
  return sex;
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
    const { code, row, value } = problem;
    const place = { ...placeOf(series), row, value };
    if (code !== "rate-out-of-range" && code !== "age-gap") refuse({ ...problem, ...place });
    refuse(finding(`${code}.imported`, { cause: quoted(problem) }), place);
  }
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => number): Item[][] {
  const groups = new Map<number, Item[]>();
  for (const item of items) groups.get(keyOf(item))?.push(item) ?? groups.set(keyOf(item), [item]);
  return [...groups].sort(([a], [b]) => a - b).map(([, group]) => group);
}

function agesByYear(series: ChosenSeries, years: readonly RateCell<number>[][]): AgeRates[] {
  if (series.yearKind === undefined) refuse(finding("years-in-doubt.kind"), placeOf(series));
  return groupBy(years.flat(), (cell) => cell.age).map((cells, index, all) => {
    const [{ age, year = 0 }] = cells;
    const gap = cells.findIndex((cell, at) => cell.year !== year + at);
    if (gap >= 0) refuse(finding("year-gap.cell", { age, year: year + gap }), placeOf(series));
    if (age !== all[0][0].age + index) refuse(finding("year-gap.age", { age: age - 1 }), placeOf(series));
    return { age, firstYear: series.yearKind === "birth" ? year + age : year, rates: cells.map((cell) => cell.value) };
  });
}

/** A series as a checked column of one sex. */
export function importColumn(series: ChosenSeries): ImportedColumn {
  const target = { column: columnOf(series), sex: sexOf(series), series };
  const years = groupBy(valuesOf(series), (cell) => cell.year ?? 0);
  if (years.length === 0) refuse(finding("table-empty.series"), placeOf(series));
  for (const cells of years) checkCells(target, cells);
  if (years.length === 1) {
    if (series.yearKind === "birth" && years[0][0].year !== undefined) {
      refuse(finding("years-in-doubt.oneGeneration"), placeOf(series));
    }
    const ages = years[0].toSorted((a, b) => a.age - b.age).map(({ age, value }) => ({ age, rates: [value] }));
    return { ...target, ages };
  }
  if (!isDeathColumn(target.column) && target.column !== "improvement") {
    refuse(finding("years-in-doubt.notDeaths", { column: target.column }), placeOf(series));
  }
  return { ...target, ages: agesByYear(series, years) };
}
