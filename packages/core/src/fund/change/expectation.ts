import { AMOUNTS } from "../../factors/cell-factors.ts";
import { monthOf } from "../../life/calendar.ts";
import { yearsToRise } from "../../life/rises.ts";
import { allocateMembers, IS_CERTAIN, STATUS_CODES, STATUSES } from "../../members/members.ts";
import type { Assumptions } from "../../valuation/assumptions.ts";
import { toCentimes } from "../../valuation/centimes.ts";
import { RESULT_AMOUNTS } from "../../valuation/results.ts";
import { Valuer } from "../../valuation/valuer.ts";
import { type Chances, ChanceTable } from "./chances.ts";
import { copyRow } from "./copy-row.ts";
import type { Journal } from "./journal.ts";
import { firstDayOf, growthBetween, type Period } from "./period.ts";
import type { Projections } from "./projections.ts";
import { type Holding, retirementMonthOf } from "./side.ts";

export const [PENSION, OLD_AGE_PENSION] = [AMOUNTS.indexOf("pension"), AMOUNTS.indexOf("oldAgePension")];

/** What the opening assumptions expect of the opening members. */
export class Expectation {
  /** By the status's code. */
  readonly deaths = new Float64Array(STATUSES.length);
  disablements = 0;
  reactivations = 0;
  private readonly period: Period;
  private readonly projections: Projections;
  private readonly atStart: Valuer;
  private readonly atEnd: Valuer;
  private readonly chances: readonly ChanceTable[];
  /** The member in hand, as it might be at the end. */
  private readonly future = allocateMembers(1, 0);
  private readonly result = new Float64Array(RESULT_AMOUNTS.length);

  constructor(assumptions: Assumptions, period: Period, projections: Projections) {
    this.period = period;
    this.projections = projections;
    this.atStart = new Valuer(assumptions);
    this.atEnd = new Valuer(period.atEnd);
    this.chances = this.atStart.plans.map(({ table }) => new ChanceTable(table.generations, period));
  }

  chancesOf({ members, row }: Holding): Chances {
    return this.chances[members.plan[row]].of(members, row);
  }

  /** The yearly pension that is being paid at the start, in francs. */
  pensionOf({ members, row, status }: Holding): number {
    if (status !== "disabled") return members.pension[row];
    const { placement } = this.atStart.plans[members.plan[row]];
    placement.place(members, row);
    return (placement.second ?? placement).amounts[PENSION];
  }

  /** An active's closing reserve, had nothing happened. */
  rolledReserve(holding: Holding): number {
    this.roll(holding);
    return this.valueFuture();
  }

  /** Likewise the capital of a pension, without the savings. */
  rolledCapital(holding: Holding): number {
    const reserve = this.rolledReserve(holding);
    return holding.holdsSavings ? reserve - toCentimes(this.future.savings[0]) : reserve;
  }

  /**
   * Posts the claims that were expected of a member, at their value in the middle of the period.
   *
   * @param seesDeaths Whether an active's death can be told from an exit, so that the savings it releases count too.
   */
  expect(holding: Holding, journal: Journal, seesDeaths: boolean): void {
    const { members, row, status } = holding;
    if (IS_CERTAIN[members.status[row]]) return;
    const chances = this.chancesOf(holding);
    this.deaths[members.status[row]] += chances.death;
    if (status === "active") this.expectOfActive(holding, chances, journal, seesDeaths);
    else if (chances.switch > 0 && retirementMonthOf(holding) > this.period.to) {
      const rolled = this.rolledReserve(holding);
      this.future.status[0] = STATUS_CODES.active;
      this.future.salary[0] ||= 0;
      this.reactivations += chances.switch;
      journal.expectClaim("disability", -chances.switch * this.costOfDisability(holding, rolled, this.valueFuture()));
    }
  }

  private expectOfActive(holding: Holding, chances: Chances, journal: Journal, seesDeaths: boolean): void {
    const { future, period } = this;
    const { members, row, plan } = holding;
    const { placement } = this.atStart.plans[members.plan[row]];
    placement.place(members, row);
    const salary = members.salary[row];
    const pension = placement.amountOf(retirementMonthOf(holding) > period.from ? PENSION : OLD_AGE_PENSION);
    const rolled = plan.type === "savings" ? this.roll(holding) : this.rolledReserve(holding);
    let claims = 100 * (chances.dependants * pension + chances.dependantsOfSalary * salary);
    if (seesDeaths) {
      const { ofSavings = 0, ofSalary = 0 } = plan.deathCapital ?? {};
      const savings = (holding.savings + rolled) / 2;
      claims += chances.deathCapital * (ofSavings * savings + 100 * ofSalary * salary) - chances.death * savings;
    }
    journal.expectClaim("mortality", claims);
    if (chances.switch === 0) return;
    future.status[0] = STATUS_CODES.disabled;
    future.pension[0] = placement.amountOf(PENSION);
    future.oldAgePension[0] = placement.amountOf(OLD_AGE_PENSION);
    future.pensionStart[0] = firstDayOf(period.middle);
    this.disablements += chances.switch;
    journal.expectClaim("disability", chances.switch * this.costOfDisability(holding, this.valueFuture(), rolled));
  }

  /** From the two reserves at the end, with the pension paid and the credits missed in the period's second half. */
  private costOfDisability(holding: Holding, asDisabled: number, asActive: number): number {
    const { future, period } = this;
    const { credits } = this.projections.of(holding, period.from, period.to).ofPlan;
    const flows = 100 * (future.pension[0] * period.years + (future.salary[0] || 0) * credits);
    return (asDisabled - asActive + flows / 2) / growthBetween(period, period.middle, period.to);
  }

  private valueFuture(): number {
    this.atEnd.plans[this.future.plan[0]].value(this.future, 0, this.result, 0);
    return this.result[0];
  }

  /** Makes `future` the member at the end, and returns the savings then. Accounts earn the plan's interest and credits. */
  private roll(holding: Holding): number {
    const { future, period } = this;
    const { members, row, status } = holding;
    copyRow(members, row, future);
    if (status === "disabled" || status === "survivor")
      this.raisePension(holding, (retirementMonthOf(holding) - period.from) / 12);
    else if (status === "orphan" || status === "child") this.raisePension(holding, period.years);
    if (!holding.holdsSavings) return 0;
    const { growth, creditsWithInterest } = this.projections.of(holding, period.from, period.to).ofPlan;
    const credited = members.salary[row] * creditsWithInterest;
    // Blank savings are 0 in a savings plan, and no account at all in a defined-benefit one.
    const savings = holding.plan.type === "savings" ? members.savings[row] || 0 : members.savings[row];
    future.savings[0] = savings * growth + credited;
    future.vestedBenefit[0] = members.vestedBenefit[row] * growth + credited;
    future.bvgSavings[0] = this.projections.shadowAt(holding, period.to);
    return holding.savings * growth + 100 * credited;
  }

  /** The pension rises as assumed, for the part of the period after the waiting time and before `yearsOfRises` are over. */
  private raisePension({ members, row, plan: { indexation } }: Holding, yearsOfRises: number): void {
    const start = members.pensionStart[row];
    const wait = start === 0 ? 1 : yearsToRise(indexation, this.period.from - monthOf(start));
    this.future.pension[0] *=
      (1 + indexation.rate) ** Math.max(0, Math.min(this.period.years, yearsOfRises) - (wait - 1));
  }
}
