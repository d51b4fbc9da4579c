import type { StoredAssumptions } from "@barwert/batch";
import {
  type Accounts,
  type Assumptions,
  checkAssumptions,
  type EstimateRequest,
  InputError,
  isSameInstant,
  type Law,
  type MonthlyReturn,
  type Plan,
  parseIsoDate,
  standAt,
  yearOf,
} from "@barwert/core";
import { basisFromJson, coordinationOf, lawOf } from "@barwert/formats";
import type { RunRow, Store } from "@barwert/store";
import { accountsUpTo } from "./accounts.ts";
import { getDocument, hashInLibrary, putDocument, readFromLibrary } from "./documents.ts";
import type { Fund, FundAssumptions, FundSettings } from "./funds.ts";
import { type MovementsLink, movementsUpTo } from "./movements.ts";
import { returnsUpTo } from "./returns.ts";

/** All of a run's inputs but its members, its basis and its plans. */
interface AssumptionsDocument
  extends Pick<Assumptions, "date" | "interest" | "model" | "period" | "law">,
    Pick<StoredAssumptions, "coordination"> {
  /** The latest up to its date. Earlier ones give the provisions, and no coverage ratio. */
  readonly accounts?: Accounts;
  /** Of the months before a valuation, for its analysis of change. */
  readonly returns?: readonly MonthlyReturn[];
  readonly movementFiles?: readonly MovementsLink[];
  readonly estimate?: EstimateRequest;
  readonly skipInvalid: boolean;
}

export type DocumentHashes = Pick<RunRow, "basisHash" | "plansHash" | "assumptionsHash">;

export type RunAssumptions = StoredAssumptions &
  Pick<AssumptionsDocument, "accounts" | "returns" | "movementFiles" | "estimate" | "skipInvalid">;

/** The BVG amounts are kept with the run, as only a gross salary needs them and a later version may know more years. */
export function knownCoordination(plan: Plan, law: Law, year: number) {
  try {
    return coordinationOf(plan, law, year);
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** The fund's settings at a date, with any `changes`. */
export async function assumptionsOfFund(
  store: Store,
  fund: Fund,
  date: string,
  changes: Partial<FundAssumptions> = {},
): Promise<RunAssumptions & { readonly basisHash: string }> {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  const settings: FundSettings = { ...fund.settings, ...Object.fromEntries(given) };
  const { basis, plans: planNames, interest, model, period, skipInvalid } = settings;
  const basisHash = await hashInLibrary(store, fund.id, "basis", basis);
  const plans: Plan[] = await Promise.all(
    planNames.map(async (name) => JSON.parse(await readFromLibrary(store, fund.id, "plan", name))),
  );
  const year = yearOf(parseIsoDate(date));
  const law = await lawOf(plans, year);
  const assumptions = {
    date,
    basis: basisFromJson(await getDocument(store, fund.id, basisHash, "basis")),
    plans,
    interest,
    model,
    period: period ?? undefined,
    law,
  };
  checkAssumptions(assumptions);
  const coordination = plans.map((plan) => knownCoordination(plan, law, year));
  const accounts = await accountsUpTo(store, fund.id, date);
  const returns = accounts && standAt(accounts, date) ? await returnsUpTo(store, fund.id, date) : [];
  const movementFiles = await movementsUpTo(store, fund.id, date);
  return {
    assumptions,
    coordination,
    accounts,
    ...(returns.length > 0 && { returns }),
    ...(movementFiles.length > 0 && { movementFiles }),
    skipInvalid,
    basisHash,
  };
}

/** Stores what a run will be made on, so that no later change of the fund touches it. */
export async function freezeAssumptions(
  store: Store,
  fund: Fund,
  date: string,
  { changes, membersDate = date }: { readonly changes?: Partial<FundAssumptions>; readonly membersDate?: string } = {},
): Promise<DocumentHashes> {
  const { assumptions, basisHash, ...others } = await assumptionsOfFund(store, fund, date, changes);
  const { interest, model, period, law, plans } = assumptions;
  const document: AssumptionsDocument = { date, interest, model, period, law, ...others };
  // Members of another date are set against no assets.
  const frozen = isSameInstant(membersDate, date) ? document : { ...document, accounts: undefined };
  return {
    basisHash,
    plansHash: await putDocument(store, fund.id, JSON.stringify(plans)),
    assumptionsHash: await putDocument(store, fund.id, JSON.stringify(frozen)),
  };
}

/** An estimate is made on the assumptions of its valuation, with the accounts and the returns that are known by its own date. */
export async function freezeEstimate(
  store: Store,
  base: RunRow,
  accounts: Accounts | undefined,
  estimate: EstimateRequest,
): Promise<DocumentHashes> {
  const ofBase = JSON.parse(await getDocument(store, base.fundId, base.assumptionsHash, "assumptions"));
  const document: AssumptionsDocument = { ...ofBase, accounts, returns: undefined, movementFiles: undefined, estimate };
  const { basisHash, plansHash } = base;
  return { basisHash, plansHash, assumptionsHash: await putDocument(store, base.fundId, JSON.stringify(document)) };
}

export async function basisAndPlansOf(store: Store, run: RunRow): Promise<Pick<Assumptions, "basis" | "plans">> {
  const basis = basisFromJson(await getDocument(store, run.fundId, run.basisHash, "basis"));
  const plans = JSON.parse(await getDocument(store, run.fundId, run.plansHash, "plans"));
  return { basis, plans };
}

export async function assumptionsOfRun(store: Store, run: RunRow): Promise<RunAssumptions> {
  const { coordination, accounts, returns, movementFiles, estimate, skipInvalid, ...plain }: AssumptionsDocument =
    JSON.parse(await getDocument(store, run.fundId, run.assumptionsHash, "assumptions"));
  return {
    assumptions: { ...plain, ...(await basisAndPlansOf(store, run)) },
    coordination,
    accounts,
    returns,
    movementFiles,
    estimate,
    skipInvalid,
  };
}
