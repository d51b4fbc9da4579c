import { workingLife } from "../../factors/active-values.ts";
import type { Cell, Life } from "../../factors/cell.ts";
import type { Generation } from "../../factors/generation.ts";
import type { Generations } from "../../factors/generations.ts";
import {
  childrenInPayment,
  columnsOfDisabled,
  DISABLED_COLUMNS,
  endOfDisability,
  type PensionerColumns,
  RETIRED_COLUMNS,
} from "../../factors/pensioner-values.ts";
import { survivorShares } from "../../factors/risk-premiums.ts";
import { ALL_ACTIVE, cohortAYearOn } from "../../life/cohort.ts";
import { recordOf } from "../../records.ts";
import type { ExposedCell } from "../profile/exposure.ts";
import { Dependants } from "./dependants.ts";
import type { Flow, Ledger } from "./ledger.ts";

interface Cover {
  readonly own: "oldAge" | "disability";
  /** Where the spouses go, if they are covered. */
  readonly spouses: Dependants | undefined;
  readonly children: boolean;
}

interface StartOfDisability {
  readonly age: number;
  readonly time: number;
  readonly yearsToRise: number;
  /** Whether the basis's average children draw pensions. */
  readonly hasChildren: boolean;
  /** Book only the years below this age. */
  readonly until?: number;
}

/**
 * Follows one plan's cells forward, year by year, and books what they are expected to be paid.
 * It mirrors the backward pass of the valuation, and each is the other's test.
 */
export class RunOff {
  protected readonly all: Generations;
  protected readonly ledger: Ledger;
  protected readonly indexed: Dependants;
  private readonly level: Dependants;

  constructor(all: Generations, ledger: Ledger) {
    this.all = all;
    this.ledger = ledger;
    this.indexed = new Dependants(all, ledger);
    this.level = all.level === all ? this.indexed : new Dependants(all.level, ledger);
  }

  book(cells: readonly ExposedCell[]): void {
    for (const cell of cells) this.bookCell(cell);
    this.finish();
  }

  /** Books the dependants' pensions that have been gathered so far. */
  finish(): void {
    this.indexed.runOff();
    this.level.runOff();
  }

  /** An old-age pension that starts `time` years from now, with all that the four level values of the retired hold. */
  startRetirement(life: Generation, age: number, time: number, pension: number): void {
    this.bookRetired(life.level, age, time, pension, { own: "oldAge", spouses: this.level, children: true });
  }

  /** The survivors of actives who die at `age` + ½, in the year that starts at `time`, as `premium_death` has them. */
  startSurvivors(life: Generation, age: number, time: number, pension: number, salary: number): void {
    const { plan } = this.all;
    const { spouse, orphan } = survivorShares(plan);
    const ofSpouses = spouse.ofPension * pension + spouse.ofSalary * salary;
    this.indexed.addSpouses(life, RETIRED_COLUMNS, age, time, plan.indexation.waitingYears, ofSpouses);
    this.indexed.addOrphans(life, RETIRED_COLUMNS, age, time, orphan.ofPension * pension + orphan.ofSalary * salary);
  }

  /**
   * Likewise for actives who become disabled, as `premium_disability` has them. Their own pension is booked from the year's end on.
   *
   * @param oldAgePension What follows a temporary pension, in a defined-benefit plan.
   */
  startDisability(life: Generation, age: number, time: number, pension: number, oldAgePension: number): void {
    const { plan } = this.all;
    const start = { age: age + 1, time: time + 1, yearsToRise: plan.indexation.waitingYears, hasChildren: false };
    const alive = this.bookDisability(life, start, pension, 0);
    this.indexed.addOrphans(life, RETIRED_COLUMNS, age, time, pension * plan.children.childRate, "child");
    this.startRetirement(life, life.retirementAge, time + life.retirementAge - age, alive * oldAgePension);
  }

  private bookCell({ cell, amounts }: ExposedCell): void {
    const { kind, age, yearsToRise } = cell;
    const { pension } = amounts;
    if (kind === "account") {
      this.ledger.payYear("savings", 0, amounts.savings, 0);
    } else if (kind === "orphan" || kind === "child") {
      this.indexed.addCertain(kind, this.all.plan.children.listedEndAge, age, 0, yearsToRise, pension);
    } else if (kind === "bridging") {
      this.level.addCertain("oldAge", age, 0, 0, 1, pension);
    } else {
      const life = this.all.of(cell.sex, cell.birthYear, age);
      if (cell.spouse !== undefined) this.bookCouple(life, age, cell.spouse, pension);
      else if (kind === "active") this.bookActive(life.level, age, amounts);
      else if (kind === "disabled") this.bookDisabled(life, cell, amounts);
      else if (kind === "survivor") this.indexed.addSurvivor(life, age, 0, yearsToRise, pension);
      else if (kind === "divorce")
        this.bookRetired(life, age, 0, pension, { own: "oldAge", spouses: undefined, children: false });
      else this.bookRetired(life, age, 0, pension, this.pensionerCover(kind === "retired"));
    }
  }

  private pensionerCover(hasSpouse: boolean): Cover {
    return {
      own: "oldAge",
      spouses: hasSpouse ? this.indexed : undefined,
      children: this.all.plan.children.ofPensioners === "collective",
    };
  }

  /** @param atEnd What is still paid at the year's end, of `atStart`. */
  private pay(flow: Flow, time: number, atStart: number, atEnd: number): void {
    const { payments } = this.all;
    this.ledger.payYear(flow, time, payments.atStart * atStart, payments.atEnd * atEnd);
  }

