import { SEXES } from "../basis/basis.ts";
import { A_YEAR_OLDER, CELL_FLAGS, KIND_CODES, OLDEST_CELL_AGE, packCell, packLife } from "../factors/cell.ts";
import { AMOUNTS } from "../factors/cell-factors.ts";
import type { AllGenerations } from "../factors/generation.ts";
import { ageInMonths, type Day, dayOf, instantOf, type Month, monthOf, yearOf } from "../life/calendar.ts";
import { yearsToRise } from "../life/rises.ts";
import {
  bvgSalaryOf,
  type Members,
  STATUS_CODES,
  STATUSES,
  sourceOfOldAgePension,
  spouseSexOf,
  UNKNOWN,
} from "../members/members.ts";
import { pensionOf } from "../plan/conversion.ts";
import { type Accounted, disabilityPensionOf, oldAgePensionOf, type PensionTerms } from "../plan/insured-pensions.ts";
import type { Plan } from "../plan/plan.ts";
import { valuesSavingsOfDisabled } from "../plan/plan.ts";
import { FORMER_AGE_OF_WOMEN, ownRetirementAge, retiresEarly, weightOfLaterAge } from "../plan/retirement-age.ts";
import { Rules } from "./plan-rules.ts";

const [PENSION, OLD_AGE_PENSION, SALARY, SAVINGS] = AMOUNTS.keys();
const KIND_OF_STATUS = STATUSES.map((status) => KIND_CODES[status]);

/** Two ages of the member, and the four pairs of ages of a couple. */
const MOST_CELLS = 6;

/** By the status's code: whether a value depends on s. */
const DEPENDS_ON_RETIREMENT = STATUSES.map((status) => ["active", "disabled", "survivor", "bridging"].includes(status));

/**
 * A member's amounts, and the cells that value them, each with its weight. An age x + f is the cell of x with the weight
 * 1−f and that of x+1 with f. One object is filled again for each member, so that a fund allocates nothing for a member.
 *
 * A woman on her way to a transitional reference age is placed twice: here with s at 64, and in `second` with s at 65.
 */
export class Placement {
  /** In the order of AMOUNTS. */
  readonly amounts = new Float64Array(AMOUNTS.length);
  readonly cells = new Int32Array(MOST_CELLS);
  readonly weights = new Float64Array(MOST_CELLS);
  cellCount = 0;
  ageInMonths = 0;
  /** The weight of this placement's result in the member's. */
  share = 1;
  second: Placement | undefined;
  /** Of the last active. */
  readonly accounts: Accounted = {
    savings: Number.NaN,
    salary: Number.NaN,
    bvgSavings: Number.NaN,
    bvgSalary: Number.NaN,
  };
  readonly plan: Plan;
  readonly valuationYear: number;
  private readonly instant: Month;
  private readonly usual: Rules;
  private readonly transition: { readonly early: Rules; readonly later: Placement } | undefined;
  private rules: Rules;
  private flags = 0;

  constructor(generations: AllGenerations, instant: Month, isSecond = false) {
    this.plan = generations.plan;
    this.instant = instant;
    this.valuationYear = Math.floor(instant / 12);
    this.usual = this.rules = new Rules(generations, instant, 0);
    if (this.plan.retirementAge === "ahv" && !isSecond) {
      this.transition = {
        early: new Rules(generations.early, instant, CELL_FLAGS.isEarly),
        later: new Placement(generations, instant, true),
      };
    }
  }

  /** The row must be valid. */
  place(members: Members, row: number): void {
    const { transition, plan } = this;
    if (transition === undefined) {
      this.placeUnderRules(members, row);
      return;
    }
    const [sex, birthYear] = [SEXES[members.sex[row]], yearOf(members.birthDate[row])];
    const isEarly = DEPENDS_ON_RETIREMENT[members.status[row]] && retiresEarly(plan, sex, birthYear);
    this.rules = isEarly ? transition.early : this.usual;
    this.placeUnderRules(members, row);
    const weight = isEarly ? weightOfLaterAge(ownRetirementAge(plan, sex, birthYear), this.ageInMonths / 12) : 0;
    this.share = 1 - weight;
    this.second = weight === 0 ? undefined : transition.later;
    if (this.second === undefined) return;
    this.second.placeUnderRules(members, row);
    this.second.share = weight;
    const keepsAccount = members.status[row] === STATUS_CODES.disabled && valuesSavingsOfDisabled(plan);
    if (keepsAccount && this.ageInMonths >= 12 * FORMER_AGE_OF_WOMEN) this.placeAccount(members, row);
  }

