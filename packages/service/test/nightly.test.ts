import { appendFileSync, closeSync, openSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { computeRun } from "@barwert/batch";
import { expect, test, vi } from "vitest";
import {
  cancelRun,
  changeFund,
  figuresOf,
  findRun,
  lastMonthEnd,
  listRuns,
  namedFile,
  nightly,
  Queue,
  startRun,
  uploadMembers,
} from "../src/index.ts";
import {
  BAD_ROW,
  codesOf,
  DATE,
  deliver,
  HEADER,
  MEMBERS,
  office,
  PATIENTLY,
  refusal,
  sample,
  statusesOf,
  valued,
} from "./support.ts";

const MORE = `${MEMBERS}5,m,1950-01-01,retired,,,60000\n`;

/** A computation that lasts until it is stopped. */
const endless = (_input, { signal }) =>
  new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));

test.each([
  [new Date(2026, 0, 1), "2025-12-31"],
  [new Date(2024, 2, 31, 23, 59), "2024-02-29"],
])("on %s the last month's end is %s", (now, end) => expect(lastMonthEnd(now)).toBe(end));

test("a finished run holds the figures, and the change since the one before", async () => {
  const { addFund, night, store } = await office();
  const members = await sample(300);
  const later = `${members.toString().trimEnd().split("\n").slice(0, -1).join("\n")}\n`;
  const { inbox } = await addFund("A", members);
  const [first] = await night();
  deliver(inbox, "members.csv", later);
  const [second] = await night({ date: "2026-01-31" });
  const [opening, closing] = [await valued(members), await valued(later, { date: "2026-01-31" })];
  expect([first.reserve, second.reserve]).toEqual([opening.reserve, closing.reserve]);
  const { summary, analysis, change } = await figuresOf(store, second.run);
  expect(change).toMatchObject({ opening: opening.reserve, closing: closing.reserve });
  expect(Object.keys(summary)).toEqual(expect.arrayContaining(["byStatus", "byBenefit", "byGroup"]));
  expect(Object.keys(analysis)).toEqual(expect.arrayContaining(["byAge", "cashFlows", "sensitivities"]));
  expect(second.flags).toEqual([]);
});

test("only a change of content, settings or date is valued again", async () => {
  const { addFund, night, acting } = await office();
  const fund = await addFund("A", MEMBERS);
  const steps = [
    ["done", () => {}],
    ["unchanged", () => {}],
    ["unchanged", () => deliver(fund.inbox, "again.csv", MEMBERS)],
    ["done", () => deliver(fund.inbox, "again.csv", MEMBERS.replace("31440", "31441"))],
    ["done", () => changeFund(acting, fund.id, { interest: 0.02 })],
    ["done", () => changeFund(acting, fund.id, { mapping: { pensionPeriod: "monthly" } })],
    ["unchanged", () => deliver(fund.inbox, "next.csv.part", "id,sex")],
  ];
  for (const [status, step] of steps) {
    await step();
    expect(await night(), String(step)).toMatchObject([{ status }]);
  }
  expect(await night({ date: "2026-01-31" })).toMatchObject([{ status: "done" }]);
});

test("the later of an upload and a delivery is valued", async () => {
  const { addFund, night, acting, file } = await office();
  const fund = await addFund("A");
  expect(await night()).toMatchObject([{ status: "no-members" }]);
  deliver(fund.inbox, "members.csv", MEMBERS);
  await uploadMembers(acting, fund, [namedFile(file("upload.csv", MORE))], DATE);
  expect(await night()).toMatchObject([{ status: "done", members: 5 }]);
  writeFileSync(`${fund.inbox}/new.csv`, `${MORE}6,f,1950-01-01,retired,,,9000\n`);
  expect(await night()).toMatchObject([{ status: "done", members: 6 }]);
});

test("a correction that is taken back leaves the first members as the newest", async () => {
  const { addFund, night } = await office();
  const fund = await addFund("A");
  for (const members of [MEMBERS, MORE, MEMBERS]) {
    deliver(fund.inbox, "members.csv", members);
    await night();
  }
  rmSync(`${fund.inbox}/members.csv`);
  expect(await night()).toMatchObject([{ status: "unchanged", members: 4 }]);
});

