import { refuse } from "@barwert/core";
import type { Store } from "@barwert/store";
import { Cron } from "croner";
import { finding } from "#problems";
import { type Acting, audit } from "../audit.ts";
import { type Fund, listFunds } from "../funds/funds.ts";
import { readSetting, writeSetting } from "../settings.ts";

const SCHEDULE_DAYS = ["daily", "weekdays", "never"] as const;

/** When a running dashboard values a fund. The time is the server's own. */
export interface Schedule {
  readonly days: (typeof SCHEDULE_DAYS)[number];
  readonly time: string;
}

const DEFAULT_SCHEDULE: Schedule = { days: "daily", time: "02:00" };

const keyOf = (fundId: string) => `schedule:${fundId}`;

export async function scheduleOf(store: Store, fundId: string): Promise<Schedule> {
  return (await readSetting<Schedule>(store, keyOf(fundId))) ?? DEFAULT_SCHEDULE;
}

export function checkedSchedule(givenDays: string, time: string): Schedule {
  const days = SCHEDULE_DAYS.find((known) => known === givenDays);
  if (days !== undefined && /^([01]\d|2[0-3]):[0-5]\d$/.test(time)) return { days, time };
  return refuse(finding("schedule-invalid", { days: SCHEDULE_DAYS.join(", ") }));
}

export async function setSchedule(acting: Acting, fund: Fund, days: string, time: string): Promise<void> {
  const after = checkedSchedule(days, time);
  const before = await scheduleOf(acting.store, fund.id);
  await writeSetting(acting.store, keyOf(fund.id), after);
  await audit(acting, "schedule-changed", fund, "", { before, after });
}

export function nextNight({ days, time }: Schedule, after: Date): Date | null {
  const [hour, minute] = time.split(":").map(Number);
  return days === "never"
    ? null
    : new Cron(`${minute} ${hour} * * ${days === "weekdays" ? "1-5" : "*"}`).nextRun(after);
}

/** The funds whose time came after `since`, and by `now`. */
export async function fundsDue(store: Store, since: Date, now: Date): Promise<Fund[]> {
  const due: Fund[] = [];
  for (const fund of await listFunds(store)) {
    const next = nextNight(await scheduleOf(store, fund.id), since);
    if (next !== null && next <= now) due.push(fund);
  }
  return due;
}
