import { SEXES } from "../basis/basis.ts";
import type { AllGenerations } from "../factors/generation.ts";
import { KeyIndex, NOT_FOUND } from "../factors/key-index.ts";
import type { Month } from "../life/calendar.ts";
import { type PensionTerms, pensionTerms } from "../plan/insured-pensions.ts";
import type { Plan } from "../plan/plan.ts";
import { retirementAgeOf } from "../plan/retirement-age.ts";
import { PlainPensions } from "./plain-pensions.ts";

/** A plan with one s for each sex, and the terms that it has given so far. */
export class Rules {
  readonly generations: AllGenerations;
  readonly plan: Plan;
  readonly cellFlag: number;
  /** By the code of the sex. */
  readonly retirementAges: readonly number[];
  readonly plainPensions: PlainPensions;
  private readonly instant: Month;
  private readonly known = new KeyIndex();
  private readonly terms: PensionTerms[] = [];

  constructor(generations: AllGenerations, instant: Month, cellFlag: number) {
    this.generations = generations;
    this.plan = generations.plan;
    this.cellFlag = cellFlag;
    this.retirementAges = SEXES.map((sex) => retirementAgeOf(this.plan, sex));
    this.plainPensions = new PlainPensions(this.plan, instant);
    this.instant = instant;
  }

  termsOf(sex: number, birthMonth: Month): PensionTerms {
    const key = 2 * birthMonth + sex;
    let index = this.known.indexOf(key);
    if (index === NOT_FOUND) {
      this.terms.push(pensionTerms(this.plan, this.generations.assumptions.law, SEXES[sex], birthMonth, this.instant));
      index = this.known.add(key);
    }
    return this.terms[index];
  }
}