  /** The member's amount, blended if there are two placements. */
  amountOf(amount: number): number {
    return this.share * this.amounts[amount] + (this.second?.amountOf(amount) ?? 0);
  }

  get isEarly(): boolean {
    return this.rules !== this.usual;
  }

  /** The savings that the member in hand has yet to convert: an active's, or those that a temporarily disabled one keeps. */
  get savingsToConvert(): number {
    return this.plan.type === "savings" ? this.amounts[SAVINGS] : 0;
  }

  termsOf(members: Members, row: number): PensionTerms {
    return this.rules.termsOf(members.sex[row], monthOf(members.birthDate[row]));
  }

  private placeUnderRules(members: Members, row: number): void {
    const status = members.status[row];
    const sex = members.sex[row];
    const months = ageInMonths(members.birthDate[row], this.instant);
    const life = this.lifeOf(sex, members.birthDate[row], months);
    const monthsToRetirement = 12 * this.rules.retirementAges[sex] - months;
    this.ageInMonths = months;
    this.cellCount = 0;
    this.flags = this.rules.cellFlag;

    if (status === STATUS_CODES.active) {
      this.setActiveAmounts(members, row);
      this.addAges(packCell(KIND_CODES.active, life, 1), months, 1);
      return;
    }
    if (members.insured[row] === 1) this.flags += CELL_FLAGS.isInsured;
    const { amounts } = this;
    amounts[PENSION] = members.pension[row];
    amounts[OLD_AGE_PENSION] = amounts[SALARY] = amounts[SAVINGS] = 0;
    const isTemporary = status === STATUS_CODES.disabled && this.plan.disability.term === "temporary";
    if (status === STATUS_CODES.retired || (isTemporary && monthsToRetirement <= 0)) {
      if (isTemporary) amounts[PENSION] = this.pensionAfterDisability(members, row);
      this.placeRetired(members, row, life);
    } else if (status === STATUS_CODES.bridging) {
      const end = members.pensionEnd[row];
      this.placeBridging(end === 0 ? monthsToRetirement : instantOf(end) - this.instant);
    } else {
      if (isTemporary) this.setOldAgeAmounts(members, row);
      const start = members.pensionStart[row];
      const isIndexed = start !== 0 && status !== STATUS_CODES.divorce;
      const wait = isIndexed ? yearsToRise(this.plan.indexation, this.instant - monthOf(start)) : 1;
      this.addAges(packCell(KIND_OF_STATUS[status], life, wait), months, 1);
    }
  }

  /** Between 64 and her own age, a temporarily disabled woman has not yet converted her savings. */
  private placeAccount(members: Members, row: number): void {
    this.amounts.fill(0);
    this.amounts[SAVINGS] = members.savings[row];
    this.cellCount = 0;
    this.addAges(
      packCell(KIND_CODES.account, this.lifeOf(members.sex[row], members.birthDate[row], this.ageInMonths), 1),
      0,
      1,
    );
  }

  private lifeOf(sex: number, birthDate: Day, months: number): number {
    return packLife(sex, yearOf(birthDate), (months / 12) | 0, this.valuationYear);
  }

  private addAges(key: number, months: number, weight: number): void {
    const fraction = (months % 12) / 12;
    this.cells[this.cellCount] = key + this.flags;
    this.weights[this.cellCount++] = weight * (1 - fraction);
    if (fraction === 0) return;
    this.cells[this.cellCount] = key + this.flags + A_YEAR_OLDER;
    this.weights[this.cellCount++] = weight * fraction;
  }

