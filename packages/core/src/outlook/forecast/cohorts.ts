import { Cohort } from "./cohort.ts";
import { lineOf, type Who } from "./who.ts";

/** Cohorts that grow older together. */
export class Cohorts {
  /** The years since the valuation. */
  time = 0;
  private readonly years: number;
  private readonly cohorts = new Map<number, Cohort>();

  constructor(years: number) {
    this.years = years;
  }

  /** @param who At `time`. */
  of(who: Who): Cohort {
    const line = lineOf(who, this.time);
    const cohort = this.cohorts.get(line) ?? new Cohort(who, this.years);
    this.cohorts.set(line, cohort);
    return cohort;
  }

  remove({ who }: Cohort): void {
    this.cohorts.delete(lineOf(who, this.time));
  }

  /** Their amounts have been rolled already. */
  growOlder(): void {
    this.time++;
    for (const cohort of this) cohort.who = { ...cohort.who, age: cohort.who.age + 1 };
  }

  [Symbol.iterator](): Iterator<Cohort> {
    return this.cohorts.values();
  }

  sum(amount: "heads" | "salary"): number {
    let sum = 0;
    for (const cohort of this) sum += cohort.total[amount];
    return sum;
  }
}
