import { finding } from "#problems";
import { OLDEST_CELL_AGE } from "../../factors/cell.ts";
import { type Day, dayOf, instantOf, instantOfDate, type Month, parseIsoDate } from "../../life/calendar.ts";
import { discountFactor, type Interest } from "../../life/interest.ts";
import { refuse } from "../../problem.ts";
import type { Assumptions } from "../../valuation/assumptions.ts";

const LONGEST_YEARS = 30;

/** The time between two valuations. */
export interface Period {
  readonly from: Month;
  readonly to: Month;
  readonly fromDate: string;
  readonly toDate: string;
  /** When an event of unknown date is taken to have happened. */
  readonly middle: Month;
  readonly years: number;
  /** What 1 at the start has grown to at the opening interest, by the months since. */
  readonly growths: Float64Array;
  /** The opening assumptions, as they stand at the closing date. */
  readonly atEnd: Assumptions;
}

/** A curve as it expects itself to be some years on: its forward rates, at every half year. */
export function forwardInterest(interest: Interest, years: number): Interest {
  if (typeof interest === "number" || years === 0) return interest;
  const points = Array.from({ length: 2 * OLDEST_CELL_AGE }, (_, index) => {
    const term = (index + 1) / 2;
    return { term, rate: (discountFactor(interest, years) / discountFactor(interest, years + term)) ** (1 / term) - 1 };
  });
  return { name: interest.name, points };
}

export function checkPeriod(openingDate: string, closingDate: string): void {
  const [opening, closing] = [parseIsoDate(openingDate), parseIsoDate(closingDate)];
  if (closing >= opening && instantOf(closing) - instantOf(opening) <= 12 * LONGEST_YEARS) return;
  refuse(finding("period-invalid.dates", { opening: openingDate, closing: closingDate, years: LONGEST_YEARS }));
}

export function periodBetween(opening: Assumptions, closingDate: string): Period {
  checkPeriod(opening.date, closingDate);
  const [from, to] = [instantOfDate(opening.date), instantOfDate(closingDate)];
  const years = (to - from) / 12;
  const atEnd = { ...opening, date: closingDate, interest: forwardInterest(opening.interest, years) };
  const growths = Float64Array.from(
    { length: to - from + 1 },
    (_, months) => 1 / discountFactor(opening.interest, months / 12),
  );
  const middle = Math.floor((from + to) / 2);
  return { from, to, fromDate: opening.date, toDate: closingDate, middle, years, growths, atEnd };
}

/** At the technical interest. */
export function growthBetween({ from, growths }: Period, start: Month, end: Month): number {
  return growths[end - from] / growths[start - from];
}

/** The month, or the nearer end of the period. */
export function within({ from, to }: Period, month: Month): Month {
  return Math.min(to, Math.max(from, month));
}

/** The month if it lies in the period. */
export function ifWithin(period: Period, month: Month | undefined): Month | undefined {
  return month !== undefined && within(period, month) === month ? month : undefined;
}

export function firstDayOf(month: Month): Day {
  return dayOf(Math.floor(month / 12), (month % 12) + 1, 1);
}