  /** Po and Pd are the file's, or else the plan's. */
  private setActiveAmounts(members: Members, row: number): void {
    const { amounts, accounts } = this;
    accounts.salary = amounts[SALARY] = members.salary[row];
    accounts.savings = amounts[SAVINGS] = members.savings[row] || 0;
    accounts.bvgSavings = members.bvgSavings[row];
    if (members.bvgSavings[row] >= 0) this.setPensionsWithShadow(members, row);
    else this.rules.plainPensions.fill(amounts, members.sex[row], monthOf(members.birthDate[row]));
    if (!Number.isNaN(members.oldAgePension[row])) amounts[OLD_AGE_PENSION] = members.oldAgePension[row];
    if (!Number.isNaN(members.disabilityPension[row])) amounts[PENSION] = members.disabilityPension[row];
  }

  private setPensionsWithShadow(members: Members, row: number): void {
    const { plan, amounts, accounts } = this;
    const terms = this.termsOf(members, row);
    accounts.bvgSalary = bvgSalaryOf(this.rules.generations.assumptions.law, members, row);
    amounts[OLD_AGE_PENSION] = oldAgePensionOf(plan, terms, accounts);
    amounts[PENSION] = disabilityPensionOf(plan, terms, accounts);
  }

  /** What follows a temporary disability pension. */
  private setOldAgeAmounts(members: Members, row: number): void {
    if (this.plan.type === "savings") {
      this.amounts[SALARY] = members.salary[row];
      this.amounts[SAVINGS] = members.savings[row];
    } else {
      const given = members.oldAgePension[row];
      this.amounts[OLD_AGE_PENSION] = Number.isNaN(given) ? members.pension[row] : given;
    }
  }

  /** From s on, a temporary disability pension has given way to the old-age pension. */
  private pensionAfterDisability(members: Members, row: number): number {
    switch (sourceOfOldAgePension(this.plan, members, row)) {
      case "oldAgePension":
        return members.oldAgePension[row];
      case "savings":
        return pensionOf(this.termsOf(members, row).atRetirement, members.savings[row], members.bvgSavings[row]);
      case "pension":
        return members.pension[row];
    }
  }

  /** A member of whose spouse nothing is known stays collective, so a missing date never drops a reversion. */
  private placeRetired(members: Members, row: number, life: number): void {
    const isKnown = members.married[row] !== UNKNOWN || members.spouseBirthDate[row] !== 0;
    const isIndividual = this.plan.spouse.method === "individual" && isKnown;
    const months = this.ageInMonths;
    this.addAges(packCell(isIndividual ? KIND_CODES["retired-alone"] : KIND_CODES.retired, life, 1), months, 1);
    if (!isIndividual || members.married[row] === 0) return;

    const spouseBirthDate = members.spouseBirthDate[row] || this.likelySpouseBirthDate(members, row);
    const spouseMonths = ageInMonths(spouseBirthDate, this.instant);
    const spouse = this.lifeOf(spouseSexOf(members, row), spouseBirthDate, spouseMonths);
    const fraction = (spouseMonths % 12) / 12;
    this.addAges(packCell(KIND_CODES.couple, life, spouse), months, 1 - fraction);
    if (fraction > 0) this.addAges(packCell(KIND_CODES.couple, life, spouse + A_YEAR_OLDER), months, fraction);
  }

  /** In the member's month, ⌊x − spouse_age(x) + ½⌋ years later. */
  private likelySpouseBirthDate(members: Members, row: number): Day {
    const birthDate = members.birthDate[row];
    const age = (this.ageInMonths / 12) | 0;
    const { rates } = this.rules.generations.of(SEXES[members.sex[row]], yearOf(birthDate), age);
    const yearsLater = Math.floor(age - rates.rate("spouse_age", age) + 0.5);
    return dayOf(yearOf(birthDate) + yearsLater, (monthOf(birthDate) % 12) + 1, 1);
  }

  private placeBridging(monthsLeft: number): void {
    const months = Math.min(Math.max(0, monthsLeft), 12 * OLDEST_CELL_AGE);
    this.addAges(packCell(KIND_CODES.bridging, (months / 12) | 0, 1), months, 1);
  }
}
