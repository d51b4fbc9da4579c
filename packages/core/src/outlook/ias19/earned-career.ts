// The hot loops of IAS 19. A share is no linear function of the amounts, so each active is followed year by year, in
// every scenario. These loops restate the career step on typed arrays; `explanation.ts` is the plain version, and
// the tests hold the two together.
import type { PlanAssumptions } from "../../factors/generation.ts";
import { OLDEST_AGE } from "../../life/checks.ts";
import { careerGrowth } from "../career/amounts.ts";
import { valueOfRetirement } from "../career/events.ts";
import type { Outlook } from "../keys.ts";
import type { Employee } from "./employee.ts";
import type { Prospects } from "./prospects.ts";
import { earnedShare, type ShareRules, shareRulesOf } from "./share.ts";

const LONGEST = 2 * OLDEST_AGE;

/** The amounts of a year's events that are earned, and so the order of a year's weights. */
export const EARNED = { disabilityPension: 0, oldAgePension: 1, salary: 2, savings: 3, leaving: 4, length: 5 } as const;

/** A cell's prospects as weights: chance times discount, and for the events at mid-year times their factors. */
export interface CellWeights {
  readonly prospects: Prospects;
  /** `EARNED.length` for each year. */
  readonly ofYears: Float64Array;
  readonly ofRetirements: Float64Array;
}

export function weightsOf(prospects: Prospects, discount: (time: number) => number): CellWeights {
  const ofYears = new Float64Array(prospects.years.length * EARNED.length);
  prospects.years.forEach(({ inService, chances, events: { death, disability } }, year) => {
    const weight = inService * discount(year + 0.5);
    const [dies, disabled] = [weight * chances.dies, weight * chances.becomesDisabled];
    const at = year * EARNED.length;
    ofYears[at] = dies * death.perDisabilityPension + disabled * disability.perDisabilityPension;
    ofYears[at + 1] = dies * death.perOldAgePension + disabled * disability.perOldAgePension;
    ofYears[at + 2] = dies * death.perSalary + disabled * disability.perSalary;
    ofYears[at + 3] = dies * death.perMidYearSavings + disabled * disability.perMidYearSavings;
    ofYears[at + 4] = weight * chances.leaves;
  });
  const ofRetirements = Float64Array.from(prospects.retirements, ({ chance, time }) => chance * discount(time));
  return { prospects, ofYears, ofRetirements };
}

/** One member's future amounts under one j and g, each times the share that is earned. It serves both of the member's ages. */
export class EarnedCareer {
  /** By year k: share·(1+g)^k and share·M_k of a death or a disability, and share·M_k of leaving. */
  readonly claimRise = new Float64Array(LONGEST);
  readonly claimSavings = new Float64Array(LONGEST);
  readonly leavingSavings = new Float64Array(LONGEST);
  /** By the time of retiring: share·S, share·B and share·Po. A pension is homogeneous in them. */
  readonly savings = new Float64Array(LONGEST);
  readonly bvgSavings = new Float64Array(LONGEST);
  readonly oldAgePension = new Float64Array(LONGEST);
  private readonly rules: ShareRules;
  private readonly rise: number;
  private readonly growth: number;
  private readonly bvgGrowth: number;
  private readonly credits: Float64Array;
  private readonly bvgCredits: Float64Array;

  constructor(assumptions: PlanAssumptions, outlook: Outlook) {
    const byAge = Array.from({ length: LONGEST }, (_, age) => careerGrowth(assumptions, outlook, age));
    this.rules = shareRulesOf(assumptions.plan, outlook);
    this.rise = 1 + byAge[0].salaryGrowth;
    this.growth = 1 + byAge[0].interest;
    this.bvgGrowth = 1 + byAge[0].bvgInterest;
    this.credits = Float64Array.from(byAge, ({ creditRate }) => creditRate);
    this.bvgCredits = Float64Array.from(byAge, ({ bvgCreditRate }) => bvgCreditRate);
  }

  /**
   * @param firstRetirement No retirement is sooner than this.
   * @param yearsEarned Whatever happens within these is wholly earned: 0 gives today's shares, and 1 those a year on.
   */
  follow(employee: Employee, years: number, firstRetirement: number, yearsEarned: number): void {
    const { growth, bvgGrowth, credits, bvgCredits, claimRise, claimSavings, leavingSavings } = this;
    const { leaving, benefits } = this.rules;
    const { salary, bvgSalary, oldAgePension, service, creditAge } = employee;
    const halfGrowth = Math.sqrt(growth);
    const served = service + yearsEarned;
    let { savings, bvgSavings } = employee;
    let accrued = savings;
    let rise = 1;
    this.savings[0] = savings;
    this.bvgSavings[0] = bvgSavings;
    this.oldAgePension[0] = oldAgePension;
    for (let year = 0; year < years; year++) {
      const isEarned = year < yearsEarned;
      const credit = salary * rise * credits[creditAge + year];
      const midYear = savings * halfGrowth + credit / 2;
      const part = served / (service + year + 0.5);
      const ofLeaving = isEarned ? 1 : earnedShare(leaving, accrued * halfGrowth, midYear, part);
      const ofClaims = isEarned || benefits === leaving ? ofLeaving : part;
      claimRise[year] = ofClaims * rise;
      claimSavings[year] = ofClaims * midYear;
      leavingSavings[year] = ofLeaving * midYear;

      savings = savings * growth + credit;
      bvgSavings = bvgSavings * bvgGrowth + bvgSalary * rise * bvgCredits[creditAge + year];
      accrued = isEarned ? savings : accrued * growth;
      if (year + 1 >= firstRetirement) {
        const share = isEarned ? 1 : earnedShare(benefits, accrued, savings, served / (service + year + 1));
        this.savings[year + 1] = share * savings;
        this.bvgSavings[year + 1] = share * bvgSavings;
        this.oldAgePension[year + 1] = share * oldAgePension * rise;
      }
      rise *= this.rise;
    }
  }

  /** Σ chance·value·discount·share over the events of one cell. */
  valueOn({ prospects, ofYears, ofRetirements }: CellWeights, employee: Employee): number {
    const { claimRise, claimSavings, leavingSavings } = this;
    const { disabilityPension, oldAgePension, salary } = employee;
    let sum = 0;
    for (let year = 0, at = 0; at < ofYears.length; year++, at += EARNED.length) {
      const ofPay = disabilityPension * ofYears[at] + oldAgePension * ofYears[at + 1] + salary * ofYears[at + 2];
      sum += claimRise[year] * ofPay + claimSavings[year] * ofYears[at + 3] + leavingSavings[year] * ofYears[at + 4];
    }
    for (let index = 0; index < ofRetirements.length; index++) {
      const { time, terms } = prospects.retirements[index];
      sum +=
        ofRetirements[index] *
        valueOfRetirement(terms, this.savings[time], this.bvgSavings[time], this.oldAgePension[time]);
    }
    return sum;
  }
}
