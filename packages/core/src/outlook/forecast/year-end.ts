import { annuityOfRetirement } from "../../factors/conversion-rate.ts";
import { conversionAt } from "../../plan/conversion.ts";
import type { Cohorts } from "./cohorts.ts";
import { addForm, emptyForm, FIXED, type Form, type Levelled, termAt } from "./forms.ts";
import type { PensionCapital, Pensions } from "./pensions.ts";
import type { Rules } from "./rules.ts";

/** The members at a year's end. */
export interface Population {
  readonly actives: Cohorts;
  /** Those who keep their savings. */
  readonly disabled: Cohorts;
  readonly pensions: Pensions;
}

/** The capital at a year's end, under one set of rules. */
export interface YearEnd {
  /** By the year of paying in, like the passive savings. */
  readonly actives: Form;
  readonly passiveSavings: Form;
  readonly waivedCredits: number;
  /** By the year of retiring. */
  readonly pensions: PensionCapital;
  /** As the provision counts them, before its `pensionShare`. */
  readonly conversionLosses: Levelled;
}

export interface YearEndRequest {
  readonly levels: readonly number[];
  /** The age from which conversion losses are wanted, if they are. */
  readonly lossesFrom: number | undefined;
}

function conversionLossesOf(
  { actives, disabled }: Population,
  rules: Rules,
  { levels, lossesFrom }: YearEndRequest,
): Levelled {
  const { time } = actives;
  const losses = { savings: emptyForm(time), amounts: new Float64Array(levels.length) };
  for (const cohort of [...actives, ...disabled]) {
    const { who } = cohort;
    if (lossesFrom === undefined || who.age < lossesFrom) continue;
    const life = rules.lifeOf(who, time);
    if (life.all.plan.type !== "savings") continue;
    const age = Math.max(who.age, life.retirementAge);
    const terms = conversionAt(life.all.plan, who.sex, who.birthYear, age);
    const annuity = annuityOfRetirement(life, age);
    addForm(losses.savings, cohort.savings, 1);
    levels.forEach((level, index) => {
      losses.amounts[index] += cohort.conversionLosses(terms, annuity, level);
    });
  }
  return losses;
}

export function waivedCreditsOf(disabled: Cohorts, rules: Rules): number {
  let waived = 0;
  for (const { who, total } of disabled)
    waived += total.salary * rules.lifeOf(who, disabled.time).disabled.waivedCredits(who.age);
  return waived;
}

export function yearEndOf(population: Population, rules: Rules, request: YearEndRequest): YearEnd {
  const { time } = population.actives;
  const [actives, passiveSavings] = [emptyForm(time), emptyForm(time)];
  for (const cohort of population.actives) {
    const life = rules.lifeOf(cohort.who, time);
    if (life.all.plan.type === "savings") {
      addForm(actives, cohort.savings, 1);
      actives[termAt(0)] += cohort.total.excess;
    } else {
      actives[FIXED] += cohort.prospectiveReserve(life);
    }
  }
  for (const { savings } of population.disabled) addForm(passiveSavings, savings, 1);
  return {
    actives,
    passiveSavings,
    waivedCredits: waivedCreditsOf(population.disabled, rules),
    pensions: population.pensions.capitalAt(time, rules.assumptions.interest),
    conversionLosses: conversionLossesOf(population, rules, request),
  };
}
