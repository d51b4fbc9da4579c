// The runs that stand for a fund on its pages.
import type { Estimate } from "@barwert/core";
import type { Store } from "@barwert/store";
import { figuresOf } from "./figures.ts";
import { LATEST_FIRST, type Run, VALUATIONS } from "./runs.ts";
import { listRunsFor, type Reader, runsSeenBy } from "./visibility.ts";

/** Far more than a chart can show, and they fit one query. */
const MOST_DATES = 900;

/** One valuation for each date, the latest date first: the approved one, and else the last. */
export async function historyOf(store: Store, fundId: string, reader: Reader): Promise<Run[]> {
  const stands = await store.db.run.findMany({
    where: { ...VALUATIONS, ...(await runsSeenBy(store, fundId, reader)) },
    orderBy: LATEST_FIRST,
    select: { id: true, date: true, approval: { select: { year: true } } },
  });
  const byDate = new Map<string, number>();
  for (const { id, date, approval } of stands) if (approval !== null || !byDate.has(date)) byDate.set(date, id);
  const runs = await listRunsFor(store, fundId, reader, {
    where: { id: { in: [...byDate.values()].slice(0, MOST_DATES) } },
    orderBy: LATEST_FIRST,
  });
  return runs.map((run) =>
    run.flags.some(({ code }) => code === "assets-of-other-date") ? { ...run, coverageRatio: null } : run,
  );
}

/** What a reader sees first. */
export interface Position {
  /** The latest approved valuation, or else the latest one. */
  readonly headline?: Run;
  /** The one that the headline's change is measured from. */
  readonly before?: Run;
  readonly latest?: Run;
  /** The newest, unless a valuation has overtaken it. */
  readonly estimate?: { readonly run: Run; readonly figures: Estimate };
}

export async function positionOf(store: Store, fundId: string, reader: Reader): Promise<Position> {
  const history = await historyOf(store, fundId, reader);
  const approved = history.filter(({ isApproved }) => isApproved);
  const [latest, headline = history[0]]: (Run | undefined)[] = [history[0], approved[0]];
  const before = approved[1] ?? history.find(({ date }) => headline !== undefined && date < headline.date);
  const [run] = await listRunsFor(store, fundId, reader, {
    where: { kind: "estimate", status: "done" },
    orderBy: LATEST_FIRST,
    take: 1,
  });
  const isCurrent =
    run !== undefined &&
    latest !== undefined &&
    (run.date > latest.date || (run.date === latest.date && latest.coverageRatio === null));
  const figures = isCurrent ? (await figuresOf(store, run.id)).estimate : undefined;
  return { headline, before, latest, estimate: figures && { run, figures } };
}
