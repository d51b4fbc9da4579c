import { finding, phrase } from "#problems";
import { OLDEST_AGE } from "../life/checks.ts";
import type { Notice } from "../notices.ts";
import { InputError, type Phrase, type Problem } from "../problem.ts";

export const SEXES = ["m", "f"] as const;
export type Sex = (typeof SEXES)[number];

export function otherSex(sex: Sex): Sex {
  return sex === "m" ? "f" : "m";
}

export const DEATH_COLUMNS = ["q", "q_active", "q_disabled", "q_survivor"] as const;
export type DeathColumn = (typeof DEATH_COLUMNS)[number];

/** The least and the greatest value of each column of a basis. */
const COLUMN_RANGES = {
  q: [0, 1],
  q_active: [0, 1],
  q_disabled: [0, 1],
  incidence: [0, 1],
  reactivation: [0, 1],
  q_survivor: [0, 1],
  remarriage: [0, 1],
  married: [0, 1],
  married_disabled: [0, 1],
  spouse_age: [0, OLDEST_AGE],
  has_children: [0, 1],
  children: [0, 10],
  children_disabled: [0, 10],
  child_age: [0, 30],
  improvement: [-0.25, 0.25],
  turnover: [0, 1],
} as const;

export type RateColumn = keyof typeof COLUMN_RANGES;
export const RATE_COLUMNS = Object.keys(COLUMN_RANGES) as readonly RateColumn[];

/** Death rates by calendar year: `years[year − firstYear][age − firstAge]`, NaN where blank. */
export interface RatesByYear {
  readonly firstYear: number;
  readonly years: readonly Float64Array[];
}

/** One sex's rates. Each column is indexed by `age − firstAge`, and holds NaN where it is blank. */
export interface SexRates {
  readonly firstAge: number;
  readonly lastAge: number;
  readonly columns: Readonly<Record<RateColumn, Float64Array>>;
  /** Generational tables given cell by cell. Where one has a rate, it goes before the column's. */
  readonly byYear?: Readonly<Partial<Record<DeathColumn, RatesByYear>>>;
}

export interface BasisDescription extends Notice {
  readonly name: string;
  /** The year whose death rates the columns give; needed where they improve. */
  readonly baseYear?: number;
}

/** The biometric assumptions. Plain data, so it can be sent to a worker. */
export interface Basis extends BasisDescription {
  readonly rates: Readonly<Partial<Record<Sex, SexRates>>>;
}

/** The rates of one sex and whole age. `row` says where they came from, for messages. */
export type BasisRow = { readonly sex: Sex; readonly age: number; readonly row?: number } & Readonly<
  Partial<Record<RateColumn, number>>
>;

/** One age of a generational table: its death rates in the calendar years from `firstYear` on. */
export interface BasisYearRow extends Pick<BasisRow, "sex" | "age" | "row"> {
  readonly column: DeathColumn;
  readonly firstYear: number;
  readonly rates: readonly number[];
}

function rangeProblems(row: BasisRow): Problem[] {
  const problems: Problem[] = [];
  if (!Number.isInteger(row.age) || row.age < 0 || row.age > OLDEST_AGE) {
    problems.push({
      ...finding("basis-age-invalid", { oldest: OLDEST_AGE }),
      row: row.row,
      column: "age",
      value: String(row.age),
    });
  }
  for (const column of RATE_COLUMNS) {
    const value = row[column];
    const [least, greatest] = COLUMN_RANGES[column];
    if (value === undefined || (value >= least && value <= greatest)) continue;
    const key = greatest <= 1 ? "rate-out-of-range.fraction" : "rate-out-of-range.quantity";
    const outside = finding(key, { column, sex: row.sex, age: row.age, least, greatest });
    problems.push({ ...outside, row: row.row, column, value: String(value) });
  }
  return problems;
}

function sequenceProblems(rowsByAge: readonly BasisRow[]): Problem[] {
  return rowsByAge.slice(1).flatMap(({ sex, age, row }, index): Problem[] => {
    const expected = rowsByAge[index].age + 1;
    if (age === expected) return [];
    const place = { row, column: "age", value: String(age) };
    if (age < expected) return [{ ...place, ...finding("age-repeated.basis", { sex, age }) }];
    return [{ ...place, ...finding("age-gap.basis", { sex, count: age - expected, first: expected, last: age - 1 }) }];
  });
}

