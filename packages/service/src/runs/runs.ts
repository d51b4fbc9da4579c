import type { StoredValuation } from "@barwert/batch";
import { type Correction, correctionsSince, type Problem, refuse, type TextValues } from "@barwert/core";
import { type ProblemGroup, type ReportData, reportDataFromJson, VERSION } from "@barwert/formats";
import type { RunRow, Store } from "@barwert/store";
import { finding } from "#problems";
import { assumptionsOfRun, type RunAssumptions } from "../funds/assumptions.ts";
import { checkedParts, findMemberFile, loadMembers } from "../funds/member-files.ts";

export type RunStatus = "queued" | "running" | "done" | "failed" | "cancelled";

/** A `scenario` is on other assumptions than the fund's, so it is never the fund's headline, nor another run's previous. */
export type RunKind = "nightly" | "manual" | "scenario";

/** Something that deserves a look, in a run that is done. */
export interface Flag {
  readonly code:
    | "reserve-moved"
    | "members-moved"
    | "members-of-other-date"
    | "rows-skipped"
    | "no-change-analysis"
    | "files-passed-over"
    | "data-doubtful";
  /** In English. */
  readonly message: string;
  /** What the message is filled in with. A flag stored by version 0.1 has none. */
  readonly values?: TextValues;
  /** How far it moved. */
  readonly share?: number;
}

/** A run as it is listed. Nothing in it is personal. */
export interface Run {
  readonly id: number;
  readonly fund: string;
  readonly fundId: string;
  readonly status: RunStatus;
  readonly kind: RunKind;
  readonly date: string;
  readonly members: number | null;
  readonly reserve: number | null;
  readonly coverageRatio: number | null;
  readonly progress: number;
  readonly isApproved: boolean;
  readonly flags: readonly Flag[];
  /** Why it failed, or was cancelled without being asked. */
  readonly problems: readonly ProblemGroup[];
  readonly previousRunId: number | null;
  readonly memberFile: { readonly id: number; readonly name: string; readonly date: string } | null;
  readonly hashes: Readonly<Record<"members" | "basis" | "plans" | "assumptions" | "results", string | null>>;
  readonly version: string | null;
  readonly createdBy: string;
  readonly createdAt: string;
  readonly finishedAt: string | null;
}

export const UNFINISHED = { in: ["queued", "running"] };

/** Runs that stand for the fund, the latest first. */
export const OFFICIAL = { status: "done", kind: { not: "scenario" } };
export const LATEST_FIRST = [{ date: "desc" }, { id: "desc" }] satisfies object[] as [{ date: "desc" }, { id: "desc" }];

type RunQuery = NonNullable<Parameters<Store["db"]["run"]["findMany"]>[0]>;

/** The newest first, unless told. */
export async function listRuns(
  store: Store,
  query: Pick<RunQuery, "where" | "orderBy" | "take" | "skip"> = {},
): Promise<Run[]> {
  const rows = await store.db.run.findMany({
    orderBy: { id: "desc" },
    ...query,
    include: {
      fund: { select: { name: true } },
      approval: true,
      memberFile: { select: { id: true, name: true, date: true, hash: true } },
    },
  });
  return rows.map(({ memberFile, ...row }) => ({
    id: row.id,
    fund: row.fund.name,
    fundId: row.fundId,
    status: row.status as RunStatus,
    kind: row.kind as RunKind,
    date: row.date,
    members: row.members,
    reserve: row.reserve,
    coverageRatio: row.coverageRatio,
    progress: row.progress,
    isApproved: row.approval !== null,
    flags: JSON.parse(row.flags ?? "[]"),
    problems: JSON.parse(row.problems ?? "[]"),
    previousRunId: row.previousRunId,
    memberFile: memberFile && { id: memberFile.id, name: memberFile.name, date: memberFile.date },
    hashes: {
      members: memberFile?.hash ?? null,
      basis: row.basisHash,
      plans: row.plansHash,
      assumptions: row.assumptionsHash,
      results: row.resultsHash,
    },
    version: row.version,
    createdBy: row.createdBy,
    createdAt: row.createdAt.toISOString(),
    finishedAt: row.finishedAt?.toISOString() ?? null,
  }));
}

function unknownRun(id: number): Problem {
  return { value: String(id), ...finding("run-unknown") };
}

export async function findRun(store: Store, id: number): Promise<Run> {
  return (await listRuns(store, { where: { id } }))[0] ?? refuse(unknownRun(id));
}

export async function doneRun(store: Store, id: number): Promise<RunRow & { readonly memberFileId: number }> {
  const run = (await store.db.run.findUnique({ where: { id } })) ?? refuse(unknownRun(id));
  if (run.status === "done" && run.memberFileId !== null) return { ...run, memberFileId: run.memberFileId };
  return refuse(finding("run-not-done", { id, status: run.status }));
}

export async function figuresOf(store: Store, id: number): Promise<ReportData> {
  await doneRun(store, id);
  return reportDataFromJson((await store.db.runFigures.findUniqueOrThrow({ where: { runId: id } })).report);
}

/** With all of its members and results, checked against their hashes. */
export async function loadRun(store: Store, id: number): Promise<StoredValuation & RunAssumptions> {
  const run = await doneRun(store, id);
  return {
    ...(await assumptionsOfRun(store, run)),
    version: run.version ?? undefined,
    members: (await loadMembers(store, await findMemberFile(store, run.fundId, run.memberFileId))).parts,
    results: checkedParts(await store.bulk.readParts("results", id), run.resultsHash, "results"),
  };
}

/** The corrections that may concern a stored run. */
export function correctionsOf(
  version: string | null | undefined,
  { assumptions, accounts }: RunAssumptions,
): Correction[] {
  const provisions = (accounts?.provisions ?? []).map(({ type }) => type);
  return correctionsSince(version ?? VERSION, { ...assumptions, provisions });
}
