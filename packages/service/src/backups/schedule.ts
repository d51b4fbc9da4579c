import { accessSync, constants, mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { checked, wholeNumberIn, withFileErrors } from "@barwert/formats";
import type { Store } from "@barwert/store";
import { type Acting, audit } from "../audit.ts";
import { checkedSchedule, type Schedule } from "../nightly/schedule.ts";
import { readSetting, writeSetting } from "../settings.ts";

/** When a running dashboard backs the database up. */
export interface BackupSchedule extends Schedule {
  /** How many of its backups stay. */
  readonly keep: number;
  /** An absolute path; null for the data folder's own `backups`. */
  readonly folder: string | null;
  /** When its times were last set. No backup is due for a time before that. */
  readonly since: string;
}

export interface BackupScheduleChanges {
  readonly days?: string;
  readonly time?: string;
  readonly keep?: number;
  readonly folder?: string;
}

const key = "backup-schedule";
const MOST_KEPT = 1000;
const NEVER: BackupSchedule = {
  days: "never",
  time: "05:00",
  keep: 14,
  folder: null,
  since: new Date(0).toISOString(),
};

export async function backupScheduleOf(store: Store): Promise<BackupSchedule> {
  return (await readSetting<BackupSchedule>(store, key)) ?? NEVER;
}

function writableFolder(path: string): string {
  withFileErrors(path, "written", () => {
    mkdirSync(path, { recursive: true, mode: 0o700 });
    accessSync(path, constants.W_OK);
  });
  return resolve(path);
}

/** Whatever is left out stays as it is. */
export async function setBackupSchedule(acting: Acting, changes: BackupScheduleChanges): Promise<void> {
  const { since, ...before } = await backupScheduleOf(acting.store);
  const after = {
    ...checkedSchedule(changes.days ?? before.days, changes.time ?? before.time),
    keep: checked(wholeNumberIn(1, MOST_KEPT), changes.keep ?? before.keep),
    folder: changes.folder === undefined ? before.folder : writableFolder(changes.folder),
  };
  const isOnSameTimes = after.days === before.days && after.time === before.time;
  await writeSetting(acting.store, key, { ...after, since: isOnSameTimes ? since : new Date() });
  await audit(acting, "backup-schedule-changed", undefined, "", { before, after });
}