function wholeBasisProblems({ baseYear }: BasisDescription, rows: readonly BasisRow[]): Problem[] {
  if (rows.length === 0) return [finding("basis-empty")];
  // Rates that go by calendar year carry their own years.
  const hasPlainRates = rows.some((row) => DEATH_COLUMNS.some((column) => row[column] !== undefined));
  if (baseYear !== undefined || !hasPlainRates || !rows.some((row) => row.improvement)) return [];
  return [finding("base-year-missing.basis")];
}

/** The rows of each sex and column, by age. */
function matricesOf(yearRows: readonly BasisYearRow[]): BasisYearRow[][] {
  const matrices = SEXES.flatMap((sex) =>
    DEATH_COLUMNS.map((column) => yearRows.filter((row) => row.sex === sex && row.column === column)),
  );
  return matrices.filter((rows) => rows.length > 0).map((rows) => rows.sort((a, b) => a.age - b.age));
}

/** A matrix must be a full rectangle, as a blank cell would silently fall back to another rate. */
function matrixProblems(rowsByAge: readonly BasisYearRow[]): Problem[] {
  const spanOf = ({ firstYear, rates }: BasisYearRow) => [firstYear, firstYear + rates.length - 1];
  const [usualFirst, usualLast] = spanOf(rowsByAge[0]);
  const problems = rowsByAge.flatMap((yearRow): Problem[] => {
    const { sex, age, row, column, rates } = yearRow;
    const [first, last] = spanOf(yearRow);
    if (Number.isInteger(first) && rates.length > 0 && first === usualFirst && last === usualLast) {
      return rangeProblems({ sex, age, row, [column]: rates.find((rate) => !(rate >= 0 && rate <= 1)) });
    }
    return [{ ...finding("years-uneven", { column, sex, age, first, last, usualFirst, usualLast }), row }];
  });
  return [...problems, ...sequenceProblems(rowsByAge)];
}

/** Refuses generational rates with every problem that they have. */
export function checkYearRows(yearRows: readonly BasisYearRow[]): void {
  const problems = matricesOf(yearRows).flatMap(matrixProblems);
  if (problems.length > 0) throw new InputError(problems);
}

function sexRatesOf(rowsByAge: readonly BasisRow[], yearRows: readonly BasisYearRow[]): SexRates {
  const { sex, age: firstAge } = rowsByAge[0];
  const columns = RATE_COLUMNS.map((column) => [
    column,
    Float64Array.from(rowsByAge, (row) => row[column] ?? Number.NaN),
  ]);
  const byYear = matricesOf(yearRows.filter((row) => row.sex === sex)).map((matrix) => {
    const [{ column, firstYear, rates, age: youngest }] = matrix;
    const years = rates.map((_, year) =>
      Float64Array.from(rowsByAge, ({ age }) => matrix[age - youngest]?.rates[year] ?? Number.NaN),
    );
    return [column, { firstYear, years }];
  });
  return {
    firstAge,
    lastAge: rowsByAge[rowsByAge.length - 1].age,
    columns: Object.fromEntries(columns),
    ...(byYear.length > 0 && { byYear: Object.fromEntries(byYear) }),
  };
}

/** Checks the rows, in any order, and refuses them with every problem that they have. */
export function createBasis(
  description: BasisDescription,
  rows: readonly BasisRow[],
  yearRows: readonly BasisYearRow[] = [],
): Basis {
  checkYearRows(yearRows);
  const allRows = [...rows];
  for (const { sex, age } of yearRows) {
    if (!allRows.some((row) => row.sex === sex && row.age === age)) allRows.push({ sex, age });
  }
  const bySex = SEXES.map((sex) => allRows.filter((row) => row.sex === sex).sort((a, b) => a.age - b.age)).filter(
    (ofSex) => ofSex.length > 0,
  );
  const problems = [
    ...wholeBasisProblems(description, allRows),
    ...rows.flatMap(rangeProblems),
    ...bySex.flatMap(sequenceProblems),
  ];
  if (problems.length > 0) throw new InputError(problems);
  const rates = bySex.map((ofSex) => [ofSex[0].sex, sexRatesOf(ofSex, yearRows)]);
  return { ...description, rates: Object.fromEntries(rates) };
}

