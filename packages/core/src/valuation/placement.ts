import { SEXES } from "../basis/basis.ts";
import { A_YEAR_OLDER, KIND_CODES, OLDEST_CELL_AGE, packCell, packLife } from "../factors/cell.ts";
import { AMOUNTS } from "../factors/cell-factors.ts";
import type { AllGenerations } from "../factors/generation.ts";
import { KeyIndex, NOT_FOUND } from "../factors/key-index.ts";
import { ageInMonths, type Day, dayOf, instantOf, type Month, monthOf, yearOf } from "../life/calendar.ts";
import { yearsToRise } from "../life/rises.ts";
import {
  type Members,
  STATUS_CODES,
  STATUSES,
  sourceOfOldAgePension,
  spouseSexOf,
  UNKNOWN,
} from "../members/members.ts";
import type { Plan } from "../plan/plan.ts";
import { projectSavings, type SavingsProjection } from "../plan/savings-projection.ts";

const [PENSION, OLD_AGE_PENSION, SALARY, SAVINGS] = AMOUNTS.keys();
const KIND_OF_STATUS = STATUSES.map((status) => KIND_CODES[status]);

/** Two ages of the member, and the four pairs of ages of a couple. */
const MOST_CELLS = 6;

/**
 * A member's amounts, and the cells that value them, each with its weight. An age x + f is the cell of x with the weight
 * 1−f and that of x+1 with f. One object is filled again for each member, so that a fund allocates nothing for a member.
 */
export class Placement {
  /** In the order of AMOUNTS. */
  readonly amounts = new Float64Array(AMOUNTS.length);
  readonly cells = new Int32Array(MOST_CELLS);
  readonly weights = new Float64Array(MOST_CELLS);
  cellCount = 0;
  ageInMonths = 0;
  readonly plan: Plan;
  readonly valuationYear: number;
  private readonly generations: AllGenerations;
  private readonly instant: Month;
  private readonly retirementAges: readonly number[];
  private readonly projected = new KeyIndex();
  private readonly projections: SavingsProjection[] = [];

  constructor(generations: AllGenerations, instant: Month) {
    const { plan } = generations;
    this.generations = generations;
    this.plan = plan;
    this.instant = instant;
    this.valuationYear = Math.floor(instant / 12);
    this.retirementAges = SEXES.map((sex) => plan.retirementAge[sex]);
  }

  /** The row must be valid. */
  place(members: Members, row: number): void {
    const status = members.status[row];
    const sex = members.sex[row];
    const months = ageInMonths(members.birthDate[row], this.instant);
    const life = this.lifeOf(sex, members.birthDate[row], months);
    const monthsToRetirement = 12 * this.retirementAges[sex] - months;
    this.ageInMonths = months;
    this.cellCount = 0;

    if (status === STATUS_CODES.active) {
      this.setActiveAmounts(members, row);
      this.addAges(packCell(KIND_CODES.active, life, 1), months, 1);
      return;
    }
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

  /** The savings that the member in hand has yet to convert: an active's, or those that a temporarily disabled one keeps. */
  get savingsToConvert(): number {
    return this.plan.type === "savings" ? this.amounts[SAVINGS] : 0;
  }

  /** The old-age pension that today's savings buy. */
  pensionOnSavings(members: Members, row: number): number {
    return this.plan.conversionRate * members.savings[row];
  }

  projectionOf(sex: number, birthDate: Day): SavingsProjection {
    const birthMonth = monthOf(birthDate);
    const key = 2 * birthMonth + sex;
    let index = this.projected.indexOf(key);
    if (index === NOT_FOUND) {
      this.projections.push(projectSavings(this.plan, birthMonth, this.retirementAges[sex], this.instant));
      index = this.projected.add(key);
    }
    return this.projections[index];
  }

  private lifeOf(sex: number, birthDate: Day, months: number): number {
    return packLife(sex, yearOf(birthDate), (months / 12) | 0, this.valuationYear);
  }

  private addAges(key: number, months: number, weight: number): void {
    const fraction = (months % 12) / 12;
    this.cells[this.cellCount] = key;
    this.weights[this.cellCount++] = weight * (1 - fraction);
    if (fraction === 0) return;
    this.cells[this.cellCount] = key + A_YEAR_OLDER;
    this.weights[this.cellCount++] = weight * fraction;
  }

  /** Po and Pd are the file's, or else the plan's. */
  private setActiveAmounts(members: Members, row: number): void {
    const { plan, amounts } = this;
    const salary = members.salary[row];
    const savings = members.savings[row] || 0;
    if (plan.type === "savings") {
      const { growth, creditsWithInterest, credits } = this.projectionOf(members.sex[row], members.birthDate[row]);
      amounts[OLD_AGE_PENSION] = plan.conversionRate * (savings * growth + salary * creditsWithInterest);
      amounts[PENSION] = plan.conversionRate * (savings + salary * credits);
    } else {
      amounts[OLD_AGE_PENSION] = amounts[PENSION] = plan.pensionRate * salary;
    }
    if (plan.disability.rate !== undefined) amounts[PENSION] = plan.disability.rate * salary;
    if (!Number.isNaN(members.oldAgePension[row])) amounts[OLD_AGE_PENSION] = members.oldAgePension[row];
    if (!Number.isNaN(members.disabilityPension[row])) amounts[PENSION] = members.disabilityPension[row];
    amounts[SALARY] = salary;
    amounts[SAVINGS] = savings;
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
        return this.pensionOnSavings(members, row);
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
    const { rates } = this.generations.of(SEXES[members.sex[row]], yearOf(birthDate), age);
    const yearsLater = Math.floor(age - rates.rate("spouse_age", age) + 0.5);
    return dayOf(yearOf(birthDate) + yearsLater, (monthOf(birthDate) % 12) + 1, 1);
  }

  private placeBridging(monthsLeft: number): void {
    const months = Math.min(Math.max(0, monthsLeft), 12 * OLDEST_CELL_AGE);
    this.addAges(packCell(KIND_CODES.bridging, (months / 12) | 0, 1), months, 1);
  }
}
