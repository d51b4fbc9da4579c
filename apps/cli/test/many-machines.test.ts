import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { installedPath, VERSION } from "@barwert/formats";
import { cancelRun, connectCluster, figuresOf, listRuns, namedFile, startRun, uploadMembers } from "@barwert/service";
import { Queue } from "bullmq";
import { expect, onTestFinished, test, vi } from "vitest";
import {
  BAD_ROW,
  DATE,
  filesIn,
  MEMBERS,
  office,
  PATIENTLY,
  sample,
  statusesOf,
  valued,
} from "../../../packages/service/test/support.ts";
import { requireProgram } from "../../../tools/system-packages.mjs";
import { start } from "./background.ts";
import { freePort, redisServer, silentServer } from "./redis-server.ts";
import { scratch } from "./run.ts";

const LARGE = await sample(50_000);
const until = (check) => vi.waitFor(check, PATIENTLY);

async function worker(url, options = {}) {
  const { folder, file } = scratch();
  const started = start(["worker", "--redis", url, "--workers", "2", "--data", file("data")], {
    ...options,
    env: { TMPDIR: folder, ...options.env },
  });
  await started.says("waiting for jobs");
  return { ...started, leftovers: () => readdirSync(folder) };
}

async function cluster(url, options = {}) {
  const connected = await connectCluster(url, { patienceMs: 90_000, ...options });
  onTestFinished(() => connected.close());
  return connected;
}

test("the dashboard's queue computes on a worker", async () => {
  const { url } = await redisServer();
  const { says } = await worker(url);
  const { addFund, acting, file, data, store } = await office();
  const fund = await addFund("served");
  await uploadMembers(acting, fund, [namedFile(file("upload.csv", MEMBERS))], DATE);
  await startRun(acting, fund, {});
  const server = start(["serve", "--port", "0", "--data", data, "--redis", url]);
  await says("started a fund");
  const { reserve } = await valued(MEMBERS);
  await until(async () => expect(await listRuns(store)).toMatchObject([{ status: "done", reserve }]));
  expect((await server.kill("SIGTERM")).status).toBe(0);
});

const simulateCall = (members, runs, ...more) => [
  "simulate",
  scratch().file("members.csv", members),
  "--date",
  DATE,
  "--runs",
  String(runs),
  "--json",
  ...more,
];

test("funds and simulations come out as they do locally, and nothing stays behind", async () => {
  const { url, client, parcels } = await redisServer();
  const workers = await Promise.all([worker(url), worker(url)]);
  const small = await sample(2000);
  const nights = [];
  for (const isRemote of [false, true]) {
    const { addFund, acting, file, data, store, night } = await office();
    await addFund("inbox", LARGE);
    await addFund("invalid", MEMBERS + BAD_ROW);
    await addFund("no table", "%PDF-1.7");
    const uploaded = await addFund("upload");
    for (const date of [DATE, "2026-01-31"])
      await uploadMembers(acting, uploaded, [namedFile(file("upload.csv", small))], date);
    for (const date of [DATE, "2026-01-31"]) {
      if (isRemote)
        expect((await start(["nightly", "--data", data, "--date", date, "--redis", url]).ended).status).toBe(1);
      else await night({ date });
    }
    const runs = await listRuns(store, { orderBy: { id: "asc" } });
    // The second night values the new upload, and then carries the inbox's old members on.
    expect(runs.slice(4).map(({ kind, status }) => `${kind} ${status}`)).toEqual([
      "nightly failed",
      "nightly failed",
      "nightly done",
      "estimate done",
    ]);
    nights.push([
      runs.map(({ hashes, problems, flags }) => [hashes, problems, flags]),
      await figuresOf(store, 1),
      await figuresOf(store, 7),
      await figuresOf(store, 8),
    ]);
  }
  expect(nights[1]).toEqual(nights[0]);

  const [local, remote] = await Promise.all(
    [[], ["--redis", url]].map((more) => start(simulateCall(small, 35_000, ...more)).ended),
  );
  expect([local.status, remote]).toEqual([0, local]);
  const log = workers.map(({ output }) => output.stderr).join("");
  expect([log.match(/started a fund/g).length >= 8, log.match(/started a simulation/g).length > 1]).toEqual([
    true,
    true,
  ]);
  expect(log).not.toContain("1950-13");
  expect(await parcels()).toEqual([]);
  await until(async () => expect(await client.keys("*-????-????-*")).toEqual([]));
  for (const { kill, leftovers } of workers) expect([(await kill("SIGTERM")).status, leftovers()]).toEqual([0, []]);
});

