import { setTimeout } from "node:timers/promises";
import { InputError } from "@barwert/core";
import { readReturns } from "@barwert/formats";
import type { Acting } from "../audit.ts";
import type { Fund } from "../funds/funds.ts";
import { putReturns } from "../funds/returns.ts";
import { type InboxFile, QUIET_MS, returnFilesIn } from "../inbox/inbox.ts";
import { isOpenForWriting } from "../inbox/open-files.ts";
import { type Flag, returnsFlag } from "../runs/flags.ts";

const fingerprint = ({ name, size, modified }: InboxFile) => JSON.stringify([name, size, modified]);

/** Stores the returns that were left in the inbox. A file is read once, so it does not undo a later correction night after night. */
export async function takeReturns(acting: Acting, fund: Fund, signal?: AbortSignal): Promise<Flag[]> {
  if (fund.inbox === null) return [];
  const { setting } = acting.store.db;
  const key = `returns-read:${fund.id}`;
  const known: string[] = JSON.parse((await setting.findUnique({ where: { key } }))?.value ?? "[]");
  const arrived = returnFilesIn(fund.inbox).filter((file) => !known.includes(fingerprint(file)));
  if (arrived.length === 0) return [];
  const wait = Math.min(QUIET_MS, arrived[arrived.length - 1].modified + QUIET_MS - Date.now());
  if (wait > 0) await setTimeout(wait, undefined, { signal });
  const present = returnFilesIn(fund.inbox).map(fingerprint);
  const [read, flags] = [known.filter((print) => present.includes(print)), [] as Flag[]];
  for (const file of arrived) {
    if (!present.includes(fingerprint(file)) || isOpenForWriting([file.path])) continue;
    try {
      await putReturns(acting, fund, await readReturns(file.path, file.name));
      read.push(fingerprint(file));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // It may be a member file under a wrong name, so no cell of it is quoted.
      flags.push(returnsFlag({ ...error.problems[0], value: undefined }));
    }
  }
  const value = JSON.stringify(read);
  await setting.upsert({ where: { key }, create: { key, value }, update: { value } });
  return flags;
}
