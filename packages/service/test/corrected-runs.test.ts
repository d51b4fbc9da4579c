import { cpSync } from "node:fs";
import { decodeValuation } from "@barwert/batch";
import { analyseChange } from "@barwert/core";
import { expect, test } from "vitest";
import { figuresOf, findRun, verifyRun } from "../src/index.ts";
import { loadRun } from "../src/runs/figures.ts";
import { office } from "./support.ts";

// Written by version 0.1.0, and never to be written again. Runs 1 and 2 are of the fund "Temporary" at the ends of 2024
// and 2025, run 3 of "Married", run 4 of "Plans", and run 5 of "Untouched".
const upgraded = () =>
  office((data) => cpSync(new URL("fixtures/format-1-wrong-rules/data", import.meta.url), data, { recursive: true }));

test.each([
  [1, []],
  [2, [{ name: "disabled-past-retirement", members: 1 }]],
  [3, [{ name: "married-without-date", members: 2 }]],
  [4, [{ name: "conversion-losses", members: 0 }]],
  [5, []],
])("run %i of an earlier version verifies, and names the corrections %j", async (id, corrections) => {
  const { store } = await upgraded();
  const before = await figuresOf(store, id);
  expect(await verifyRun(store, id)).toMatchObject({ isVerified: true, differingMembers: 0, corrections });
  expect(await figuresOf(store, id)).toEqual(before);
});

async function changeFigures(store, runId, change) {
  const figures = await figuresOf(store, runId);
  change(figures);
  await store.db.runFigures.update({ where: { runId }, data: { report: JSON.stringify(figures) } });
}

test.each([
  [2, "summary.reserve"],
  [2, "analysis.byAge.0.members"],
  [2, "change.opening"],
  [3, "analysis.balance.assets"],
  [4, "analysis.balance.activeCapital"],
  [4, "analysis.sensitivities.scenarios.0.reserve"],
])("in run %i, no correction excuses a changed %s", async (id, path) => {
  const { store } = await upgraded();
  const keys = path.split(".");
  await changeFigures(store, id, (figures) => {
    keys.slice(0, -1).reduce((holder, key) => holder[key], figures)[keys.at(-1)] += 1;
  });
  expect(await verifyRun(store, id)).toMatchObject({ isVerified: false, differingFigures: [path] });
});

test("a correction excuses nothing in a run of a version that has it", async () => {
  const { store } = await upgraded();
  await changeFigures(store, 3, (figures) => Object.assign(figures, { version: "0.2.0" }));
  expect(await verifyRun(store, 3)).toMatchObject({ isVerified: false, differingMembers: 2, corrections: [] });
});

test("the first night values every fund again, and shows a correction as no gain", async () => {
  const { store, night } = await upgraded();
  const outcomes = await night();
  expect(outcomes.map(({ fund, status }) => [fund, status])).toEqual([
    ["Married", "done"],
    ["Plans", "done"],
    ["Temporary", "done"],
    ["Untouched", "done"],
  ]);
  const { run } = outcomes[2];
  const [corrected, stored] = [await findRun(store, run), await findRun(store, 2)];
  expect(corrected.reserve - stored.reserve).toBeCloseTo(455_223 - 1_011_607, -1);
  const change = analyseChange(decodeValuation(await loadRun(store, 2)), decodeValuation(await loadRun(store, run)));
  const restatement = change.steps.find(({ name }) => name === "restatement");
  expect(restatement.amount).toBeCloseTo(455_223 - 1_011_607, -1);
  expect(change.steps.filter(({ amount }) => amount !== 0)).toEqual([restatement]);
  expect(change.opening + restatement.amount).toBeCloseTo(change.closing, 2);
  expect(await verifyRun(store, run)).toMatchObject({ isVerified: true, corrections: [] });
  expect((await night()).map(({ status }) => status)).toEqual(Array(4).fill("unchanged"));
});
