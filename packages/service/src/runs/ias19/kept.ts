import type { Store } from "@barwert/store";
import { documentOfIas19 } from "./stored.ts";

/**
 * The ids of the IAS 19 runs that pruning must leave: the last of each date and group, and every run that opens the year of
 * one that stays.
 */
export async function keptIas19Runs(
  store: Store,
  fundId: string,
  isRecent: (id: number) => boolean,
): Promise<Set<number>> {
  const [kept, seen] = [new Set<number>(), new Set<string>()];
  // A run is made after its opening, so the newest come first.
  for (const run of await store.db.run.findMany({ where: { fundId, kind: "ias19" }, orderBy: { id: "desc" } })) {
    if (run.status === "done") {
      const subject = JSON.stringify([run.date, (await documentOfIas19(store, run)).group]);
      if (!seen.has(subject)) kept.add(run.id);
      seen.add(subject);
    }
    if (run.baseRunId !== null && (kept.has(run.id) || isRecent(run.id))) kept.add(run.baseRunId);
  }
  return kept;
}
