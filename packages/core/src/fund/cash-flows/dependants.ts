import { OLDEST_CELL_AGE } from "../../factors/cell.ts";
import { shareWithPension, survivorStays, weightOfAge } from "../../factors/dependant-values.ts";
import type { Generation } from "../../factors/generation.ts";
import type { Generations } from "../../factors/generations.ts";
import type { PensionerColumns } from "../../factors/pensioner-values.ts";
import type { Rises } from "../../life/present-values.ts";
import { risesUntil } from "../../life/rises.ts";
import type { Flow, Ledger } from "./ledger.ts";

/** Dependants who are alike but for when their pensions start. */
interface Stream {
  readonly flow: Flow;
  /** The age, whole or half, at the valuation. */
  readonly ageNow: number;
  readonly endAge: number;
  readonly stays: (age: number) => number;
  readonly rises: Rises | undefined;
  /** The yearly pensions that start, by age and then by the years to the first rise. */
  readonly entries: Float64Array;
  /** The youngest age at which one starts. */
  firstAge: number;
}

const CLOCKS = 4 * (OLDEST_CELL_AGE + 2);
const clockOf = (ageNow: number) => 2 * ageNow + CLOCKS / 2;

function emptyStream(
  flow: Flow,
  ageNow: number,
  endAge: number,
  stays: Stream["stays"],
  rises: Rises | undefined,
): Stream {
  const entries = new Float64Array(endAge * (rises?.waitingYears ?? 1));
  return { flow, ageNow, endAge, stays, rises, entries, firstAge: endAge };
}

function enter(stream: Stream, age: number, yearsToRise: number, pension: number): void {
  const { entries, rises, endAge } = stream;
  if (age >= endAge) return;
  const waits = rises?.waitingYears ?? 1;
  entries[age * waits + Math.min(yearsToRise, waits) - 1] += pension;
  stream.firstAge = Math.min(stream.firstAge, age);
}

/**
 * Survivors' and children's pensions, those in payment and those that deaths will start. They are gathered first and
 * run off once, since following each year's widows by themselves would take sixty times as long.
 */
export class Dependants {
  private readonly all: Generations;
  private readonly ledger: Ledger;
  private readonly survivors = new Map<number, Stream>();
  private readonly children = new Map<number, Stream>();

  /** @param all The pensions rise if its plan is indexed. */
  constructor(all: Generations, ledger: Ledger) {
    this.all = all;
    this.ledger = ledger;
  }

  addSurvivor(life: Generation, age: number, time: number, yearsToRise: number, pension: number): void {
    const { rates } = life;
    const key = (2 * rates.birthYear + Number(rates.sex === "f")) * CLOCKS + clockOf(age - time);
    let stream = this.survivors.get(key);
    if (stream === undefined) {
      const rises = risesUntil(this.all.plan.indexation, life.retirementAge);
      stream = emptyStream("spouse", age - time, rates.lastAge + 1, (at) => survivorStays(rates, at), rises);
      this.survivors.set(key, stream);
    }
    enter(stream, age, yearsToRise, pension);
  }

  addCertain(
    flow: "orphan" | "child" | "oldAge",
    endAge: number,
    age: number,
    time: number,
    yearsToRise: number,
    pension: number,
  ): void {
    const key = (3 * endAge + (flow === "orphan" ? 0 : flow === "child" ? 1 : 2)) * CLOCKS + clockOf(age - time);
    let stream = this.children.get(key);
    if (stream === undefined) {
      const rises = risesUntil(this.all.plan.indexation, Number.POSITIVE_INFINITY);
      stream = emptyStream(flow, age - time, endAge, () => 1, rises);
      this.children.set(key, stream);
    }
    enter(stream, age, yearsToRise, pension);
  }

  /** The spouses of members who die at `age` + ½, in the year that starts at `time`. If all were married, they would get `insured`. */
  addSpouses(
    { rates }: Generation,
    { married }: PensionerColumns,
    age: number,
    time: number,
    yearsToRise: number,
    insured: number,
  ): void {
    const { plan } = this.all;
    const pensions = insured * rates.rate(married, age);
    if (pensions === 0) return;
    const withPension = shareWithPension(plan, rates, age);
    this.ledger.payYear("spouse", time + 0.5, pensions * (1 - withPension) * plan.spouse.lumpSumYears, 0);
    const spouseAge = rates.rate("spouse_age", age);
    for (let whole = Math.floor(spouseAge); whole <= Math.ceil(spouseAge); whole++) {
      const spouse = this.all.spouseOf(rates, age, whole, time + 0.5);
      this.addSurvivor(spouse, whole, time + 0.5, yearsToRise, pensions * withPension * weightOfAge(whole, spouseAge));
    }
  }

  /** Likewise their orphans, if each member left one, or else the children of members who become disabled. */
  addOrphans(
    { rates }: Generation,
    { children }: PensionerColumns,
    age: number,
    time: number,
    insured: number,
    flow: "orphan" | "child" = "orphan",
  ): void {
    const { endAge } = this.all.plan.children;
    const { waitingYears } = this.all.plan.indexation;
    const pensions = insured * rates.rate(children, age);
    if (pensions === 0) return;
    const childAge = rates.rate("child_age", age);
    for (let whole = Math.floor(childAge); whole <= Math.ceil(childAge); whole++)
      this.addCertain(flow, endAge, whole, time + 0.5, waitingYears, pensions * weightOfAge(whole, childAge));
  }

  runOff(): void {
    for (const stream of [...this.survivors.values(), ...this.children.values()]) this.runOffStream(stream);
    this.survivors.clear();
    this.children.clear();
  }

  private runOffStream({ flow, ageNow, endAge, stays, rises, entries, firstAge }: Stream): void {
    const { atStart, atEnd } = this.all.payments;
    const waits = rises?.waitingYears ?? 1;
    const byWait = new Float64Array(waits + 1);
    for (let age = firstAge; age < endAge; age++) {
      let pensions = 0;
      for (let wait = 0; wait < waits; wait++) {
        byWait[wait] += entries[age * waits + wait];
        pensions += byWait[wait];
      }
      const survival = stays(age);
      this.ledger.payYear(flow, age - ageNow, atStart * pensions, atEnd * survival * pensions);
      byWait[0] = survival * ((rises?.factor(age) ?? 1) * byWait[0] + byWait[1]);
      for (let wait = 1; wait < waits; wait++) byWait[wait] = survival * byWait[wait + 1];
    }
  }
}
