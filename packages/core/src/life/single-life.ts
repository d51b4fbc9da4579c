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

function refuseAge(table: LifeTable, age: number, remedy: string): never {
  const message = `the value needs a rate at age ${age}, but the table "${table.name}" runs from ${table.firstAge} to ${table.lastAge}`;
  return refuse({ code: "age-outside-table", message, remedy });
}

function selectRatesOf(table: LifeTable, selectionAge: number): readonly number[] {
  if (table.isClosed && selectionAge >= table.lastAge && hasSelectRates(table)) return [];
  const ages = Object.keys(table.selectRates).map(Number);
  const isEveryAge = Math.max(...ages) - Math.min(...ages) === ages.length - 1;
  const listed = isEveryAge ? `${Math.min(...ages)} to ${Math.max(...ages)}` : ages.join(", ");
  return (
    table.selectRates[selectionAge] ??
    refuse({
      code: "select-rate-missing",
      message: `the table "${table.name}" has no select rates${ages.length === 0 ? "" : ` for age ${selectionAge}, only for ${listed}`}`,
      remedy: "Value without selection, or use a table that has them.",
    })
  );
}

/** q by the years from now, for a life of whole age. */
export function deathRatesOf({ table, age, select, yearsSinceSelection = 0 }: SingleLife): ByYear {
  const selectRates = select ? selectRatesOf(table, age - yearsSinceSelection) : [];
  return (year) => {
    if (table.isClosed && age + year >= table.lastAge) return 1;
    const rate = selectRates[yearsSinceSelection + year] ?? table.rates[age + year - table.firstAge];
    if (rate !== undefined) return rate;
    const isPastEnd = age + year > table.lastAge;
    const remedy = isPastEnd
      ? "It covers only a part of life, so it is not closed. Give a term that ends within it."
      : "Give an age within the table.";
    return refuseAge(table, age + year, remedy);
  };
}

function checkLife({ table, age, select, yearsSinceSelection = 0 }: SingleLife): void {
  checkWhole("time since selection", yearsSinceSelection, 0);
  const isTooYoung = age < (select ? 0 : table.firstAge);
  if (isTooYoung || !(age < table.lastAge + 1)) refuseAge(table, age, "Give an age within the table.");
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
  return deaths.reduce((alive, death) => alive * (1 - share * death(year)), 1);
}
