import { activeFactors, BENEFITS, type CellFactors } from "../../factors/cell-factors.ts";
import type { Generation } from "../../factors/generation.ts";
import { PEER_SUMS } from "../../fund/profile/peers.ts";
import { type ConversionTerms, pensionOf } from "../../plan/conversion.ts";
import { amountsAYearOn, type CareerAmounts, type CareerGrowth } from "../career/amounts.ts";
import { type Retirement, retirementPension } from "../career/events.ts";
import { emptyForm, type Form, termAt } from "./forms.ts";
import type { Who } from "./who.ts";

export type Sums = Readonly<Record<(typeof PEER_SUMS)[number], number>>;

const WIDTH = PEER_SUMS.length;
const [HEADS, SALARY, SAVINGS, BVG_SAVINGS, BVG_SALARY, DISABILITY_PENSION, OLD_AGE_PENSION, EXCESS] = PEER_SUMS.keys();

const unitOf = (accounts: number, others: number): CareerAmounts => ({
  savings: accounts,
  bvgSavings: accounts,
  salary: others,
  bvgSalary: others,
  disabilityPension: others,
  oldAgePension: others,
});
const [ACCOUNTS, SALARIES] = [unitOf(1, 0), unitOf(0, 1)];

function netOf(factors: CellFactors[keyof CellFactors] = {}): number {
  return BENEFITS.reduce((sum, benefit) => sum + (factors[benefit] ?? 0), 0) - (factors.contributions ?? 0);
}

/**
 * The actives, or the temporarily disabled who keep their savings, of one plan, sex, birth year and whole age. A large
 * fund has some ten thousand sets of peers, and as objects they would take seconds to roll, so they lie in one array.
 */
export class Cohort {
  who: Who;
  /** The savings of all of them, by the year in which they were paid in. */
  readonly savings: Form;
  /** The plain forecast's PEER_SUMS: first those of the whole cohort, and then those of each band. */
  private sums = new Float64Array(2 * WIDTH);

  constructor(who: Who, years: number) {
    this.who = who;
    this.savings = emptyForm(years);
  }

  get total(): Sums {
    return this.sumsAt(0);
  }

  get heads(): number {
    return this.sums[HEADS];
  }

  /** @param from Holds the PEER_SUMS of one band at `at`, as at the valuation. */
  addPeers(band: number, from: Float64Array, at: number): void {
    this.makeRoom((band + 2) * WIDTH);
    for (let sum = 0; sum < WIDTH; sum++) {
      this.sums[sum] += from[at + sum];
      this.sums[(band + 1) * WIDTH + sum] += from[at + sum];
    }
    this.savings[termAt(0)] += from[at + SAVINGS];
  }

  /** Adds `share` times the model's members, with their amounts multiplied by `rise`. */
  addLike(model: Cohort, share: number, rise: number, keepsExcess: boolean): void {
    this.makeRoom(model.sums.length);
    const [into, from] = [this.sums, model.sums];
    for (let at = 0; at < from.length; at += WIDTH) {
      into[at + HEADS] += share * from[at + HEADS];
      for (let sum = SALARY; sum < EXCESS; sum++) into[at + sum] += share * rise * from[at + sum];
      if (keepsExcess) into[at + EXCESS] += share * rise * from[at + EXCESS];
    }
  }

  /**
   * Takes `share` of the source's members, with their amounts a year on. If the source is the cohort itself they replace
   * its own, and otherwise they join them, and bring nothing beyond their savings.
   */
  roll(source: Cohort, growth: CareerGrowth, share: number, time: number): void {
    this.makeRoom(source.sums.length);
    const [into, from] = [this.sums, source.sums];
    const kept = source === this ? 0 : 1;
    // The step is linear, so it is known from what it does to the accounts alone and to the salaries alone.
    const [interest, rise] = [amountsAYearOn(ACCOUNTS, growth), amountsAYearOn(SALARIES, growth)];
    for (let term = 0; term <= termAt(time); term++)
      this.savings[term] = kept * this.savings[term] + share * interest.savings * source.savings[term];
    this.savings[termAt(time + 1)] += share * rise.savings * from[SALARY];

    for (let at = 0; at < from.length; at += WIDTH) {
      if (from[at + HEADS] === 0) continue;
      const savings = interest.savings * from[at + SAVINGS] + rise.savings * from[at + SALARY];
      const bvgSavings = interest.bvgSavings * from[at + BVG_SAVINGS] + rise.bvgSavings * from[at + BVG_SALARY];
      into[at + HEADS] = kept * into[at + HEADS] + share * from[at + HEADS];
      into[at + SAVINGS] = kept * into[at + SAVINGS] + share * savings;
      into[at + BVG_SAVINGS] = kept * into[at + BVG_SAVINGS] + share * bvgSavings;
      into[at + SALARY] = kept * into[at + SALARY] + share * rise.salary * from[at + SALARY];
      into[at + BVG_SALARY] = kept * into[at + BVG_SALARY] + share * rise.bvgSalary * from[at + BVG_SALARY];
      if (kept === 1) continue;
      into[at + DISABILITY_PENSION] *= share * rise.disabilityPension;
      into[at + OLD_AGE_PENSION] *= share * rise.oldAgePension;
      into[at + EXCESS] *= share * interest.savings;
    }
  }

