import { lifeExpectancy } from "../life/annuities.ts";
import { tabulateLifeTable } from "../life/life-table.ts";
import type { Plan } from "../plan/plan.ts";
import { InputError, type Phrase } from "../problem.ts";
import { quoted } from "../wording.ts";
import { neutralConversionRate } from "./conversion-rate.ts";
import { checkAge, generationOf, type Population } from "./population.ts";

/** What an actuary knows by heart of a basis, for a retired member of one age. All pensions are level. */
export interface BasisFigures {
  readonly age: number;
  readonly q?: number;
  /** The complete one. */
  readonly lifeExpectancy?: number;
  /** For a pension of 1, paid as the plan says. */
  readonly annuity?: number;
  /** For a spouse's pension of 1. */
  readonly spouseExpectancy?: number;
  readonly neutralConversionRate?: number;
  /** Why the figures that are missing cannot be had on this basis. */
  readonly obstacle?: Phrase;
}

export function basisFigures(population: Population, plan: Plan, age: number): BasisFigures {
  const life = generationOf(population, plan, "rational").level;
  const death = (at: number) => life.rates.death("q", at);
  const figures: { -readonly [Key in keyof BasisFigures]: BasisFigures[Key] } = { age };
  try {
    checkAge(life, "what.age", age);
    figures.q = death(age);
    figures.lifeExpectancy = lifeExpectancy({
      table: tabulateLifeTable("retired", age, life.rates.lastAge, death),
      age,
    }).complete;
    figures.annuity = life.retired.own(age);
    figures.spouseExpectancy = life.retired.spouse(age);
    figures.neutralConversionRate = neutralConversionRate(life, age);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    figures.obstacle = quoted(error.problems[0]);
  }
  return figures;
}
