import { OLDEST_CELL_AGE } from "../../factors/cell.ts";
import { BENEFITS } from "../../factors/cell-factors.ts";
import { discountFactor, type Interest, spotRate } from "../../life/interest.ts";

/**
 * `savings` is what a savings plan holds and credits for its temporarily disabled. Their reserve counts the savings at
 * face value, so these stand at the very start, and the credits in the years that earn them.
 */
export const OUTFLOWS = [...BENEFITS, "savings"] as const;
const FLOWS = [...OUTFLOWS, "contributions"] as const;
export type Flow = (typeof FLOWS)[number];

/** A year's payments fall at its start (α), at its end (β), or, for pensions that a death began, at its middle. */
export const MOMENTS = 3;
const YEARS = 2 * OLDEST_CELL_AGE;

/** Expected payments, kept at the very times at which the valuation discounts them. */
export class Ledger {
  private readonly amounts = Object.fromEntries(
    FLOWS.map((flow) => [flow, new Float64Array(YEARS * MOMENTS)]),
  ) as Record<Flow, Float64Array>;

  /** A year of pension that starts `time` years from now, a whole or a half number. */
  payYear(flow: Flow, time: number, atStart: number, atEnd: number): void {
    const amounts = this.amounts[flow];
    const year = Math.floor(time);
    if (time === year) {
      amounts[year * MOMENTS] += atStart;
      amounts[year * MOMENTS + 2] += atEnd;
    } else {
      amounts[year * MOMENTS + 1] += atStart;
      amounts[(year + 1) * MOMENTS + 1] += atEnd;
    }
  }

  /** Each year's payments at its start, its middle and its end, one year after the other. */
  byMoment(flow: Flow): Float64Array {
    const amounts = this.amounts[flow];
    let end = amounts.length;
    while (end > 0 && amounts[end - 1] === 0) end--;
    return amounts.slice(0, end);
  }

  /** The years up to the last payment. */
  get years(): number {
    return Math.max(
      ...FLOWS.map((flow) => Math.floor(this.amounts[flow].findLastIndex((amount) => amount !== 0) / MOMENTS) + 1),
    );
  }

  /** Σ payment·weight(time) over one year. */
  sumOfYear(flows: readonly Flow[], year: number, weight: (time: number) => number = () => 1): number {
    let sum = 0;
    for (let moment = 0; moment < MOMENTS; moment++) {
      const paid = flows.reduce((total, flow) => total + this.amounts[flow][year * MOMENTS + moment], 0);
      if (paid !== 0) sum += paid * weight(year + moment / 2);
    }
    return sum;
  }

  sum(flows: readonly Flow[], weight: (time: number) => number): number {
    let sum = 0;
    for (let year = 0, { years } = this; year < years; year++) sum += this.sumOfYear(flows, year, weight);
    return sum;
  }
}

export interface CashFlowYear extends Readonly<Record<Flow, number>> {
  /** The calendar year in which these twelve months begin. */
  readonly year: number;
  /** Of the outflows, and so with the disabled's savings, which are no payment. Contributions are not in it. */
  readonly total: number;
  readonly presentValue: number;
  /** The savings' part of it. Missing in what version 0.1 stored. */
  readonly savingsPresentValue?: number;
}

export interface CashFlows {
  readonly years: readonly CashFlowYear[];
  /** Of the outflows, as are the measures below. Those are 0 where nothing is paid. */
  readonly presentValue: number;
  readonly contributions: number;
  /** Macaulay's: the mean time to a payment, weighted by present value. */
  readonly duration: number;
  /** −V'/V and V''/V, for a like change of all rates. */
  readonly modifiedDuration: number;
  readonly convexity: number;
}

export function cashFlowsOf(ledger: Ledger, interest: Interest, firstYear: number): CashFlows {
  const discount = (time: number) => discountFactor(interest, time);
  const presentValue = ledger.sum(OUTFLOWS, discount);
  const mean = (measure: (time: number) => number) =>
    presentValue === 0 ? 0 : ledger.sum(OUTFLOWS, (time) => discount(time) * measure(time)) / presentValue;
  return {
    years: Array.from({ length: ledger.years }, (_, year) => ({
      year: firstYear + year,
      ...(Object.fromEntries(FLOWS.map((flow) => [flow, ledger.sumOfYear([flow], year)])) as Record<Flow, number>),
      total: ledger.sumOfYear(OUTFLOWS, year),
      presentValue: ledger.sumOfYear(OUTFLOWS, year, discount),
      savingsPresentValue: ledger.sumOfYear(["savings"], year, discount),
    })),
    presentValue,
    contributions: ledger.sum(["contributions"], discount),
    duration: mean((time) => time),
    modifiedDuration: mean((time) => time / (1 + spotRate(interest, time))),
    convexity: mean((time) => (time * (time + 1)) / (1 + spotRate(interest, time)) ** 2),
  };
}

/** What leaves the fund in that year. */
export function paymentsOf(year: CashFlowYear): number {
  return BENEFITS.reduce((sum, benefit) => sum + year[benefit], 0);
}
