import { finding, phrase } from "#problems";
import { verbatim } from "../notices.ts";
import { InputError, type Phrase, type Problem, refuse } from "../problem.ts";
import { checkRange, checkWhole, OLDEST_AGE } from "./checks.ts";

/** One life's death rates by whole age. Plain data. */
export interface LifeTable {
  readonly name: string;
  readonly firstAge: number;
  readonly lastAge: number;
  /** q_x, the ultimate rates, indexed by `age − firstAge`. */
  readonly rates: readonly number[];
  /** q_[x], q_[x]+1, … by the age x at selection. */
  readonly selectRates: Readonly<Record<number, readonly number[]>>;
  /** Whether the last rate is 1. A table that is not closed values only terms that end within it. */
  readonly isClosed: boolean;
  /** What was done to the rates, and their limits. Every summary must repeat them. */
  readonly notices: readonly string[];
  /** Those of the notices that can be translated. */
  readonly noticePhrases?: readonly Phrase[];
}

export interface LifeTableDescription {
  readonly name: string;
  readonly notices?: readonly (string | Phrase)[];
  /** The rates stop before life does, as those of actives do, so the table must not be closed. */
  readonly isPartOfLife?: boolean;
}

/** The rates of one age. `row` says where they came from, for messages. */
export interface LifeTableRow {
  readonly age: number;
  readonly q?: number;
  /** The rates of a life selected at this age, one for each year of the select period. */
  readonly select?: readonly number[];
  readonly row?: number;
}

/** A table that ends below this rate covers only a part of life, such as childhood. Closing it would be absurd. */
const LEAST_CLOSABLE_RATE = 0.01;

function rowProblems({ age, q, select = [], row }: LifeTableRow): Problem[] {
  if (!Number.isInteger(age) || age < 0 || age > OLDEST_AGE) {
    return [{ ...finding("table-age-invalid.range", { oldest: OLDEST_AGE }), row, value: String(age) }];
  }
  const wrong = [q ?? 0, ...select].find((rate) => !(rate >= 0 && rate <= 1));
  if (wrong === undefined) return [];
  return [{ ...finding("rate-out-of-range.death", { age }), row, value: String(wrong) }];
}

function sequenceProblems(rowsByAge: readonly LifeTableRow[]): Problem[] {
  return rowsByAge.slice(1).flatMap(({ age, q, row }, index): Problem[] => {
    const before = rowsByAge[index];
    if (age === before.age) return [{ ...finding("age-repeated.table", { age }), row }];
    if (age > before.age + 1) return [{ ...finding("age-gap.table", { before: before.age, age }), row }];
    if (before.q !== 1 || q === 0 || q === 1) return [];
    return [{ ...finding("rate-after-end", { age: before.age }), row }];
  });
}

function stated(notices: readonly (string | Phrase)[]): Pick<LifeTable, "notices" | "noticePhrases"> {
  const noticePhrases = notices.filter((notice) => typeof notice !== "string");
  return {
    notices: notices.map((notice) => (typeof notice === "string" ? notice : notice.text)),
    ...(noticePhrases.length > 0 && { noticePhrases }),
  };
}

/** The table's notices, for translation. */
export function noticesOfTable({ notices, noticePhrases = [] }: LifeTable): Phrase[] {
  return notices.map((notice) => noticePhrases.find(({ text }) => text === notice) ?? verbatim(notice));
}

/** Checks the rows, in any order. A table that ends below q = 1 is closed a year later, with a notice. */
export function createLifeTable(
  { name, notices = [], isPartOfLife = false }: LifeTableDescription,
  rows: readonly LifeTableRow[],
): LifeTable {
  const ultimate = rows.filter((row) => row.q !== undefined).sort((a, b) => a.age - b.age);
  if (ultimate.length === 0) refuse(finding("table-empty.deathRates"));
  // One of each kind is enough: a wrong unit would otherwise be reported at every age.
  const problems = [...rows.flatMap(rowProblems).slice(0, 1), ...sequenceProblems(ultimate).slice(0, 1)];
  if (problems.length > 0) throw new InputError(problems);

  const given = ultimate.map((row) => row.q as number);
  const rates = given.includes(1) ? given.slice(0, given.lastIndexOf(1) + 1) : given;
  const firstAge = ultimate[0].age;
  const [endAge, endRate] = [firstAge + rates.length - 1, rates[rates.length - 1]];
  const selectRates = Object.fromEntries(rows.flatMap(({ age, select }) => (select?.length ? [[age, select]] : [])));
  const table = { name, firstAge, lastAge: endAge, rates, selectRates, isClosed: endRate === 1, ...stated(notices) };
  if (table.isClosed || isPartOfLife || endRate < LEAST_CLOSABLE_RATE) return table;
  const closing = phrase("lifeTable.closed", {
    age: endAge,
    rate: endRate,
    closedAt: endAge + 1,
    unreached: endAge + 2,
  });
  return {
    ...table,
    lastAge: endAge + 1,
    rates: [...rates, 1],
    isClosed: true,
    ...stated([...notices, closing]),
  };
}

/** A table of the rates that a law or a basis gives. Nobody outlives `lastAge`. */
export function tabulateLifeTable(
  name: string,
  firstAge: number,
  lastAge: number,
  rateAt: (age: number) => number,
): LifeTable {
  checkWhole("what.firstAge", firstAge, 0, OLDEST_AGE);
  checkWhole("what.lastAge", lastAge, firstAge, OLDEST_AGE);
  const rates = Array.from({ length: lastAge - firstAge }, (_, index) => rateAt(firstAge + index));
  for (const [index, rate] of rates.entries()) checkRange("what.deathRate", rate, 0, 1, firstAge + index);
  return { name, firstAge, lastAge, rates: [...rates, 1], selectRates: {}, isClosed: true, notices: [] };
}

export function hasSelectRates(table: LifeTable): boolean {
  return Object.keys(table.selectRates).length > 0;
}

/** Every rate times `factor`, and at most 1. The last age stays the last. */
export function scaleMortality(table: LifeTable, factor: number): LifeTable {
  checkRange("what.mortalityFactor", factor, 0, 1000);
  if (factor === 1) return table;
  const scaled = (rates: readonly number[], firstAge: number) =>
    rates.map((rate, index) => (table.isClosed && firstAge + index >= table.lastAge ? 1 : Math.min(1, factor * rate)));
  return {
    ...table,
    name: `${table.name}, rates × ${factor}`,
    rates: scaled(table.rates, table.firstAge),
    selectRates: Object.fromEntries(
      Object.entries(table.selectRates).map(([age, rates]) => [age, scaled(rates, Number(age))]),
    ),
  };
}

/** A life of age x gets the rates of x + `years`, so a negative shift makes it younger. */
export function shiftAges(table: LifeTable, years: number): LifeTable {
  checkWhole("what.ageShift", years, -OLDEST_AGE, table.lastAge);
  if (years === 0) return table;
  const firstAge = Math.max(0, table.firstAge - years);
  return {
    ...table,
    name: `${table.name}, read ${Math.abs(years)} ${Math.abs(years) === 1 ? "year" : "years"} ${years < 0 ? "younger" : "older"}`,
    firstAge,
    lastAge: table.lastAge - years,
    rates: table.rates.slice(firstAge + years - table.firstAge),
    selectRates: Object.fromEntries(
      Object.entries(table.selectRates).map(([age, rates]) => [Number(age) - years, rates]),
    ),
  };
}
