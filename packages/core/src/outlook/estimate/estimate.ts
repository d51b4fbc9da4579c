import { finding } from "#problems";
import type { Accounts } from "../../fund/balance/accounts.ts";
import { Capital } from "../../fund/balance/capital.ts";
import { type Obligations, totalOf } from "../../fund/balance/obligations.ts";
import type { Fund } from "../../fund/profile/profile.ts";
import { endOfMonth, instantOfDate, isSameInstant, type Month } from "../../life/calendar.ts";
import { type Finding, refuse } from "../../problem.ts";
import { toCentime } from "../../valuation/centimes.ts";
import { checkReturns, LARGEST_MONTHLY_RETURN, type MonthlyReturn, monthsBetween, Returns } from "./returns.ts";
import { LONGEST_ESTIMATE, Roll } from "./roll.ts";

export interface EstimateRequest {
  readonly to: string;
  readonly returns?: readonly MonthlyReturn[];
  /** The net savings that came and went between the members' and the accounts' dates. It overrides the accounts' own figure. */
  readonly netTransfers?: number;
}

export interface EstimatedBalance extends Obligations {
  readonly date: string;
  readonly obligations: number;
  /** null unless every month since the accounts has a return, and the transfers between members and accounts are known. */
  readonly availableAssets: number | null;
  readonly coverageRatio: number | null;
}

/** A valuation carried on to a later date. It is no valuation: nobody has died, joined, left or retired in it. */
export interface Estimate extends EstimatedBalance {
  readonly membersDate: string;
  readonly assetsDate: string | null;
  /** The end of the last month up to which the returns are complete. */
  readonly returnsDate: string | null;
  /** The assets' return since the accounts. */
  readonly periodReturn: number | null;
  /** The return from `months[0]` on that would have kept the ratio level: over the period, and as a yearly rate. */
  readonly levelReturn: { readonly period: number; readonly yearly: number } | null;
  readonly netTransfers: number | null;
  readonly targetRatio: number | null;
  /** From the later of the members' and the accounts' dates on. */
  readonly months: readonly (EstimatedBalance & { readonly return: number | null })[];
  /** Why there is no coverage ratio. */
  readonly gaps: readonly Finding[];
}

/** Refuses what can be known to fail before any member is read. */
export function checkEstimate(
  membersDate: string,
  accounts: Accounts | undefined,
  { to, returns = [] }: EstimateRequest,
): void {
  const months = instantOfDate(to) - instantOfDate(membersDate);
  if (months < 0) refuse(finding("estimate-backwards", { to, date: membersDate }));
  if (months > LONGEST_ESTIMATE)
    refuse(finding("estimate-too-far", { date: membersDate, months, most: LONGEST_ESTIMATE }));
  if (accounts?.date !== undefined && instantOfDate(accounts.date) > instantOfDate(to))
    refuse(finding("estimate-before-accounts", { to, date: accounts.date }));
  checkReturns(returns);
}

function transfersOf(
  { assumptions }: Fund,
  { membersAt, accountsAt }: Roll,
  accounts: Accounts | undefined,
  request: EstimateRequest,
) {
  if (membersAt === accountsAt) return 0;
  if (membersAt > accountsAt || request.netTransfers !== undefined) return request.netTransfers;
  return isSameInstant(accounts?.netTransfersSince ?? assumptions.date, assumptions.date)
    ? accounts?.netTransfers
    : undefined;
}

/** The assets rise with the return, so halving the interval finds it. */
function levelReturnOf(roll: Roll, from: Month, months: readonly EstimatedBalance[]): Estimate["levelReturn"] {
  const [{ availableAssets: opening, coverageRatio }, length] = [months[0], months.length - 1];
  if (length === 0 || opening === null || coverageRatio === null || opening <= 0) return null;
  const wanted = coverageRatio * months[length].obligations;
  const closingAt = (earned: number) =>
    monthsBetween(from, from + length).reduce((assets, month) => roll.assetsAfter(month, assets, earned), opening);
  let [low, high] = [-LARGEST_MONTHLY_RETURN, LARGEST_MONTHLY_RETURN];
  if (!(closingAt(low) < wanted && wanted < closingAt(high))) return null;
  while (high - low > 1e-14) {
    const middle = (low + high) / 2;
    [low, high] = closingAt(middle) < wanted ? [middle, high] : [low, middle];
  }
  return { period: (1 + low) ** length - 1, yearly: (1 + low) ** 12 - 1 };
}

