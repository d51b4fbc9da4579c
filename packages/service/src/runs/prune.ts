import { type Acting, audit } from "../audit.ts";
import type { Fund } from "../funds/funds.ts";
import { listMemberFiles } from "../funds/member-files.ts";
import { pruneMovements } from "../funds/movements.ts";
import { keptIas19Runs } from "./ias19/kept.ts";
import { LATEST_FIRST, listRuns, type Run } from "./runs.ts";

const MILLISECONDS_A_DAY = 86_400_000;

/** Each fund keeps its approved, proposed and shared runs, its last run for each year-end, and its latest valuation, nightly run and estimate. */
function keptForGood(runs: readonly Run[]): Set<Run | undefined> {
  const official = runs.filter(
    ({ status, kind, standing }) =>
      status === "done" && (kind === "nightly" || kind === "manual") && standing !== "old-members",
  );
  const yearEnds = official.filter(
    ({ date }, index) => /-(12-31|01-01)$/.test(date) && official[index - 1]?.date !== date,
  );
  const [lastNightly] = runs.filter(({ kind }) => kind === "nightly").sort((a, b) => b.id - a.id);
  const lastEstimate = runs.find(({ kind }) => kind === "estimate");
  return new Set([
    ...runs.filter(({ isApproved, isShared, proposal }) => isApproved || isShared || proposal),
    ...yearEnds,
    official[0],
    lastNightly,
    lastEstimate,
  ]);
}

async function pruneMemberFiles(acting: Acting, fund: Fund, before: Date): Promise<void> {
  const { store } = acting;
  const [, ...older] = await listMemberFiles(store, fund.id);
  const due = older.filter(({ createdAt }) => createdAt <= before);
  await store.bulk.delete({ memberFiles: due.map(({ id }) => id) });
  const left = new Set((await listMemberFiles(store, fund.id)).map(({ id }) => id));
  for (const { id, name, date } of due)
    if (!left.has(id)) await audit(acting, "members-deleted", fund, `${name}, ${date}`);
}

/** Removes the other runs that finished more than `days` ago, and member files as old that no run needs, but never the newest. */
export async function pruneRuns(
  acting: Acting,
  fund: Fund,
  { days, isDryRun = false }: { readonly days: number; readonly isDryRun?: boolean },
): Promise<Run[]> {
  const { store } = acting;
  const before = new Date(Date.now() - days * MILLISECONDS_A_DAY);
  const runs = await listRuns(store, { where: { fundId: fund.id }, orderBy: LATEST_FIRST });
  const kept = keptForGood(runs);
  const isDue = (run: Run) => run.finishedAt !== null && new Date(run.finishedAt) <= before && !kept.has(run);
  const bases = new Set(runs.filter((run) => !isDue(run)).map(({ estimate }) => estimate?.baseRunId));
  const due = new Set(runs.filter(isDue).map(({ id }) => id));
  const ofIas19 = await keptIas19Runs(store, fund.id, (id) => !due.has(id));
  const old = runs.filter(({ id }) => due.has(id) && !bases.has(id) && !ofIas19.has(id));
  if (isDryRun) return old;

  await store.bulk.delete({ runs: old.map(({ id }) => id) });
  await pruneMemberFiles(acting, fund, before);
  await pruneMovements(store, fund.id);
  if (old.length > 0) await audit(acting, "runs-pruned", fund, old.map(({ id }) => `#${id}`).join(", "));
  return old;
}
