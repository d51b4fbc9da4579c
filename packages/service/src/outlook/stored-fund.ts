import { type Accounts, type Fund, forecastProfileOf, ProfileBuilder, refuse, Valuer } from "@barwert/core";
import type { RunRow, Store } from "@barwert/store";
import { finding } from "#problems";
import { assumptionsOfRun } from "../funds/assumptions.ts";
import { partsOfRun } from "../runs/export.ts";
import { figuresOf } from "../runs/figures.ts";

/** A stored run's sums by cell, and the accounts that it was made with. Any outlook can be forecast from them. */
export async function fundOfRun(store: Store, run: RunRow): Promise<{ fund: Fund; accounts: Accounts }> {
  const { assumptions, accounts = refuse(finding("accounts-missing.forecast")) } = await assumptionsOfRun(store, run);
  const valuer = new Valuer(assumptions);
  const builder = new ProfileBuilder(valuer, forecastProfileOf(assumptions, accounts));
  for await (const { members } of partsOfRun(store, run.id))
    valuer.value(members, (_row, _field, found) => refuse(found), builder);
  return {
    fund: { assumptions, summary: (await figuresOf(store, run.id)).summary, profile: builder.take() },
    accounts,
  };
}
