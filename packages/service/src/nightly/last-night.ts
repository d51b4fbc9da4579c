import type { Store } from "@barwert/store";
import type { FundOutcome } from "./outcome.ts";

/** What the last night made of a fund. A night that had nothing to do leaves no run, so it is kept apart from them. */
export interface LastNight extends Pick<FundOutcome, "status" | "run"> {
  readonly at: string;
  readonly isFlagged: boolean;
}

const keyOf = (fundId: string) => `last-night:${fundId}`;

export async function recordNight(store: Store, fundId: string, { status, run, flags }: FundOutcome): Promise<void> {
  const night: LastNight = { status, run, isFlagged: flags.length > 0, at: new Date().toISOString() };
  const setting = { key: keyOf(fundId), value: JSON.stringify(night) };
  await store.db.setting.upsert({ where: { key: setting.key }, create: setting, update: setting });
}

export async function lastNightOf(store: Store, fundId: string): Promise<LastNight | undefined> {
  const setting = await store.db.setting.findUnique({ where: { key: keyOf(fundId) } });
  return setting === null ? undefined : JSON.parse(setting.value);
}
