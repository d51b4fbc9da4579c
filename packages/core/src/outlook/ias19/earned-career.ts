// The hot loops of IAS 19. A share is no linear function of the amounts, so each active is followed year by year, in
// every scenario. They restate the career step, `earnedShare` and `pensionOf` on typed arrays, and pass no fraction to
// or from a function, since the engine would allocate it. `explanation.ts` is the plain version, and is their test.
import type { PlanAssumptions } from "../../factors/generation.ts";
import { OLDEST_AGE } from "../../life/checks.ts";
import { careerGrowth } from "../career/amounts.ts";
import type { Outlook } from "../keys.ts";
import { EARNED, TERMS_LENGTH } from "./cell-weights.ts";
import type { Employee } from "./employee.ts";
import { shareRulesOf } from "./share.ts";

const LONGEST = 2 * OLDEST_AGE;
const YEAR_LENGTH = EARNED.length;

/** The two whole ages around a member's. At a whole age both are the same cell, and the second has the weight 0. */
export interface AgePair {
  /** `termsOf` each. */
  readonly terms: Float64Array[];
  readonly weights: Float64Array;
  /** The years to the last retirement, and those of them in which the events at mid-year count. */
  years: number;
  yearsInService: number;
}

/** One member's future amounts under one j and g, each times the share that is earned. */
export class EarnedCareer {
  /** By year k: share·(1+g)^k and share·M_k of a death or a disability, and share·M_k of leaving. */
  private readonly ofYears = new Float64Array(3 * LONGEST);
  /** By the time of retiring: share·S, share·B and share·Po. A pension is proportional to them. */
  private readonly accounts = new Float64Array(3 * LONGEST);
  /** For each of the two ages, each retirement's lump sum and yearly pension, times the age's weight. */
  private readonly retired = [new Float64Array(2 * LONGEST), new Float64Array(2 * LONGEST)];
  private readonly isSavingsPlan: boolean;
  /** 1 where the account's share is raised to that of the service, and else 0. */
  private readonly straightLine: number;
  private readonly rise: number;
  private readonly growth: number;
  private readonly bvgGrowth: number;
  private readonly credits: Float64Array;
  private readonly bvgCredits: Float64Array;

  constructor(assumptions: PlanAssumptions, outlook: Outlook) {
    const byAge = Array.from({ length: LONGEST }, (_, age) => careerGrowth(assumptions, outlook, age));
    this.isSavingsPlan = assumptions.plan.type === "savings";
    this.straightLine = Number(shareRulesOf(assumptions.plan, outlook).leaving === "larger");
    this.rise = 1 + byAge[0].salaryGrowth;
    this.growth = 1 + byAge[0].interest;
    this.bvgGrowth = 1 + byAge[0].bvgInterest;
    this.credits = Float64Array.from(byAge, ({ creditRate }) => creditRate);
    this.bvgCredits = Float64Array.from(byAge, ({ bvgCreditRate }) => bvgCreditRate);
  }

  /** @param yearsEarned Whatever happens within these is wholly earned: 0 gives today's shares, and 1 those a year on. */
  follow(employee: Employee, ages: AgePair, yearsEarned: number): void {
    this.roll(employee, ages.years, Math.min(ages.terms[0][0], ages.terms[1][0]) | 0, yearsEarned);
    this.retire(ages, 0);
    this.retire(ages, 1);
  }

  /** Adds Σ chance·value·discount·share to `sums[index]`, with `weightsOf` the two ages. */
  addValue(
    employee: Employee,
    ages: AgePair,
    lower: Float64Array,
    upper: Float64Array,
    sums: Float64Array,
    index: number,
  ): void {
    const { ofYears, retired } = this;
    const { disabilityPension, oldAgePension, salary } = employee;
    const lowerStart = ((2 * ages.terms[0].length) / TERMS_LENGTH) | 0;
    const upperStart = ((2 * ages.terms[1].length) / TERMS_LENGTH) | 0;
    let ofLower = 0;
    let ofUpper = 0;
    for (let at = 0, end = 3 * ages.yearsInService, l = lowerStart, u = upperStart; at < end; at += 3) {
      const rise = ofYears[at];
      const ofClaims = ofYears[at + 1];
      const ofLeaving = ofYears[at + 2];
      ofLower +=
        rise * (disabilityPension * lower[l] + oldAgePension * lower[l + 1] + salary * lower[l + 2]) +
        (ofClaims * lower[l + 3] + ofLeaving * lower[l + 4]);
      ofUpper +=
        rise * (disabilityPension * upper[u] + oldAgePension * upper[u + 1] + salary * upper[u + 2]) +
        (ofClaims * upper[u + 3] + ofLeaving * upper[u + 4]);
      l += YEAR_LENGTH;
      u += YEAR_LENGTH;
    }
    let sum = ages.weights[0] * ofLower + ages.weights[1] * ofUpper;
    for (let at = 0, amounts = retired[0]; at < lowerStart; at++) sum += amounts[at] * lower[at];
    for (let at = 0, amounts = retired[1]; at < upperStart; at++) sum += amounts[at] * upper[at];
    sums[index] += sum;
  }

