import { BENEFITS, type Benefit } from "../../factors/cell-factors.ts";
import type { Generations } from "../../factors/generations.ts";
import { Ledger, MOMENTS } from "../../fund/cash-flows/ledger.ts";
import { RunOff } from "../../fund/cash-flows/run-off.ts";
import { discountFactor, type Interest } from "../../life/interest.ts";
import { entryOf, recordOf } from "../../records.ts";
import { emptyForm, FIXED, type Form } from "./forms.ts";
import type { Rules } from "./rules.ts";
import type { Who } from "./who.ts";

/** Gathers pensions that start together, and follows them to their run-off. */
export class Starts {
  private ledger: Ledger | undefined;
  private readonly runOffs = new Map<Generations, RunOff>();
  private readonly rules: Rules;

  constructor(rules: Rules) {
    this.rules = rules;
  }

  of({ plan, isEarly }: Pick<Who, "plan" | "isEarly">): RunOff {
    const all = isEarly ? this.rules.generations[plan].early : this.rules.generations[plan];
    return entryOf(this.runOffs, all, () => {
      this.ledger ??= new Ledger();
      return new RunOff(all, this.ledger);
    });
  }

  /** Nothing, if none started. */
  finish(): Ledger | undefined {
    for (const runOff of this.runOffs.values()) runOff.finish();
    return this.ledger;
  }
}

export interface BatchTerms {
  /** The years from the valuation to the first whole year of payments. Earlier ones are not the batch's. */
  readonly from: number;
  /** Its term in a form: that of the year of retiring, where the pensions depend on a path's savings. */
  readonly term?: number;
  /** Its orphans and children would be rows of a member file. */
  readonly listsChildren?: boolean;
}

/** The expected payments of pensions that started together. */
class Batch {
  readonly terms: BatchTerms;
  private readonly payments: Record<Benefit, Float64Array>;
  private readonly capitals = new Map<Interest, Record<Benefit, Float64Array>>();

  constructor(ledger: Ledger, terms: BatchTerms) {
    this.terms = terms;
    this.payments = recordOf(BENEFITS, (benefit) => ledger.byMoment(benefit));
  }

  paidAt(time: number, moment: number): number {
    return BENEFITS.reduce((sum, benefit) => sum + (this.payments[benefit][time * MOMENTS + moment] ?? 0), 0);
  }

  /** The present value of the payments that are left. */
  capital(benefit: Benefit, time: number, interest: Interest, discounts: Float64Array): number {
    const ofYears = (each: Benefit) => {
      const payments = this.payments[each];
      const values = new Float64Array(Math.ceil(payments.length / MOMENTS));
      let left = 0;
      for (let at = payments.length - 1; at >= 0; at--) {
        const year = Math.floor(at / MOMENTS);
        left += payments[at] * discounts[2 * year + (at % MOMENTS)];
        values[year] = left / discounts[2 * year];
      }
      return values;
    };
    return entryOf(this.capitals, interest, () => recordOf(BENEFITS, ofYears))[benefit][time] ?? 0;
  }
}

/** More than the half years to any ledger's last payment. */
const HALF_YEARS = 1024;

export interface PensionCapital {
  readonly total: Form;
  /** In the plain forecast: the listed children's part, and each benefit's part of the rest. */
  readonly children: number;
  readonly ofAdults: Readonly<Record<Benefit, number>>;
}

/** All pensions in payment. Their capital is always the present value of their remaining payments, so nothing can leak. */
export class Pensions {
  private readonly batches: Batch[] = [];
  private readonly discounts = new Map<Interest, Float64Array>();
  private readonly rise: number;

  /** @param increase e, which each year's end adds to the pensions that were in payment at its start. */
  constructor(increase: number) {
    this.rise = 1 + increase;
  }

  /** Returns the capital of the batch at its start. */
  add(ledger: Ledger | undefined, terms: BatchTerms, interest: Interest): number {
    if (ledger === undefined) return 0;
    const batch = new Batch(ledger, terms);
    this.batches.push(batch);
    const discounts = this.discountsAt(interest);
    return BENEFITS.reduce((sum, benefit) => sum + batch.capital(benefit, terms.from, interest, discounts), 0);
  }

  /** At the start, the middle and the end of the year that starts at `time`. */
  paymentsOfYear(time: number): Form[] {
    return Array.from({ length: MOMENTS }, (_, moment) => {
      const form = emptyForm(time);
      for (const batch of this.batches) {
        const { from, term = FIXED } = batch.terms;
        if (from <= time) form[term] += this.rise ** (time - from) * batch.paidAt(time, moment);
      }
      return form;
    });
  }

  capitalAt(time: number, interest: Interest): PensionCapital {
    const discounts = this.discountsAt(interest);
    const total = emptyForm(time);
    const ofAdults = recordOf(BENEFITS, () => 0);
    let children = 0;
    for (const batch of this.batches) {
      const { from, term = FIXED, listsChildren } = batch.terms;
      for (const benefit of BENEFITS) {
        const capital = this.rise ** (time - from) * batch.capital(benefit, time, interest, discounts);
        total[term] += capital;
        if (listsChildren && (benefit === "orphan" || benefit === "child")) children += capital;
        else ofAdults[benefit] += capital;
      }
    }
    return { total, children, ofAdults };
  }

  private discountsAt(interest: Interest): Float64Array {
    return entryOf(this.discounts, interest, () =>
      Float64Array.from({ length: HALF_YEARS }, (_, half) => discountFactor(interest, half / 2)),
    );
  }
}
