import { InputError, instantOfDate, isSameInstant } from "@barwert/core";
import { VERSION } from "@barwert/formats";
import { isDuplicate, type MemberFileRow, type RunRow, type Store } from "@barwert/store";
import { audit } from "../audit.ts";
import { dateUndatedAccounts } from "../funds/accounts.ts";
import { type DocumentHashes, freezeAssumptions } from "../funds/assumptions.ts";
import type { Fund } from "../funds/funds.ts";
import { newestMemberFile } from "../funds/member-files.ts";
import { type Delivery, isBeingWritten, newestDelivery } from "../inbox/inbox.ts";
import { dateInNames, dateOfDelivery } from "../inbox/members-date.ts";
import { type InboxSource, sourceOf } from "../inbox/source.ts";
import { estimateFrom, standingValuation } from "../runs/estimates.ts";
import { endedWith, MOST_ATTEMPTS } from "../runs/queue.ts";
import { APPROVED, LATEST_FIRST, VALUATIONS } from "../runs/runs.ts";

export const ACTOR = "nightly";

/** Of a run that failed on its assumptions. */
const NO_DOCUMENTS: DocumentHashes = { basisHash: "", plansHash: "", assumptionsHash: "" };

export type Plan =
  | { readonly step: "run" | "unchanged"; readonly runId: number; readonly passedOver?: readonly string[] }
  | { readonly step: "being-written" | "no-members"; readonly runId?: undefined };

type Members = (
  | { readonly inbox: InboxSource }
  | { readonly memberFileId: number }
  | { readonly failure: InputError }
) & {
  /** At which they stand, where that is known. */
  readonly date?: string;
};

export interface Night {
  readonly date: string;
  readonly startedAt: Date;
  readonly signal?: AbortSignal;
}

async function neverValued(store: Store, fund: Fund, { rivals }: Delivery): Promise<string[]> {
  const names: string[] = [];
  for (const file of rivals) {
    const where = { fundId: fund.id, source: { contains: JSON.stringify(file) } };
    if ((await store.db.run.count({ where })) === 0) names.push(file.name);
  }
  return names;
}

/** An upload replaces what the inbox held before it, unless that is named for a later date. */
function isReplaced(fund: Fund, { files, modified }: Delivery, stored: MemberFileRow | null): boolean {
  if (stored?.origin !== "upload" || stored.createdAt.getTime() < modified) return false;
  return instantOfDate(dateInNames(fund, files) ?? stored.date) <= instantOfDate(stored.date);
}

/** The inbox's newest delivery, or else the newest stored members. */
async function membersOf(
  store: Store,
  fund: Fund,
  { date, signal }: Night,
): Promise<Members | "being-written" | "no-members"> {
  const stored = await newestMemberFile(store, fund.id, date);
  try {
    const delivery = fund.inbox === null ? undefined : newestDelivery(fund.inbox);
    if (fund.inbox === null || delivery === undefined || isReplaced(fund, delivery, stored)) {
      return stored === null ? "no-members" : { memberFileId: stored.id, date: stored.date };
    }
    if (await isBeingWritten(fund.inbox, delivery, signal)) return "being-written";
    const source = await sourceOf(delivery, fund.settings.mapping);
    const own = await dateOfDelivery(store, fund, source);
    // An earlier date is valued again on its own members.
    if (own !== undefined && instantOfDate(own) > instantOfDate(date) && stored !== null)
      return { memberFileId: stored.id, date: stored.date };
    return { inbox: { ...source, date: own, passedOver: await neverValued(store, fund, delivery) }, date: own };
  } catch (error) {
    if (error instanceof InputError) return { failure: error };
    throw error;
  }
}

function hasSameInputs(run: RunRow, members: Members, hashes: DocumentHashes): boolean {
  if (
    run.basisHash !== hashes.basisHash ||
    run.plansHash !== hashes.plansHash ||
    run.assumptionsHash !== hashes.assumptionsHash
  )
    return false;
  if ("inbox" in members) return run.source !== null && JSON.parse(run.source).hash === members.inbox.hash;
  return "failure" in members
    ? run.source === null && run.memberFileId === null
    : run.memberFileId === members.memberFileId;
}

/** A run that failed is tried again the next night, but not by a process that started before it failed. */
function planFromLast(last: RunRow, { startedAt }: Night): Plan | undefined {
  const isTonight = last.finishedAt === null || (last.finishedAt >= startedAt && last.attempts < MOST_ATTEMPTS);
  if (isTonight) return { step: "run", runId: last.id };
  return last.status === "done" ? { step: "unchanged", runId: last.id } : undefined;
}