test("each failure is recorded with its cause, and stops no other fund", async () => {
  const { addFund, store } = await office();
  await addFund("A", MEMBERS + BAD_ROW);
  rmSync((await addFund("B")).inbox, { recursive: true });
  await store.db.document.updateMany({ where: { fundId: (await addFund("C", MEMBERS)).id }, data: { content: "{}" } });
  await addFund("D", MEMBERS);
  const { ok, funds } = await nightly(store, { date: DATE });
  expect([ok, ...statusesOf(funds)]).toEqual([false, "failed", "failed", "failed", "done"]);
  expect(funds[0].cause).toContain("row 6, column birth_date");
  const runs = await listRuns(store, { orderBy: { id: "asc" } });
  expect(runs.map(({ problems }) => codesOf(problems))).toEqual([
    ["date-invalid"],
    ["file-unreadable"],
    ["content-damaged"],
    [],
  ]);
  expect(statusesOf((await nightly(store, { date: DATE })).funds)).toEqual(["failed", "failed", "failed", "unchanged"]);
});

test.each([
  [0.05, ["reserve-moved", "members-moved"]],
  [0.25, ["reserve-moved"]],
  [5, []],
])("a fifth member, at a threshold of %s, is flagged as %j", async (threshold, codes) => {
  const { addFund, night } = await office();
  const fund = await addFund("A", MEMBERS, { threshold });
  await night();
  deliver(fund.inbox, "members.csv", MORE);
  expect(codesOf((await night())[0].flags)).toEqual(codes);
});

test("skipped rows are flagged", async () => {
  const { addFund, night } = await office();
  await addFund("A", MEMBERS + BAD_ROW, { skipInvalid: true });
  expect(await night()).toMatchObject([{ status: "done", members: 4, flags: [{ code: "rows-skipped" }] }]);
});

test("a file that grows is left, and no older one is taken in its place", async () => {
  const { addFund, night, store } = await office();
  const fund = await addFund("A", MEMBERS);
  writeFileSync(`${fund.inbox}/new.csv`, MEMBERS);
  const writer = setInterval(() => appendFileSync(`${fund.inbox}/new.csv`, "\n"), 20);
  expect(await night().finally(() => clearInterval(writer))).toMatchObject([{ status: "being-written" }]);
  expect(await listRuns(store)).toEqual([]);
});

test.runIf(process.platform === "linux")("a file whose writer pauses is left until it is closed", async () => {
  const { addFund, night } = await office();
  const writer = openSync(`${(await addFund("A", MEMBERS)).inbox}/members.csv`, "a");
  expect(await night()).toMatchObject([{ status: "being-written" }]);
  closeSync(writer);
  expect(await night()).toMatchObject([{ status: "done" }]);
});

test.each(["two.csv.part", ".two.csv.Ab12Cd"])("a subfolder is left while %s is arriving in it", async (name) => {
  const { addFund, night } = await office();
  const { inbox } = await addFund("A");
  deliver(inbox, "december/one.csv", MEMBERS);
  const arriving = deliver(inbox, `december/${name}`, HEADER);
  expect(await night()).toMatchObject([{ status: "being-written" }]);
  rmSync(arriving);
  deliver(inbox, "december/two.csv", `${HEADER}5,m,1950-01-01,retired,,,60000\n`);
  expect(await night()).toMatchObject([{ status: "done", reserve: (await valued(MORE)).reserve }]);
});

test.each([
  ["inbox-split", ["Aktive.csv", "Rentner.csv"]],
  ["inbox-nested", ["december/one.csv", "december/more/two.csv"]],
])("a part of a fund is not valued as the whole: %s", async (code, names) => {
  const { addFund, night, store } = await office();
  const { inbox } = await addFund("A");
  for (const name of names) deliver(inbox, name, MEMBERS);
  await night();
  expect(await listRuns(store)).toMatchObject([{ status: "failed", ...refusal(code) }]);
});

test("a file that is rewritten just as its run starts is not stored as half a fund", async () => {
  const { addFund, night } = await office();
  const { inbox } = await addFund("A", MORE);
  const compute = (input, control) => {
    deliver(inbox, "members.csv", MEMBERS);
    return computeRun(input, control);
  };
  expect(await night({ compute })).toMatchObject([{ status: "cancelled", reserve: null }]);
});