function improves({ improvement }: SexRates["columns"]): boolean {
  return improvement.some((value) => Math.abs(value) > 0);
}

function limitsOfSex(sex: Sex, { firstAge, lastAge, columns, byYear = {} }: SexRates): Phrase[] {
  const beyond = improves(columns) ? "basis.yearsCarriedOn" : "basis.yearsHeld";
  const held = Object.values(byYear).map(({ firstYear, years }) =>
    phrase(beyond, { sex, first: firstYear, last: firstYear + years.length - 1 }),
  );
  const lastRates = DEATH_COLUMNS.flatMap((column) => [columns[column], ...(byYear[column]?.years ?? [])]).map(
    (rates) => rates[lastAge - firstAge],
  );
  const isCutOff = lastRates.some((rate) => rate < 1) || !lastRates.includes(1);
  return [
    ...new Map(held.map((limit) => [limit.text, limit])).values(),
    ...(isCutOff ? [phrase("basis.cutOff", { sex, age: lastAge })] : []),
  ];
}

/** Where a valuation goes beyond the basis's rates: past the years of a generational table, and at an open end. */
export function basisLimits({ rates }: Basis): Phrase[] {
  return SEXES.flatMap((sex) => (rates[sex] === undefined ? [] : limitsOfSex(sex, rates[sex])));
}

/** The year from which the death rates are held, where they go by year and do not improve beyond. */
export function lastImprovingYear({ rates }: Basis): number | undefined {
  const tables = Object.values(rates);
  if (tables.some(({ columns }) => improves(columns))) return undefined;
  const lasts = tables.flatMap(({ byYear = {} }) =>
    Object.values(byYear).map(({ firstYear, years }) => firstYear + years.length - 1),
  );
  return lasts.length === 0 ? undefined : Math.max(...lasts);
}

/** Whether any death rate depends on the calendar year. */
export function hasTrend(basis: Basis): boolean {
  return Object.values(basis.rates).some((rates) => rates.byYear !== undefined || improves(rates.columns));
}

export interface StaticColumn {
  readonly sex: Sex;
  readonly column: DeathColumn;
}

/** Whether the column has rates, and none of them depends on the year. At the last age all die, so it does not count. */
function isStatic({ firstAge, lastAge, columns, byYear }: SexRates, column: DeathColumn): boolean {
  const years = byYear?.[column]?.years ?? [];
  const given = Array.from({ length: lastAge - firstAge }, (_, index) => index).filter((index) =>
    [columns[column], ...years].some((rates) => !Number.isNaN(rates[index])),
  );
  const moves = (index: number) =>
    Math.abs(columns.improvement[index]) > 0 || years.some((rates) => Math.abs(rates[index] - years[0][index]) > 0);
  return given.length > 0 && !given.some(moves);
}

/**
 * The death columns that are the same in every year, in a basis that has a trend. A blank column is never listed: it
 * stands for that sex's `q`, and improves as that does.
 */
export function staticColumns(basis: Basis): StaticColumn[] {
  if (!hasTrend(basis)) return [];
  return SEXES.flatMap((sex) => {
    const rates = basis.rates[sex];
    return DEATH_COLUMNS.filter((column) => rates && isStatic(rates, column)).map((column) => ({ sex, column }));
  });
}

/** Each column once, with its sex unless it is listed for both. */
export function namesOfColumns(columns: readonly StaticColumn[]): Phrase[] {
  return DEATH_COLUMNS.flatMap((column) => {
    const [first, second] = columns.filter((listed) => listed.column === column);
    return first === undefined ? [] : [phrase("basis.column", { column, sex: second ? "both" : first.sex })];
  });
}

/** What every result on a basis must say, where only some of its death rates improve. */
export function staticColumnsNotice(basis: Basis): Phrase[] {
  const columns = namesOfColumns(staticColumns(basis));
  return columns.length === 0 ? [] : [phrase("basis.staticColumns", { columns })];
}
