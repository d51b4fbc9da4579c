import { isDeepStrictEqual } from "node:util";
import { refuse } from "@barwert/core";
import { finding } from "#problems";
import { type Acting, audit } from "../audit.ts";
import { freezeAssumptions } from "../funds/assumptions.ts";
import type { Fund, FundAssumptions } from "../funds/funds.ts";
import { findMemberFile, newestMemberFile } from "../funds/member-files.ts";
import { doneRun, findRun, type Run, UNFINISHED } from "./runs.ts";

export interface RunRequest extends Partial<FundAssumptions> {
  /** The member file's, unless given. */
  readonly date?: string;
  /** The newest that is not for a later date, unless given. */
  readonly memberFileId?: number;
}

const fundOf = (run: Run) => ({ id: run.fundId, name: run.fund });

/** Puts a run of stored members in the queue. */
export async function startRun(
  acting: Acting,
  fund: Fund,
  { date: givenDate, memberFileId, ...given }: RunRequest = {},
): Promise<Run> {
  const { store, actor } = acting;
  const file =
    (memberFileId === undefined
      ? await newestMemberFile(store, fund.id, givenDate ?? "9999")
      : await findMemberFile(store, fund.id, memberFileId)) ?? refuse(finding("members-missing"));
  const date = givenDate ?? file.date;
  const changed = Object.entries(given).filter(
    ([key, value]) => value !== undefined && !isDeepStrictEqual(value, Reflect.get(fund.settings, key)),
  );
  const hashes = await freezeAssumptions(store, fund, date, Object.fromEntries(changed));
  const kind = changed.length > 0 ? "scenario" : "manual";
  const { id } = await store.db.run.create({
    data: { fundId: fund.id, kind, status: "queued", date, memberFileId: file.id, createdBy: actor, ...hashes },
  });
  await audit(acting, "run-started", fund, `#${id}, ${date}`);
  return findRun(store, id);
}

/** Whoever is running it notices within a moment, and stores nothing in any case. */
export async function cancelRun(acting: Acting, id: number): Promise<Run> {
  const { count } = await acting.store.db.run.updateMany({
    where: { id, status: UNFINISHED },
    data: { status: "cancelled", holder: null, finishedAt: new Date() },
  });
  const run = await findRun(acting.store, id);
  if (count === 0) refuse(finding("run-finished", { id, status: run.status }));
  await audit(acting, "run-cancelled", fundOf(run), `#${id}`);
  return run;
}

/** A fund has one approved run for each year; this one takes the place of any other. */
export async function approveRun(acting: Acting, id: number): Promise<Run> {
  const { fundId, date } = await doneRun(acting.store, id);
  const key = { fundId, year: Number(date.slice(0, 4)) };
  const approval = { runId: id, approvedBy: acting.actor, approvedAt: new Date() };
  await acting.store.db.approval.upsert({
    where: { fundId_year: key },
    create: { ...key, ...approval },
    update: approval,
  });
  const run = await findRun(acting.store, id);
  await audit(acting, "run-approved", fundOf(run), `#${id}, ${date}`);
  return run;
}
