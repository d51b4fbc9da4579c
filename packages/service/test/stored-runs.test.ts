import { cpSync, existsSync, readFileSync } from "node:fs";
import { BVG_PLAN } from "@barwert/core";
import { parsePlan } from "@barwert/formats";
import { expect, test } from "vitest";
import {
  approveRun,
  changeFund,
  createFund,
  deleteFund,
  figuresOf,
  findFund,
  findRun,
  listFunds,
  listMemberFiles,
  listRuns,
  namedFile,
  pruneRuns,
  Queue,
  startRun,
  uploadMembers,
  verifyRun,
} from "../src/index.ts";
import {
  BAD_ROW,
  codesOf,
  contentOf,
  DATE,
  deliver,
  HEADER,
  MEMBERS,
  office,
  refusal,
  sample,
  valued,
} from "./support.ts";

async function runNow({ acting, store }, name, request = {}) {
  const { id } = await startRun(acting, await findFund(store, name), request);
  await new Queue(store, { workers: 1 }).finish([id]);
  return findRun(store, id);
}

async function upload({ acting, store, file }, name, members, date = DATE) {
  return uploadMembers(acting, await findFund(store, name), [namedFile(file("upload.csv", members))], date);
}

test("an export is the file of value --out, from the inbox and from stored members", async () => {
  const here = await office();
  const members = await sample(20_000);
  await here.addFund("A", members);
  await here.night();
  await runNow(here, "A", { interest: 0.025 });
  expect(await here.store.db.resultPart.count({ where: { runId: 1 } })).toBeGreaterThan(1);
  expect((await here.exported(1)) === (await valued(members)).csv).toBe(true);
  expect((await here.exported(2)) === (await valued(members, { interest: 0.025 })).csv).toBe(true);
  expect(await verifyRun(here.store, 2)).toMatchObject({ isVerified: true });
});

const GROSS = `id,sex,birth_date,status,Gross salary,savings,plan
1,m,1971-03-04,active,120000,248350.55,Kader
2,f,1988-02-29,active,48500,61200,Basis
3,f,1990-06-01,active,20000,100,Basis
`;
const BASIS_PLAN = parsePlan({ name: "Basis" });
const kader = (upperLimit) => parsePlan({ name: "Kader", coordination: { upperLimit } });

test("stored members keep their plan by name, and their gross salary is coordinated anew", async () => {
  const here = await office();
  const fund = await here.addFund("A", undefined, { plans: [BASIS_PLAN, kader(100_000)] });
  await upload(here, "A", GROSS);
  const plans = [kader(150_000), BASIS_PLAN];
  await changeFund(here.acting, fund.id, { plans });
  const { csv } = await valued(GROSS, { plans });
  expect(csv).not.toBe((await valued(GROSS, { plans: [BASIS_PLAN, kader(100_000)] })).csv);
  expect(await here.exported((await runNow(here, "A")).id)).toBe(csv);
  await changeFund(here.acting, fund.id, { plans: [BASIS_PLAN, parsePlan({ name: "Other" })] });
  expect(await runNow(here, "A")).toMatchObject({ status: "failed", ...refusal("plan-unknown") });
});

test("members stored under one plan are not all left in it when there are two", async () => {
  const here = await office();
  const fund = await here.addFund("A", undefined, { plans: [BASIS_PLAN] });
  await upload(here, "A", GROSS.replaceAll("Basis", "Kader"));
  await changeFund(here.acting, fund.id, { plans: [BASIS_PLAN, kader(150_000)] });
  expect(await runNow(here, "A")).toMatchObject({ status: "failed", ...refusal("members-without-plans") });
});

test("members stored without their invalid rows fail once the fund no longer skips", async () => {
  const here = await office();
  const fund = await here.addFund("A", undefined, { skipInvalid: true });
  await upload(here, "A", MEMBERS + BAD_ROW);
  expect(codesOf((await runNow(here, "A")).flags)).toEqual(["rows-skipped"]);
  await changeFund(here.acting, fund.id, { skipInvalid: false });
  expect(await runNow(here, "A")).toMatchObject({ status: "failed", ...refusal("members-incomplete") });
  expect(await verifyRun(here.store, 1)).toMatchObject({ isVerified: true });
});

