import { createLifeTable, independentRates, type Phrase, type RateColumn, refuse, withPlace } from "@barwert/core";
import { finding, phrase } from "#problems";
import type { OpenEnd } from "../life-tables/ages.ts";
import { placeOf } from "../life-tables/rate-series.ts";
import { type AgeRates, type ImportedColumn, isByYear, isDeathColumn, ratesAt } from "./import-columns.ts";

/** One sex's columns. Each step below changes them in place, and returns what the notice must say of it, if anything. */
export type Columns = Map<RateColumn, ImportedColumn>;

function change(columns: Columns, column: ImportedColumn, ratesOf: (rates: AgeRates) => Partial<AgeRates>): void {
  columns.set(column.column, { ...column, ages: column.ages.map((rates) => ({ ...rates, ...ratesOf(rates) })) });
}

function yearsFrom(first: number, last: number): number[] {
  return Array.from({ length: last + 1 - first }, (_, index) => first + index);
}

function spanOf({ ages }: ImportedColumn): [first: number, last: number] {
  const lasts = ages.map(({ firstYear = 0, rates }) => firstYear + rates.length - 1);
  return [Math.min(...ages.map(({ firstYear = 0 }) => firstYear)), Math.max(...lasts)];
}

/** The rate of a year, or of the nearest one that is given, and how far that is. */
function nearest({ firstYear = 0, rates }: AgeRates, year: number): { rate: number; yearsOn: number } {
  const index = Math.min(Math.max(year - firstYear, 0), rates.length - 1);
  return { rate: rates[index], yearsOn: year - firstYear - index };
}

/** A row such as "≤ 20" of a scale also holds for the other ages that have death rates. Those themselves never reach further. */
export function fillOpenEnds(columns: Columns): void {
  const lived = [...columns.values()].flatMap(({ column, ages }) =>
    isDeathColumn(column) ? ages.map(({ age }) => age) : [],
  );
  for (const column of [...columns.values()].filter((one) => !isDeathColumn(one.column))) {
    const { ages, series } = column;
    const like = (edge: AgeRates, side: OpenEnd, others: readonly number[]) =>
      series.cells.some(({ age, openEnd }) => age === edge.age && openEnd === side)
        ? others.map((age) => ({ ...edge, age }))
        : [];
    const [first, last] = [ages[0], ages[ages.length - 1]];
    const younger = like(first, "younger", yearsFrom(Math.min(...lived), first.age - 1));
    const older = like(last, "older", yearsFrom(last.age + 1, Math.max(...lived)));
    columns.set(column.column, { ...column, ages: [...younger, ...ages, ...older] });
  }
}

const COMPETING = [
  ["q_active", "incidence"],
  ["q_disabled", "reactivation"],
] as const;

/** Chuard (1978), eq. 1 to 6, backwards. A cause with no rival at an age is the same either way. */
export function makeIndependent(columns: Columns, areAllDependent: boolean): void {
  for (const [deathName, exitName] of COMPETING) {
    const [death, exit] = [columns.get(deathName), columns.get(exitName)];
    const isDependent = (column?: ImportedColumn) => areAllDependent || column?.series.isDependent;
    if (exit === undefined || !(isDependent(death) || isDependent(exit))) continue;
    const isUnmatched = exit.ages.some(({ age, rates }) => rates[0] > 0 && ratesAt(death, age) === undefined);
    if (death === undefined || isUnmatched || isByYear(death) || !isDependent(death) || !isDependent(exit)) {
      refuse(finding("dependent-unmatched", { exit: exitName, death: deathName }), placeOf(exit.series));
    }
    const solved = (age: number) => {
      const [activeDeath, incidence] = [death, exit].map((column) => ratesAt(column, age)?.rates[0] ?? 0);
      return withPlace(placeOf(exit.series), () =>
        independentRates({ activeDeath, incidence, disabledDeath: 0, reactivation: 0 }),
      );
    };
    change(columns, { ...death, series: { ...death.series, isDependent: true } }, ({ age }) => ({
      rates: [solved(age).activeDeath],
    }));
    change(columns, { ...exit, series: { ...exit.series, isDependent: true } }, ({ age }) => ({
      rates: [solved(age).incidence],
    }));
  }
}

/** A scale by age and year turns each death column into a matrix: q(x, y) = q(x, y−1)·exp(−λ(x, y)). */
export function applyScaleByYear(columns: Columns, baseYear: number): void {
  const scale = columns.get("improvement");
  if (scale === undefined || !isByYear(scale)) return;
  const [first, last] = spanOf(scale);
  const deaths = [...columns.values()].filter(({ column }) => isDeathColumn(column));
  const isRagged = scale.ages.some(({ rates }) => rates.length !== last + 1 - first);
  if (baseYear < first - 1 || isRagged || deaths.some(isByYear)) {
    refuse(finding("scale-unusable", { first, last, earliest: first - 1 }), placeOf(scale.series));
  }
  for (const death of deaths) {
    change(columns, death, ({ age, rates: [rate] }) => {
      const forces = ratesAt(scale, age);
      const fallBy = (year: number) =>
        yearsFrom(first, year).reduce((sum, each) => sum + (forces ? nearest(forces, each).rate : 0), 0);
      const fallToBase = fallBy(baseYear);
      const projected = (year: number) => (rate === 1 ? 1 : Math.min(1, rate * Math.exp(fallToBase - fallBy(year))));
      return { firstYear: first - 1, rates: yearsFrom(first - 1, last).map(projected) };
    });
  }
  change(columns, scale, ({ rates }) => ({ firstYear: undefined, rates: rates.slice(-1) }));
}

