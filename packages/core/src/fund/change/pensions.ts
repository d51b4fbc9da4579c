import { formatIsoDate, type Month } from "../../life/calendar.ts";
import { paymentWeights } from "../../life/payments.ts";
import { IS_CERTAIN } from "../../members/members.ts";
import { InputError } from "../../problem.ts";
import { entryOf } from "../../records.ts";
import type { Assumptions } from "../../valuation/assumptions.ts";
import { RESULT_AMOUNTS } from "../../valuation/results.ts";
import { Valuer } from "../../valuation/valuer.ts";
import { type Expectation, PENSION } from "./expectation.ts";
import type { Journal } from "./journal.ts";
import { firstDayOf, forwardInterest, growthBetween, type Period } from "./period.ts";
import type { Holding } from "./side.ts";

/** Rolls the capital of pensions through the period, and posts their interest and payments. Amounts are in centimes. */
export class Pensions {
  private readonly period: Period;
  private readonly expectation: Expectation;
  private readonly journal: Journal;
  private readonly atMonth: (month: Month) => Valuer;
  private readonly result = new Float64Array(RESULT_AMOUNTS.length);

  /** @param closing The opening assumptions, with a plan for each of the closing fund's. */
  constructor(opening: Assumptions, closing: Assumptions, period: Period, expectation: Expectation, journal: Journal) {
    const valuers = new Map<Month, Valuer>();
    this.period = period;
    this.expectation = expectation;
    this.journal = journal;
    this.atMonth = (month) =>
      entryOf(valuers, month, () => {
        const interest = forwardInterest(opening.interest, (month - period.from) / 12);
        return new Valuer({ ...closing, interest, date: formatIsoDate(firstDayOf(month)) });
      });
  }

  /** An opening pension that goes on. Its life gains by having survived, which is the release that its death was expected to bring. */
  through(holding: Holding): number {
    const left = this.forward(holding, this.period.to);
    if (IS_CERTAIN[holding.members.status[holding.row]]) return left;
    const rolled = this.expectation.rolledCapital(holding);
    this.journal.post("mortality", holding.account, rolled - left, "expected");
    return rolled;
  }

  /** What is left of an opening pension's capital at `end`. A pension for a term is always paid as it was expected to be. */
  forward(holding: Holding, end: Month): number {
    const { period, journal, expectation } = this;
    const { capital, account } = holding;
    if (IS_CERTAIN[holding.members.status[holding.row]]) {
      const rolled = expectation.rolledCapital(holding);
      const interest = journal.post(
        "interest",
        account,
        ((capital + rolled) / 2) * Math.log(growthBetween(period, period.from, period.to)),
      );
      journal.post("pensions-paid", account, rolled - capital - interest);
      return rolled;
    }
    const withChildren = 1 + (expectation.chancesOf(holding).children / period.years || 0);
    return this.pay(holding, capital, 100 * expectation.pensionOf(holding) * withChildren, period.from, end);
  }

  /** The capital at `start` of a closing pension that began then. An old-age pension is valued at that date. */
  begin(holding: Holding, start: Month, isOldAge: boolean): number {
    const { period, journal } = this;
    const { members, row, capital, share } = holding;
    const atStart = isOldAge ? this.valuedAt(holding, start) : undefined;
    if (atStart !== undefined) {
      const left = this.pay(holding, atStart.capital, atStart.pension, start, period.to);
      journal.post("mortality", holding.account, capital - left, "expected");
      return atStart.capital;
    }
    const pension = 100 * share * members.pension[row];
    const owed = capital + this.paidWithInterest(holding, pension, start, period.to);
    const value = Math.round(owed / growthBetween(period, start, period.to));
    return value + capital - this.pay(holding, value, pension, start, period.to);
  }

  /** The yearly old-age pension of a closing row, in francs. A row may still be listed as disabled. */
  oldAgePensionOf({ members, row, share, status }: Holding): number {
    if (status === "retired") return share * members.pension[row];
    const { placement } = this.atMonth(this.period.to).plans[members.plan[row]];
    placement.place(members, row);
    return placement.amounts[PENSION];
  }

  private valuedAt(holding: Holding, month: Month): { capital: number; pension: number } | undefined {
    const { members, row, share } = holding;
    const pension = 100 * this.oldAgePensionOf(holding);
    if (month === this.period.to) return { capital: holding.capital, pension };
    try {
      this.atMonth(month).plans[members.plan[row]].value(members, row, this.result, 0);
    } catch (error) {
      // The basis begins at a later age.
      if (error instanceof InputError) return undefined;
      throw error;
    }
    return { capital: Math.round(share * this.result[0]), pension };
  }

  /** The payments and the waived credits, as they would have grown by `end`. */
  private paidWithInterest({ plan, waived }: Holding, pension: number, start: Month, end: Month): number {
    const { atStart, atEnd } = paymentWeights(plan.paymentsPerYear);
    const yearly = pension + (start < end ? (12 * waived) / (end - start) : 0);
    let sum = 0;
    for (let month = start; month < end; month += 12) {
      const last = Math.min(end, month + 12);
      sum +=
        ((last - month) / 12) *
        (atStart * growthBetween(this.period, month, end) + atEnd * growthBetween(this.period, last, end));
    }
    return yearly * sum;
  }

  private pay(holding: Holding, capital: number, pension: number, start: Month, end: Month): number {
    const { journal } = this;
    const grown =
      capital * growthBetween(this.period, start, end) - this.paidWithInterest(holding, pension, start, end);
    const left =
      capital - holding.waived + journal.post("pensions-paid", holding.account, (-pension * (end - start)) / 12);
    return left + journal.post("interest", holding.account, grown - left);
  }
}
