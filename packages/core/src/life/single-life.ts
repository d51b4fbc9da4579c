import { finding } from "#problems";
import { refuse } from "../problem.ts";
import { checkWhole } from "./checks.ts";
import { hasSelectRates, type LifeTable } from "./life-table.ts";
import { interpolate } from "./present-values.ts";
import type { ByYear } from "./reversion.ts";

/** A life on a table: x, or [x]+t if it is select. */
export interface SingleLife {
  readonly table: LifeTable;
  /** The age now. Between whole ages a value is interpolated, as a member's is. */
  readonly age: number;
  /** Use the table's select rates. */
  readonly select?: boolean;
  /** t: the whole years since a select life was selected; 0 unless given. */
  readonly yearsSinceSelection?: number;
}

/** The future of one or more lives of whole age. */
export interface Future {
  /** The death rate of each life, by the years from now. */
  readonly deaths: readonly ByYear[];
  /** From this year on, one of them at least is dead. */
  readonly years: number;
}

function refuseAge({ name, firstAge, lastAge }: LifeTable, age: number, variant: "life" | "pastEnd" = "life"): never {
  return refuse(finding(`age-outside-table.${variant}`, { age: String(age), table: name, firstAge, lastAge }));
}

function refuseSelection({ name: table, selectRates }: LifeTable, age: number): never {
  const ages = Object.keys(selectRates).map(Number);
  if (ages.length === 0) refuse(finding("select-rate-missing.none", { table }));
  const [first, last] = [Math.min(...ages), Math.max(...ages)];
  if (last - first === ages.length - 1) refuse(finding("select-rate-missing.span", { table, age, first, last }));
  return refuse(finding("select-rate-missing.listed", { table, age, ages: ages.join(", ") }));
}

function selectRatesOf(table: LifeTable, selectionAge: number): readonly number[] {
  if (table.isClosed && selectionAge >= table.lastAge && hasSelectRates(table)) return [];
  return table.selectRates[selectionAge] ?? refuseSelection(table, selectionAge);
}

/** q by the years from now, for a life of whole age. */
export function deathRatesOf({ table, age, select, yearsSinceSelection = 0 }: SingleLife): ByYear {
  const selectRates = select ? selectRatesOf(table, age - yearsSinceSelection) : [];
  return (year) => {
    if (table.isClosed && age + year >= table.lastAge) return 1;
    const rate = selectRates[yearsSinceSelection + year] ?? table.rates[age + year - table.firstAge];
    if (rate !== undefined) return rate;
    return refuseAge(table, age + year, age + year > table.lastAge ? "pastEnd" : "life");
  };
}

function checkLife({ table, age, select, yearsSinceSelection = 0 }: SingleLife): void {
  checkWhole("what.timeSinceSelection", yearsSinceSelection, 0);
  const isTooYoung = age < (select ? 0 : table.firstAge);
  if (isTooYoung || !(age < table.lastAge + 1)) refuseAge(table, age);
}

/** A value of the lives' future, interpolated linearly in each age that is not whole. */
export function valueOfLives(lives: readonly SingleLife[], valueOfFuture: (future: Future) => number): number {
  lives.forEach(checkLife);
  function valueAt(whole: readonly SingleLife[]): number {
    const next = lives[whole.length];
    if (next !== undefined) return interpolate((age) => valueAt([...whole, { ...next, age }]), next.age);
    // A table that is not closed is followed a year past its end, so that a lifelong value is refused.
    const years = whole.map(({ table, age }) => Math.max(1, table.lastAge - age + (table.isClosed ? 1 : 2)));
    return valueOfFuture({ deaths: whole.map(deathRatesOf), years: Math.min(...years) });
  }
  return valueAt([]);
}

/** That all who are alive at the start of the year live through its first `share`, each with uniform deaths. */
export function allSurvive({ deaths }: Future, year: number, share = 1): number {
  return share === 0 ? 1 : deaths.reduce((alive, death) => alive * (1 - share * death(year)), 1);
}
