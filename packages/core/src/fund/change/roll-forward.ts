import { SEXES } from "../../basis/basis.ts";
import { AMOUNTS, BENEFITS } from "../../factors/cell-factors.ts";
import { ageInMonths, dayOf, monthOf, yearOf } from "../../life/calendar.ts";
import { discountFactor } from "../../life/interest.ts";
import { yearsToRise } from "../../life/rises.ts";
import {
  allocateMembers,
  bvgSalaryOf,
  IS_CERTAIN,
  type Members,
  STATUS_CODES,
  STATUSES,
} from "../../members/members.ts";
import { shadowRules } from "../../plan/insured-pensions.ts";
import type { Plan } from "../../plan/plan.ts";
import { ownRetirementAge } from "../../plan/retirement-age.ts";
import { projected, projectSavings, type SavingsProjection } from "../../plan/savings-projection.ts";
import type { Assumptions } from "../../valuation/assumptions.ts";
import { owedOnLeavingTo } from "../../valuation/plan-valuer.ts";
import { RESULT_AMOUNTS } from "../../valuation/results.ts";
import type { ValuedMembers } from "../../valuation/select-rows.ts";
import { Valuer } from "../../valuation/valuer.ts";
import { ledgerOf } from "../cash-flows/cash-flows.ts";
import { addPlacement, cellsOf, emptyExposure } from "../profile/exposure.ts";
import { ChanceTable } from "./chances.ts";
import { copyRow } from "./copy-row.ts";
import type { Period } from "./period.ts";

const [DISABILITY_PENSION, OLD_AGE_PENSION] = [AMOUNTS.indexOf("pension"), AMOUNTS.indexOf("oldAgePension")];

/** What the opening fund was expected to do. Amounts are in centimes. */
export interface Expectation {
  /** For each opening row: its closing reserve, had it stayed as it was. */
  readonly rolled: Float64Array;
  /** 1 where a temporary disability pension reaches s within the period. */
  readonly retires: Uint8Array;
  interest: number;
  credits: number;
  /** Negative. */
  pensionsPaid: number;
  /** What defined-benefit actives gain beyond interest and credits, by having stayed active. */
  activeSurvival: number;
  /** Of new survivors and orphans of actives; and of disablements, less reactivations. */
  deathClaims: number;
  disabilityClaims: number;
  /** By the status's code. */
  readonly deaths: Float64Array;
  disablements: number;
  reactivations: number;
}

/** Rolls each opening member forward to the closing date, on the opening assumptions. */
class RollForward {
  readonly expected: Expectation;
  private readonly opening: ValuedMembers;
  private readonly assumptions: Assumptions;
  private readonly period: Period;
  private readonly atStart: Valuer;
  private readonly atEnd: Valuer;
  private readonly chances: readonly ChanceTable[];
  private readonly projections = new Map<number, readonly SavingsProjection[]>();
  /** The member in hand, as it might be at the end. */
  private readonly future = allocateMembers(1, 0);
  private readonly scratch = new Float64Array(RESULT_AMOUNTS.length);
  private readonly lifePensions;

  constructor(opening: ValuedMembers, assumptions: Assumptions, period: Period) {
    const { count } = opening.members;
    this.opening = opening;
    this.assumptions = assumptions;
    this.period = period;
    this.atStart = new Valuer(assumptions);
    this.atEnd = new Valuer(period.atEnd);
    this.chances = this.atStart.plans.map(({ table }) => new ChanceTable(table.generations, period));
    this.lifePensions = assumptions.plans.map(() => emptyExposure());
    const sums = {
      interest: 0,
      credits: 0,
      pensionsPaid: 0,
      activeSurvival: 0,
      deathClaims: 0,
      disabilityClaims: 0,
      disablements: 0,
      reactivations: 0,
    };
    this.expected = {
      ...sums,
      rolled: new Float64Array(count),
      retires: new Uint8Array(count),
      deaths: new Float64Array(STATUSES.length),
    };
  }