function columnsOf(members: Members) {
  if ("failure" in members) return endedWith("failed", members.failure);
  return {
    status: "queued",
    ...("inbox" in members ? { source: JSON.stringify(members.inbox) } : { memberFileId: members.memberFileId }),
  };
}

type Columns = Pick<RunRow, "kind" | "status" | "date" | keyof DocumentHashes>;

/** Queues a run, unless the last of its kind is the same. */
async function queueOnce(
  store: Store,
  fund: Fund,
  night: Night,
  columns: Columns,
  isSame: (last: RunRow) => boolean,
): Promise<Plan> {
  const { kind, date } = columns;
  for (;;) {
    const last = await store.db.run.findFirst({
      where: { fundId: fund.id, kind, createdBy: ACTOR },
      orderBy: { id: "desc" },
    });
    // A new version may correct a rule, so it values each fund once more.
    const stands = last !== null && isSame(last) && (last.version ?? VERSION) === VERSION;
    const plan = stands ? planFromLast(last, night) : undefined;
    if (plan !== undefined) return plan;
    try {
      const follows = `${fund.id}:${last?.id ?? (kind === "nightly" ? 0 : kind)}`;
      const { id } = await store.db.run.create({ data: { ...columns, fundId: fund.id, follows, createdBy: ACTOR } });
      await audit({ store, actor: ACTOR }, "run-started", fund, `#${id}, ${date}`);
      return { step: "run", runId: id };
    } catch (error) {
      // Another process was quicker, so its run is looked at next.
      if (!isDuplicate(error)) throw error;
    }
  }
}

/** The fund's newest members are valued at their own date, never at a later one. */
export async function planValuation(store: Store, fund: Fund, night: Night): Promise<Plan> {
  const found = await membersOf(store, fund, night);
  if (typeof found === "string") return { step: found };
  const membersDate = found.date ?? night.date;
  const areOlder = instantOfDate(membersDate) < instantOfDate(night.date);
  const date = areOlder ? membersDate : night.date;
  if (!("failure" in found)) await dateUndatedAccounts({ store, actor: ACTOR }, fund, night.date);
  const { members, hashes } = await freezeAssumptions(store, fund, date, { membersDate }).then(
    (frozen) => ({ members: found, hashes: frozen }),
    (failure): { members: Members; hashes: DocumentHashes } => {
      if (!(failure instanceof InputError)) throw failure;
      return { members: { failure }, hashes: NO_DOCUMENTS };
    },
  );
  const passedOver = "inbox" in members ? members.inbox.passedOver : undefined;
  if (areOlder && !("failure" in members)) {
    const which =
      "inbox" in members ? { source: { contains: members.inbox.hash } } : { memberFileId: members.memberFileId };
    const standing = await standingValuation(store, fund.id, date, which, hashes);
    if (standing !== null) return { step: "unchanged", runId: standing.id, passedOver };
  }
  const columns = { kind: "nightly", date, ...hashes, ...columnsOf(members) };
  const plan = await queueOnce(store, fund, night, columns, (last) => hasSameInputs(last, members, hashes));
  return plan.step === "unchanged" ? { ...plan, passedOver } : plan;
}

/**
 * From the latest valuation, or from the approved one of the same members. That is tonight's, unless tonight's is of an
 * earlier date. Nothing, if tonight's already tells all.
 */
export async function planEstimate(
  store: Store,
  fund: Fund,
  night: Night,
  valuedId: number,
): Promise<Plan | undefined> {
  const where = { ...VALUATIONS, fundId: fund.id, date: { lte: night.date } };
  const last = await store.db.run.findFirst({ where, orderBy: LATEST_FIRST });
  if (last === null) return undefined;
  const tonights = await store.db.run.findFirst({ where: { ...where, id: valuedId } });
  const isOvertaken = tonights !== null && !isSameInstant(tonights.date, last.date);
  const latest = isOvertaken ? last : (tonights ?? last);
  const { date, memberFileId } = latest;
  const base =
    (await store.db.run.findFirst({ where: { ...APPROVED, fundId: fund.id, date, memberFileId } })) ?? latest;
  const { isInformative, columns } = await estimateFrom(store, base, night.date);
  if (!isInformative) return isOvertaken ? { step: "unchanged", runId: base.id } : undefined;
  const isSame = (last: RunRow) => last.baseRunId === base.id && last.assumptionsHash === columns.assumptionsHash;
  return queueOnce(store, fund, night, columns, isSame);
}
