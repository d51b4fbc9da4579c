// The hot loops of IAS 19. A share is no linear function of the amounts, so each active is followed year by year, in
// every scenario. They restate the career step, `earnedShare` and `pensionOf` on typed arrays, and pass no fraction to
// or from a function, since the engine would allocate it. `explanation.ts` is the plain version, and is their test.
import type { PlanAssumptions } from "../../factors/generation.ts";
import { type CareerGrowth, careerGrowth } from "../career/amounts.ts";
import type { Outlook } from "../keys.ts";
import { accountGrowth, GROWN } from "./account-growth.ts";
import {
  type AgePair,
  CLAIMS_OF_PAY,
  CLAIMS_OF_SAVINGS,
  CREDITS,
  LEAVING,
  LEGAL_RATES,
  LONGEST_CAREER,
  LUMP_SUM_SHARES,
  MANDATORY_RATES,
  OF_LUMP_SUM,
  OF_PENSION,
  PER_SERVICE,
  RATES,
  TIMES,
  type WholeAge,
} from "./age-pair.ts";
import { EARNED } from "./cell-weights.ts";
import type { Employee } from "./employee.ts";
import { shareRulesOf } from "./share.ts";

const YEAR_LENGTH = EARNED.length;
const TIME_LENGTH = GROWN.length;

/** Of the member last followed, by year k: (1+g)^k, M_k, and the share that is earned of leaving. */
const RISES = new Float64Array(LONGEST_CAREER);
const MID_YEAR_SAVINGS = new Float64Array(LONGEST_CAREER);
const SHARES = new Float64Array(LONGEST_CAREER);
/** By the time of retiring: share·S, share·B and share·Po. A pension is proportional to them. */
const EARNED_SAVINGS = new Float64Array(LONGEST_CAREER);
const EARNED_BVG_SAVINGS = new Float64Array(LONGEST_CAREER);
const EARNED_OLD_AGE_PENSIONS = new Float64Array(LONGEST_CAREER);
/** For each retirement. */
const EARNED_PENSIONS = new Float64Array(2 * LONGEST_CAREER);

/** One member's future amounts under one j and g, each times the share that is earned. */
export class EarnedCareer {
  /** Σ chance·value·discount·share, of the member last followed. */
  value = Number.NaN;
  /** By the calendar year's age. */
  private readonly growths: readonly CareerGrowth[];
  private readonly grown: Float64Array[] = [];
  /** 1 + g, 1 + j, and the root of that. A field that starts as NaN is kept as a plain number. */
  private readonly salaryGrowth: number = Number.NaN;
  private readonly growth: number = Number.NaN;
  private readonly halfGrowth: number = Number.NaN;
  /** 1 in a savings plan, and else 0. */
  private readonly savingsPlan: number = 0;
  /** 1 where the account's share is raised to that of the service, and else 0. */
  private readonly straightLine: number = 0;

  constructor(assumptions: PlanAssumptions, outlook: Outlook) {
    this.growths = Array.from({ length: LONGEST_CAREER }, (_, age) => careerGrowth(assumptions, outlook, age));
    this.salaryGrowth = 1 + outlook.salaryGrowth;
    this.growth = 1 + this.growths[0].interest;
    this.halfGrowth = Math.sqrt(this.growth);
    this.savingsPlan = Number(assumptions.plan.type === "savings");
    this.straightLine = Number(shareRulesOf(assumptions.plan, outlook).leaving === "larger");
  }

  /** @param yearsEarned Whatever happens within these is wholly earned: 0 gives today's shares, and 1 those a year on. */
  follow(employee: Employee, ages: AgePair, yearsEarned: number): void {
    this.value = 0;
    if (ages.yearsInService > 0) this.followYears(employee, ages, yearsEarned);
    this.retire(employee, ages, yearsEarned);
  }

  /** Adds the earned amounts of today, at one of the two ages, to those of its cell. */
  addEarned(employee: Employee, { lower, yearsInService }: AgePair, age: WholeAge, sums: Float64Array): void {
    const isSavingsPlan = this.savingsPlan === 1;
    const { disabilityPension, oldAgePension, salary, service } = employee;
    const { weight, firstYear } = age;
    for (let at = age === lower ? 0 : lower.retirements, to = 0; to < firstYear; at++, to += 2) {
      sums[to] += weight * LUMP_SUM_SHARES[at] * EARNED_SAVINGS[TIMES[at]];
      sums[to + 1] += weight * EARNED_PENSIONS[at];
    }
    for (let year = 0, to = firstYear; year < yearsInService; year++, to += YEAR_LENGTH) {
      const ofLeaving = weight * SHARES[year];
      const ofClaims = isSavingsPlan ? ofLeaving : weight * service * PER_SERVICE[year];
      const rise = ofClaims * RISES[year];
      const midYear = MID_YEAR_SAVINGS[year];
      sums[to] += rise * disabilityPension;
      sums[to + 1] += rise * oldAgePension;
      sums[to + 2] += rise * salary;
      sums[to + 3] += ofClaims * midYear;
      sums[to + 4] += ofLeaving * midYear;
    }
  }

