// What a fund's managers may see of its runs.
import { toCentime } from "@barwert/core";
import { boardCopyOf, isFew, type StoredReport } from "@barwert/report";
import type { Store } from "@barwert/store";
import { reportOf } from "./figures.ts";
import type { Flag } from "./flags.ts";
import { balanceOf } from "./period.ts";
import { APPROVED, findRun, LATEST_FIRST, listRuns, type Run, type RunQuery } from "./runs.ts";

/** An actuary stands for everyone who may see members. */
export type Reader = "manager" | "actuary";

export const RELEASED = { status: "done", OR: [{ approval: { isNot: null } }, { sharedAt: { not: null } }] };

async function releasedIds(store: Store, fundId: string): Promise<number[]> {
  return (await store.db.run.findMany({ where: { ...RELEASED, fundId }, select: { id: true } })).map(({ id }) => id);
}

/** An estimate would give away the valuation that it starts from. A failed night has no figures to give away. */
function seenOf(released: number[]) {
  return {
    OR: [
      RELEASED,
      { kind: "estimate", status: "done", baseRunId: { in: released } },
      { createdBy: "nightly", status: "failed" },
    ],
  };
}

/** The condition on the runs of a fund that this reader may know of. */
export async function runsSeenBy(store: Store, fundId: string, reader: Reader) {
  return { fundId, AND: reader === "manager" ? [seenOf(await releasedIds(store, fundId))] : [] };
}

/** Without what would tell of a run that is not released, or of a few insured pensions. */
function forManagers(run: Run, released: readonly number[]): Run {
  const { reserve, insured, previousRunId } = run;
  const hidden = insured !== null && isFew(insured.members) ? insured : undefined;
  const tellsTooMuch = ({ share, values }: Flag) =>
    share !== undefined && (hidden !== undefined || !released.includes(Number(values?.run ?? previousRunId)));
  return {
    ...run,
    ...(hidden && reserve !== null && { reserve: toCentime(reserve - hidden.reserve), insured: null }),
    flags: run.flags.filter((flag) => !tellsTooMuch(flag)),
    previousRunId: released.find((id) => id === previousRunId) ?? null,
  };
}

/** Like `listRuns`, within one fund and as this reader may see them. */
export async function listRunsFor(
  store: Store,
  fundId: string,
  reader: Reader,
  query: Pick<RunQuery, "where" | "orderBy" | "take" | "skip"> = {},
): Promise<Run[]> {
  if (reader === "actuary") return listRuns(store, { ...query, where: { ...query.where, fundId } });
  const released = await releasedIds(store, fundId);
  const runs = await listRuns(store, { ...query, where: { fundId, AND: [query.where ?? {}, seenOf(released)] } });
  return runs.map((run) => forManagers(run, released));
}

async function approvedPrior(store: Store, { fundId, date }: Run) {
  const run = await store.db.run.findFirst({
    where: { ...APPROVED, fundId, date: { lt: date } },
    orderBy: LATEST_FIRST,
  });
  const balance = run && (await balanceOf(store, run));
  return run && balance ? { date: run.date, balance } : undefined;
}

/**
 * The board's copy. Once the managers may see a run, it tells nothing of one that they may not: the analysis of change
 * from such a run is left out, and the prior year is the approved one.
 */
export async function boardReportOf(store: Store, id: number): Promise<StoredReport> {
  const [data, run] = [await reportOf(store, id), await findRun(store, id)];
  const released = await releasedIds(store, run.fundId);
  const { previousRunId } = run;
  const [previous] = previousRunId === null ? [] : await listRuns(store, { where: { id: previousRunId } });
  const isWithheld = released.includes(id) && previousRunId !== null && !released.includes(previousRunId);
  const past = isWithheld && {
    change: undefined,
    openingAssumptions: undefined,
    prior: await approvedPrior(store, run),
    isChangeWithheld: data.change !== undefined,
  };
  return { ...data, ...boardCopyOf(data), ...past, openingInsured: previous?.insured?.members };
}
