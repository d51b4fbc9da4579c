import { once } from "node:events";
import { cpSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { installedPath } from "@barwert/formats";
import { listRuns, restoreBackup, Store, verifyRun } from "@barwert/service";
import { expect, onTestFinished, test, vi } from "vitest";
import {
  BAD_ROW,
  DATE,
  deliver,
  MEMBERS,
  office,
  PATIENTLY,
  sample,
  statusesOf,
  valued,
} from "../../../packages/service/test/support.ts";
import { start } from "./background.ts";
import { BARWERT, barwert, barwertJson, scratch } from "./run.ts";

const LARGE = await sample(60_000);
const nightlyCall = (data, ...more) => ["nightly", "--data", data, "--date", DATE, "--workers", "1", "--json", ...more];

/** The database is sound, and each run has all of its results or none. */
async function soundRuns(store) {
  expect(await store.db.$queryRawUnsafe("PRAGMA integrity_check")).toEqual([{ integrity_check: "ok" }]);
  const runs = await listRuns(store, { orderBy: { id: "asc" } });
  for (const { id, status, reserve } of runs) {
    if (status === "done") expect(await verifyRun(store, id, { workers: 1 })).toMatchObject({ isVerified: true });
    else expect([reserve, await store.db.resultPart.count({ where: { runId: id } })]).toEqual([null, 0]);
  }
  return runs;
}

async function soundRunsIn(data) {
  const store = await Store.open(data);
  return soundRuns(store).finally(() => store.close());
}

const sizeOf = (path) => statSync(path, { throwIfNoEntry: false })?.size ?? -1;

/** Without a pause, since some of these moments last a millisecond. */
async function asSoonAs(isTime, { child }) {
  while (!isTime() && child.exitCode === null) await new Promise(setImmediate);
}

test("after kill -9 at any moment, the next night takes over and no half run is seen", async () => {
  const { addFund, data, close } = await office();
  await addFund("A", LARGE);
  await addFund("B", MEMBERS);
  await close();
  const reserves = [(await valued(LARGE)).reserve, (await valued(MEMBERS)).reserve];
  const moments = {
    opening: ({ journal }) => journal >= 0,
    planning: ({ journal }) => journal > 0,
    computing: ({ log }) => log.includes('"run":1'),
    "writing results": ({ journal }) => journal > 500_000,
    committing: ({ journal }) => journal > 2_500_000,
    "emptying the journal": ({ grown }) => grown > 200_000,
    "on the second fund": ({ log }) => log.includes('"run":2'),
  };
  const seen = new Set();
  for (const [moment, isTime] of Object.entries(moments)) {
    const copy = await office(async (folder) => {
      cpSync(data, folder, { recursive: true, filter: (path) => !/-(wal|shm)$/.test(path) });
      const database = `${folder}/barwert.db`;
      const before = sizeOf(database);
      const night = start(nightlyCall(folder, "--log-json"));
      await asSoonAs(
        () =>
          isTime({ journal: sizeOf(`${database}-wal`), grown: sizeOf(database) - before, log: night.output.stderr }),
        night,
      );
      await night.kill();
    });
    for (const { status } of await soundRuns(copy.store)) seen.add(status);
    await copy.night();
    expect(await listRuns(copy.store, { orderBy: { id: "asc" } }), moment).toMatchObject(
      reserves.map((reserve) => ({ status: "done", reserve })),
    );
  }
  expect(seen).toEqual(new Set(["queued", "running", "done"]));
});

test("a kill while the database is being created leaves a folder that opens", async () => {
  for (const [name, size] of [
    ["locks/gate", 0],
    ["barwert.db", 0],
    ["barwert.db-wal", 1],
  ]) {
    const data = scratch().file("data");
    const night = start(nightlyCall(data));
    await asSoonAs(() => sizeOf(`${data}/${name}`) >= size, night);
    await night.kill();
    expect(await soundRunsIn(data)).toEqual([]);
  }
});

test("two at once value nothing twice", async () => {
  const { addFund, data, store } = await office();
  for (let fund = 0; fund < 8; fund++) await addFund(`F${fund}`, await sample(2000, fund));
  const nights = await Promise.all([1, 2].map(() => start(nightlyCall(data, "--log-json")).ended));
  expect(statusesOf(nights), nights[0].stderr + nights[1].stderr).toEqual([0, 0]);
  expect(nights.flatMap(({ stderr }) => stderr.match(/run-started/g) ?? [])).toHaveLength(8);
  expect(statusesOf(await soundRuns(store))).toEqual(Array(8).fill("done"));
});

test("three at once create a new folder once", async () => {
  const data = scratch().file("data");
  const calls = [nightlyCall(data), nightlyCall(data), ["fund", "add", "A", "--data", data]];
  expect(await Promise.all(calls.map((call) => start(call).ended))).toMatchObject(
    Array(3).fill({ status: 0, stderr: "" }),
  );
});

test("a full disk fails the run that does not fit, and nothing else", async () => {
  const { addFund, data, store, night } = await office();
  await addFund("A", LARGE);
  await addFund("B", MEMBERS);
  const command = ["bash", "-c", 'ulimit -f 1500; exec "$@"', "bash", process.execPath, BARWERT];
  const { status, stdout } = await start(nightlyCall(data), { command }).ended;
  expect([status, ...statusesOf(JSON.parse(stdout).funds)]).toEqual([1, "failed", "done"]);
  expect(await soundRuns(store)).toMatchObject([{ problems: [{ code: "disk-full" }] }, { status: "done" }]);
  expect(statusesOf(await night())).toEqual(["done", "unchanged"]);
});

test("SIGTERM puts the run in hand back in the queue", async () => {
  const { addFund, data, store } = await office();
  await addFund("A", LARGE);
  const night = start(nightlyCall(data, "--log-json"));
  await night.says("run-started");
  expect((await night.kill("SIGTERM")).status).toBe(143);
  expect(statusesOf(await soundRuns(store))).toEqual(["queued"]);
});

test("backups made during a night are whole, and one comes back over a ruined database", async () => {
  const { addFund, data, store, file, close } = await office();
  for (const name of ["A", "B", "C"]) await addFund(name, await sample(15_000));
  const night = start(nightlyCall(data));
  for (const done of [0, 1, 2]) {
    const isDue = async () =>
      expect(await store.db.run.count({ where: { status: { not: "queued" } } })).toBeGreaterThan(done);
    await vi.waitFor(isDue, PATIENTLY);
    await store.backup(file(`${done}.db`));
  }
  expect((await night.ended).status).toBe(0);
  const runs = await listRuns(store);
  const members = file("members.csv", "id,sex\n");
  await expect(store.backup(members)).rejects.toThrow("is no backup");
  await store.backup(file("last.db"));
  expect(barwertJson(["backup", file("last.db"), "--data", data])).toMatchObject({ funds: 3, runs: 3 });
  await close();
  for (const done of [0, 1, 2]) {
    const back = await office((folder) => restoreBackup(folder, file(`${done}.db`)));
    await soundRuns(back.store);
    expect((await back.night()).map(({ reserve }) => reserve)).toEqual(runs.map(({ reserve }) => reserve));
  }

  const ruined = file("ruined");
  deliver(ruined, "barwert.db", "ruined ".repeat(1000));
  expect(barwert(["runs", "--data", ruined])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("backup restore"),
  });
  const { replaced } = barwertJson(["backup", "restore", file("last.db"), "--data", ruined]);
  expect(readFileSync(replaced, "utf8")).toMatch(/^ruined/);
  expect(barwertJson(["runs", "--data", ruined])).toEqual(runs);
});

