import { SEXES } from "../../basis/basis.ts";
import { workingLife } from "../../factors/active-values.ts";
import { agesAround, shareWithPension, survivorStays } from "../../factors/dependant-values.ts";
import type { Generation } from "../../factors/generation.ts";
import type { Generations } from "../../factors/generations.ts";
import { childrenInPayment, columnsOfDisabled, RETIRED_COLUMNS } from "../../factors/pensioner-values.ts";
import { survivorShares } from "../../factors/risk-premiums.ts";
import { ageInMonths, monthOf, yearOf } from "../../life/calendar.ts";
import { type Members, STATUSES, type Status } from "../../members/members.ts";
import type { Period } from "./period.ts";

/** What the opening basis expects of a member within the period. */
export interface Chances {
  /** For a survivor, death or remarriage. */
  readonly death: number;
  /** That an active is disabled at the end, or a disabled member active. */
  readonly switch: number;
  /** An active's expected reserve for new survivors and orphans at the death, for a disability pension (Pd) of 1. */
  readonly dependants: number;
  /** Likewise for a salary of 1, where the plan measures their pensions by it. */
  readonly dependantsOfSalary: number;
  /** That an active dies and leaves the plan's lump sum. */
  readonly deathCapital: number;
  /** The years of children's pensions for a pension of 1, where the pensioners' children are not listed. */
  readonly children: number;
}

const NO_CHANCES: Chances = { death: 0, switch: 0, dependants: 0, dependantsOfSalary: 0, deathCapital: 0, children: 0 };

/** The pensions that a death at mid-year begins. A spouse's lump sum leaves no trace in a member file. */
function dependantsAtDeath(life: Generation, age: number, spouseShare: number, orphanShare: number): number {
  const { plan } = life.all;
  const { waitingYears } = plan.indexation;
  const married = life.rates.rate("married", age);
  const lumpSum =
    married === 0 ? 0 : married * (1 - shareWithPension(plan, life.rates, age)) * plan.spouse.lumpSumYears;
  const spouse = life.spouseClaim("married", age, waitingYears) - lumpSum;
  return spouseShare * spouse + orphanShare * life.childClaim("children", age, waitingYears);
}

function chancesOfYear(life: Generation, status: Status, age: number): Chances {
  const { rates } = life;
  const { plan } = life.all;
  const hasChildren = plan.children.ofPensioners === "collective" && (status === "retired" || status === "disabled");
  const columns = status === "retired" ? RETIRED_COLUMNS : columnsOfDisabled(life, age);
  const children = hasChildren ? plan.children.childRate * childrenInPayment(rates, columns, age) : 0;
  if (status === "survivor") return { ...NO_CHANCES, death: 1 - survivorStays(rates, age) };
  if (status === "retired" || status === "divorce" || age >= life.retirementAge) {
    const death = rates.death("q", age);
    const dependants =
      status === "active" ? death * dependantsAtDeath(life, age, plan.spouse.rate, plan.children.orphanRate) : 0;
    return { ...NO_CHANCES, death, dependants, children };
  }
  if (status === "disabled") {
    const canReactivate = life.all.assumptions.model === "rational" && rates.rate("reactivation", age) > 0;
    const death = rates.death(columns.death, age);
    return {
      ...NO_CHANCES,
      death,
      children,
      switch: canReactivate ? workingLife(life).transitions(age).reactivates : 0,
    };
  }
  const year = workingLife(life).transitions(age);
  const { spouse, orphan } = survivorShares(plan);
  return {
    death: year.activeDies,
    switch: year.becomesDisabled,
    dependants: year.activeDies * dependantsAtDeath(life, age, spouse.ofPension, orphan.ofPension),
    dependantsOfSalary: year.activeDies * dependantsAtDeath(life, age, spouse.ofSalary, orphan.ofSalary),
    deathCapital: year.activeDies * (plan.deathCapital?.when === "no-spouse" ? 1 - rates.rate("married", age) : 1),
    children,
  };
}

/** Like a value, a year's chance at the age x + f is interpolated. A part of a year has a constant force. */
function chancesOver(life: Generation, status: Status, age: number, years: number): Chances {
  const sums = { ...NO_CHANCES };
  let stays = 1;
  for (let year = 0; year < years && stays > 0; year++) {
    const around = agesAround(age + year).map(([whole, weight]) => ({
      weight,
      chances: chancesOfYear(life, status, whole),
    }));
    const mean = (key: keyof Chances) => around.reduce((sum, { weight, chances }) => sum + weight * chances[key], 0);
    const leaves = Math.min(1, mean("death") + mean("switch"));
    const span = Math.min(1, years - year);
    const share = leaves === 0 ? span : (1 - (1 - leaves) ** span) / leaves;
    for (const key of Object.keys(sums) as (keyof Chances)[]) sums[key] += stays * share * mean(key);
    stays *= 1 - share * leaves;
  }
  return sums;
}

/** One plan's chances, computed once for each status, sex and month of birth. */
export class ChanceTable {
  private readonly generations: Generations;
  private readonly period: Period;
  private readonly known = new Map<number, Chances>();

  constructor(generations: Generations, period: Period) {
    this.generations = generations;
    this.period = period;
  }

  of({ status, sex, birthDate }: Members, row: number): Chances {
    const key = (monthOf(birthDate[row]) * STATUSES.length + status[row]) * SEXES.length + sex[row];
    let chances = this.known.get(key);
    if (chances === undefined) {
      const age = ageInMonths(birthDate[row], this.period.from) / 12;
      const life = this.generations.of(SEXES[sex[row]], yearOf(birthDate[row]), Math.floor(age));
      chances = chancesOver(life, STATUSES[status[row]], age, this.period.years);
      this.known.set(key, chances);
    }
    return chances;
  }
}
