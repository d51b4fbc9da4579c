import { instantOfDate } from "../../life/calendar.ts";
import type { Accounts } from "../balance/accounts.ts";
import type { Coverage } from "../balance/coverage.ts";

/** What the fund's books can say of a member, and two member files cannot. */
export const MOVEMENT_KINDS = [
  "entry",
  "exit",
  "death",
  "retirement",
  "disablement",
  "purchase",
  "withdrawal",
] as const;
export type MovementKind = (typeof MOVEMENT_KINDS)[number];

/** One row of a movements file. */
export interface Movement {
  readonly id: string;
  readonly kind: MovementKind;
  readonly date?: string;
  /** Francs that came in or were paid out, as the kind says. Only a reversal is negative. */
  readonly amount?: number;
}

/** What the books say of the time between two valuations. */
export interface PeriodBooks {
  /** The yearly interest that the savings really earned; the plan's unless given. */
  readonly credited?: number;
  readonly movements?: readonly Movement[];
  /** With both balance sheets, the change of the coverage ratio is explained too. */
  readonly openingBalance?: Coverage;
  readonly closingBalance?: Coverage;
  /** What the assets earned over the whole period, like 0.05. */
  readonly periodReturn?: number;
  /** In francs. */
  readonly periodCosts?: number;
  /** The capital among which the savings of the temporarily disabled stand; the pensioners' unless given. */
  readonly disabledSavings?: "pensioners" | "actives";
}

/** What the closing accounts say of the period. They know the credited interest of one year only. */
export function booksOfAccounts(accounts: Accounts | undefined, fromDate: string, toDate: string): PeriodBooks {
  const months = instantOfDate(toDate) - instantOfDate(fromDate);
  return {
    credited: months <= 12 ? accounts?.credited : undefined,
    periodCosts: accounts?.costs && (accounts.costs * months) / 12,
    disabledSavings: accounts?.disabledSavings,
  };
}