  run(): void {
    const { members, results } = this.opening;
    for (let row = 0; row < members.count; row++) {
      copyRow(members, row, this.future);
      const reserve = results.centimes[row * RESULT_AMOUNTS.length];
      if (members.status[row] === STATUS_CODES.active) this.rollActive(members, row, reserve);
      else if (IS_CERTAIN[members.status[row]]) this.rollCertain(members, row, reserve);
      else this.rollLifePension(members, row, reserve);
    }
    this.payLifePensions();
  }

  private valueFuture(): number {
    this.atEnd.plans[this.future.plan[0]].value(this.future, 0, this.scratch, 0);
    return this.scratch[0];
  }

  private planOf(members: Members, row: number): Plan {
    return this.assumptions.plans[members.plan[row]];
  }

  /** Of the savings and of the shadow account, over the period. */
  private projectionsOf(members: Members, row: number): readonly SavingsProjection[] {
    const birthMonth = monthOf(members.birthDate[row]);
    const key = (birthMonth * SEXES.length + members.sex[row]) * this.assumptions.plans.length + members.plan[row];
    let projections = this.projections.get(key);
    if (projections === undefined) {
      const plan = this.planOf(members, row);
      projections = [plan, shadowRules(plan, this.assumptions.law)].map((rules) =>
        projectSavings(rules, birthMonth, this.retirementAgeOf(members, row), this.period.from, this.period.to),
      );
      this.projections.set(key, projections);
    }
    return projections;
  }

  private retirementAgeOf(members: Members, row: number): number {
    return ownRetirementAge(this.planOf(members, row), SEXES[members.sex[row]], yearOf(members.birthDate[row]));
  }

  private yearsToRetirement(members: Members, row: number): number {
    return this.retirementAgeOf(members, row) - ageInMonths(members.birthDate[row], this.period.from) / 12;
  }

  private rollAccounts(members: Members, row: number): SavingsProjection {
    const [ofSavings, ofShadow] = this.projectionsOf(members, row);
    this.future.savings[0] = projected(ofSavings, members.savings[row], members.salary[row]);
    if (members.bvgSavings[row] >= 0)
      this.future.bvgSavings[0] = projected(
        ofShadow,
        members.bvgSavings[row],
        bvgSalaryOf(this.assumptions.law, members, row),
      );
    return ofSavings;
  }

  /** The account, and with it the least that is owed on leaving, earns the plan's interest and credits. */
  private rollActive(members: Members, row: number, reserve: number): void {
    const { future, expected, period } = this;
    const { growth, creditsWithInterest, credits } = this.rollAccounts(members, row);
    const salary = members.salary[row];
    future.vestedBenefit[0] = members.vestedBenefit[row] * growth + salary * creditsWithInterest;
    const rolled = this.valueFuture();
    const credited = Math.round(100 * salary * credits);
    const isProspective = reserve > Math.round(100 * owedOnLeavingTo(members, row));
    const interest = isProspective
      ? Math.round(reserve * (period.growth - 1) + credited * (Math.sqrt(period.growth) - 1))
      : undefined;
    const isSavingsPlan = this.planOf(members, row).type === "savings";
    const earned = isSavingsPlan
      ? rolled - reserve - credited
      : (interest ?? Math.round(reserve * (growth - 1) + 100 * salary * (creditsWithInterest - credits)));
    expected.rolled[row] = rolled;
    expected.credits += credited;
    expected.interest += earned;
    expected.activeSurvival += rolled - reserve - credited - earned;
    this.expectClaims(members, row, rolled);
  }

  private expectClaims(members: Members, row: number, rolled: number): void {
    const { future, expected, period } = this;
    const chances = this.chances[members.plan[row]].of(members, row);
    const { placement } = this.atStart.plans[members.plan[row]];
    placement.place(members, row);
    const isWorking = this.yearsToRetirement(members, row) > 0;
    expected.deathClaims +=
      100 *
      (chances.dependants * placement.amountOf(isWorking ? DISABILITY_PENSION : OLD_AGE_PENSION) +
        chances.dependantsOfSalary * members.salary[row]);
    if (chances.switch === 0) return;
    const middle = Math.floor((period.from + period.to) / 2);
    future.status[0] = STATUS_CODES.disabled;
    future.pension[0] = placement.amountOf(DISABILITY_PENSION);
    future.oldAgePension[0] = placement.amountOf(OLD_AGE_PENSION);
    future.pensionStart[0] = dayOf(Math.floor(middle / 12), (middle % 12) + 1, 1);
    expected.disablements += chances.switch;
    expected.disabilityClaims += chances.switch * (this.valueFuture() - rolled);
  }

