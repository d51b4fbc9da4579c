import { type Measures, refuse } from "@barwert/core";
import type { Queries } from "@barwert/store";
import { finding } from "#problems";
import { type Acting, audit } from "../audit.ts";
import type { Fund } from "../funds/funds.ts";
import { checkedName } from "../names.ts";

export interface SavedMeasures {
  readonly name: string;
  readonly measures: Measures;
  /** Of the user who saved it. */
  readonly userId: string;
}

const MOST_SETS = 50;

const keyOf = (fundId: string) => `measures:${fundId}`;

export async function savedMeasuresOf({ db }: Queries, fundId: string): Promise<SavedMeasures[]> {
  return JSON.parse((await db.setting.findUnique({ where: { key: keyOf(fundId) } }))?.value ?? "[]");
}

/** Who is asking, and whether they may replace or remove what another has saved. */
interface Author extends Acting {
  readonly fund: Pick<Fund, "id" | "name">;
  readonly userId: string;
  readonly mayChangeAll: boolean;
}

/** Saves a set of measures under a name, or with no measures removes it. */
export async function putMeasures(author: Author, givenName: string, measures: Measures | undefined): Promise<string> {
  const { store, fund, userId, mayChangeAll } = author;
  const [name, key] = [checkedName(givenName), keyOf(fund.id)];
  const before = await store.transaction(async (db) => {
    // Writing first takes the lock, so that two sets that are saved at once both stay.
    await db.setting.upsert({ where: { key }, create: { key, value: "[]" }, update: { key } });
    const all = await savedMeasuresOf({ db }, fund.id);
    const old = all.find((set) => set.name === name);
    if (old !== undefined && old.userId !== userId && !mayChangeAll) refuse(finding("measures-of-another", { name }));
    const sets = [...all.filter((set) => set !== old), ...(measures === undefined ? [] : [{ name, measures, userId }])];
    if (sets.length > MOST_SETS) refuse(finding("too-many-measures", { most: MOST_SETS }));
    await db.setting.update({
      where: { key },
      data: { value: JSON.stringify(sets.sort((a, b) => a.name.localeCompare(b.name))) },
    });
    return old?.measures;
  });
  await audit(author, measures === undefined ? "measures-removed" : "measures-saved", fund, name, {
    before,
    after: measures,
  });
  return name;
}
