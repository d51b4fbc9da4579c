import { estimateDataOf, loadComparedFund, valueFund } from "@barwert/batch";
import {
  type AnalysisRequest,
  activeCashFlows,
  analyse,
  analyseChange,
  assumptionWarnings,
  type BalanceSheet,
  booksOfAccounts,
  type CashFlows,
  type Change,
  checkEstimate,
  checkPeriod,
  type Estimate,
  type MonthlyReturn,
  paymentsOf,
  pensionerCashFlows,
  profileRequestOf,
  refuse,
  standAt,
  withOpeningWarnings,
} from "@barwert/core";
import { checked, numberIn, parseAccounts, rateIn, readMovements } from "@barwert/formats";
import { finding } from "#problems";
import {
  type AnalysisFindings,
  type FileOptions,
  findingsOf,
  fundRequestOf,
  type Opening,
  openingOptionsOf,
  required,
} from "./options.ts";

type Options = Omit<FileOptions, "out">;

export interface BalanceSheetOptions extends Options {
  /** The keys of a fund file. */
  readonly accounts: object;
}

export interface EstimateOptions extends BalanceSheetOptions {
  /** The date of the estimate; `date` is that of the members. */
  readonly to: string;
  /** From `readReturns`, or `[{ date: "2026-01-31", return: 0.011 }]`. Without them there is no coverage ratio. */
  readonly returns?: readonly MonthlyReturn[];
  /** The savings that came less those that went between the members' and the accounts' dates. */
  readonly netTransfers?: number;
}

export interface CompareOptions extends Options {
  readonly opening: Opening<Options> & { readonly accounts?: object };
  /** With those of both dates, the change of the coverage ratio is explained too. */
  readonly accounts?: object;
  /** The yearly interest that the savings really earned. */
  readonly credited?: number;
  /** The path of a file of movements. */
  readonly movements?: string;
  /** What the assets earned over the whole period. */
  readonly periodReturn?: number;
  /** The costs of the whole period, in francs. */
  readonly periodCosts?: number;
}

export interface FileBalanceSheet extends BalanceSheet, AnalysisFindings {}
export interface FileEstimate extends Estimate, AnalysisFindings {}
export interface FileChange extends Change, AnalysisFindings {}

export interface FileCashFlows extends AnalysisFindings {
  /** In each year, `total` is what is paid. The disabled's `savings` are in `presentValue` alone. */
  readonly pensioners: CashFlows;
  readonly actives: CashFlows;
}

function accountsAt(date: string, json: object) {
  const accounts = parseAccounts(json);
  if (!standAt(accounts, date)) refuse(finding("accounts-other-date.library", { stated: accounts.date ?? "", date }));
  return accounts;
}

async function valued(request: Awaited<ReturnType<typeof fundRequestOf>>, wanted: AnalysisRequest) {
  const { assumptions } = request;
  return { ...(await valueFund({ ...request, profile: profileRequestOf(wanted, assumptions) })), assumptions };
}

/** The capital, the provisions, the coverage ratio and the required return, as `barwert value --fund` gives them. */
export async function balanceSheetOfFiles(
  files: readonly string[],
  options: BalanceSheetOptions,
): Promise<FileBalanceSheet> {
  const { accounts: given, ...rest } = options;
  const request = await fundRequestOf(files, rest);
  const accounts = accountsAt(options.date, required("accounts", given));
  const fund = await valued(request, { accounts });
  const { balance, warnings } = analyse(fund, { accounts });
  return { ...required("accounts", balance), doubts: warnings, ...findingsOf(fund) };
}

/** The expected payments of each coming year, as `barwert value --cashflows` gives them. */
export async function cashFlowsOfFiles(files: readonly string[], options: Options): Promise<FileCashFlows> {
  const fund = await valued(await fundRequestOf(files, options), { cashFlows: true });
  const paid = (flows: CashFlows) => ({
    ...flows,
    years: flows.years.map((year) => ({ ...year, total: paymentsOf(year) })),
  });
  return {
    pensioners: paid(pensionerCashFlows(fund)),
    actives: paid(activeCashFlows(fund)),
    doubts: assumptionWarnings(fund.assumptions),
    ...findingsOf(fund),
  };
}

/** Carries a valuation on to a later month, as `barwert estimate` does. */
export async function estimateFiles(files: readonly string[], options: EstimateOptions): Promise<FileEstimate> {
  const { accounts: given, to, returns, netTransfers, ...rest } = options;
  const request = await fundRequestOf(files, rest);
  const accounts = parseAccounts(required("accounts", given));
  const transfers = netTransfers === undefined ? undefined : checked(numberIn(-1e13, 1e13), netTransfers);
  const asked = { to: required("to", to), returns, netTransfers: transfers };
  checkEstimate(options.date, accounts, asked);
  const fund = await valued(request, { accounts });
  const { estimate, analysis } = estimateDataOf(fund, fund.assumptions, accounts, asked);
  return { ...estimate, doubts: analysis.warnings, ...findingsOf(fund) };
}

/** The analysis of change from the opening members to these, as `barwert compare` gives it. */
export async function compareFiles(files: readonly string[], options: CompareOptions): Promise<FileChange> {
  const { opening, accounts, credited, movements, periodReturn, periodCosts, ...rest } = options;
  const { files: openingFiles, accounts: openingAccounts, ...own } = required("opening", opening);
  const sides = [
    { request: await fundRequestOf(openingFiles, openingOptionsOf(rest, own)), json: openingAccounts },
    { request: await fundRequestOf(files, rest), json: accounts },
  ].map(({ request, json }) => ({ request, accounts: json && accountsAt(request.assumptions.date, json) }));
  checkPeriod(own.date, rest.date);
  const books = {
    ...booksOfAccounts(sides[1].accounts, own.date, rest.date),
    ...(credited !== undefined && { credited: checked(rateIn(-0.05, 0.2), credited) }),
    movements: movements === undefined ? undefined : await readMovements(movements),
    periodReturn: periodReturn === undefined ? undefined : checked(rateIn(-0.9, 1), periodReturn),
    ...(periodCosts !== undefined && { periodCosts: checked(numberIn(0, 1e12), periodCosts) }),
  };
  async function load({ request, accounts }: (typeof sides)[number]) {
    const fund = await loadComparedFund({ ...request, profile: profileRequestOf({ accounts }, request.assumptions) });
    return { fund, ...analyse(fund, { accounts }) };
  }
  const [before, after] = [await load(sides[0]), await load(sides[1])];
  return {
    ...analyseChange(before.fund, after.fund, {
      ...books,
      openingBalance: before.balance,
      closingBalance: after.balance,
    }),
    doubts: withOpeningWarnings(after.warnings, before.fund.assumptions),
    ...findingsOf(before.fund, after.fund),
  };
}
