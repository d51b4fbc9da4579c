import { finding } from "#problems";
import { endOfMonth, instantOfDate, type Month } from "../../life/calendar.ts";
import { refuse } from "../../problem.ts";

/** What the assets earned in the month that ends at `date`, such as 0.012. */
export interface MonthlyReturn {
  readonly date: string;
  readonly return: number;
}

/** Beyond this, a month's return is a slip of the unit. */
export const LARGEST_MONTHLY_RETURN = 0.5;

export function checkReturns(returns: readonly MonthlyReturn[]): void {
  const seen = new Set<string>();
  for (const { date, return: earned } of returns) {
    if (endOfMonth(instantOfDate(date) - 1) !== date) refuse(finding("return-date-invalid"), { value: date });
    if (seen.has(date)) refuse(finding("return-repeated", { month: date.slice(0, 7) }));
    if (typeof earned !== "number" || !(Math.abs(earned) <= LARGEST_MONTHLY_RETURN))
      refuse(finding("return-implausible"), { column: date.slice(0, 7), value: String(earned) });
    seen.add(date);
  }
}

export class Returns {
  /** By the instant at which the month ends. */
  private readonly byEnd: ReadonlyMap<Month, number>;

  constructor(returns: readonly MonthlyReturn[]) {
    this.byEnd = new Map(returns.map((month) => [instantOfDate(month.date), month.return]));
  }

  /** Of the month that begins at this instant. */
  from(instant: Month): number | undefined {
    return this.byEnd.get(instant + 1);
  }

  /** The last days of the months between two instants that have none. */
  missing(from: Month, to: Month): string[] {
    return monthsBetween(from, to)
      .filter((month) => this.from(month) === undefined)
      .map(endOfMonth);
  }

  /** Compounded. Nothing, if a month has none. */
  over(from: Month, to: Month): number | undefined {
    if (this.missing(from, to).length > 0) return undefined;
    return monthsBetween(from, to).reduce((growth, month) => growth * (1 + (this.from(month) ?? 0)), 1) - 1;
  }
}

export function monthsBetween(from: Month, to: Month): Month[] {
  return Array.from({ length: Math.max(0, to - from) }, (_, index) => from + index);
}
