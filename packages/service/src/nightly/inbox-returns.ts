import { InputError } from "@barwert/core";
import { readReturns } from "@barwert/formats";
import type { Acting } from "../audit.ts";
import type { Fund } from "../funds/funds.ts";
import { putReturns } from "../funds/returns.ts";
import { type InboxFile, returnFilesIn, untilQuiet } from "../inbox/inbox.ts";
import { isOpenForWriting } from "../inbox/open-files.ts";
import { type Flag, returnsFlag } from "../runs/flags.ts";
import { readSetting, writeSetting } from "../settings.ts";

const fingerprint = ({ name, size, modified }: InboxFile) => JSON.stringify([name, size, modified]);

/** Stores the returns that were left in the inbox. A file is read once, so it does not undo a later correction night after night. */
export async function takeReturns(acting: Acting, fund: Fund, signal?: AbortSignal): Promise<Flag[]> {
  if (fund.inbox === null) return [];
  const key = `returns-read:${fund.id}`;
  const known = (await readSetting<string[]>(acting.store, key)) ?? [];
  const arrived = returnFilesIn(fund.inbox).filter((file) => !known.includes(fingerprint(file)));
  if (arrived.length === 0) return [];
  await untilQuiet(arrived[arrived.length - 1].modified, signal);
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
  await writeSetting(acting.store, key, read);
  return flags;
}
