import type { Store } from "@barwert/store";
import { readSetting, writeSetting } from "../settings.ts";
import type { FundOutcome } from "./outcome.ts";

/** What the last night made of a fund. A night that had nothing to do leaves no run, so it is kept apart from them. */
export interface LastNight extends Pick<FundOutcome, "status" | "run"> {
  readonly at: string;
  readonly isFlagged: boolean;
}

const keyOf = (fundId: string) => `last-night:${fundId}`;

export async function recordNight(store: Store, fundId: string, { status, run, flags }: FundOutcome): Promise<void> {
  const night: LastNight = { status, run, isFlagged: flags.length > 0, at: new Date().toISOString() };
  await writeSetting(store, keyOf(fundId), night);
}

export function lastNightOf(store: Store, fundId: string): Promise<LastNight | undefined> {
  return readSetting(store, keyOf(fundId));
}
