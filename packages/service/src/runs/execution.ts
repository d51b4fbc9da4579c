import {
  type PoolOptions,
  type RunInput,
  type RunOutput,
  type StoredMembers,
  type StoredValuation,
  withReservesOnly,
} from "@barwert/batch";
import { InputError, type Phrase, quoted } from "@barwert/core";
import { hashOf, type RunRow, type Store } from "@barwert/store";
import { finding, phrase } from "#problems";
import { assumptionsOfRun, type RunAssumptions } from "../funds/assumptions.ts";
import { findFund } from "../funds/funds.ts";
import {
  checkMembersSuffice,
  findMemberFile,
  loadMembers,
  newestMemberFile,
  newMemberFile,
} from "../funds/member-files.ts";
import { type InboxSource, isUnchanged } from "../inbox/source.ts";
import { figuresOf, headlineOf, loadRun, outlineOf } from "./figures.ts";
import {
  causeOfChangeProblem,
  changeFlags,
  dataFlags,
  dateFlags,
  type Flag,
  fileAgeFlags,
  inboxFlags,
  movementFlags,
  ratioFlags,
  skipFlags,
} from "./flags.ts";
import { booksSince, previousOf } from "./period.ts";
import { doneRun, LATEST_FIRST, VALUATIONS } from "./runs.ts";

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

/** Members who are the very ones of an earlier date, to the centime, stand at that date, whatever file they came in. */
async function dateOfSameMembers(store: Store, { fundId, date }: RunRow, { parts }: StoredMembers) {
  const newest = await newestMemberFile(store, fundId, date);
  return newest?.hash === hashOf(parts) ? newest.date : undefined;
}

/** An earlier run that is damaged, or pruned just now, costs this one only its analysis of change. */
async function loadPrevious(
  store: Store,
  run: RunRow | null,
): Promise<{ stored?: StoredValuation; skipped?: number; obstacle?: Phrase }> {
  if (run === null) return {};
  try {
    return {
      stored: withReservesOnly(await loadRun(store, run.id)),
      skipped: (await figuresOf(store, run.id)).skipped,
    };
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
  const isEstimate = run.kind === "estimate";
  if (isEstimate) await doneRun(store, run.baseRunId ?? 0);
  const { source, membersDate } = inbox
    ? { source: { files: inbox.files, mapping: inbox.mapping, idKey: fund.idKey }, membersDate: inbox.date ?? run.date }
    : await storedSource(store, run, assumptions);
  const previous = isEstimate ? null : await previousOf(store, run);
  const { stored, skipped, obstacle } = await loadPrevious(store, previous);
  const books = previous && stored && (await booksSince(store, previous, assumptions));
  const input = { ...assumptions, ...books, source, previous: stored };
  // Whatever came of a file that changed meanwhile, figures or errors, may be of half a file.
  const { members, results, data, changeProblem } = await compute(input, control).finally(checkInbox);
  const { estimate, analysis, summary } = data;
  const ownDate = (members && (await dateOfSameMembers(store, run, members))) ?? membersDate;
  const latest = await store.db.run.findFirst({
    where: { ...VALUATIONS, fundId: fund.id, date: { lte: run.date } },
    orderBy: LATEST_FIRST,
  });
  const prior = previous && books?.openingBalance && { date: previous.date, balance: books.openingBalance };

  const flags: Flag[] = [
    ...(latest !== null && run.kind !== "scenario" && !isEstimate
      ? movementFlags(summary, latest, fund.settings.threshold)
      : []),
    ...(isEstimate ? [] : dateFlags(ownDate, run.date)),
    ...(inbox && inbox.date === undefined
      ? fileAgeFlags(Math.max(...inbox.files.map(({ modified }) => modified)), run.date)
      : []),
    ...ratioFlags(data, (await store.db.datedAccounts.count({ where: { fundId: fund.id } })) > 0),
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
        date: ownDate,
        origin: "inbox",
        createdBy: run.createdBy,
      }),
    results,
    report: JSON.stringify({
      ...data,
      prior: prior ?? undefined,
      openingSkipped: skipped || undefined,
      fundName: data.fundName ?? fund.name,
    }),
    version: data.version,
    members: summary.members,
    ...headlineOf(data),
    assetsDate: estimate ? estimate.assetsDate : analysis.balance?.assetsDate,
    returnsDate: estimate?.returnsDate,
    previousRunId: previous?.id ?? null,
    flags: JSON.stringify(flags),
    outline: JSON.stringify(outlineOf(data)),
  });
}
