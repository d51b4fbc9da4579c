import { finding } from "#problems";
import { hasTrend, type Sex } from "../basis/basis.ts";
import type { Biometrics } from "../basis/generation-rates.ts";
import { checkWhole, type What } from "../life/checks.ts";
import type { Model } from "../life/cohort.ts";
import { checkInterest } from "../life/interest.ts";
import { type LifeTable, tabulateLifeTable } from "../life/life-table.ts";
import type { Plan } from "../plan/plan.ts";
import { refuse } from "../problem.ts";
import type { Generation } from "./generation.ts";
import { Generations } from "./generations.ts";

/** Those of one sex on a basis, at one rate of interest. */
export interface Population extends Biometrics {
  readonly sex: Sex;
  /** Where the basis's death rates depend on the year, either this or `period` is needed. */
  readonly birthYear?: number;
  readonly interest: number;
}

/** The member valuation's own generation, through which the papers share its recursions. */
export function generationOf(population: Population, plan: Plan, model: Model): Generation {
  const { basis, sex, birthYear, period, interest } = population;
  checkInterest(interest);
  if (birthYear === undefined && period === undefined && hasTrend(basis)) {
    refuse(finding("year-missing.generation", { basis: basis.name }));
  }
  for (const year of [birthYear, period]) if (year !== undefined) checkWhole("what.year", year, 1700, 2200);
  return new Generations({ ...population, plan, model }).of(sex, birthYear ?? 0, 0);
}

/** Refuses an age that is not whole, or lies outside the basis or past `oldest`. */
export function checkAge({ rates }: Generation, what: What, age: number, oldest = rates.lastAge): void {
  checkWhole(what, age, rates.firstAge, Math.min(oldest, rates.lastAge));
}

/** The death rates of those who are disabled below s and retired from s on, from `firstAge`. */
export function disabledLifeTable({ rates, retirementAge }: Generation, firstAge: number): LifeTable {
  return tabulateLifeTable("disabled", firstAge, rates.lastAge, (age) =>
    rates.death(age < retirementAge ? "q_disabled" : "q", age),
  );
}