  /** Adds the worth of the events at mid-year. At most one year is wholly earned. */
  private followYears(employee: Employee, { yearsInService }: AgePair, yearsEarned: number): void {
    const { salaryGrowth, growth, halfGrowth } = this;
    const isSavingsPlan = this.savingsPlan === 1;
    const served = employee.service + yearsEarned;
    const leastServed = this.straightLine * served;
    let { savings } = employee;
    let rise = 1;
    let value = 0;
    if (yearsEarned > 0) {
      value = CLAIMS_OF_PAY[0] + (savings * halfGrowth + 0.5 * CREDITS[0]) * (CLAIMS_OF_SAVINGS[0] + LEAVING[0]);
      savings = savings * growth + CREDITS[0];
      rise = salaryGrowth;
    }
    let accrued = savings * halfGrowth;
    for (let year = yearsEarned | 0; year < yearsInService; year++) {
      const credit = rise * CREDITS[year];
      const midYear = savings * halfGrowth + 0.5 * credit;
      let share = leastServed * PER_SERVICE[year];
      // An empty account gives 0/0, which is not above anything.
      const ofAccount = accrued / midYear;
      if (ofAccount > share) share = ofAccount;
      const claims = rise * CLAIMS_OF_PAY[year] + midYear * CLAIMS_OF_SAVINGS[year];
      value += (isSavingsPlan ? share : served * PER_SERVICE[year]) * claims + share * midYear * LEAVING[year];
      RISES[year] = rise;
      MID_YEAR_SAVINGS[year] = midYear;
      SHARES[year] = share;
      savings = savings * growth + credit;
      accrued *= growth;
      rise *= salaryGrowth;
    }
    this.value += value;
  }

  /** Adds the worth of each retirement's lump sum and pension. Both loops are in one function, as the engine would inline a small one and lose the constants. */
  private retire(employee: Employee, { firstRetirement, years, retirements }: AgePair, yearsEarned: number): void {
    const { straightLine } = this;
    const isSavingsPlan = this.savingsPlan === 1;
    const { savings, salary, bvgSavings, bvgSalary, oldAgePension, service, creditAge } = employee;
    const grown = this.grownFrom(creditAge, years);
    const served = service + yearsEarned;
    // The savings of today that would grow to what has been credited in the years earned.
    const accrued =
      yearsEarned === 1 && years > 0 ? savings + (salary * grown[TIME_LENGTH + 1]) / this.growth : savings;
    for (let time = firstRetirement | 0, at = TIME_LENGTH * time; time <= years; time++, at += TIME_LENGTH) {
      const balance = savings * grown[at] + salary * grown[at + 1];
      let share = 1;
      if (time > yearsEarned) {
        const byService = served / (service + time);
        const byAccount = (accrued * grown[at]) / balance;
        const least = isSavingsPlan ? straightLine * byService : byService;
        share = isSavingsPlan && byAccount > least ? byAccount : least;
      }
      EARNED_SAVINGS[time] = share * balance;
      EARNED_BVG_SAVINGS[time] = share * (bvgSavings * grown[at + 2] + bvgSalary * grown[at + 3]);
      EARNED_OLD_AGE_PENSIONS[time] = share * oldAgePension * grown[at + 4];
    }

    let value = 0;
    for (let at = 0; at < retirements; at++) {
      const time = TIMES[at];
      const earned = EARNED_SAVINGS[time];
      const shadow = EARNED_BVG_SAVINGS[time];
      // Math.min and Math.max would also look for NaN and −0.
      let mandatory = shadow;
      if (earned < mandatory) mandatory = earned;
      let converted = MANDATORY_RATES[at] * mandatory + RATES[at] * (earned - mandatory);
      const legal = LEGAL_RATES[at] * shadow;
      if (legal > converted) converted = legal;
      const pension = isSavingsPlan ? converted : EARNED_OLD_AGE_PENSIONS[time];
      EARNED_PENSIONS[at] = pension;
      value += earned * OF_LUMP_SUM[at] + pension * OF_PENSION[at];
    }
    this.value += value;
  }

  private grownFrom(creditAge: number, years: number): Float64Array {
    const known = this.grown[creditAge];
    if (known !== undefined && known.length > TIME_LENGTH * years) return known;
    this.grown[creditAge] = accountGrowth(this.growths.slice(creditAge, creditAge + years + 1));
    return this.grown[creditAge];
  }
}
