import { cpSync } from "node:fs";
import { endOfMonth } from "@barwert/core";
import { parseAccounts } from "@barwert/formats";
import { expect, test } from "vitest";
import {
  approveRun,
  changeFund,
  figuresOf,
  findFund,
  findRun,
  listAccounts,
  listReturns,
  listRuns,
  namedFile,
  pruneRuns,
  putReturns,
  Queue,
  reportOf,
  saveOpinion,
  startRun,
  uploadMembers,
  verifyRun,
} from "../src/index.ts";
import { historyOf, positionOf } from "../src/runs/history.ts";
import { codesOf, DATE, deliver, MEMBERS, office, refusal, valued } from "./support.ts";

const MONTHS = Array.from({ length: 12 }, (_, month) => endOfMonth(12 * 2026 + month));
const FLAT = MONTHS.map((date) => ({ date, return: 0 }));
const accounts = (date, assets = 1_000_000, more = {}) => ({ accounts: parseAccounts({ date, assets, ...more }) });
const LATER_MEMBERS = `${MEMBERS}5,f,1990-05-05,active,50000,40000,\n`;

async function approvedFund() {
  const here = await office();
  const fund = await here.addFund("A", MEMBERS, accounts(DATE));
  const [valuation] = await here.night();
  await approveRun(here.acting, valuation.run);
  return { ...here, fund, valuation };
}

test("twelve nights with no new data never raise a ratio", async () => {
  const { night, store, acting, fund, valuation } = await approvedFund();
  for (const date of MONTHS) {
    const [outcome] = await night({ date });
    expect(outcome).toMatchObject({ status: "done", kind: "estimate", coverageRatio: null });
    expect(codesOf(outcome.flags)).toEqual(["no-coverage-ratio"]);
  }
  await putReturns(acting, fund, FLAT);
  const [{ run }] = await night({ date: MONTHS[11] });
  const ratios = (await figuresOf(store, run)).estimate.months.map(({ coverageRatio }) => coverageRatio);
  expect(ratios[0]).toBe(valuation.coverageRatio);
  expect(ratios.slice(1).filter((ratio, month) => !(ratio < ratios[month]))).toEqual([]);
  expect(await positionOf(store, fund.id, "actuary")).toMatchObject({
    headline: { id: valuation.run },
    estimate: { run: { id: run } },
  });
  expect(await night({ date: MONTHS[11] })).toMatchObject([{ status: "unchanged", kind: "estimate", run }]);
});

test("an estimate names its dates, has no analysis of change, verifies, exports its base and cannot be approved", async () => {
  const { night, store, acting, fund, valuation, exported } = await approvedFund();
  await putReturns(acting, fund, FLAT.slice(0, 2));
  const [{ run }] = await night({ date: MONTHS[2] });
  const estimate = { baseRunId: valuation.run, membersDate: DATE, assetsDate: DATE, returnsDate: MONTHS[1] };
  expect(await findRun(store, run)).toMatchObject({
    kind: "estimate",
    standing: "estimate",
    date: MONTHS[2],
    estimate,
  });
  expect((await figuresOf(store, run)).change).toBeUndefined();
  expect(await exported(run)).toBe((await valued(MEMBERS)).csv);
  await expect(approveRun(acting, run)).rejects.toMatchObject(refusal("run-no-valuation"));
  await putReturns(acting, fund, FLAT);
  expect(await verifyRun(store, run)).toMatchObject({ isVerified: true });
  await store.db.$executeRawUnsafe(
    "UPDATE RunFigures SET report = json_set(report, '$.estimate.months[1].coverageRatio', 2)",
  );
  expect(await verifyRun(store, run)).toMatchObject({ differingFigures: ["estimate.months.1.coverageRatio"] });
});

test.each([
  ["an upload", ({ acting, file }, fund) => uploadMembers(acting, fund, [namedFile(file("m.csv", MEMBERS))], DATE)],
  ["a file whose name has the date", (_, fund) => deliver(fund.inbox, "Bestand 31.12.2025.csv", MEMBERS)],
])("%s that was never valued is first valued at its own date", async (_, arrive) => {
  const here = await office();
  const fund = await here.addFund("A", undefined, accounts(DATE));
  await arrive(here, fund);
  await here.night({ date: MONTHS[5] });
  expect(await listRuns(here.store)).toMatchObject([
    { kind: "estimate", date: MONTHS[5], estimate: { baseRunId: 1 } },
    { kind: "nightly", date: DATE, reserve: (await valued(MEMBERS)).reserve },
  ]);
  await changeFund(here.acting, fund.id, { interest: 0.01 });
  await here.night({ date: MONTHS[6] });
  expect((await pruneRuns(here.acting, fund, { days: 0 })).map(({ id }) => id).sort()).toEqual([1, 2]);
  expect(await verifyRun(here.store, 4)).toMatchObject({ isVerified: true });
});