/** A night of one large fund, whose worker is frozen in the middle of it. */
async function frozenNight() {
  const redis = await redisServer();
  const [first, here, connected] = await Promise.all([worker(redis.url), office(), cluster(redis.url)]);
  await here.addFund("A", LARGE);
  first.child.stderr.on("data", (text) => /started a/.test(text) && first.child.kill("SIGSTOP"));
  const running = here.night(connected);
  await first.says("started a fund");
  first.child.stderr.removeAllListeners("data").on("data", (text) => (first.output.stderr += text));
  async function expectValuedOnce() {
    expect(await running).toMatchObject([{ status: "done", members: 50_000, reserve: (await valued(LARGE)).reserve }]);
    expect([(await listRuns(here.store)).length, await redis.parcels()]).toEqual([1, []]);
  }
  return { ...here, redis, first, connected, running, expectValuedOnce };
}

test.each(["SIGKILL", "SIGTERM"])("the job of a worker that gets %s goes to another", async (signal) => {
  const { redis, first, expectValuedOnce } = await frozenNight();
  first.child.kill(signal);
  await first.kill("SIGCONT");
  expect([first.output.stderr.includes("done"), first.leftovers()]).toEqual([false, []]);
  await worker(redis.url);
  await expectValuedOnce();
});

test.each(["forgets", "remembers"])("a job outlives the restart of a Redis that %s", async (memory) => {
  const { redis, first, connected, addFund, night, expectValuedOnce } = await frozenNight();
  if (memory === "remembers") await redis.client.save();
  await redis.down();
  first.child.kill("SIGCONT");
  await first.says("Lost Redis");
  await redis.up();
  await expectValuedOnce();
  await addFund("B", MEMBERS);
  expect(statusesOf(await night(connected))).toEqual(["unchanged", "done"]);
});

test("a job that is delivered twice counts once, and the late answer leaves nothing in Redis", async () => {
  const { redis, first, expectValuedOnce } = await frozenNight();
  // As when a lock runs out: BullMQ then gives the job to another, though the first is still at it.
  const queue = new Queue(`jobs-${VERSION}`, { connection: redis.client, prefix: "barwert" });
  const [job] = await queue.getActive();
  await queue.close();
  await redis.client.del(`${queue.toKey(job.id)}:lock`);
  const second = await worker(redis.url);
  await second.says(`${job.id}: started`);
  await expectValuedOnce();
  first.child.kill("SIGCONT");
  await first.says(`${job.id}: dropped`);
  expect(await redis.parcels()).toEqual([]);
});

test("a cancelled run leaves Redis, and its worker drops it", async () => {
  const { redis, first, acting, running } = await frozenNight();
  await cancelRun(acting, 1);
  expect([statusesOf(await running), await redis.parcels()]).toEqual([["cancelled"], []]);
  first.child.kill("SIGCONT");
  await first.says("dropped");
});

test("a coordinator says that it has no worker, and if it is killed its members expire", async () => {
  const { url, client, parcels } = await redisServer();
  const { addFund, data } = await office();
  await addFund("A", MEMBERS);
  const night = start(["nightly", "--data", data, "--redis", url]);
  await night.says("warning: no worker is connected");
  await night.kill();
  const [parcel] = await parcels();
  expect(await client.pttl(parcel)).toSatisfy((left) => left > 0 && left <= 60_000);
  await client.config("SET", "rdbcompression", "no");
  const holdsMembers = async (key) => (await client.dumpBuffer(key)).includes("248350.55");
  for (const key of await client.keys("*")) expect(await holdsMembers(key), key).toBe(key === parcel);
});

