import { refuse } from "@barwert/core";
import type { Signature } from "@barwert/formats";
import { findingTitle, headsInBalance, isFew, noticesOf, type Words, wordsIn } from "@barwert/report";
import type { Store } from "@barwert/store";
import { finding } from "#problems";
import { type Acting, audit } from "../audit.ts";
import { findFund } from "../funds/funds.ts";
import { reportOf } from "./figures.ts";
import { findRun, findValuation, fundOf, listRuns, type Run } from "./runs.ts";
import { rivalsOf } from "./sharing.ts";
import { RELEASED } from "./visibility.ts";

export interface ApprovalRequest {
  readonly comment?: string;
  /** The approved run that the approver was shown, or null for none. If it is another by now, nothing is approved. */
  readonly replaces?: number | null;
}

/** What whoever approves a run should know first. */
export interface ApprovalReview {
  readonly run: Run;
  /** The approved run of the same year. */
  readonly replaces: Run | null;
  /** Besides the run's flags. */
  readonly warnings: readonly string[];
  readonly needsSecondPerson: boolean;
}

const LONGEST_COMMENT = 1000;

const yearOf = ({ date }: Run) => Number(date.slice(0, 4));

/** A person is the same by browser, API key and command line: "a@example.org (API key)" is a@example.org. */
export const personOf = (actor: string) => actor.split(" (")[0];

function commentOf(given = ""): string | null {
  const comment = given.replace(/[\s\p{Cc}]+/gu, " ").trim();
  if (comment.length > LONGEST_COMMENT) refuse(finding("comment-too-long", { most: LONGEST_COMMENT }));
  return comment || null;
}

export async function reviewApproval(store: Store, id: number, words: Words = wordsIn("en")): Promise<ApprovalReview> {
  const run = await findValuation(store, id);
  const data = await reportOf(store, id);
  const { fundId, previousRunId } = run;
  const [replaces = null] = await listRuns(store, {
    where: { fundId, id: { not: id }, approval: { year: yearOf(run) } },
  });
  const isPreviousHidden =
    previousRunId !== null && (await store.db.run.count({ where: { ...RELEASED, id: previousRunId } })) === 0;
  const warnings = [
    ...noticesOf(data, words),
    ...[...data.dataWarnings, ...(data.change?.suspicious ?? [])].map(
      ({ code, count }) => `${findingTitle(code, words) ?? code} (${count})`,
    ),
    ...(run.coverageRatio === null ? [words("review.noRatio")] : []),
    ...(Object.values(headsInBalance(data.summary)).some(isFew) ? [words("review.fewInBalance")] : []),
    ...(isPreviousHidden ? [words("review.previousHidden", { id: String(previousRunId) })] : []),
    ...(await rivalsOf(store, run)).map((other) => words("review.rival", { id: String(other) })),
  ];
  const needsSecondPerson = (await findFund(store, fundId)).settings.needsSecondApprover === true;
  return { run, replaces, warnings, needsSecondPerson };
}

/**
 * A fund has one approved run for each year; this one takes the place of any other. Where the fund asks for two
 * people, the first only proposes it.
 */
export async function approveRun(acting: Acting, id: number, request: ApprovalRequest = {}): Promise<Run> {
  const { store, actor } = acting;
  const { run, needsSecondPerson, warnings } = await reviewApproval(store, id);
  if (run.isApproved && needsSecondPerson) return run;
  const comment = commentOf(request.comment) ?? run.approval?.comment ?? null;
  const key = { fundId: run.fundId, year: yearOf(run) };
  const { action, replaced } = await store.transaction(async (db) => {
    // Writing first takes the lock, so that what is read next still holds at the end.
    await db.run.updateMany({ where: { id }, data: { id } });
    const { proposal } = (await db.run.findUnique({ where: { id } })) ?? refuse(finding("run-unknown"));
    const present = (await db.approval.findUnique({ where: { fundId_year: key } }))?.runId ?? null;
    if (request.replaces !== undefined && request.replaces !== present && present !== id)
      refuse(finding("approval-changed", { year: String(key.year) }));
    if (needsSecondPerson && proposal === null) {
      const signature: Signature = { by: actor, at: new Date().toISOString(), comment };
      await db.run.update({ where: { id }, data: { proposal: JSON.stringify(signature) } });
      return { action: "run-proposed", replaced: present } as const;
    }
    const isOwn = proposal !== null && personOf(JSON.parse(proposal).by) === personOf(actor);
    if (needsSecondPerson && isOwn) refuse(finding("second-person-needed", { id }));
    const approval = { runId: id, approvedBy: actor, approvedAt: new Date(), comment };
    const first = proposal === null ? {} : { proposal };
    await db.approval.deleteMany({ where: { ...key, runId: { not: id } } });
    await db.approval.upsert({
      where: { fundId_year: key },
      create: { ...key, ...approval, ...first },
      update: approval,
    });
    await db.run.update({ where: { id }, data: { proposal: null, sharedAt: null } });
    await db.run.updateMany({ where: { id: { in: await rivalsOf({ db }, run) } }, data: { sharedAt: null } });
    return { action: "run-approved", replaced: present } as const;
  });
  const open = [...run.flags.map(({ message }) => message), ...warnings].join(" | ") || null;
  await audit(acting, action, fundOf(run), `#${id}, ${run.date}`, {
    before: { approvedRun: replaced },
    after: { approvedRun: action === "run-approved" ? id : replaced, comment, openWarnings: open },
  });
  return findRun(store, id);
}

/** Of an approval or a proposal. The run is a draft again, and one that it had replaced does not come back. */
export async function withdrawApproval(acting: Acting, id: number, reason?: string): Promise<Run> {
  const { store } = acting;
  const [run, comment] = [await findRun(store, id), commentOf(reason)];
  const count = await store.transaction(async (db) => {
    const approvals = await db.approval.deleteMany({ where: { runId: id } });
    const proposals = await db.run.updateMany({ where: { id, proposal: { not: null } }, data: { proposal: null } });
    return approvals.count + proposals.count;
  });
  if (count === 0) refuse(finding("run-not-approved", { id }));
  await audit(acting, "approval-withdrawn", fundOf(run), `#${id}, ${run.date}`, {
    before: run.isApproved ? { approvedBy: run.approval?.by } : { proposedBy: run.proposal?.by },
    after: { comment },
  });
  return findRun(store, id);
}