function gapsOf(
  membersDate: string,
  roll: Roll,
  accounts: Accounts | undefined,
  to: Month,
  returns: Returns,
  transfers?: number,
): Finding[] {
  if (accounts === undefined) return [finding("estimate-without-accounts")];
  const { date = membersDate } = accounts;
  if (to - roll.accountsAt > LONGEST_ESTIMATE)
    return [finding("estimate-accounts-too-old", { date, most: LONGEST_ESTIMATE })];
  const missing = returns.missing(roll.accountsAt, to).map((end) => end.slice(0, 7));
  const side = roll.accountsAt > roll.membersAt ? "accounts" : "members";
  return [
    ...(missing.length > 0 ? [finding("estimate-returns-missing", { count: missing.length, first: missing[0] })] : []),
    ...(transfers === undefined ? [finding(`estimate-transfers-missing.${side}`, { membersDate, date })] : []),
  ];
}

/** The fund's profile must have been gathered for these accounts. */
export function estimateOf(fund: Fund, accounts: Accounts | undefined, request: EstimateRequest): Estimate {
  const membersDate = fund.assumptions.date;
  checkEstimate(membersDate, accounts, request);
  const roll = new Roll(fund, accounts, Capital.of(fund, accounts));
  const { membersAt, accountsAt } = roll;
  const [from, to, returns] = [
    Math.max(membersAt, accountsAt),
    instantOfDate(request.to),
    new Returns(request.returns ?? []),
  ];
  const transfers = transfersOf(fund, roll, accounts, request);
  const owed = roll.obligations(to, transfers ?? 0);

  const isUsable = accounts !== undefined && transfers !== undefined && to - accountsAt <= LONGEST_ESTIMATE;
  const assets = isUsable ? [accounts.assets - accounts.liabilities - accounts.employerReserve] : [];
  let covered = accountsAt;
  for (let earned = returns.from(covered); covered < to && earned !== undefined; earned = returns.from(++covered)) {
    const joining = covered + 1 === membersAt ? (transfers ?? 0) : 0;
    if (isUsable) assets.push(roll.assetsAfter(covered, assets[assets.length - 1], earned) + joining);
  }

  const months = monthsBetween(from, to + 1).map((instant) => {
    const [parts, available] = [owed[instant - membersAt], assets.at(instant - accountsAt)];
    const obligations = totalOf(parts);
    const availableAssets = available === undefined ? null : toCentime(available);
    return {
      date: endOfMonth(instant - 1),
      ...parts,
      obligations,
      availableAssets,
      coverageRatio: availableAssets === null || !(obligations > 0) ? null : availableAssets / obligations,
      return: instant > accountsAt ? (returns.from(instant - 1) ?? null) : null,
    };
  });
  const { return: _, ...closing } = months[months.length - 1];
  return {
    ...closing,
    date: request.to,
    membersDate,
    assetsDate: accounts === undefined ? null : (accounts.date ?? membersDate),
    returnsDate: accounts !== undefined && covered > accountsAt ? endOfMonth(covered - 1) : null,
    periodReturn: accounts === undefined ? null : (returns.over(accountsAt, to) ?? null),
    levelReturn: levelReturnOf(roll, from, months),
    netTransfers: membersAt === accountsAt ? null : (transfers ?? null),
    targetRatio: accounts === undefined ? null : 1 + accounts.fluctuationReserveTarget,
    months,
    gaps: gapsOf(membersDate, roll, accounts, to, returns, transfers),
  };
}