test("a worker of another version takes no job, and the run says why", async () => {
  const { folder, file } = scratch();
  cpSync(installedPath("dist"), file("dist"), { recursive: true });
  for (const name of ["tables", "node_modules", "package.json"]) symlinkSync(installedPath(name), file(name));
  for (const path of filesIn(`${folder}/dist`).filter((name) => name.endsWith(".js")))
    writeFileSync(path, readFileSync(path, "utf8").replaceAll(`version:"${VERSION}"`, 'version:"99.0.0"'));
  const { url, parcels } = await redisServer();
  const other = await worker(url, { command: [process.execPath, file("dist/barwert.js")] });
  const { addFund, night } = await office();
  await addFund("A", MEMBERS);
  expect(await night(await cluster(url, { patienceMs: 500 }))).toMatchObject([
    { status: "failed", cause: expect.stringContaining("version 99.0.0") },
  ]);
  expect(await parcels()).toEqual([]);
  await worker(url);
  expect(statusesOf(await night(await cluster(url)))).toEqual(["done"]);
  expect(other.output.stderr).not.toContain("started");
});

test("runs fail with their cause if Redis has no worker, forgets, is full or stays away", async () => {
  const redis = await redisServer();
  const { addFund, night } = await office();
  await addFund("A", MEMBERS);
  const connected = await cluster(redis.url, { patienceMs: 300 });
  const cause = async (options = connected) => (await night(options))[0].cause;
  expect(await cause()).toContain("no worker is connected");
  const forgetting = setInterval(() => redis.client.flushall(), 20);
  expect(await cause(await cluster(redis.url)).finally(() => clearInterval(forgetting))).toContain(
    "Redis lost this job",
  );
  await redis.client.config("SET", "maxmemory", "1");
  expect(await cause(await cluster(redis.url))).toContain("out of memory");
  await redis.down();
  expect(await cause()).toContain(`Redis at 127.0.0.1:${redis.port} cannot be reached`);
});

test("a password and TLS work through the URL, and the password is never shown", async () => {
  const { file } = scratch();
  const [key, certificate, tlsPort, password] = [
    file("key.pem"),
    file("certificate.pem"),
    await freePort(),
    "secret/@#%",
  ];
  const request =
    "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1";
  execFileSync(requireProgram(["openssl"], "openssl"), [...request.split(" "), "-keyout", key, "-out", certificate], {
    stdio: "pipe",
  });
  const more = [
    "--tls-port",
    String(tlsPort),
    "--tls-cert-file",
    certificate,
    "--tls-key-file",
    key,
    "--tls-auth-clients",
    "no",
  ];
  const { port } = await redisServer({ password, more });
  const url = `rediss://:${encodeURIComponent(password)}@127.0.0.1:${tlsPort}/3`;
  const env = { NODE_EXTRA_CA_CERTS: certificate };
  const { output } = await worker(url, { env });
  const remote = await start(simulateCall(MEMBERS, 100), { env: { ...env, BARWERT_REDIS: url } }).ended;
  expect([remote.status, JSON.parse(remote.stdout).runs]).toEqual([0, 100]);
  await until(() => expect(output.stderr).toContain("done"));
  expect(output.stderr + remote.stderr).not.toContain("secret");

  const refusals = [
    [url, "not trusted"],
    [`redis://:secret-but-wrong@127.0.0.1:${port}`, "refused the login"],
    [`redis://127.0.0.1:${port}`, "refused the login"],
    [`redis://:${encodeURIComponent(password)}@127.0.0.1:${port}/99`, "no database of this number"],
    [`redis://:${password}@127.0.0.1:${port}`, "no Redis URL"],
    [`http://:secret@127.0.0.1:${port}`, "no Redis URL"],
  ];
  for (const [wrong, words] of refusals) {
    const { message } = await connectCluster(wrong).catch((error) => error);
    expect([message, message]).toEqual([expect.stringContaining(words), expect.not.stringContaining("secret")]);
  }
});

test("a Redis that is not there, or never answers, is a clear error", async () => {
  const [closed, silent] = [await freePort(), (await silentServer()).address().port];
  const at = (port) => ["--redis", `redis://:secret@127.0.0.1:${port}`];
  const calls = [
    ["worker", ...at(closed)],
    ["nightly", "--data", scratch().file("data"), ...at(closed)],
    simulateCall(MEMBERS, 100, ...at(silent)),
  ];
  for (const ended of await Promise.all(calls.map((call) => start(call).ended)))
    expect(ended).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/^error: Redis at 127.0.0.1:\d+ cannot be reached[^@]*$/),
    });
});
