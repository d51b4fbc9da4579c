import type { Queries } from "@barwert/store";

/** The key of a fund's own setting ends in `:<fund id>`, by which it is deleted with the fund. */
export async function readSetting<Value>({ db }: Queries, key: string): Promise<Value | undefined> {
  const setting = await db.setting.findUnique({ where: { key } });
  return setting === null ? undefined : JSON.parse(setting.value);
}

export async function writeSetting({ db }: Queries, key: string, content: unknown): Promise<void> {
  const value = JSON.stringify(content);
  await db.setting.upsert({ where: { key }, create: { key, value }, update: { value } });
}
