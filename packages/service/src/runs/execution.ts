import { FundRefused, impersonalGroups, type PoolOptions, type RunInput, type RunOutput } from "@barwert/batch";
import { InputError } from "@barwert/core";
import { type ProblemGroup, ProblemLog } from "@barwert/formats";
import type { RunRow, Store } from "@barwert/store";
import { assumptionsOfRun } from "../funds/assumptions.ts";
import { type Fund, findFund } from "../funds/funds.ts";
import { findMemberFile, newMemberFile } from "../funds/member-files.ts";
import { type InboxSource, isUnchanged } from "../nightly/inbox.ts";
import { dateFlags, movementFlags } from "./flags.ts";
import { type Flag, LATEST_FIRST, loadRun, OFFICIAL } from "./runs.ts";

/** Computes a run: on this machine, or on another. */
export type Compute = (input: RunInput, control: Pick<PoolOptions, "signal" | "onProgress">) => Promise<RunOutput>;

/** The inbox file has been replaced since the run was queued, so a later run will value it. */
export class Superseded extends InputError {
  constructor() {
    super([
      {
        code: "file-changed",
        message: "the inbox file changed before it was read",
        remedy: "The next nightly run values the new one.",
      },
    ]);
  }
}

/** Why a run failed, with nothing of any member in it. */
export function problemsOf(error: unknown): ProblemGroup[] {
  if (error instanceof FundRefused) return impersonalGroups(error.check.errors);
  const log = new ProblemLog();
  const fault = {
    code: "program-fault",
    message: `Barwert itself failed (${error instanceof Error ? error.name : "unknown"})`,
    remedy: "Value the file with barwert value and BARWERT_DEBUG=1 to see why.",
  };
  for (const problem of error instanceof InputError ? error.problems : [fault]) log.add("error", problem);
  return impersonalGroups(log.groups());
}

async function sourceOf(store: Store, run: RunRow, fund: Fund) {
  if (run.source === null) {
    const { id, check, date } = await findMemberFile(store, fund.id, run.memberFileId ?? 0);
    return { source: { parts: await store.bulk.readParts("members", id), check }, files: [], membersDate: date };
  }
  const inbox: InboxSource = JSON.parse(run.source);
  if (!(await isUnchanged(inbox))) throw new Superseded();
  const first = await store.db.run.findFirst({
    where: { fundId: fund.id, status: "done", source: { contains: inbox.hash } },
    orderBy: { id: "asc" },
  });
  return {
    source: { files: inbox.files, mapping: inbox.mapping, idKey: fund.idKey },
    files: inbox.files,
    membersDate: first?.date ?? run.date,
  };
}

/** Computes a claimed run, and stores it in one step. */
export async function execute(
  store: Store,
  run: RunRow,
  compute: Compute,
  control: Parameters<Compute>[1],
): Promise<void> {
  const fund = await findFund(store, run.fundId);
  const { source, files, membersDate } = await sourceOf(store, run, fund);
  const previous = await store.db.run.findFirst({
    where: { ...OFFICIAL, fundId: fund.id, date: { lte: run.date } },
    orderBy: LATEST_FIRST,
  });
  const input = {
    ...(await assumptionsOfRun(store, run)),
    source,
    previous: previous === null ? undefined : await loadRun(store, previous.id),
  };
  const { members, results, data, changeProblem } = await compute(input, control);

  const flags: Flag[] = [
    ...(previous !== null && run.kind !== "scenario"
      ? movementFlags(data.summary, previous, fund.settings.threshold)
      : []),
    ...dateFlags(membersDate, run.date),
    ...(changeProblem === undefined
      ? []
      : [{ code: "no-change-analysis" as const, message: `there is no analysis of change: ${changeProblem}` }]),
  ];
  await store.bulk.finishRun({
    id: run.id,
    holder: store.holder,
    memberFile:
      members &&
      newMemberFile(members, files, { fundId: fund.id, date: run.date, origin: "inbox", createdBy: run.createdBy }),
    results,
    report: JSON.stringify({ ...data, fundName: data.fundName ?? fund.name }),
    version: data.version,
    members: data.summary.members,
    reserve: data.summary.reserve,
    coverageRatio: data.analysis.balance?.coverageRatio ?? null,
    previousRunId: previous?.id ?? null,
    flags: JSON.stringify(flags),
  });
}
