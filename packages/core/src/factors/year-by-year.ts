import { followCohort } from "../life/cohort.ts";
import { workingLife } from "./active-values.ts";
import type { Cell, Life } from "./cell.ts";
import type { AllGenerations, Generation } from "./generation.ts";
import { generationsFor } from "./generation.ts";
import { columnsOfDisabled, endOfDisability, type PensionerColumns, RETIRED_COLUMNS } from "./pensioner-values.ts";

/** One year of a life: its rates under the basis's names, and W, K and the values under the method's. */
export interface YearOfAge {
  readonly age: number;
  readonly phase: "active" | "disabled" | "retired" | "survivor" | "child";
  readonly figures: Readonly<Record<string, number>>;
}

function agesBetween(from: number, end: number): number[] {
  return Array.from({ length: Math.max(0, end - from) }, (_, index) => from + index);
}

function activeYears(life: Generation, from: number): YearOfAge[] {
  const cohortAt = followCohort(from, workingLife(life).transitions);
  return agesBetween(from, life.retirementAge).map((age) => {
    const rates = life.rates[life.all.assumptions.model](age);
    const figures = {
      v: life.discount(age),
      q_active: rates.activeDeath,
      q_disabled: rates.disabledDeath,
      incidence: rates.incidence,
      reactivation: rates.reactivation,
      A: cohortAt(age).active,
      B: cohortAt(age).disabled,
      c: life.all.credit(age),
      W: life.spouseClaim("married", age, 1),
      W_disabled: life.spouseClaim("married_disabled", age, 1),
      K: life.childClaim("children", age, 1),
      K_disabled: life.childClaim("children_disabled", age, 1),
      k_disabled: life.rates.rate("children_disabled", age),
    };
    return { age, phase: "active", figures };
  });
}

function claimFigures(
  life: Generation,
  columns: PensionerColumns,
  age: number,
  yearsToRise: number,
  withChildren: boolean,
) {
  const spouse = { W: life.spouseClaim(columns.married, age, yearsToRise) };
  if (!withChildren) return spouse;
  return { ...spouse, k: life.rates.rate(columns.children, age), K: life.level.childClaim(columns.children, age, 1) };
}

function retiredYears(life: Generation, cell: Cell, from: number, spouse?: Life): YearOfAge[] {
  const { plan } = life.all;
  const withChildren = cell.kind === "active" || plan.children.ofPensioners === "collective";
  const withClaims = cell.kind !== "divorce" && cell.kind !== "retired-alone";
  const spouseRates = spouse && life.all.of(spouse.sex, spouse.birthYear, spouse.age).rates;
  const yearsYounger = spouse ? cell.age - spouse.age : 0;
  const endAge = Math.max(life.rates.lastAge, spouseRates ? spouseRates.lastAge + yearsYounger : 0) + 1;
  return agesBetween(from, endAge).map((age) => ({
    age,
    phase: "retired",
    figures: {
      v: life.discount(age),
      q: life.rates.death("q", age),
      own: life.retired.own(age),
      ...(withClaims && {
        ...claimFigures(life, RETIRED_COLUMNS, age, plan.indexation.waitingYears, withChildren),
        spouse: life.retired.spouse(age),
      }),
      ...(spouseRates && {
        spouse_age: age - yearsYounger,
        q_survivor: spouseRates.death("q_survivor", age - yearsYounger),
      }),
    },
  }));
}

function waitAt(cell: Cell, age: number): number {
  return Math.max(1, cell.yearsToRise - (age - cell.age));
}

function disabledYears(life: Generation, cell: Cell): YearOfAge[] {
  const { plan } = life.all;
  const isTemporary = plan.disability.term === "temporary";
  const years = agesBetween(cell.age, endOfDisability(life)).map((age): YearOfAge => {
    const columns = columnsOfDisabled(life, age);
    const n = waitAt(cell, age);
    const figures = {
      v: life.discount(age),
      n,
      q: life.rates.death(columns.death, age),
      own: life.disabled.own(age, n),
      ...claimFigures(life, columns, age, n, plan.children.ofPensioners === "collective"),
      spouse: life.disabled.spouse(age, n),
      ...(isTemporary && plan.type === "savings" && { c: life.all.credit(age) }),
    };
    return { age, phase: "disabled", figures };
  });
  return isTemporary && plan.type !== "savings" ? [...years, ...retiredYears(life, cell, life.retirementAge)] : years;
}

function survivorYears(life: Generation, cell: Cell): YearOfAge[] {
  return agesBetween(cell.age, life.rates.lastAge + 1).map((age) => ({
    age,
    phase: "survivor",
    figures: {
      v: life.discount(age),
      n: waitAt(cell, age),
      q_survivor: life.rates.death("q_survivor", age),
      remarriage: life.rates.rate("remarriage", age),
      S: life.survivor(age, waitAt(cell, age)),
    },
  }));
}

function childYears(all: AllGenerations, cell: Cell): YearOfAge[] {
  const { listedEndAge } = all.plan.children;
  const annuity = all.certain(listedEndAge, cell.age);
  return agesBetween(cell.age, listedEndAge).map((age) => ({
    age,
    phase: "child",
    figures: { v: all.yearDiscount(age - cell.age), n: waitAt(cell, age), C: annuity(age, waitAt(cell, age)) },
  }));
}

/** The years behind a cell's factors. A bridging pension is an annuity certain, and has none. */
export function yearByYear(generations: AllGenerations, cell: Cell, spouse?: Life): YearOfAge[] {
  const all = generationsFor(generations, cell);
  if (cell.kind === "bridging" || cell.kind === "account") return [];
  if (cell.kind === "orphan" || cell.kind === "child") return childYears(all, cell);
  const life = all.of(cell.sex, cell.birthYear, cell.age);
  switch (cell.kind) {
    case "active":
      return [
        ...activeYears(life.level, cell.age),
        ...retiredYears(life.level, cell, Math.max(cell.age, life.retirementAge)),
      ];
    case "disabled":
      return disabledYears(life, cell);
    case "survivor":
      return survivorYears(life, cell);
    default:
      return retiredYears(life, cell, cell.age, spouse);
  }
}