  /** Adds the earned amounts at one of the two ages to those of its cell. */
  addEarned(employee: Employee, ages: AgePair, age: number, sums: Float64Array): void {
    const { ofYears } = this;
    const { disabilityPension, oldAgePension, salary } = employee;
    const weight = ages.weights[age];
    const retired = this.retired[age];
    const start = ((2 * ages.terms[age].length) / TERMS_LENGTH) | 0;
    for (let at = 0; at < start; at++) sums[at] += retired[at];
    for (let at = 0, end = 3 * ages.yearsInService, to = start; at < end; at += 3, to += YEAR_LENGTH) {
      const rise = weight * ofYears[at];
      sums[to] += rise * disabilityPension;
      sums[to + 1] += rise * oldAgePension;
      sums[to + 2] += rise * salary;
      sums[to + 3] += weight * ofYears[at + 1];
      sums[to + 4] += weight * ofYears[at + 2];
    }
  }

  private roll(employee: Employee, years: number, firstRetirement: number, yearsEarned: number): void {
    const { growth, bvgGrowth, credits, bvgCredits, ofYears, accounts, isSavingsPlan, straightLine } = this;
    const { salary, bvgSalary, oldAgePension, service, creditAge } = employee;
    const halfGrowth = Math.sqrt(growth);
    const served = service + yearsEarned;
    let { savings, bvgSavings } = employee;
    let accrued = savings;
    let rise = 1;
    accounts[0] = savings;
    accounts[1] = bvgSavings;
    accounts[2] = oldAgePension;
    for (let year = 0, at = 0; year < years; year++, at += 3) {
      const isEarned = year < yearsEarned;
      const credit = salary * rise * credits[creditAge + year];
      const midYear = savings * halfGrowth + credit / 2;
      const ofService = isEarned ? 1 : served / (service + year + 0.5);
      const ofAccount = isEarned ? 1 : midYear > 0 ? (accrued * halfGrowth) / midYear : 0;
      const ofLeaving = straightLine * ofService > ofAccount ? ofService : ofAccount;
      const ofClaims = isSavingsPlan ? ofLeaving : ofService;
      ofYears[at] = ofClaims * rise;
      ofYears[at + 1] = ofClaims * midYear;
      ofYears[at + 2] = ofLeaving * midYear;

      savings = savings * growth + credit;
      bvgSavings = bvgSavings * bvgGrowth + bvgSalary * rise * bvgCredits[creditAge + year];
      accrued = isEarned ? savings : accrued * growth;
      if (year + 1 >= firstRetirement) {
        const byService = isEarned ? 1 : served / (service + year + 1);
        const byAccount = isEarned ? 1 : savings > 0 ? accrued / savings : 0;
        const share = !isSavingsPlan || straightLine * byService > byAccount ? byService : byAccount;
        accounts[at + 3] = share * savings;
        accounts[at + 4] = share * bvgSavings;
        accounts[at + 5] = share * oldAgePension * rise;
      }
      rise *= this.rise;
    }
  }

  private retire(ages: AgePair, age: number): void {
    const { accounts, isSavingsPlan } = this;
    const terms = ages.terms[age];
    const weight = ages.weights[age];
    const retired = this.retired[age];
    for (let at = 0, to = 0; at < terms.length; at += TERMS_LENGTH, to += 2) {
      const time = 3 * (terms[at] | 0);
      const savings = accounts[time];
      const bvgSavings = accounts[time + 1];
      const mandatory = Math.min(bvgSavings, savings);
      const ofPlan = terms[at + 3] * mandatory + terms[at + 2] * (savings - mandatory);
      const legal = terms[at + 4] * bvgSavings;
      const pension = isSavingsPlan ? (1 - terms[at + 1]) * Math.max(ofPlan, legal) : accounts[time + 2];
      retired[to] = weight * terms[at + 1] * savings;
      retired[to + 1] = weight * pension;
    }
  }
}
