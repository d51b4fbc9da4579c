import type { Cell } from "../../factors/cell.ts";
import { type AllGenerations, type Generation, generationsFor } from "../../factors/generation.ts";
import { type CareerStep, careerSteps } from "../career/career.ts";
import { type Retirement, retirementAt } from "../career/events.ts";
import type { CareerOutlook } from "../keys.ts";

export interface FutureYear extends CareerStep {
  /** The chance of being in service at the year's start. */
  readonly inService: number;
}

export interface FutureRetirement {
  /** τ, in whole years. */
  readonly time: number;
  readonly age: number;
  readonly chance: number;
  readonly terms: Retirement;
}

/** All that can happen to a member of one cell. Year k's events fall at k + ½. */
export interface Prospects {
  readonly life: Generation;
  readonly years: readonly FutureYear[];
  readonly retirements: readonly FutureRetirement[];
}

/** For an active, or for a temporarily disabled member, whose only event here is to live to s and retire. */
export function prospectsOf(all: AllGenerations, outlook: CareerOutlook, cell: Cell, firstYear: number): Prospects {
  const life = generationsFor(all, cell).of(cell.sex, cell.birthYear, cell.age);
  const retiring = (age: number, chance: number, terms = retirementAt(life, outlook, age)) => ({
    time: age - cell.age,
    age,
    chance,
    terms,
  });
  if (cell.age >= life.retirementAge) return { life, years: [], retirements: [retiring(cell.age, 1)] };
  if (cell.kind === "disabled") {
    let alive = 1;
    for (let age = cell.age; age < life.retirementAge; age++) alive *= 1 - life.rates.death("q_disabled", age);
    return { life, years: [], retirements: [retiring(life.retirementAge, alive)] };
  }

  const years: FutureYear[] = [];
  const retirements: FutureRetirement[] = [];
  let inService = 1;
  for (const step of careerSteps(life, outlook, cell.age, firstYear)) {
    const { stays, retiringShare } = step.chances;
    years.push({ ...step, inService });
    if (step.retirement) retirements.push(retiring(step.age + 1, inService * stays * retiringShare, step.retirement));
    inService *= stays * (1 - retiringShare);
  }
  return { life, years, retirements };
}