  private bookChildren(
    life: Generation,
    columns: PensionerColumns,
    age: number,
    time: number,
    pensions: number,
    death: number,
  ): void {
    const ofChildren = pensions * this.all.plan.children.childRate * childrenInPayment(life.rates, columns, age);
    this.pay("child", time, ofChildren, ofChildren * (1 - death));
    this.level.addOrphans(life, columns, age, time, pensions * death * this.all.plan.children.orphanRate);
  }

  private bookRetired(life: Generation, fromAge: number, fromTime: number, pension: number, cover: Cover): void {
    let pensions = pension;
    for (let age = fromAge, time = fromTime; age <= life.rates.lastAge && pensions !== 0; age++, time++) {
      const death = life.rates.death("q", age);
      this.pay(cover.own, time, pensions, pensions * (1 - death));
      cover.spouses?.addSpouses(
        life,
        RETIRED_COLUMNS,
        age,
        time,
        this.all.plan.indexation.waitingYears,
        pensions * death * this.all.plan.spouse.rate,
      );
      if (cover.children) this.bookChildren(life, RETIRED_COLUMNS, age, time, pensions, death);
      pensions *= 1 - death;
    }
  }

  private bookDisabled(
    life: Generation,
    cell: Cell,
    { pension, oldAgePension, salary, savings }: ExposedCell["amounts"],
  ): void {
    const hasChildren = this.all.plan.children.ofPensioners === "collective";
    this.ledger.payYear("savings", 0, savings, 0);
    const alive = this.bookDisability(life, { ...cell, time: 0, hasChildren }, pension, salary);
    this.bookRetired(
      life,
      life.retirementAge,
      life.retirementAge - cell.age,
      alive * oldAgePension,
      this.pensionerCover(true),
    );
  }

  /** Returns the share that lives to the pension's end. */
  protected bookDisability(life: Generation, start: StartOfDisability, pension: number, salary: number): number {
    const { plan, credit } = this.all;
    const endAge = Math.min(endOfDisability(life), start.until ?? Number.POSITIVE_INFINITY);
    let alive = 1;
    let risen = pension;
    for (let { age, time } = start; age < endAge; age++, time++) {
      const columns = columnsOfDisabled(life, age);
      const death = life.rates.death(columns.death, age);
      const yearsToRise = Math.max(1, start.yearsToRise - (time - start.time));
      this.pay("disability", time, alive * risen, alive * risen * (1 - death));
      if (salary > 0)
        this.pay("savings", time, alive * salary * credit(age), alive * salary * credit(age) * (1 - death));
      this.indexed.addSpouses(life, columns, age, time, yearsToRise, alive * risen * death * plan.spouse.rate);
      if (start.hasChildren) this.bookChildren(life, columns, age, time, alive * pension, death);
      if (yearsToRise === 1 && age < life.retirementAge) risen *= 1 + plan.indexation.rate;
      alive *= 1 - death;
    }
    return alive;
  }

  private bookCouple(life: Generation, age: number, spouse: Life, pension: number): void {
    const spouseRates = this.all.of(spouse.sex, spouse.birthYear, spouse.age).rates;
    let memberAlive = 1;
    let spouseAlive = 1;
    for (let year = 0; spouseAlive > 0; year++) {
      memberAlive *= 1 - life.rates.death("q", age + year);
      spouseAlive *= 1 - spouseRates.death("q_survivor", spouse.age + year);
      this.ledger.payYear("spouse", year + 1, pension * this.all.plan.spouse.rate * spouseAlive * (1 - memberAlive), 0);
    }
  }

  private bookDeaths(
    life: Generation,
    columns: PensionerColumns,
    age: number,
    time: number,
    dying: number,
    insured: { readonly spouse: number; readonly orphan: number },
  ): void {
    this.level.addSpouses(life, columns, age, time, 1, dying * insured.spouse);
    this.level.addOrphans(life, columns, age, time, dying * insured.orphan);
  }

  /** The cohort [x₀]x of Chuard (1978). All claims are level. */
  private bookActive(
    life: Generation,
    fromAge: number,
    { pension, oldAgePension, salary }: ExposedCell["amounts"],
  ): void {
    const { plan, credit } = this.all;
    const { transitions } = workingLife(life);
    const shares = survivorShares(plan);
    const ofActive = recordOf(
      ["spouse", "orphan"],
      (who) => shares[who].ofPension * pension + shares[who].ofSalary * salary,
    );
    const ofDisabled = { spouse: plan.spouse.rate * pension, orphan: plan.children.orphanRate * pension };
    let cohort = ALL_ACTIVE;
    let age = fromAge;
    for (; age < life.retirementAge; age++) {
      const time = age - fromAge;
      const year = transitions(age);
      const { active, disabled } = cohort;
      cohort = cohortAYearOn(cohort, year);
      this.pay("disability", time, pension * disabled, pension * cohort.disabled);
      this.pay("contributions", time, salary * credit(age) * active, salary * credit(age) * cohort.active);
      this.bookDeaths(life, RETIRED_COLUMNS, age, time, active * year.activeDies, ofActive);
      this.bookDeaths(life, DISABLED_COLUMNS, age, time, disabled * year.disabledDies, ofDisabled);
      const children = disabled * childrenInPayment(life.rates, DISABLED_COLUMNS, age);
      const newChildren = active * year.becomesDisabled * life.rates.rate("children_disabled", age);
      const childPension = pension * plan.children.childRate;
      this.pay("child", time, childPension * children, childPension * (children * year.staysDisabled + newChildren));
    }
    const retire = (own: Cover["own"], pensions: number) =>
      this.bookRetired(life, age, age - fromAge, pensions, { own, spouses: this.level, children: true });
    const isLifelong = plan.disability.term === "lifelong";
    retire("oldAge", oldAgePension * (cohort.active + (isLifelong ? 0 : cohort.disabled)));
    if (isLifelong) retire("disability", pension * cohort.disabled);
  }
}
