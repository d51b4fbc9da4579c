import { isSameInstant } from "../../life/calendar.ts";
import { francs, number, rate, type Settled, word } from "../../settings.ts";
import type { ProvisionRule } from "./provisions.ts";

/** The books of a fund or of one group. The fund file's schema and the dashboard's form follow from this table. */
export const BOOK_KEYS = {
  assets: francs({ isRequired: true }),
  /** Debts and accruals. */
  liabilities: francs({ usual: 0 }),
  employerReserve: francs({ usual: 0 }),
  /** A further reserve of the employer's, under a waiver of use (Art. 44a BVV 2). It counts among the available assets. */
  employerReserveWaived: francs(),
  /** As a share of the capital and the provisions. */
  fluctuationReserveTarget: rate(0, 1, { usual: 0 }),
};

/** Those of the whole fund alone. */
export const FUND_KEYS = {
  /** The line in which the savings of the temporarily disabled stand; the pensioners' unless given. */
  disabledSavings: word(["pensioners", "actives"]),
  /** The interest that savings earned in the year up to the accounts' date; the plan's unless given. */
  credited: rate(-0.05, 0.2),
  /** Francs a year that no contribution covers. */
  costs: francs(),
  /** The savings that came less those that went, since the last valuation of the members. An estimate needs it. */
  netTransfers: number(-1e13, 1e13),
};

export type Books = Settled<typeof BOOK_KEYS>;

/** Of the members with this `group`, such as an affiliated employer's. */
export interface GroupAccounts extends Books {
  readonly name: string;
  /** Unless given, the group's part of those of the fund's provisions that are sums over the members. */
  readonly provisions?: readonly ProvisionRule[];
}

/** What a fund's books add to its members. */
export interface Accounts extends Books, Settled<typeof FUND_KEYS> {
  readonly name?: string;
  /** The date at which they stand. */
  readonly date?: string;
  /** The date of the members from which `netTransfers` counts, where that is known. */
  readonly netTransfersSince?: string;
  readonly provisions: readonly ProvisionRule[];
  readonly groups?: readonly GroupAccounts[];
}

/** Only then may they be set against members of that date. Accounts with no date are taken to. */
export function standAt(accounts: Pick<Accounts, "date">, date: string): boolean {
  return accounts.date === undefined || isSameInstant(accounts.date, date);
}
