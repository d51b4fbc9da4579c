import { basename, dirname } from "node:path";
import { dayOf, endOfMonth, monthOf } from "@barwert/core";
import type { Store } from "@barwert/store";
import type { Fund } from "../funds/funds.ts";
import type { InboxSource } from "./source.ts";

const DATES = [
  /(?<!\d)(?<year>20\d\d)[-_.]?(?<month>\d\d)[-_.]?(?<day>\d\d)(?!\d)/g,
  /(?<!\d)(?<day>\d\d)[-_.](?<month>\d\d)[-_.](?<year>20\d\d)(?!\d)/g,
];

/** Any other day in a name is more likely that of the export. */
function monthEndsIn(name: string): string[] {
  return DATES.flatMap((pattern) => [...name.matchAll(pattern)]).flatMap(({ groups: { year, month, day } = {} }) => {
    const date = dayOf(Number(year), Number(month), Number(day));
    return date !== 0 && endOfMonth(monthOf(date)) === `${year}-${month}-${day}` ? [endOfMonth(monthOf(date))] : [];
  });
}

/** The one month's end that the names of the files and of their subfolder give. */
export function dateInNames(fund: Fund, files: InboxSource["files"]): string | undefined {
  const names = files.flatMap(({ path, name }) =>
    dirname(path) === fund.inbox ? [name] : [name, basename(dirname(path))],
  );
  const named = new Set(names.flatMap(monthEndsIn));
  return named.size === 1 ? [...named][0] : undefined;
}

/**
 * A delivery stands at the date for which it was first valued, also under another mapping. Before that, it stands at a
 * month's end that its name gives. Nothing, if neither tells.
 */
export async function dateOfDelivery(
  store: Store,
  fund: Fund,
  { files, hash }: InboxSource,
): Promise<string | undefined> {
  const first = await store.db.run.findFirst({
    where: {
      fundId: fund.id,
      status: "done",
      OR: [hash, JSON.stringify(files)].map((text) => ({ source: { contains: text } })),
    },
    orderBy: { id: "asc" },
    select: { memberFile: { select: { date: true } } },
  });
  return first?.memberFile?.date ?? dateInNames(fund, files);
}