test.each([
  ["basis-unknown", { basis: "nothing" }],
  ["plan-unknown", { plans: [BVG_PLAN, "nothing"] }],
  ["plan-repeated", { plans: [parsePlan({}), parsePlan({ indexation: { rate: 0.01 } })] }],
  ["threshold-invalid", { threshold: -0.01 }],
])("a fund is refused whole: %s", async (code, changes) => {
  const { acting, store } = await office();
  await expect(createFund(acting, "A", changes)).rejects.toMatchObject(refusal(code));
  expect(await listFunds(store)).toEqual([]);
});

test("a fund takes a shipped basis by name, and a name only once", async () => {
  const { acting } = await office();
  const { settings } = await createFund(acting, "A", { basis: "evk-1980" });
  expect(settings.basis).toMatch(/evk.1980/i);
  await expect(createFund(acting, "A")).rejects.toMatchObject(refusal("fund-exists"));
});

const withFigure = (path, value) =>
  `UPDATE RunFigures SET report = json_set(report, '$.${path}', ${value}) WHERE runId = 2`;

test.each([
  ["reserve", "UPDATE Run SET reserve = reserve + 0.01 WHERE id = 2"],
  ["date", "UPDATE Run SET date = '2026-02-28' WHERE id = 2"],
  ["summary.byStatus.retired.reserve", withFigure("summary.byStatus.retired.reserve", 1)],
  ["analysis.byAge", withFigure("analysis.byAge", "json('[]')")],
  ["change.opening", withFigure("change.opening", 1)],
])("verify finds a changed %s", async (figure, sql) => {
  const { addFund, night, store } = await office();
  const { inbox } = await addFund("A", MEMBERS);
  await night();
  deliver(inbox, "members.csv", MEMBERS.replace("61200", "61700"));
  await night({ date: "2026-01-31" });
  expect(await verifyRun(store, 2)).toMatchObject({ isVerified: true });
  await store.db.$executeRawUnsafe(sql);
  expect(await verifyRun(store, 2)).toMatchObject({ isVerified: false, differingFigures: [figure] });
});

const lastByteChanged = (table) =>
  `UPDATE ${table} SET bytes = CAST(substr(bytes, 1, length(bytes) - 1) || x'7f' AS BLOB)`;

test.each([
  [lastByteChanged("MemberPart"), "failed"],
  ["DELETE FROM MemberPart", "failed"],
  [lastByteChanged("ResultPart"), "done"],
  ["DELETE FROM ResultPart", "done"],
  ["UPDATE Document SET content = replace(content, '0.0175', '0.0275') WHERE content LIKE '{\"date%'", "done"],
])("damage is never verified, exported or built on: %s", async (sql, status) => {
  const here = await office();
  await here.addFund("A", MEMBERS);
  await here.night();
  await here.store.db.$executeRawUnsafe(sql);
  await expect(verifyRun(here.store, 1)).rejects.toMatchObject(refusal("content-damaged"));
  await expect(here.exported(1)).rejects.toMatchObject(refusal("content-damaged"));
  expect(existsSync(here.file("exported.csv"))).toBe(false);
  await upload(here, "A", MEMBERS, "2026-01-31");
  const next = await runNow(here, "A");
  expect([next.status, codesOf(next.flags).includes("no-change-analysis")]).toEqual(["done", true]);
  expect((await runNow(here, "A", { date: DATE })).status).toBe(status);
});

test("no name and no AHV number is stored or told, whatever the file", async () => {
  const here = await office();
  const header = "id,name,AHV-Nr,sex,birth_date,status,pension\n";
  const row = (id) => `${id},Nachname,756.9217.0769.85,m,1949-11-12,retired,31440\n`;
  const good = header + row("kept-id") + row("756.1234.5678.97") + row("7569999888877");
  const bad = `${good}${row("756.1234.5678.97")}7,x,x,Nachname,756.9217.0769.85,Nachname,Nachname\n8,Nachname\n`;
  const files = { good, bad, headless: row("756.1234.5678.97").repeat(3) };
  for (const [name, members] of Object.entries(files)) await here.addFund(name, members);
  await here.addFund("skipping", bad, { skipInvalid: true });
  const outcome = await here.night();
  expect(outcome.map(({ status }) => status)).toEqual(["failed", "done", "failed", "done"]);
  await upload(here, "skipping", bad);
  await upload(here, "good", good, "2026-01-31");
  const later = await here.night({ date: "2026-01-31" });
  expect((await figuresOf(here.store, later[1].run)).change.movements).toEqual([
    { from: "retired", to: "retired", members: 3 },
  ]);
  expect((await here.exported(outcome[1].run)).match(/^AHV-[\da-f]{16},/gm)).toHaveLength(2);
  await here.close();
  const everything = contentOf(here.data) + JSON.stringify([outcome, later]);
  expect(everything).toContain("kept-id");
  expect(everything.match(/Nachname|756\.?(9217|1234|9999)/g)).toBeNull();
});

