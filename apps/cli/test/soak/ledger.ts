import { listRuns, Store } from "@barwert/service";
import { hashOf } from "@barwert/store";

/** A write that Barwert has said is done. */
export type Acknowledged =
  | { readonly kind: "upload"; readonly id: number; readonly name: string; readonly hash: string }
  | { readonly kind: "queued"; readonly id: number; readonly createdAt: string }
  | { readonly kind: "valued"; readonly id: number; readonly reserve: number };

async function faultsIn(store, ledger: readonly Acknowledged[]) {
  const integrity = await store.db.$queryRawUnsafe("PRAGMA integrity_check");
  if (integrity[0].integrity_check !== "ok") return [`damaged: ${integrity[0].integrity_check}`];
  const faults = (await store.db.$queryRawUnsafe("PRAGMA foreign_key_check")).map(({ table }) => `orphan in ${table}`);
  const runs = new Map((await listRuns(store)).map((run) => [run.id, run]));
  for (const { id, status, hashes } of runs.values()) {
    const parts = await store.bulk.readParts("results", id);
    if (status === "done" ? hashOf(parts) !== hashes.results : parts.length > 0) faults.push(`half a run: ${id}`);
  }
  async function isPresent(write: Acknowledged) {
    if (write.kind === "queued") return runs.get(write.id)?.createdAt === write.createdAt;
    if (write.kind === "valued") return runs.get(write.id)?.reserve === write.reserve;
    const file = await store.db.memberFile.findUnique({ where: { id: write.id } });
    return file?.name === write.name && hashOf(await store.bulk.readParts("members", write.id)) === write.hash;
  }
  for (const write of ledger) if (!(await isPresent(write))) faults.push(`lost: ${write.kind} ${write.id}`);
  return faults;
}

/** What is damaged in a data folder, half written, or missing of the ledger. */
export async function faultsOf(data, ledger: readonly Acknowledged[]): Promise<string[]> {
  const store = await Store.open(data);
  return faultsIn(store, ledger)
    .catch((error) => [`damaged: ${error.message}`])
    .finally(() => store.close());
}