  /** The pension rises as assumed, for the part of the period after the waiting time and before `yearsOfRises` are over. */
  private raisePension(members: Members, row: number, yearsOfRises: number): void {
    const { indexation } = this.planOf(members, row);
    const start = members.pensionStart[row];
    const wait = start === 0 ? 1 : yearsToRise(indexation, this.period.from - monthOf(start));
    this.future.pension[0] *=
      (1 + indexation.rate) ** Math.max(0, Math.min(this.period.years, yearsOfRises) - (wait - 1));
  }

  private rollCertain(members: Members, row: number, reserve: number): void {
    const { expected } = this;
    if (members.status[row] !== STATUS_CODES.bridging) this.raisePension(members, row, Number.POSITIVE_INFINITY);
    const rolled = this.valueFuture();
    const interest = Math.round(((reserve + rolled) / 2) * Math.log(this.period.growth));
    expected.rolled[row] = rolled;
    expected.interest += interest;
    expected.pensionsPaid += rolled - reserve - interest;
  }

  private rollLifePension(members: Members, row: number, reserve: number): void {
    const { future, expected, period } = this;
    const status = members.status[row];
    const plan = this.planOf(members, row);
    const { placement } = this.atStart.plans[members.plan[row]];
    placement.place(members, row);
    addPlacement(this.lifePensions[members.plan[row]], placement);
    const yearsToRetirement = this.yearsToRetirement(members, row);
    if (status === STATUS_CODES.disabled || status === STATUS_CODES.survivor)
      this.raisePension(members, row, yearsToRetirement);
    expected.interest += reserve * (period.growth - 1);

    const isTemporary =
      status === STATUS_CODES.disabled && plan.disability.term === "temporary" && yearsToRetirement > 0;
    const holdsSavings = isTemporary && plan.type === "savings";
    const retires = isTemporary && yearsToRetirement <= period.years;
    if (holdsSavings) {
      const { growth } = this.rollAccounts(members, row);
      expected.interest += 100 * members.savings[row] * (growth - period.growth);
    }
    if (retires) future.pension[0] = (placement.second ?? placement).amounts[OLD_AGE_PENSION];
    const rolled = retires && holdsSavings ? Math.round(100 * future.savings[0]) : this.valueFuture();
    expected.rolled[row] = rolled;
    expected.retires[row] = Number(retires);

    const chances = this.chances[members.plan[row]].of(members, row);
    expected.deaths[status] += chances.death;
    if (chances.switch === 0) return;
    future.status[0] = STATUS_CODES.active;
    future.salary[0] ||= 0;
    expected.reactivations += chances.switch;
    expected.disabilityClaims += chances.switch * (this.valueFuture() - rolled);
  }

  /** The period's share of the cash flows, with the interest that the payments no longer earn. */
  private payLifePensions(): void {
    const { assumptions, period, expected } = this;
    const ledger = ledgerOf(
      assumptions,
      this.lifePensions.map((exposure) => cellsOf(exposure, Math.floor(period.from / 12))),
    );
    let [paid, paidAtEnd] = [0, 0];
    for (let year = 0; year < period.years; year++) {
      const span = Math.min(1, period.years - year);
      paid += 100 * span * ledger.sumOfYear(BENEFITS, year);
      paidAtEnd +=
        100 *
        span *
        period.growth *
        ledger.sumOfYear(BENEFITS, year, (time) => discountFactor(assumptions.interest, year + span * (time - year)));
    }
    expected.pensionsPaid -= Math.round(paid);
    expected.interest = Math.round(expected.interest - (paidAtEnd - paid));
    expected.deathClaims = Math.round(expected.deathClaims);
    expected.disabilityClaims = Math.round(expected.disabilityClaims);
  }
}

export function rollForward(opening: ValuedMembers, assumptions: Assumptions, period: Period): Expectation {
  const roll = new RollForward(opening, assumptions, period);
  roll.run();
  return roll.expected;
}