/** A table by year of birth is slanted in calendar years. Its corners are filled as a valuation fills its edges. */
export function fillCorners(columns: Columns): Phrase[] {
  const improvement = columns.get("improvement");
  return [...columns.values()].filter(isByYear).flatMap((matrix) => {
    const years = yearsFrom(...spanOf(matrix));
    if (matrix.ages.every(({ rates }) => rates.length === years.length)) return [];
    change(columns, matrix, (given) => {
      const force = ratesAt(improvement, given.age)?.rates[0] ?? 0;
      const cells = years.map((year) => nearest(given, year));
      return {
        firstYear: years[0],
        rates: cells.map(({ rate, yearsOn }) => (rate === 1 ? 1 : Math.min(1, rate * Math.exp(-force * yearsOn)))),
      };
    });
    const births = matrix.ages.flatMap(({ age, firstYear = 0, rates }) => [
      firstYear - age,
      firstYear - age + rates.length - 1,
    ]);
    const { column, series } = matrix;
    return series.yearKind === "birth"
      ? phrase("basisImport.birthYearsFilled", { column, first: Math.min(...births), last: Math.max(...births) })
      : phrase("basisImport.blankYearsFilled", { column });
  });
}

/** Ends the lifelong death rates as a single table's are ended. */
export function closeColumns(columns: Columns, q: ImportedColumn): Phrase[] {
  const endOf = (column: ImportedColumn) => column.ages[column.ages.length - 1].age;
  const survivor = columns.get("q_survivor");
  const lifelong = survivor !== undefined && endOf(survivor) >= endOf(q) ? [q, survivor] : [q];
  const tables = lifelong.map((column) => {
    const rows = column.ages.map(({ age, rates }) => ({ age, q: Math.min(...rates) }));
    const table = withPlace(placeOf(column.series), () => createLifeTable({ name: column.column }, rows));
    if (table.isClosed) return table;
    const end = { column: column.column, age: table.lastAge, rate: table.rates[table.rates.length - 1] };
    return refuse(finding("table-partial", end), placeOf(column.series));
  });
  const lastAge = Math.max(...tables.map((table) => table.lastAge));
  for (const column of [...columns.values()]) {
    const closedAt = tables.find((table) => table.name === column.column)?.lastAge;
    const kept = column.ages.filter(({ age }) => age <= (closedAt ?? lastAge));
    if (kept.length === 0) {
      columns.delete(column.column);
      continue;
    }
    const last = kept[kept.length - 1];
    // Those who die in the added year leave the same family as those of the year before.
    const goesOn = closedAt !== undefined || (!isDeathColumn(column.column) && last.age >= endOf(q));
    const rates = closedAt === undefined ? last.rates : last.rates.map(() => 1);
    const added = goesOn ? yearsFrom(last.age + 1, lastAge).map((age) => ({ ...last, age, rates })) : [];
    columns.set(column.column, { ...column, ages: [...kept, ...added] });
  }
  // A table made of bare rates has a notice only if it had to be closed.
  return tables
    .filter(({ notices }) => notices.length > 0)
    .map(({ name: column, lastAge: closedAt, rates }) =>
      phrase("basisImport.closed", {
        column,
        age: closedAt - 1,
        rate: rates[rates.length - 2],
        closedAt,
        unreached: closedAt + 1,
      }),
    );
}

/** Swiss incidences peak between 0.5 and 5 %. One a hundred times off has the wrong unit. */
const USUAL_PEAK_INCIDENCE = [0.0003, 0.15];

/** What every valuation on these columns should be told. */
export function implausibleRates(columns: Columns): Phrase[] {
  const agesOf = (column: RateColumn) => columns.get(column)?.ages ?? [];
  const disabling = agesOf("incidence").filter(({ rates }) => rates[0] > 0);
  const peak = Math.max(...disabling.map(({ rates }) => rates[0]));
  const lastDisabling = disabling.at(-1)?.age ?? Number.NaN;
  const deathless = agesOf("q").findLast(({ age, rates }) => age >= 20 && rates.every((rate) => rate === 0));
  return [
    disabling.length > 0 &&
      (peak < USUAL_PEAK_INCIDENCE[0] || peak > USUAL_PEAK_INCIDENCE[1]) &&
      phrase("basisImport.incidenceUnusual", { peak: Number(peak.toPrecision(2)) }),
    lastDisabling < 59 && phrase("basisImport.incidenceEndsEarly", { age: lastDisabling }),
    deathless !== undefined && phrase("basisImport.deathless", { age: deathless.age }),
  ].filter((notice) => notice !== false);
}
