import { rmSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { withFileErrors } from "@barwert/formats";
import type { Store } from "@barwert/store";
import { type Acting, audit } from "../audit.ts";
import { problemsOf } from "../runs/problems.ts";
import { amendRecord, readRecord } from "./record.ts";
import { backupScheduleOf } from "./schedule.ts";
import { backupState } from "./state.ts";

const RETRY_MS = 3_600_000;

/** It writes nothing to the database, and so waits for nobody. */
export async function backUpTo(store: Store, file: string): Promise<void> {
  const at = new Date().toISOString();
  await store.backup(file);
  amendRecord(store, { last: { at, file: resolve(file), bytes: statSync(file).size } });
}

/** Into the schedule's folder. Older backups go only once the new one is whole. */
export async function backUpAndRotate(acting: Acting): Promise<void> {
  const { store } = acting;
  const { folder, keep } = await backupScheduleOf(store);
  const at = new Date().toISOString();
  let file: string;
  try {
    // A folder that is gone is not made again, since it may be a disk that is not mounted.
    file = join(folder ?? store.folder.subfolder("backups"), basename(store.folder.backupPath("scheduled")));
    await backUpTo(store, file);
    const all = [...(readRecord(store).kept ?? []), file];
    amendRecord(store, { scheduledAt: at, failure: undefined, kept: all.slice(-keep) });
    for (const old of all.slice(0, -keep)) withFileErrors(old, "written", () => rmSync(old, { force: true }));
  } catch (error) {
    const problems = problemsOf(error).flatMap(({ examples }) => examples);
    amendRecord(store, { failure: { at, problems } });
    await audit(acting, "backup-failed", undefined, problems[0].code);
    throw error;
  }
  await audit(acting, "backup-made", undefined, basename(file));
}

/** What a server calls again and again. A backup that it slept through is made up, and one that failed is tried hourly. */
export function backupsWhenDue(store: Store): () => Promise<void> {
  // Kept here too, as a full disk takes no record.
  let lastTry = { due: "", at: 0 };
  return async () => {
    const { next } = await backupState(store);
    if (next === undefined || Date.parse(next) > Date.now()) return;
    if (lastTry.due === next && Date.now() - lastTry.at < RETRY_MS) return;
    lastTry = { due: next, at: Date.now() };
    await backUpAndRotate({ store, actor: "schedule" });
  };
}
