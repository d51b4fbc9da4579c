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
    const ofYears = years.map((year, time) => {
      const weight = year.inService * deflate(time + 0.5);
      const at = 2 * retirements.length + time * EARNED.length;
      const amounts = earned.slice(at, at + EARNED.length).map((sum) => weight * sum);
      this.bookLumpSums(year, time, amounts);
      this.bookDeath(life, year, time, amounts);
      const ofChildren =
        year.chances.becomesDisabled * amounts[EARNED.disabilityPension] * this.all.plan.children.childRate;
      this.indexed.addOrphans(life, RETIRED_COLUMNS, year.age, time, ofChildren, "child");
      return amounts;
    });
    // Half of those disabled at x + ½ count as aged x, and half as aged x + 1.
    for (const older of [0, 1]) this.bookDisablements(life, years, ofYears, older);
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

  /** Level pensions of different years are alike, so they are carried on together, and only the last year's run to their end. */
  private bookDisablements(
    life: Generation,
    years: readonly FutureYear[],
    ofYears: readonly Float64Array[],
    older: number,
  ): void {
    const { plan } = this.all;
    const { retirementAge } = life;
    const hasOldAge = plan.disability.term === "temporary" && plan.type !== "savings";
    let carried = [0, 0, 0];
    years.forEach(({ age, chances }, year) => {
      const [pension, oldAgePension, salary] = [EARNED.disabilityPension, EARNED.oldAgePension, EARNED.salary].map(
        (amount, index) => carried[index] + (chances.becomesDisabled / 2) * ofYears[year][amount],
      );
      const runsOut = plan.indexation.rate > 0 || year === years.length - 1;
      const start = {
        age: age + older,
        time: year + 0.5,
        yearsToRise: plan.indexation.waitingYears,
        hasChildren: false,
        until: runsOut ? undefined : age + older + 1,
      };
      const alive = this.bookDisability(life, start, pension, valuesSavingsOfDisabled(plan) ? salary : 0);
      carried = [pension, oldAgePension, salary].map((amount) => (runsOut ? 0 : alive * amount));
      if (runsOut && hasOldAge)
        this.startRetirement(life, retirementAge, start.time + retirementAge - start.age, alive * oldAgePension);
    });
  }
}