  /** Pays a share of the salaries into the savings. */
  credit(rate: number, time: number): void {
    const { sums } = this;
    this.savings[termAt(time)] += rate * sums[SALARY];
    for (let at = 0; at < sums.length; at += WIDTH) sums[at + SAVINGS] += rate * sums[at + SALARY];
  }

  keep(share: number): void {
    for (const amounts of [this.sums, this.savings]) for (let at = 0; at < amounts.length; at++) amounts[at] *= share;
  }

  /** @param restated Gives Pd and Po anew, from a band's sums. */
  restate(restated: (sums: Sums) => readonly [disability: number, oldAge: number]): void {
    const { sums } = this;
    sums[DISABILITY_PENSION] = sums[OLD_AGE_PENSION] = 0;
    for (let at = WIDTH; at < sums.length; at += WIDTH) {
      if (sums[at + HEADS] === 0) continue;
      [sums[at + DISABILITY_PENSION], sums[at + OLD_AGE_PENSION]] = restated(this.sumsAt(at));
      sums[DISABILITY_PENSION] += sums[at + DISABILITY_PENSION];
      sums[OLD_AGE_PENSION] += sums[at + OLD_AGE_PENSION];
    }
  }

  /** The yearly pensions if all retire, on `level` times the savings. */
  pensions(terms: Retirement, level: number): number {
    const { sums } = this;
    let pensions = 0;
    for (let at = WIDTH; at < sums.length; at += WIDTH) {
      if (sums[at + HEADS] > 0)
        pensions += retirementPension(
          terms,
          level * sums[at + SAVINGS],
          sums[at + BVG_SAVINGS],
          sums[at + OLD_AGE_PENSION],
        );
    }
    return pensions;
  }

  /** Σ max(0, pension·annuity − savings), on `level` times the savings. */
  conversionLosses(terms: ConversionTerms, annuity: number, level: number): number {
    const { sums } = this;
    let losses = 0;
    for (let at = WIDTH; at < sums.length; at += WIDTH) {
      if (sums[at + HEADS] === 0) continue;
      const savings = level * sums[at + SAVINGS];
      const loss = annuity * pensionOf(terms, savings, sums[at + BVG_SAVINGS]) - savings;
      if (loss > 0) losses += loss;
    }
    return losses;
  }

  /** In a defined-benefit plan: benefits less contributions, and at least what is owed on leaving. */
  prospectiveReserve(life: Generation): number {
    const { sums } = this;
    const factors = activeFactors(life, this.who.age);
    const [ofDisability, ofOldAge, ofSalary] = [factors.pension, factors.oldAgePension, factors.salary].map(netOf);
    let reserve = 0;
    for (let at = WIDTH; at < sums.length; at += WIDTH) {
      const benefits = ofDisability * sums[at + DISABILITY_PENSION] + ofOldAge * sums[at + OLD_AGE_PENSION];
      reserve += Math.max(sums[at + SAVINGS] + sums[at + EXCESS], benefits + ofSalary * sums[at + SALARY]);
    }
    return reserve;
  }

  private sumsAt(at: number): Sums {
    const { sums } = this;
    return {
      heads: sums[at + HEADS],
      salary: sums[at + SALARY],
      savings: sums[at + SAVINGS],
      bvgSavings: sums[at + BVG_SAVINGS],
      bvgSalary: sums[at + BVG_SALARY],
      disabilityPension: sums[at + DISABILITY_PENSION],
      oldAgePension: sums[at + OLD_AGE_PENSION],
      excess: sums[at + EXCESS],
    };
  }

  private makeRoom(length: number): void {
    if (length <= this.sums.length) return;
    const larger = new Float64Array(length);
    larger.set(this.sums);
    this.sums = larger;
  }
}