test.each([
  ["another mapping", ({ acting, fund }) => changeFund(acting, fund.id, { mapping: { dateOrder: "ymd" } })],
  ["other bytes", ({ fund }) => deliver(fund.inbox, "again.csv", MEMBERS.replaceAll("\n", "\r\n"))],
])("the same members stay at their date under %s", async (_, change) => {
  const here = await approvedFund();
  await change(here);
  expect(await here.night({ date: MONTHS[5] })).toMatchObject([{ kind: "estimate", estimate: { membersDate: DATE } }]);
  expect((await historyOf(here.store, here.fund.id, "actuary")).map(({ date }) => date)).toEqual([DATE]);
});

test("members more than two years old fail the night", async () => {
  const { night } = await approvedFund();
  expect(await night({ date: "2028-01-31" })).toMatchObject([
    { status: "failed", cause: expect.stringContaining("25 months old") },
  ]);
});

test("each valuation takes the accounts of its own date, and is compared with the last approved one before it", async () => {
  const { night, store, acting, fund, valuation } = await approvedFund();
  deliver(fund.inbox, "members.csv", LATER_MEMBERS);
  const [midYear] = await night({ date: MONTHS[5] });
  expect([midYear.kind, midYear.coverageRatio]).toEqual([undefined, null]);
  expect(codesOf(midYear.flags)).toContain("no-accounts-at-date");
  await changeFund(acting, fund.id, accounts(MONTHS[11], 2_000_000));
  deliver(fund.inbox, "members.csv", LATER_MEMBERS.replace("40000", "41000"));
  await night({ date: MONTHS[11] });
  await changeFund(acting, fund.id, { interest: 0.015 });
  const [rerun] = await night({ date: MONTHS[11] });
  expect(rerun.coverageRatio).toBeCloseTo(2_000_000 / rerun.reserve, 12);
  expect((await findRun(store, rerun.run)).previousRunId).toBe(valuation.run);
  expect((await figuresOf(store, rerun.run)).prior).toMatchObject({ date: DATE, balance: { assets: 1_000_000 } });
  const [earlier] = await night();
  expect(earlier.coverageRatio).toBeCloseTo(1_000_000 / (await valued(MEMBERS, { interest: 0.015 })).reserve, 12);
});

test("newer members get a ratio from older accounts only as an estimate, with the savings that came", async () => {
  const { night, store, acting, fund } = await approvedFund();
  await putReturns(acting, fund, FLAT);
  deliver(fund.inbox, "members.csv", LATER_MEMBERS);
  const [{ run, kind, reserve }] = await night({ date: MONTHS[0] });
  const { estimate } = await figuresOf(store, run);
  const { change } = await figuresOf(store, run - 1);
  expect([kind, reserve]).toEqual(["estimate", (await valued(LATER_MEMBERS, { date: MONTHS[0] })).reserve]);
  expect(estimate.netTransfers).toBe(change.netTransfers);
  // The entrant's 40'000 come in; a month's credits and pensions are less than 5'000.
  expect(Math.abs(estimate.availableAssets - 1_040_000)).toBeLessThan(5000);
});

test("accounts with no date serve the date of their first run, and no other", async () => {
  const { addFund, night, store } = await office();
  const fund = await addFund("A", MEMBERS, accounts(undefined));
  expect((await night())[0].coverageRatio).toBeCloseTo(1_000_000 / (await valued(MEMBERS)).reserve, 12);
  deliver(fund.inbox, "members.csv", LATER_MEMBERS);
  expect((await night({ date: MONTHS[0] }))[0].coverageRatio).toBeNull();
  expect(await listAccounts(store, fund.id)).toMatchObject([{ date: DATE }]);
});

test("returns in the inbox are taken once, and never for members", async () => {
  const { night, store, acting, fund } = await approvedFund();
  deliver(fund.inbox, "from the bank.csv", "date,return\n2026-01-31,1%\n");
  expect(await night({ date: MONTHS[0] })).toMatchObject([{ coverageRatio: expect.any(Number), flags: [] }]);
  await putReturns(acting, fund, [{ date: MONTHS[0], return: 0.02 }]);
  deliver(fund.inbox, "Renditen.csv", "Datum;Rendite\n28.02.2026;1.5\n");
  const [outcome] = await night({ date: MONTHS[0] });
  expect([outcome.status, codesOf(outcome.flags)]).toEqual(["done", ["returns-unread"]]);
  expect(await listReturns(store, fund.id)).toEqual([{ date: MONTHS[0], return: 0.02 }]);
});

test("an opinion belongs to one valuation, and leaves its figures as they are", async () => {
  const { store, acting, valuation } = await approvedFund();
  const opinion = { expert: "The expert", remarks: "Sound.", recommendations: "None." };
  await saveOpinion(acting, valuation.run, opinion);
  expect(await reportOf(store, valuation.run)).toMatchObject({
    ...(await figuresOf(store, valuation.run)),
    opinion,
    standing: "approved",
  });
  await saveOpinion(acting, valuation.run, null);
  expect((await reportOf(store, valuation.run)).opinion).toBeUndefined();
});

