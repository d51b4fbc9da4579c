import { activeFactors, BENEFITS, type CellFactors } from "../../factors/cell-factors.ts";
import type { Generation } from "../../factors/generation.ts";
import { entryOf } from "../../fund/profile/holdings.ts";
import type { CareerAmounts } from "../career/amounts.ts";
import { emptyForm, type Form } from "./forms.ts";
import type { Who } from "./rules.ts";

/** The sums over some peers, in the plain forecast. */
export type Sums = { -readonly [Amount in keyof CareerAmounts]: number } & {
  heads: number;
  /** What they are owed on leaving, beyond the savings. */
  excess: number;
};

export function noSums(): Sums {
  return {
    heads: 0,
    salary: 0,
    savings: 0,
    bvgSavings: 0,
    bvgSalary: 0,
    disabilityPension: 0,
    oldAgePension: 0,
    excess: 0,
  };
}

export function addAmounts(into: Sums, more: CareerAmounts, times: number): void {
  into.salary += times * more.salary;
  into.savings += times * more.savings;
  into.bvgSavings += times * more.bvgSavings;
  into.bvgSalary += times * more.bvgSalary;
  into.disabilityPension += times * more.disabilityPension;
  into.oldAgePension += times * more.oldAgePension;
}

export function addSums(into: Sums, more: Sums, times = 1): void {
  addAmounts(into, more, times);
  into.heads += times * more.heads;
  into.excess += times * more.excess;
}

/** The actives, or the temporarily disabled who keep their savings, of one plan, sex, birth year and whole age. */
export class Cohort {
  readonly who: Who;
  /** By their band. */
  readonly peers = new Map<number, Sums>();
  /** The savings of all of them, by the year in which they were paid in. */
  readonly savings: Form;

  constructor(who: Who, time: number) {
    this.who = who;
    this.savings = emptyForm(time);
  }

  band(band: number): Sums {
    return entryOf(this.peers, band, noSums);
  }

  total(): Sums {
    const total = noSums();
    for (const sums of this.peers.values()) addSums(total, sums);
    return total;
  }
}

/** The cohorts at one time. */
export class Cohorts {
  readonly time: number;
  private readonly cohorts = new Map<number, Cohort>();

  constructor(time: number) {
    this.time = time;
  }

  of({ plan, sex, birthYear, age, isEarly }: Who): Cohort {
    const key = (((plan * 4096 + birthYear) * 256 + age) * 2 + Number(sex === "f")) * 2 + Number(isEarly ?? false);
    return entryOf(this.cohorts, key, () => new Cohort({ plan, sex, birthYear, age, isEarly }, this.time));
  }

  [Symbol.iterator](): Iterator<Cohort> {
    return this.cohorts.values();
  }

  sum(amount: keyof Sums): number {
    let sum = 0;
    for (const { peers } of this) for (const sums of peers.values()) sum += sums[amount];
    return sum;
  }
}

function netOf(factors: CellFactors[keyof CellFactors] = {}): number {
  return BENEFITS.reduce((sum, benefit) => sum + (factors[benefit] ?? 0), 0) - (factors.contributions ?? 0);
}

/** The reserve of a defined-benefit plan's actives: benefits less contributions, and at least what they are owed on leaving. */
export function definedBenefitReserve(life: Generation, age: number, peers: Iterable<Sums>): number {
  const factors = activeFactors(life, age);
  const [ofDisability, ofOldAge, ofSalary] = [factors.pension, factors.oldAgePension, factors.salary].map(netOf);
  let reserve = 0;
  for (const { savings, excess, disabilityPension, oldAgePension, salary } of peers)
    reserve += Math.max(savings + excess, ofDisability * disabilityPension + ofOldAge * oldAgePension + ofSalary * salary);
  return reserve;
}
