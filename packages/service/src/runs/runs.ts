import { type Model, type Problem, refuse, standAt } from "@barwert/core";
import type { Approval, ProblemGroup, Signature, Standing } from "@barwert/formats";
import type { RunRow, Store } from "@barwert/store";
import { finding } from "#problems";
import { assetsFlag, type Flag } from "./flags.ts";

export type RunStatus = "queued" | "running" | "done" | "failed" | "cancelled";

/**
 * A `scenario` is on other assumptions than the fund's, and an `estimate` carries a valuation on to a later date.
 * An `ias19` run is for the employer's accounts, and has no reserve. None of these is the fund's headline, or another run's previous.
 */
export type RunKind = "nightly" | "manual" | "scenario" | "estimate" | "ias19";

/** What a list shows of the figures of a run that is done. */
export interface RunOutline {
  readonly assumptions: {
    readonly basis: string;
    readonly plans: readonly (string | null)[];
    /** A rate, or the name of a curve. */
    readonly interest: number | string;
    readonly model: Model;
    readonly period: number | null;
  } | null;
  /** The pensions that an insurer pays, which are part of the reserve. */
  readonly insured: { readonly members: number; readonly reserve: number } | null;
}

const NO_OUTLINE: RunOutline = { assumptions: null, insured: null };

/** A run as it is listed. Nothing in it is personal. */
export interface Run extends RunOutline {
  readonly id: number;
  readonly name: string | null;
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
  readonly approval: Approval | null;
  /** The first of two approvals, while the second is awaited. */
  readonly proposal: Signature | null;
  /** Whether it was shown to the managers without being approved. */
  readonly isShared: boolean;
  readonly standing: Standing;
  /** Of an estimate: the valuation that it starts from, and the dates of what it rests on. */
  readonly estimate:
    | ({ readonly baseRunId: number } & Record<"membersDate" | "assetsDate" | "returnsDate", string | null>)
    | null;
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

const OLD_MEMBERS = "members-of-other-date" satisfies Flag["code"];

export const UNFINISHED = { in: ["queued", "running"] };

/** Valuations of members at their own date, on the fund's assumptions or approved. Only these stand for the fund. */
export const VALUATIONS = {
  status: "done",
  NOT: { flags: { contains: JSON.stringify(OLD_MEMBERS) } },
  OR: [{ kind: { in: ["nightly", "manual"] } }, { approval: { isNot: null } }],
};
export const APPROVED = { ...VALUATIONS, approval: { isNot: null } };
export const LATEST_FIRST = [{ date: "desc" }, { id: "desc" }] satisfies object[] as [{ date: "desc" }, { id: "desc" }];

export type RunQuery = NonNullable<Parameters<Store["db"]["run"]["findMany"]>[0]>;

function standingOf({ kind, flags }: RunRow, isApproved: boolean): Standing {
  if (kind === "estimate" || kind === "ias19") return kind;
  if (flags?.includes(JSON.stringify(OLD_MEMBERS))) return "old-members";
  return isApproved ? "approved" : kind === "scenario" ? kind : "draft";
}

/** Version 0.1 set members against assets of any date. */
export function hasAssetsOfOtherDate({ kind, date, assetsDate }: RunRow): boolean {
  return kind !== "estimate" && !standAt({ date: assetsDate ?? undefined }, date);
}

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
  return rows.map(({ memberFile, approval, ...row }) => ({
    id: row.id,
    name: row.name,
    fund: row.fund.name,
    fundId: row.fundId,
    status: row.status as RunStatus,
    kind: row.kind as RunKind,
    date: row.date,
    members: row.members,
    reserve: row.reserve,
    coverageRatio: row.coverageRatio,
    progress: row.progress,
    ...(row.outline === null ? NO_OUTLINE : (JSON.parse(row.outline) as RunOutline)),
    isApproved: approval !== null,
    approval: approval && {
      by: approval.approvedBy,
      at: approval.approvedAt.toISOString(),
      comment: approval.comment,
      proposal: JSON.parse(approval.proposal ?? "null"),
    },
    proposal: JSON.parse(row.proposal ?? "null"),
    isShared: row.sharedAt !== null,
    standing: standingOf(row, approval !== null),
    estimate:
      row.baseRunId === null || row.kind !== "estimate"
        ? null
        : {
            baseRunId: row.baseRunId,
            membersDate: memberFile?.date ?? null,
            assetsDate: row.assetsDate,
            returnsDate: row.returnsDate,
          },
    flags: [...JSON.parse(row.flags ?? "[]"), ...(hasAssetsOfOtherDate(row) ? [assetsFlag(row.assetsDate ?? "")] : [])],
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

type DoneRun = RunRow & { readonly memberFileId: number };

export async function doneRunOfAnyKind(store: Store, id: number): Promise<DoneRun> {
  const run = (await store.db.run.findUnique({ where: { id } })) ?? refuse(unknownRun(id));
  if (run.status === "done" && run.memberFileId !== null) return { ...run, memberFileId: run.memberFileId };
  return refuse(finding("run-not-done", { id, status: run.status }));
}

/** Whatever reads a run's statutory figures or members comes through here, so none can take IAS 19 for them. */
export async function doneRun(store: Store, id: number): Promise<DoneRun> {
  const run = await doneRunOfAnyKind(store, id);
  return run.kind === "ias19" ? refuse(finding("run-is-ias19", { id })) : run;
}

/** As the audit log names it. */
export const fundOf = (run: Run) => ({ id: run.fundId, name: run.fund });

/** Only a valuation of members at their own date can be approved, shared, or be given an expert's opinion. */
export async function findValuation(store: Store, id: number): Promise<Run> {
  await doneRun(store, id);
  const run = await findRun(store, id);
  if (run.standing === "estimate" || run.standing === "old-members")
    refuse(finding(`run-no-valuation.${run.standing}`, { id }));
  return run;
}

/** The run that holds this one's members and their values: itself, or the valuation that an estimate starts from. */
export function valuedIdOf({ id, estimate }: Run): number {
  return estimate?.baseRunId ?? id;
}