// Written by version 0.1.0. "Dated" has runs 1 (2024), 2 (2025 on the assets of 2024), 3 (2025, approved) and 4 (the
// members of 2025 at 2026-06-30). "Undated" has run 5 on accounts with no date, and "Waiting" such accounts and no run.
test("the one record of format 1 becomes accounts by date, and its misleading runs leave the headline", async () => {
  const { store, acting } = await office((data) =>
    cpSync(new URL("fixtures/format-1-old-members/data", import.meta.url), data, { recursive: true }),
  );
  const [dated, undated, waiting] = await Promise.all(
    ["Dated", "Undated", "Waiting"].map((name) => findFund(store, name)),
  );
  expect(await listAccounts(store, dated.id)).toMatchObject([
    { date: DATE, assets: 990_000, provisions: [{ name: "Pending", amount: 1000 }] },
    { date: "2024-12-31", assets: 950_000 },
  ]);
  expect(await listAccounts(store, undated.id)).toMatchObject([{ date: "2024-12-31", assets: 900_000 }]);
  expect(await listAccounts(store, waiting.id)).toEqual([parseAccounts({ assets: 900_000 })]);
  expect((await findRun(store, 4)).standing).toBe("old-members");
  expect(codesOf((await findRun(store, 2)).flags)).toContain("assets-of-other-date");
  expect((await historyOf(store, dated.id, "actuary")).map(({ id }) => id)).toEqual([3, 1]);
  await expect(approveRun(acting, 4)).rejects.toMatchObject(refusal("run-no-valuation"));
  for (const id of [1, 2, 3, 4, 5]) expect(await verifyRun(store, id)).toMatchObject({ isVerified: true });
  const { id } = await startRun(acting, dated, { date: "2024-12-31" });
  await new Queue(store, { workers: 1 }).finish([id]);
  expect((await findRun(store, id)).coverageRatio).toBe((await findRun(store, 1)).coverageRatio);
  await approveRun(acting, 2);
  expect((await positionOf(store, dated.id, "actuary")).headline).toMatchObject({ id: 2, coverageRatio: null });
});

test("a corrected file of an earlier year is valued, and the later valuation still speaks for the night", async () => {
  const { night, store, fund, valuation } = await approvedFund();
  deliver(fund.inbox, "members-2024-12-31.csv", LATER_MEMBERS);
  expect((await night({ date: MONTHS[1] }))[0].estimate).toMatchObject({ baseRunId: valuation.run, membersDate: DATE });
  expect((await night())[0]).toMatchObject({ run: valuation.run, reserve: valuation.reserve });
  expect(await listRuns(store, { where: { date: "2024-12-31", status: "done" } })).toHaveLength(1);
});

test("an upload of last year's members does not hide this year's in the inbox", async () => {
  const { addFund, night, acting, file } = await office();
  const fund = await addFund("A");
  deliver(fund.inbox, `members-${DATE}.csv`, LATER_MEMBERS);
  await uploadMembers(acting, fund, [namedFile(file("old.csv", MEMBERS))], "2024-12-31");
  expect((await night())[0]).toMatchObject({ status: "done", members: 5, file: `members-${DATE}.csv` });
});

test("pruning keeps a year-end that is dated 1 January", async () => {
  const { addFund, night, acting } = await office();
  const fund = await addFund("A", MEMBERS);
  await night({ date: "2026-01-01" });
  deliver(fund.inbox, "members.csv", LATER_MEMBERS);
  await night({ date: "2026-06-30" });
  expect(await pruneRuns(acting, fund, { days: 0 })).toEqual([]);
});

test("in a subfolder, an employer's file is not left out for a name that begins like that of returns", async () => {
  const { addFund, night } = await office();
  const { inbox } = await addFund("A");
  deliver(inbox, "2025/Alpha AG.csv", MEMBERS);
  deliver(inbox, "2025/Performance AG.csv", `${MEMBERS.split("\n")[0]}\n5,f,1990-05-05,active,50000,40000,\n`);
  deliver(inbox, "2025/Renditen 2025.xlsx", "not read");
  deliver(inbox, "2025/Performance Alpha.csv", "date,return\n2025-12-31,0.01\n");
  expect((await night())[0]).toMatchObject({ status: "done", members: 5 });
});

test("a file that was valued is known again under a path with backslashes", async () => {
  const { addFund, night, file } = await office();
  const { inbox } = await addFund("A", MEMBERS, { inbox: file("C:\\in_box\\%a") });
  await night();
  deliver(inbox, "later.csv", LATER_MEMBERS);
  expect(codesOf((await night())[0].flags)).not.toContain("files-passed-over");
});
