// The hot loops of IAS 19. A share is no linear function of the amounts, so each active is followed year by year, in
// every scenario. They restate the career step, `earnedShare` and `pensionOf` on typed arrays, and pass no fraction to
// or from a function, since the engine would allocate it. `explanation.ts` is the plain version, and is their test.
import type { PlanAssumptions } from "../../factors/generation.ts";
import { careerGrowth } from "../career/amounts.ts";
import type { Outlook } from "../keys.ts";
import { type AgePair, LONGEST_CAREER, type WholeAge } from "./age-pair.ts";
import { EARNED, TERMS_LENGTH } from "./cell-weights.ts";
import type { Employee } from "./employee.ts";
import { shareRulesOf } from "./share.ts";

const YEAR_LENGTH = EARNED.length;

/** One member's future amounts under one j and g, each times the share that is earned. */
export class EarnedCareer {
  /** Σ chance·value·discount·share, of the member last followed. */
  value = Number.NaN;
  /** By year k: share·(1+g)^k and share·M_k of a death or a disability, and share·M_k of leaving. */
  private readonly ofYears = new Float64Array(3 * LONGEST_CAREER);
  /** By the time of retiring: share·S, share·B and share·Po. A pension is proportional to them. */
  private readonly accounts = new Float64Array(3 * LONGEST_CAREER);
  /** By the calendar year's age: the plan's credit rate, and the legal one. */
  private readonly credits: Float64Array;
  /** 1 + g, 1 + j, and the same for the shadow account. */
  private readonly growths: Float64Array;
  private readonly isSavingsPlan: boolean;
  /** 1 where the account's share is raised to that of the service, and else 0. */
  private readonly straightLine: number;

  constructor(assumptions: PlanAssumptions, outlook: Outlook) {
    const byAge = Array.from({ length: LONGEST_CAREER }, (_, age) => careerGrowth(assumptions, outlook, age));
    const [{ salaryGrowth, interest, bvgInterest }] = byAge;
    this.credits = Float64Array.from(byAge.flatMap(({ creditRate, bvgCreditRate }) => [creditRate, bvgCreditRate]));
    this.growths = Float64Array.of(1 + salaryGrowth, 1 + interest, 1 + bvgInterest);
    this.isSavingsPlan = assumptions.plan.type === "savings";
    this.straightLine = Number(shareRulesOf(assumptions.plan, outlook).leaving === "larger");
  }

  /**
   * @param yearsEarned Whatever happens within these is wholly earned: 0 gives today's shares, and 1 those a year on.
   * @param keeps Whether `addEarned` is to follow.
   */
  follow(employee: Employee, ages: AgePair, yearsEarned: number, keeps: boolean): void {
    const { credits, growths, ofYears, accounts, isSavingsPlan, straightLine } = this;
    const { salary, bvgSalary, oldAgePension, service } = employee;
    const { years, ofYears: weights } = ages;
    const firstRetirement = Math.min(ages.lower.terms[0], ages.upper.terms[0]) | 0;
    const salaryGrowth = growths[0];
    const growth = growths[1];
    const bvgGrowth = growths[2];
    const halfGrowth = Math.sqrt(growth);
    const served = service + yearsEarned;
    let { savings, bvgSavings } = employee;
    let accrued = savings;
    let rise = 1;
    let span = service + 0.5;
    let value = 0;
    accounts[0] = savings;
    accounts[1] = bvgSavings;
    accounts[2] = oldAgePension;
    for (let year = 0, at = 0, age = 2 * employee.creditAge; year < years; year++, at += 3, age += 2) {
      const isEarned = year < yearsEarned;
      const credit = salary * rise * credits[age];
      const midYear = savings * halfGrowth + 0.5 * credit;
      const ofService = isEarned ? 1 : served / span;
      const ofAccount = isEarned ? 1 : midYear > 0 ? (accrued * halfGrowth) / midYear : 0;
      const ofLeaving = straightLine * ofService > ofAccount ? ofService : ofAccount;
      const ofClaims = isSavingsPlan ? ofLeaving : ofService;
      value += ofClaims * (rise * weights[at] + midYear * weights[at + 1]) + ofLeaving * midYear * weights[at + 2];
      if (keeps) {
        ofYears[at] = ofClaims * rise;
        ofYears[at + 1] = ofClaims * midYear;
        ofYears[at + 2] = ofLeaving * midYear;
      }

      savings = savings * growth + credit;
      bvgSavings = bvgSavings * bvgGrowth + bvgSalary * rise * credits[age + 1];
      accrued = isEarned ? savings : accrued * growth;
      if (year + 1 >= firstRetirement) {
        const byService = isEarned ? 1 : served / (span + 0.5);
        const byAccount = isEarned ? 1 : savings > 0 ? accrued / savings : 0;
        const share = !isSavingsPlan || straightLine * byService > byAccount ? byService : byAccount;
        accounts[at + 3] = share * savings;
        accounts[at + 4] = share * bvgSavings;
        accounts[at + 5] = share * oldAgePension * rise;
      }
      rise *= salaryGrowth;
      span += 1;
    }
    this.value = value;
    this.retire(ages.lower, undefined);
    this.retire(ages.upper, undefined);
  }

  /** Adds the earned amounts at one of the two ages to those of its cell. */
  addEarned(employee: Employee, { yearsInService }: AgePair, age: WholeAge, sums: Float64Array): void {
    const { ofYears } = this;
    const { disabilityPension, oldAgePension, salary } = employee;
    const { weight } = age;
    this.retire(age, sums);
    for (let at = 0, end = 3 * yearsInService, to = age.firstYear; at < end; at += 3, to += YEAR_LENGTH) {
      const rise = weight * ofYears[at];
      sums[to] += rise * disabilityPension;
      sums[to + 1] += rise * oldAgePension;
      sums[to + 2] += rise * salary;
      sums[to + 3] += weight * ofYears[at + 1];
      sums[to + 4] += weight * ofYears[at + 2];
    }
  }

  /** Adds each retirement's lump sum and pension to `sums`, or with none their worth to the value. */
  private retire({ terms, weights, weight }: WholeAge, sums: Float64Array | undefined): void {
    const { accounts, isSavingsPlan } = this;
    let value = 0;
    for (let at = 0, to = 0; at < terms.length; at += TERMS_LENGTH, to += 2) {
      const time = 3 * (terms[at] | 0);
      const lumpSumShare = terms[at + 1];
      const savings = accounts[time];
      const bvgSavings = accounts[time + 1];
      // Math.min and Math.max would also look for NaN and −0.
      let mandatory = bvgSavings;
      if (savings < mandatory) mandatory = savings;
      let converted = terms[at + 3] * mandatory + terms[at + 2] * (savings - mandatory);
      const legal = terms[at + 4] * bvgSavings;
      if (legal > converted) converted = legal;
      const pension = isSavingsPlan ? (1 - lumpSumShare) * converted : accounts[time + 2];
      if (sums === undefined) {
        value += lumpSumShare * savings * weights[to] + pension * weights[to + 1];
      } else {
        sums[to] += weight * lumpSumShare * savings;
        sums[to + 1] += weight * pension;
      }
    }
    this.value += weight * value;
  }
}
