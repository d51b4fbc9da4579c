import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Problem } from "@barwert/core";
import { renamePatiently } from "@barwert/formats";
import type { Store } from "@barwert/store";

/** What came of the backups. It lies beside the database, so that it waits for no writer and a restore does not set it back. */
export interface BackupRecord {
  /** The last that succeeded, whoever made it. */
  readonly last?: { readonly at: string; readonly file: string; readonly bytes: number };
  /** Until one succeeds in the schedule's folder. */
  readonly failure?: { readonly at: string; readonly problems: readonly Problem[] };
  /** When one last succeeded in the schedule's folder. */
  readonly scheduledAt?: string;
  /** The files written there, oldest first. No other file is ever removed. */
  readonly kept?: readonly string[];
}

const pathOf = (store: Store) => join(store.folder.path, "backups.json");

export function readRecord(store: Store): BackupRecord {
  try {
    return { ...JSON.parse(readFileSync(pathOf(store), "utf8")) };
  } catch {
    return {};
  }
}

/** A backup to another disk is good though this one is full. Without its record, the state errs towards "overdue". */
export function amendRecord(store: Store, changes: BackupRecord): void {
  const draft = `${pathOf(store)}.${store.holder}.part`;
  try {
    writeFileSync(draft, JSON.stringify({ ...readRecord(store), ...changes }), { mode: 0o600 });
    renamePatiently(draft, pathOf(store));
  } catch {
    rmSync(draft, { force: true });
  }
}
