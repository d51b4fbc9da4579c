import { existsSync } from "node:fs";
import type { Store } from "@barwert/store";
import { nextNight } from "../nightly/schedule.ts";
import { type BackupRecord, readRecord } from "./record.ts";
import { type BackupSchedule, backupScheduleOf } from "./schedule.ts";

export interface BackupState extends Pick<BackupRecord, "last" | "failure"> {
  /** `missing`: the last backup's file is gone. `overdue`: no server made the one that was due. */
  readonly status: "ok" | "none" | "failed" | "overdue" | "missing";
  readonly schedule: BackupSchedule;
  /** In the past, if one is owed. */
  readonly next?: string;
}

const GRACE_MS = 3_600_000;

export async function backupState(store: Store, now = new Date()): Promise<BackupState> {
  const schedule = await backupScheduleOf(store);
  const { last, failure, scheduledAt = schedule.since } = readRecord(store);
  const next = nextNight(schedule, new Date(Math.max(Date.parse(scheduledAt), Date.parse(schedule.since))));
  function status(): BackupState["status"] {
    // With no schedule, a later backup by the command makes up for a failure.
    if (failure !== undefined && (next !== null || failure.at > (last?.at ?? ""))) return "failed";
    if (next !== null && now.getTime() - next.getTime() > GRACE_MS) return "overdue";
    if (last === undefined) return "none";
    return existsSync(last.file) ? "ok" : "missing";
  }
  return { status: status(), schedule, last, failure, next: next?.toISOString() };
}
