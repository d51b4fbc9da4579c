import { instantOfDate, refuse } from "@barwert/core";
import type { Queries } from "@barwert/store";
import { finding } from "#problems";
import { type Acting, audit } from "../audit.ts";
import { findRun, findValuation, fundOf, type Run } from "./runs.ts";
import { RELEASED } from "./visibility.ts";

/**
 * The runs that the managers see for this one's date, on other members. After a correction of one member, the
 * difference of any total would be that person's amount, so they never see two such runs at once.
 */
export async function rivalsOf({ db }: Queries, { fundId, date, hashes, members }: Run): Promise<number[]> {
  const released = await db.run.findMany({
    where: { ...RELEASED, fundId },
    select: { id: true, date: true, members: true, memberFile: { select: { hash: true } } },
  });
  return released
    .filter((other) => instantOfDate(other.date) === instantOfDate(date))
    .filter((other) => other.memberFile?.hash !== hashes.members || other.members !== members)
    .map(({ id }) => id);
}

/** Shows the managers a valuation that is not approved, with the estimates that start from it, or ends that. */
export async function shareRun(acting: Acting, id: number, isShared: boolean): Promise<Run> {
  const { store } = acting;
  const run = await findValuation(store, id);
  if (run.isApproved) refuse(finding("run-approved.share", { id }));
  if (run.isShared === isShared) return run;
  await store.transaction(async (db) => {
    // Writing first takes the lock, so that two rivals cannot be shared at once.
    await db.run.updateMany({ where: { id }, data: { sharedAt: isShared ? new Date() : null } });
    const [other] = isShared ? await rivalsOf({ db }, run) : [];
    if (other !== undefined) refuse(finding("run-has-rival", { id, other }));
  });
  await audit(acting, isShared ? "run-shared" : "run-unshared", fundOf(run), `#${id}, ${run.date}`);
  return findRun(store, id);
}
