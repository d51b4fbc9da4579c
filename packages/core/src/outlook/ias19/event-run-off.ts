import type { Generation } from "../../factors/generation.ts";
import { RETIRED_COLUMNS } from "../../factors/pensioner-values.ts";
import { deathCapitalShares } from "../../factors/risk-premiums.ts";
import { RunOff } from "../../fund/cash-flows/run-off.ts";
import { valuesSavingsOfDisabled } from "../../plan/plan.ts";
import { EARNED } from "./cell-weights.ts";
import type { FutureYear, Prospects } from "./prospects.ts";

/**
 * Books the payments that follow from a cell's earned events. It mirrors the events' values, and each is the other's test.
 * Lump sums go to the flow `savings`.
 */
export class EventRunOff extends RunOff {
  /** @param deflate What 1 at a time counts in the ledger. */
  bookEvents({ life, years, retirements }: Prospects, earned: Float64Array, deflate: (time: number) => number): void {
    years.forEach((year, time) => {
      const weight = year.inService * deflate(time + 0.5);
      const at = 2 * retirements.length + time * EARNED.length;
      const amounts = earned.slice(at, at + EARNED.length).map((sum) => weight * sum);
      this.bookLumpSums(year, time, amounts);
      this.bookDeath(life, year, time, amounts);
      this.bookDisablement(life, year, time, amounts);
    });
    retirements.forEach(({ time, age, chance }, index) => {
      this.ledger.payYear("savings", time, chance * deflate(time) * earned[2 * index], 0);
      this.startRetirement(life, age, time, chance * deflate(time) * earned[2 * index + 1]);
    });
  }

  private bookLumpSums({ chances, events }: FutureYear, time: number, amounts: Float64Array): void {
    const ofClaims =
      chances.dies * events.death.perMidYearSavings + chances.becomesDisabled * events.disability.perMidYearSavings;
    const lumpSums = chances.leaves * amounts[EARNED.leaving] + ofClaims * amounts[EARNED.savings];
    this.ledger.payYear("savings", time + 0.5, lumpSums, 0);
  }

  private bookDeath(life: Generation, { age, chances }: FutureYear, time: number, amounts: Float64Array): void {
    const salary = chances.dies * amounts[EARNED.salary];
    this.startSurvivors(life, age, time, chances.dies * amounts[EARNED.disabilityPension], salary);
    this.ledger.payYear("savings", time + 0.5, deathCapitalShares(life, age).ofSalary * salary, 0);
  }

  /** Half of those disabled at x + ½ count as aged x, and half as aged x + 1. */
  private bookDisablement(life: Generation, { age, chances }: FutureYear, time: number, amounts: Float64Array): void {
    const { plan } = this.all;
    const half = (amount: number) => (chances.becomesDisabled / 2) * amounts[amount];
    const pension = half(EARNED.disabilityPension);
    const isTemporary = plan.disability.term === "temporary";
    const salary = valuesSavingsOfDisabled(plan) ? half(EARNED.salary) : 0;
    for (const from of [age, age + 1]) {
      const start = { age: from, time: time + 0.5, yearsToRise: plan.indexation.waitingYears, hasChildren: false };
      const alive = this.bookDisability(life, start, pension, salary);
      if (isTemporary && plan.type !== "savings")
        this.startRetirement(
          life,
          life.retirementAge,
          start.time + life.retirementAge - from,
          alive * half(EARNED.oldAgePension),
        );
    }
    this.indexed.addOrphans(life, RETIRED_COLUMNS, age, time, 2 * pension * plan.children.childRate, "child");
  }
}
