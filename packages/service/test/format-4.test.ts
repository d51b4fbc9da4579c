import { cpSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { findFund, listAccounts, listReturns, listRuns, reportOf, verifyRun } from "../src/index.ts";
import { office } from "./support.ts";

// Written by version 0.2.0, and never to be written again. The CSV is what `value --out` gave for the same file.
test("a data folder of format 4 opens, verifies, exports and goes on", async () => {
  const fixture = (name) => new URL(`fixtures/format-4/${name}`, import.meta.url);
  const { store, exported, night } = await office((data) => cpSync(fixture("data"), data, { recursive: true }));
  expect(await listRuns(store)).toMatchObject([
    { id: 4, kind: "ias19", status: "done" },
    { id: 3, kind: "estimate", estimate: { baseRunId: 2, returnsDate: "2026-01-31" } },
    { id: 2, standing: "approved", previousRunId: 1 },
    { id: 1, standing: "draft", date: "2024-12-31" },
  ]);
  for (const id of [1, 2, 3, 4]) expect(await verifyRun(store, id)).toMatchObject({ isVerified: true });
  expect(await exported(2)).toBe(readFileSync(fixture("run-2.csv"), "utf8"));
  const { opinion, change } = await reportOf(store, 2);
  expect(opinion.remarks).toBe("Sound.");
  expect(change.steps).toContainEqual({ name: "purchases", amount: 2000 });
  const { id, settings } = await findFund(store, "Alpha");
  expect(settings.outlook).toBeDefined();
  expect((await listAccounts(store, id)).map(({ assets }) => assets)).toEqual([990_000, 950_000]);
  expect(await listReturns(store, id)).toEqual([{ date: "2026-01-31", return: 0.01 }]);
  expect(await night({ date: "2026-02-28" })).toMatchObject([{ status: "done", kind: "estimate" }]);
});