test("pruning keeps the approved, each year's end and the latest, and those still verify", async () => {
  const { addFund, night, acting, store } = await office();
  const fund = await addFund("A");
  for (const [index, date] of ["2024-12-31", "2024-12-31", "2025-03-31", "2025-06-30", "2025-09-30"].entries()) {
    deliver(fund.inbox, "members.csv", MEMBERS.replace("31440", `3144${index}`));
    await night({ date });
  }
  await approveRun(acting, 3);
  const idsOf = (items) => items.map(({ id }) => id).sort();
  expect(await pruneRuns(acting, fund, { days: 1 })).toEqual([]);
  expect(idsOf(await pruneRuns(acting, fund, { days: 0, isDryRun: true }))).toEqual([1, 4]);
  expect(await listRuns(store)).toHaveLength(5);
  await pruneRuns(acting, fund, { days: 0 });
  expect([idsOf(await listRuns(store)), idsOf(await listMemberFiles(store, fund.id))]).toEqual([
    [2, 3, 5],
    [2, 3, 5],
  ]);
  for (const id of [2, 3, 5]) expect(await verifyRun(store, id)).toMatchObject({ isVerified: true });
  expect(await night({ date: "2025-09-30" })).toMatchObject([{ status: "unchanged" }]);
});

test("a deleted fund leaves none of its members' bytes, and the others whole", async () => {
  const { addFund, night, acting, store, close, data } = await office();
  const fund = await addFund("A", `${HEADER}gone-id,m,1949-11-12,retired,,,31440\n`);
  await addFund("B", `${HEADER}kept-id,m,1949-11-12,retired,,,31440\n`);
  await night();
  await approveRun(acting, 1);
  await deleteFund(acting, fund);
  expect(await listRuns(store)).toMatchObject([{ fund: "B" }]);
  expect(await store.db.document.count({ where: { fundId: fund.id } })).toBe(0);
  expect(await verifyRun(store, 2)).toMatchObject({ isVerified: true });
  await close();
  expect(new Set(contentOf(data).match(/(gone|kept)-id/g))).toEqual(new Set(["kept-id"]));
});

// Written by version 0.1.0, and never to be written again. The CSV is what `value --out` gave for the same file.
test("a data folder of format 1 opens, verifies, exports and goes on", async () => {
  const fixture = (name) => new URL(`fixtures/format-1/${name}`, import.meta.url);
  const here = await office((data) => cpSync(fixture("data"), data, { recursive: true }));
  expect(await listRuns(here.store)).toMatchObject([
    { id: 3, status: "failed", ...refusal("date-invalid") },
    { id: 2, status: "done", kind: "nightly", isApproved: true, previousRunId: 1, coverageRatio: expect.any(Number) },
    { id: 1, status: "done", kind: "manual", date: "2024-12-31" },
  ]);
  const { assumptions } = await figuresOf(here.store, 2);
  expect((await findRun(here.store, 2)).assumptions).toEqual({
    basis: assumptions.basis.name,
    plans: assumptions.plans.map(({ name }) => name),
    interest: assumptions.interest,
    model: assumptions.model,
    period: null,
  });
  for (const id of [1, 2]) expect(await verifyRun(here.store, id)).toMatchObject({ isVerified: true });
  expect(await here.exported(2)).toBe(readFileSync(fixture("run-2.csv"), "utf8"));
  expect(await runNow(here, "Alpha", { date: "2026-01-31" })).toMatchObject({
    status: "done",
    estimate: { baseRunId: 2 },
  });
  expect(await runNow(here, "Alpha")).toMatchObject({ status: "done", previousRunId: 1 });
});