test("a cancelled run stops, stores nothing, and is made anew the next night", async () => {
  const { addFund, night, acting, store } = await office();
  await addFund("A", MEMBERS);
  const running = night({ compute: endless });
  await vi.waitFor(async () => expect(statusesOf(await listRuns(store))).toEqual(["running"]), PATIENTLY);
  await cancelRun(acting, 1);
  expect(await running).toMatchObject([{ status: "cancelled" }]);
  await expect(cancelRun(acting, 1)).rejects.toMatchObject(refusal("run-finished"));

  const compute = (input) => cancelRun(acting, 2).then(() => computeRun(input, {}));
  expect(await night({ compute })).toMatchObject([{ status: "cancelled", reserve: null }]);
  expect([await store.db.resultPart.count(), await store.db.memberFile.count()]).toEqual([0, 0]);
  expect(await night()).toMatchObject([{ status: "done", run: 3 }]);
});

test("a night with nothing new still finishes what a dead process left", async () => {
  const { addFund, night, acting, store } = await office();
  const fund = await addFund("A", MEMBERS);
  await night();
  const { id } = await startRun(acting, fund);
  await store.db.run.update({ where: { id }, data: { status: "running", holder: "gone", attempts: 1 } });
  expect(await night()).toMatchObject([{ status: "unchanged" }]);
  expect(await findRun(store, id)).toMatchObject({ status: "done" });
});

test("a server records a failure once the database takes it, and goes on with the fund", async () => {
  const { addFund, night, acting, store } = await office();
  const fund = await addFund("A", MEMBERS);
  await night();
  await store.db.$executeRawUnsafe(
    `CREATE TRIGGER fault BEFORE UPDATE ON Run WHEN new.status = 'failed' BEGIN SELECT RAISE(ABORT, 'no'); END`,
  );
  const [first, second] = [await startRun(acting, fund), await startRun(acting, fund)];
  const stop = new AbortController();
  const queue = new Queue(store, {
    signal: stop.signal,
    compute: vi.fn(computeRun).mockRejectedValueOnce(new Error()),
  });
  const serving = queue.serve().catch((error) => error.name);
  await vi.waitFor(() => expect(queue.unrecorded.has(first.id)).toBe(true), PATIENTLY);
  await store.db.$executeRawUnsafe("DROP TRIGGER fault");
  await vi.waitFor(async () => expect((await findRun(store, second.id)).status).toBe("done"), PATIENTLY);
  stop.abort();
  expect([await serving, (await findRun(store, first.id)).status]).toEqual(["AbortError", "failed"]);
});

test("a signal is heard between two small funds", async () => {
  const { addFund, night, store } = await office();
  for (const name of ["A", "B", "C"]) await addFund(name, MEMBERS);
  const stop = new AbortController();
  const onStarted = () => setImmediate(() => stop.abort());
  await expect(night({ signal: stop.signal, onStarted })).rejects.toMatchObject({ name: "AbortError" });
  expect(statusesOf(await listRuns(store)).slice(0, 2)).toEqual(["queued", "queued"]);
});

test("a file that came with the one that is valued, or after it with an older time, is flagged until it is gone", async () => {
  const { addFund, night } = await office();
  const { inbox } = await addFund("A");
  const passedOver = async () => {
    const [{ status, file, flags }] = await night();
    return [status, file, flags.find(({ code }) => code === "files-passed-over")?.message.match(/\w+\.csv/g)];
  };
  const first = deliver(inbox, "Basel.csv", MEMBERS);
  deliver(inbox, "Bern.csv", MEMBERS);
  expect(await passedOver()).toEqual(["done", "Bern.csv", ["Basel.csv"]]);
  rmSync(first);
  expect(await passedOver()).toEqual(["unchanged", "Bern.csv", undefined]);

  await setTimeout(2100);
  utimesSync(deliver(inbox, "moved.csv", MEMBERS), 1e9, 1e9);
  expect(await passedOver()).toEqual(["unchanged", "Bern.csv", ["moved.csv"]]);
  deliver(inbox, "next.csv", `${MEMBERS}5,m,1950-01-01,retired,,,9000\n`);
  expect(await passedOver()).toEqual(["done", "next.csv", undefined]);
});

test("warnings that put the totals in doubt are flagged, and a single odd member is not", async () => {
  const { addFund, night } = await office();
  const monthly = Array.from({ length: 12 }, (_, id) => `${id},m,1950-01-01,retired,,,2000\n`).join("");
  await addFund("monthly", HEADER + monthly);
  await addFund("odd", `${MEMBERS}5,m,1985-01-01,retired,,,9000\n`);
  await addFund("short", `${MEMBERS}Total,,,,120500,999999,50304\n`);
  expect((await night()).map(({ flags }) => flags.map(({ message }) => message))).toEqual([
    [expect.stringContaining("Pension looks monthly")],
    [],
    [expect.stringMatching(/in doubt.*total/i)],
  ]);
});
