import { readFileSync } from "node:fs";
import { ias19NoteOfFiles } from "@barwert/batch";
import { BVG_PLAN } from "@barwert/core";
import { lawOf, parseFlows, parseOutlook, readBasis } from "@barwert/formats";
import { expect, test } from "vitest";
import {
  approveRun,
  backUpTo,
  exportResults,
  figuresOf,
  findRun,
  ias19NoteOfRun,
  listRuns,
  namedFile,
  pruneRuns,
  Queue,
  restoreBackup,
  resultFileOf,
  Store,
  saveOpinion,
  startIas19,
  startRun,
  uploadMembers,
  verifyRun,
} from "../src/index.ts";
import { historyOf, positionOf } from "../src/runs/history.ts";
import { DATE, office, refusal } from "./support.ts";

const membersWith = (savings, entry = "2010-01-01") => `id,sex,birth_date,status,salary,savings,pension,entry_date,group
1,m,1975-03-04,active,90000,${savings},,${entry},Werk
2,f,1950-05-06,retired,,,24000,,Werk
3,f,1980-01-01,active,50000,90000,,2020-01-01,Laden
`;
const outlook = parseOutlook({ salaryGrowth: 0.01, turnover: { 17: 0.1 } });
const flows = parseFlows({
  ...{ group: "Werk", openingAssets: 600_000, closingAssets: 640_000, transfersIn: 0, administration: 500 },
  ...{ employerContributions: 6750, employeeContributions: 6750, benefitsPaid: 24_000 },
});

/** A fund with an IAS 19 run of one employer at the end of 2024, and the next year's accounts. */
async function fundWithYear() {
  const place = await office();
  const { store, acting, file } = place;
  const fund = await place.addFund("Muster");
  const finished = async ({ id }) => {
    await new Queue(store, { workers: 1 }).finish([id]);
    return findRun(store, id);
  };
  const value = async (request) => finished(await startIas19(acting, fund, { outlook, group: "Werk", ...request }));
  const files = [file("2024.csv", membersWith(300_000)), file("2025.csv", membersWith(317_250))];
  await uploadMembers(acting, fund, [namedFile(files[0])], "2024-12-31");
  const opening = await value({ discount: 0.015 });
  await uploadMembers(acting, fund, [namedFile(files[1])], DATE);
  const closing = await value({ discount: 0.011, openingRunId: opening.id, flows });
  return { ...place, fund, finished, value, files, opening, closing };
}

test("a stored run has the note and the result file of the member files, also from a backup", async () => {
  const { store, file, files, closing } = await fundWithYear();
  const basis = await readBasis("swiss-open");
  const at = async (date, discount) => ({
    date,
    discount,
    basis,
    outlook,
    plans: [BVG_PLAN],
    law: await lawOf([BVG_PLAN], Number(date.slice(0, 4))),
  });
  const { note } = await ias19NoteOfFiles(
    { files: [files[1]], assumptions: await at(DATE, 0.011), group: "Werk", out: file("direct.csv") },
    { files: [files[0]], assumptions: await at("2024-12-31", 0.015), flows },
  );
  const stored = await ias19NoteOfRun(store, closing.id);
  expect([stored.summary, stored.year.accounts]).toEqual([note.summary, note.year.accounts]);
  expect(stored.year.accounts.obligation.financial).toBeGreaterThan(0);
  await exportResults(store, closing.id, await resultFileOf(store, closing.id, file("stored.csv")));
  expect(readFileSync(file("stored.csv"), "utf8")).toBe(readFileSync(file("direct.csv"), "utf8"));

  await backUpTo(store, file("backup.sqlite"));
  await restoreBackup(file("restored"), file("backup.sqlite"));
  const restored = await Store.open(file("restored"));
  const verdict = await verifyRun(restored, closing.id).finally(() => restored.close());
  expect(verdict).toMatchObject({ isVerified: true, dbo: note.summary.dbo, reserve: null });
});

test("it never stands for the fund", async () => {
  const { store, acting, fund, finished, closing } = await fundWithYear();
  expect(closing).toMatchObject({
    status: "done",
    kind: "ias19",
    standing: "ias19",
    reserve: null,
    coverageRatio: null,
  });
  expect(await historyOf(store, fund.id)).toEqual([]);
  expect(await positionOf(store, fund.id)).toEqual({});
  for (const attempt of [
    approveRun(acting, closing.id),
    saveOpinion(acting, closing.id, null),
    figuresOf(store, closing.id),
  ])
    await expect(attempt).rejects.toMatchObject(refusal("run-is-ias19"));
  const statutory = await finished(await startRun(acting, fund));
  expect(statutory).toMatchObject({ status: "done", previousRunId: null, flags: [] });
  await expect(ias19NoteOfRun(store, statutory.id)).rejects.toMatchObject(refusal("run-not-ias19"));
});

test("pruning keeps the last of each date and group, its opening, and the fund's own valuation", async () => {
  const { store, acting, fund, finished, value, opening, closing } = await fundWithYear();
  const statutory = await finished(await startRun(acting, fund));
  const trial = await value({ discount: 0.02, group: "Laden" });
  const ofShop = await value({ discount: 0.011, group: "Laden" });
  const restated = await value({ discount: 0.016, memberFileId: opening.memberFile.id });
  expect((await pruneRuns(acting, fund, { days: 0 })).map(({ id }) => id)).toEqual([trial.id]);
  expect((await listRuns(store)).map(({ id }) => id)).toEqual(
    [restated, ofShop, statutory, closing, opening].map(({ id }) => id),
  );
  expect(await verifyRun(store, closing.id)).toMatchObject({ isVerified: true });
});

test("a changed figure is found, and what cannot be meant is refused", async () => {
  const { store, acting, fund, file, value, opening, closing } = await fundWithYear();
  const note = await ias19NoteOfRun(store, closing.id);
  note.year.accounts.oci.total += 0.01;
  await store.db.runFigures.update({ where: { runId: closing.id }, data: { report: JSON.stringify(note) } });
  expect(await verifyRun(store, closing.id)).toMatchObject({
    isVerified: false,
    differingFigures: ["year.accounts.oci.total"],
  });

  const year = { discount: 0.011, openingRunId: opening.id, flows };
  for (const [request, code] of [
    [{ ...year, flows: undefined }, "ias19-year-incomplete"],
    [{ ...year, group: "Laden" }, "ias19-opening-of-other-group"],
    [{ ...year, openingRunId: closing.id }, "ias19-period-invalid"],
    [{ ...year, openingRunId: 99 }, "run-unknown"],
    [{ discount: 0.011, outlook: undefined }, "outlook-missing"],
  ])
    await expect(value(request)).rejects.toMatchObject(refusal(code));
  await uploadMembers(acting, fund, [namedFile(file("no-entry.csv", membersWith(1, "")))], "2026-12-31");
  expect(await value({ discount: 0.011 })).toMatchObject({
    status: "failed",
    problems: [{ code: "entry-date-missing" }],
  });
});
