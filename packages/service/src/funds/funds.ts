import { randomBytes } from "node:crypto";
import { mkdirSync } from "node:fs";
import { resolve } from "node:path";
import {
  type Accounts,
  type Basis,
  BVG_PLAN,
  DEFAULT_INTEREST,
  type Interest,
  type Model,
  type Outlook,
  type Plan,
  refuse,
} from "@barwert/core";
import { DEFAULT_BASIS, type Mapping, readBasis, shippedBases, withFileErrors } from "@barwert/formats";
import { type FundRow, isDuplicate, type Queries, type Store } from "@barwert/store";
import { finding } from "#problems";
import { type Acting, audit } from "../audit.ts";
import { checkedName } from "../names.ts";
import { putAccounts } from "./accounts.ts";
import { fundValues } from "./audited-values.ts";
import { hashInLibrary, putBasis, putPlan } from "./documents.ts";

/** What a fund is valued on. The basis and the plans are names in its library. */
export interface FundAssumptions {
  readonly basis: string;
  readonly plans: readonly string[];
  readonly interest: Interest;
  readonly model: Model;
  /** null for a generational table. */
  readonly period: number | null;
}

export interface FundSettings extends FundAssumptions {
  readonly mapping: Mapping;
  readonly skipInvalid: boolean;
  /** A run is flagged if its reserve or its head count moved by more than this share. */
  readonly threshold: number;
  /** Whether an approval takes two people. */
  readonly needsSecondApprover?: boolean;
  /** The assumptions for the future, for the forecast and IAS 19. Null or missing until they are set. */
  readonly outlook?: Outlook | null;
}

export interface Fund extends Omit<FundRow, "settings"> {
  readonly settings: FundSettings;
}

/** Whatever is left out stays as it is. A basis or a plan is a name in the library, or one to put there. */
export interface FundChanges extends Partial<Omit<FundSettings, "basis" | "plans">> {
  readonly name?: string;
  readonly inbox?: string | null;
  /** They are kept under their date, beside those of other dates. */
  readonly accounts?: Accounts;
  readonly basis?: string | Basis;
  readonly plans?: readonly (string | Plan)[];
}

const DEFAULT_THRESHOLD = 0.05;

const DEFAULT_SETTINGS = {
  interest: DEFAULT_INTEREST,
  model: "rational",
  period: null,
  mapping: {},
  skipInvalid: false,
  threshold: DEFAULT_THRESHOLD,
} as const;

export function fundOfRow(row: FundRow): Fund {
  return { ...row, settings: JSON.parse(row.settings) };
}

export async function listFunds(store: Store): Promise<Fund[]> {
  return (await store.db.fund.findMany({ orderBy: { name: "asc" } })).map(fundOfRow);
}

/** By its id or its name. */
export async function findFund(store: Store, key: string): Promise<Fund> {
  const row =
    (await store.db.fund.findUnique({ where: { id: key } })) ??
    (await store.db.fund.findUnique({ where: { name: key.normalize() } }));
  return row === null ? refuse(finding("fund-unknown"), { value: key }) : fundOfRow(row);
}

function refuseTaken(error: unknown, name: string | undefined): never {
  if (!isDuplicate(error)) throw error;
  return refuse(finding("fund-exists"), { value: name });
}

function createInbox(path: string): string {
  withFileErrors(path, "written", () => mkdirSync(path, { recursive: true, mode: 0o700 }));
  return resolve(path);
}

async function settingsWith(
  store: Queries,
  fundId: string,
  settings: FundSettings,
  { basis, plans, name: _name, inbox: _inbox, accounts, ...plain }: FundChanges,
): Promise<FundSettings> {
  const known = async (kind: "basis" | "plan", name: string) =>
    (await hashInLibrary(store, fundId, kind, name)) && name;
  const planNames: string[] = [];
  for (const plan of plans ?? settings.plans) {
    planNames.push(
      await (typeof plan === "string"
        ? known("plan", plan)
        : putPlan(store, fundId, { ...plan, name: plan.name ?? (plan === BVG_PLAN ? "BVG" : "Standard") })),
    );
  }
  const repeated = planNames.find((name, index) => planNames.indexOf(name) < index);
  if (repeated !== undefined) refuse(finding("plan-repeated.stored"), { value: repeated });
  if (plain.threshold !== undefined && !(plain.threshold >= 0)) refuse(finding("threshold-invalid"));
  if (planNames.length === 0) refuse(finding("plan-missing.stored"));
  if (accounts !== undefined) await putAccounts(store, fundId, accounts);
  return {
    ...settings,
    ...Object.fromEntries(Object.entries(plain).filter(([, value]) => value !== undefined)),
    basis: await (typeof basis === "object" ? putBasis(store, fundId, basis) : known("basis", basis ?? settings.basis)),
    plans: planNames,
  };
}

export async function createFund(acting: Acting, givenName: string, changes: FundChanges = {}): Promise<Fund> {
  const { store } = acting;
  const [id, name] = [randomBytes(8).toString("hex"), checkedName(givenName)];
  const { basis: given = DEFAULT_BASIS, plans = [BVG_PLAN] } = changes;
  // The library is empty as yet, so a name can only be a shipped one.
  const basis = typeof given === "string" && shippedBases().includes(given) ? await readBasis(given) : given;
  const inbox = changes.inbox ? createInbox(changes.inbox) : null;
  // In one transaction, so that no kill leaves a fund without its basis.
  const row = await store
    .transaction(async (db) => {
      await db.fund.create({ data: { id, name, inbox, idKey: randomBytes(32).toString("hex"), settings: "" } });
      const settings = await settingsWith(
        { db },
        id,
        { ...DEFAULT_SETTINGS, basis: "", plans: [] },
        { ...changes, basis, plans },
      );
      return db.fund.update({ where: { id }, data: { settings: JSON.stringify(settings) } });
    })
    .catch((error) => refuseTaken(error, name));
  await audit(acting, "fund-created", row, "", { after: { inbox, ...JSON.parse(row.settings) } });
  return fundOfRow(row);
}

export async function changeFund(acting: Acting, fundId: string, changes: FundChanges): Promise<Fund> {
  const name = changes.name === undefined ? undefined : checkedName(changes.name);
  const inbox = changes.inbox ? createInbox(changes.inbox) : changes.inbox;
  const { row, ...values } = await acting.store
    .transaction(async (db) => {
      // Writing first takes the lock, so that two changes at once do not undo each other.
      const old = await db.fund.update({ where: { id: fundId }, data: { id: fundId } });
      const before = await fundValues({ db }, old);
      const settings = JSON.stringify(await settingsWith({ db }, fundId, fundOfRow(old).settings, changes));
      const changed = await db.fund.update({ where: { id: fundId }, data: { name, inbox, settings } });
      return { row: changed, before, after: await fundValues({ db }, changed) };
    })
    .catch((error) => refuseTaken(error, name));
  await audit(acting, "fund-changed", row, "", values);
  return fundOfRow(row);
}

/** With its members, runs and documents. Its inbox and earlier backups are left alone. */
export async function deleteFund(acting: Acting, fund: Fund): Promise<void> {
  await acting.store.bulk.delete({ funds: [fund.id] });
  await acting.store.db.setting.deleteMany({ where: { key: { endsWith: `:${fund.id}` } } });
  await audit(acting, "fund-deleted", fund);
}
