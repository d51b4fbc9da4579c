import { isDeepStrictEqual } from "node:util";
import { checkEstimate, instantOfDate, refuse } from "@barwert/core";
import type { Opinion } from "@barwert/formats";
import type { RunRow } from "@barwert/store";
import { finding } from "#problems";
import { type Acting, audit } from "../audit.ts";
import { dateUndatedAccounts } from "../funds/accounts.ts";
import { type DocumentHashes, freezeAssumptions } from "../funds/assumptions.ts";
import type { Fund, FundAssumptions } from "../funds/funds.ts";
import { chosenMemberFile } from "../funds/member-files.ts";
import { checkedName } from "../names.ts";
import { estimateFrom, standingValuation } from "./estimates.ts";
import { findRun, findValuation, fundOf, type Run, UNFINISHED } from "./runs.ts";

export interface RunRequest extends Partial<FundAssumptions> {
  readonly name?: string;
  /** The member file's, unless given. */
  readonly date?: string;
  /** The newest that is not for a later date, unless given. */
  readonly memberFileId?: number;
}

const nameOrNone = (name: string | null | undefined) => (name?.trim() ? checkedName(name) : null);

type RunColumns = Pick<
  RunRow,
  "fundId" | "kind" | "status" | "date" | "memberFileId" | "createdBy" | keyof DocumentHashes
>;

/** Puts a run of stored members in the queue. For a later date than theirs it is an estimate, after their valuation if that is lacking. */
export async function startRun(
  acting: Acting,
  fund: Fund,
  { date: givenDate, memberFileId, name: givenName, ...given }: RunRequest = {},
): Promise<Run> {
  const { store, actor } = acting;
  const name = nameOrNone(givenName);
  const file = await chosenMemberFile(store, fund.id, memberFileId, givenDate);
  const date = givenDate ?? file.date;
  const changed = Object.entries(given).filter(
    ([key, value]) => value !== undefined && !isDeepStrictEqual(value, Reflect.get(fund.settings, key)),
  );
  const isScenario = changed.length > 0;
  const isEstimate = !isScenario && instantOfDate(date) > instantOfDate(file.date);
  if (isEstimate) checkEstimate(file.date, undefined, { to: date });
  if (!isScenario) await dateUndatedAccounts(acting, fund, date);
  const queue = async (data: Omit<RunColumns, "createdBy">) => {
    const run = await store.db.run.create({
      data: { ...data, createdBy: actor, name: data.date === date ? name : null },
    });
    await audit(acting, "run-started", fund, `#${run.id}, ${run.date}`);
    return run;
  };
  const valuedAt = isEstimate ? file.date : date;
  const hashes = await freezeAssumptions(store, fund, valuedAt, {
    changes: Object.fromEntries(changed),
    membersDate: file.date,
  });
  const members = { memberFileId: file.id };
  const valuation =
    (isEstimate ? await standingValuation(store, fund.id, valuedAt, members, hashes) : null) ??
    (await queue({
      fundId: fund.id,
      kind: isScenario ? "scenario" : "manual",
      status: "queued",
      date: valuedAt,
      ...members,
      ...hashes,
    }));
  const run = isEstimate ? await queue((await estimateFrom(store, valuation, date)).columns) : valuation;
  return findRun(store, run.id);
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

/** null takes it away again. */
export async function saveOpinion(acting: Acting, id: number, opinion: Opinion | null): Promise<Run> {
  const run = await findValuation(acting.store, id);
  const [table, where] = [acting.store.db.runOpinion, { runId: id }];
  const content = JSON.stringify(opinion);
  await (opinion === null
    ? table.deleteMany({ where })
    : table.upsert({ where, create: { ...where, content }, update: { content } }));
  await audit(acting, "opinion-saved", fundOf(run), `#${id}, ${opinion?.expert ?? "none"}`);
  return run;
}

/** A blank name takes it away. */
export async function renameRun(acting: Acting, id: number, given: string | null): Promise<Run> {
  const before = await findRun(acting.store, id);
  const name = nameOrNone(given);
  await acting.store.db.run.updateMany({ where: { id }, data: { name } });
  await audit(acting, "run-renamed", fundOf(before), `#${id}`, { before: { name: before.name }, after: { name } });
  return findRun(acting.store, id);
}
