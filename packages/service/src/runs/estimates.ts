import { instantOfDate, isSameInstant, Returns } from "@barwert/core";
import { VERSION } from "@barwert/formats";
import type { RunRow, Store } from "@barwert/store";
import { accountsUpTo } from "../funds/accounts.ts";
import { type DocumentHashes, freezeEstimate } from "../funds/assumptions.ts";
import { returnsUpTo } from "../funds/returns.ts";
import { transfersSince } from "./period.ts";
import { APPROVED, VALUATIONS } from "./runs.ts";

type Members = { readonly memberFileId: number } | { readonly source: { readonly contains: string } };

/** The valuation of these members at their own date that needs no repeating: the approved one, or one on today's settings. */
export async function standingValuation(
  store: Store,
  fundId: string,
  date: string,
  members: Members,
  hashes: DocumentHashes,
): Promise<RunRow | null> {
  const ofMembers = { fundId, date, ...members };
  return (
    (await store.db.run.findFirst({ where: { ...APPROVED, ...ofMembers } })) ??
    store.db.run.findFirst({
      where: { ...VALUATIONS, ...ofMembers, ...hashes, version: VERSION },
      orderBy: { id: "desc" },
    })
  );
}

/** The columns of a run that carries `base` on to `date`, and whether that tells anything new. */
export async function estimateFrom(store: Store, base: RunRow, date: string) {
  const accounts = await accountsUpTo(store, base.fundId, date);
  const assetsDate = accounts?.date ?? base.date;
  const returns = await returnsUpTo(store, base.fundId, date, assetsDate);
  const areAssetsOlder = instantOfDate(assetsDate) < instantOfDate(base.date);
  const netTransfers = areAssetsOlder ? await transfersSince(store, assetsDate, base) : undefined;
  const hasReturns = new Returns(returns).over(instantOfDate(assetsDate), instantOfDate(date)) !== undefined;
  return {
    // At the members' own date, it is worth having only for a coverage ratio that the valuation lacks.
    isInformative: !isSameInstant(base.date, date) || (netTransfers !== undefined && hasReturns),
    columns: {
      fundId: base.fundId,
      kind: "estimate",
      status: "queued",
      date,
      baseRunId: base.id,
      memberFileId: base.memberFileId,
      ...(await freezeEstimate(store, base, accounts, { to: date, returns, netTransfers })),
    },
  };
}
