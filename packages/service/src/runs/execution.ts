import type { PoolOptions, RunInput, RunOutput, StoredValuation } from "@barwert/batch";
import { InputError, type Phrase, quoted } from "@barwert/core";
import type { RunRow, Store } from "@barwert/store";
import { finding, phrase } from "#problems";
import { assumptionsOfRun, type RunAssumptions } from "../funds/assumptions.ts";
import { type Fund, findFund } from "../funds/funds.ts";
import { checkMembersSuffice, findMemberFile, loadMembers, newMemberFile } from "../funds/member-files.ts";
import { type InboxSource, isUnchanged } from "../inbox/inbox.ts";
import {
  causeOfChangeProblem,
  changeFlags,
  dataFlags,
  dateFlags,
  inboxFlags,
  movementFlags,
  skipFlags,
} from "./flags.ts";
import { type Flag, LATEST_FIRST, loadRun, OFFICIAL } from "./runs.ts";

/** Computes a run: on this machine, or on another. */
export type Compute = (input: RunInput, control: Pick<PoolOptions, "signal" | "onProgress">) => Promise<RunOutput>;

/** The inbox file has been replaced since the run was queued, so a later run will value it. */
export class Superseded extends InputError {
  constructor() {
    super([finding("file-changed.inbox")]);
  }
}

async function storedSource(store: Store, run: RunRow, assumptions: RunAssumptions) {
  const file = await findMemberFile(store, run.fundId, run.memberFileId ?? 0);
  checkMembersSuffice(file, assumptions);
  return { source: await loadMembers(store, file), membersDate: file.date };
}

/** A file has no date of its own, so it stands at the one for which it was first valued. */
async function inboxSource(store: Store, run: RunRow, fund: Fund, { files, mapping, hash }: InboxSource) {
  const first = await store.db.run.findFirst({
    where: { fundId: fund.id, status: "done", source: { contains: hash } },
    orderBy: { id: "asc" },
    select: { memberFile: { select: { date: true } } },
  });
  return { source: { files, mapping, idKey: fund.idKey }, membersDate: first?.memberFile?.date ?? run.date };
}

/** An earlier run that is damaged, or pruned just now, costs this one only its analysis of change. */
async function loadPrevious(
  store: Store,
  run: RunRow | null,
): Promise<{ stored?: StoredValuation; obstacle?: Phrase }> {
  if (run === null) return {};
  try {
    return { stored: await loadRun(store, run.id) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { obstacle: phrase("flagPart.unreadableRun", { run: run.id, cause: quoted(error.problems[0]) }) };
  }
}

/** Computes a claimed run, and stores it in one step. */
export async function execute(
  store: Store,
  run: RunRow,
  compute: Compute,
  control: Parameters<Compute>[1],
): Promise<void> {
  const inbox: InboxSource | undefined = run.source === null ? undefined : JSON.parse(run.source);
  const checkInbox = async () => {
    if (inbox !== undefined && !(await isUnchanged(inbox))) throw new Superseded();
  };
  await checkInbox();
  const fund = await findFund(store, run.fundId);
  const assumptions = await assumptionsOfRun(store, run);
  const { source, membersDate } = await (inbox
    ? inboxSource(store, run, fund, inbox)
    : storedSource(store, run, assumptions));
  const previous = await store.db.run.findFirst({
    where: { ...OFFICIAL, fundId: fund.id, date: { lte: run.date } },
    orderBy: LATEST_FIRST,
  });
  const { stored, obstacle } = await loadPrevious(store, previous);
  const input = { ...assumptions, source, previous: stored };
  // Whatever came of a file that changed meanwhile, figures or errors, may be of half a file.
  const { members, results, data, changeProblem } = await compute(input, control).finally(checkInbox);

  const flags: Flag[] = [
    ...(previous !== null && run.kind !== "scenario"
      ? movementFlags(data.summary, previous, fund.settings.threshold)
      : []),
    ...dateFlags(membersDate, run.date),
    ...skipFlags(data.skipped),
    ...inboxFlags(inbox?.passedOver),
    ...dataFlags(data),
    ...changeFlags(changeProblem === undefined ? obstacle : causeOfChangeProblem(changeProblem)),
  ];
  await store.bulk.finishRun({
    id: run.id,
    holder: store.holder,
    memberFile:
      members &&
      newMemberFile(members, inbox?.files ?? [], {
        fundId: fund.id,
        date: run.date,
        origin: "inbox",
        createdBy: run.createdBy,
      }),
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
