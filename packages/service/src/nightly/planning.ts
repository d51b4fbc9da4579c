import { InputError } from "@barwert/core";
import { VERSION } from "@barwert/formats";
import { isDuplicate, type RunRow, type Store } from "@barwert/store";
import { audit } from "../audit.ts";
import { type DocumentHashes, freezeAssumptions } from "../funds/assumptions.ts";
import type { Fund } from "../funds/funds.ts";
import { newestMemberFile } from "../funds/member-files.ts";
import { type Delivery, type InboxSource, isBeingWritten, newestDelivery, sourceOf } from "../inbox/inbox.ts";
import { endedWith, MOST_ATTEMPTS } from "../runs/queue.ts";

const ACTOR = "nightly";

/** Of a run that failed on its assumptions. */
const NO_DOCUMENTS: DocumentHashes = { basisHash: "", plansHash: "", assumptionsHash: "" };

export type Plan =
  | { readonly step: "run" | "unchanged"; readonly runId: number; readonly passedOver?: readonly string[] }
  | { readonly step: "being-written" | "no-members"; readonly runId?: undefined };

type Members = { readonly inbox: InboxSource } | { readonly memberFileId: number } | { readonly failure: InputError };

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

/** The inbox's newest delivery, unless an upload came later. */
async function membersOf(
  store: Store,
  fund: Fund,
  { date, signal }: Night,
): Promise<Members | "being-written" | "no-members"> {
  const stored = await newestMemberFile(store, fund.id, date);
  try {
    const delivery = fund.inbox === null ? undefined : newestDelivery(fund.inbox);
    if (
      fund.inbox === null ||
      delivery === undefined ||
      (stored?.origin === "upload" && stored.createdAt.getTime() >= delivery.modified)
    ) {
      return stored === null ? "no-members" : { memberFileId: stored.id };
    }
    if (await isBeingWritten(fund.inbox, delivery, signal)) return "being-written";
    const source = await sourceOf(delivery, fund.settings.mapping);
    return { inbox: { ...source, passedOver: await neverValued(store, fund, delivery) } };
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
  return { status: "queued", ...("inbox" in members ? { source: JSON.stringify(members.inbox) } : members) };
}

/** Queues the fund's run, unless there is one with the same inputs. */
export async function planFund(store: Store, fund: Fund, night: Night): Promise<Plan> {
  const found = await membersOf(store, fund, night);
  if (typeof found === "string") return { step: found };
  const { members, hashes } = await freezeAssumptions(store, fund, night.date).then(
    (frozen) => ({ members: found, hashes: frozen }),
    (failure) => {
      if (!(failure instanceof InputError)) throw failure;
      return { members: { failure }, hashes: NO_DOCUMENTS };
    },
  );
  for (;;) {
    const last = await store.db.run.findFirst({ where: { fundId: fund.id, kind: "nightly" }, orderBy: { id: "desc" } });
    // A new version may correct a rule, so it values each fund once more.
    const stands = last !== null && hasSameInputs(last, members, hashes) && (last.version ?? VERSION) === VERSION;
    const plan = stands ? planFromLast(last, night) : undefined;
    if (plan?.step === "unchanged" && "inbox" in members) return { ...plan, passedOver: members.inbox.passedOver };
    if (plan !== undefined) return plan;
    try {
      const data = {
        fundId: fund.id,
        kind: "nightly",
        date: night.date,
        follows: `${fund.id}:${last?.id ?? 0}`,
        createdBy: ACTOR,
        ...hashes,
        ...columnsOf(members),
      };
      const { id } = await store.db.run.create({ data });
      await audit({ store, actor: ACTOR }, "run-started", fund, `#${id}, ${night.date}`);
      return { step: "run", runId: id };
    } catch (error) {
      // Another process was quicker, so its run is looked at next.
      if (!isDuplicate(error)) throw error;
    }
  }
}