test("the log is JSON, the webhook gets the outcome, and neither holds a member or the secret", async () => {
  const { addFund, data } = await office();
  await addFund("A", MEMBERS);
  await addFund("B", MEMBERS + BAD_ROW.replace("5", "member-five"));
  const calls = [];
  const server = createServer(async (request, response) => {
    calls.push({ login: request.headers.authorization, body: JSON.parse(await text(request)) });
    response.writeHead(calls.length === 1 ? 204 : 307, { location: "/elsewhere" }).end();
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  const hook = ["--webhook", `http://user:100%secret@127.0.0.1:${server.address().port}/secret`];

  const first = await start(nightlyCall(data, "--log-json", ...hook)).ended;
  expect(first.status).toBe(1);
  expect(calls).toEqual([{ login: `Basic ${btoa("user:100%secret")}`, body: JSON.parse(first.stdout) }]);
  const lines = first.stderr
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(lines.filter(({ event }) => event === "fund-finished")).toMatchObject([
    { level: "info", fund: "A", status: "done" },
    { level: "error", fund: "B", cause: expect.stringContaining("row 6") },
  ]);
  const second = await start(nightlyCall(data, "--fund", "A", ...hook)).ended;
  expect([second.status, calls.length, second.stderr]).toEqual([1, 2, expect.stringContaining("answered 307")]);
  expect(JSON.stringify([first, second])).not.toMatch(/member-five|1950-13|secret/);
});

test("a run is verified and exported after its basis, plan and members have changed or gone", () => {
  const { file } = scratch();
  cpSync(installedPath("tables", "bases", "swiss-open"), file("basis"), { recursive: true });
  const assumptions = [
    "--basis",
    file("basis"),
    "--plan",
    file("plan.json", '{"indexation": {"rate": 0.01}}'),
    "--fund",
    file("fund.json", '{"assets": 1000000}'),
  ];
  const data = ["--data", file("data")];
  const members = deliver(file("inbox"), "members.csv", MEMBERS);
  const direct = barwertJson(["value", members, "--date", DATE, "--out", file("direct.csv"), ...assumptions]);
  barwertJson(["fund", "add", "A", "--inbox", file("inbox"), ...assumptions, ...data]);
  expect(barwertJson(["nightly", "--date", DATE, ...data]).funds).toMatchObject([
    { reserve: direct.reserve, coverageRatio: direct.balance.coverageRatio },
  ]);

  for (const gone of ["basis", "inbox"]) rmSync(file(gone), { recursive: true });
  writeFileSync(file("plan.json"), "{}");
  barwertJson(["fund", "set", "A", "--plan", file("plan.json"), "--basis", "evk-1980", ...data]);
  expect(barwertJson(["runs", "verify", "1", ...data])).toMatchObject({ isVerified: true, reserve: direct.reserve });
  barwertJson(["runs", "export", "1", "--out", file("stored.csv"), "--report", file("report.pdf"), ...data]);
  expect(readFileSync(file("stored.csv"), "utf8")).toBe(readFileSync(file("direct.csv"), "utf8"));
  expect(readFileSync(file("report.pdf"), "latin1")).toMatch(/^%PDF/);
});
