import { linkSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { setImmediate, setTimeout } from "node:timers/promises";
import { restoreBackup } from "@barwert/service";
import { expect, onTestFinished, test } from "vitest";
import { DATE, deliver, MEMBERS, office, sample } from "../../../../packages/service/test/support.ts";
import { credentialsFor } from "../credentials.ts";
import { type Acknowledged, faultsOf } from "./ledger.ts";
import { Victim } from "./victim.ts";

const KILLS = Number(process.env.SOAK_KILLS ?? 6);
const SEED = Number(process.env.SOAK_SEED ?? 1);
const LONGEST_PAUSE_MS = 3000;

/** Lehmer's generator. The seed fixes the victims and the pauses, but not what each process is doing just then. */
function randomOf(seed) {
  let state = (seed * 1_000_003) % 2_147_483_647 || 1;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/** Returns in the middle of a write, if one comes soon. */
async function nextWrite(journal) {
  const stamp = () => statSync(journal, { throwIfNoEntry: false })?.mtimeMs;
  const [before, deadline] = [stamp(), Date.now() + LONGEST_PAUSE_MS];
  while (stamp() === before && Date.now() < deadline) await setImmediate();
}

/** Each of `steps` is one turn of a user of the folder. It notes in the ledger whatever Barwert acknowledges. */
async function workload() {
  const { addFund, acting, file, data, close } = await office();
  const [byApi, byNight] = [await addFund("API"), await addFund("Night")];
  const headers = await credentialsFor(acting);
  await close();
  const [serve, nightly, backup] = [new Victim(), new Victim(), new Victim()];
  const ledger: Acknowledged[] = [];
  const backups: { file: string; writes: number }[] = [];
  let turn = 0;

  /** Nothing, if the server is down or dies before it has answered. */
  async function post(path, body) {
    const [url] = /http\S+/.exec(serve.stdout) ?? [];
    const answer = await fetch(`${url}/api/v1/funds/${byApi.id}${path}`, { method: "POST", headers, body })
      .then(async (response) => ({ ok: response.ok, text: await response.text() }))
      .catch(() => undefined);
    if (answer?.ok === false) throw new Error(`${path} was refused: ${answer.text}`);
    return answer && JSON.parse(answer.text);
  }

  async function callApi() {
    const name = `${++turn}.csv`;
    const upload = await post(`/member-files?date=${DATE}&name=${name}`, MEMBERS.replace("31440", `${20_000 + turn}`));
    if (upload) ledger.push({ kind: "upload", id: upload.id, name, hash: upload.hash });
    const run = upload && (await post("/runs", "{}"));
    if (run) ledger.push({ kind: "queued", id: run.id, createdAt: run.createdAt });
    await setTimeout(200);
  }

  async function runNight() {
    deliver(byNight.inbox, "members.csv", await sample(3000, ++turn));
    const printed = await nightly.run(["nightly", "--data", data, "--date", DATE, "--fund", "Night", "--json"]);
    for (const { status, run, reserve } of printed === undefined ? [] : JSON.parse(printed).funds)
      if (status === "done") ledger.push({ kind: "valued", id: run, reserve });
  }

  /** Always to one name, as cron would. A link keeps each backup that was acknowledged. */
  async function backUp() {
    const writes = ledger.length;
    if ((await backup.run(["backup", file("backup.db"), "--data", data])) === undefined) return;
    backups.push({ file: file(`backup-${backups.length}.db`), writes });
    linkSync(file("backup.db"), backups.at(-1).file);
  }

  const steps = [() => serve.run(["serve", "--port", "0", "--data", data]), callApi, runNight, backUp];
  return { file, data, ledger, backups, victims: [serve, nightly, backup], steps };
}

test(
  "serve, nightly and backup at once, under kill -9, lose nothing that they acknowledged",
  async () => {
    const { file, data, ledger, backups, victims, steps } = await workload();
    let isOver = false;
    function stop() {
      isOver = true;
      for (const victim of victims) victim.kill();
    }
    onTestFinished(stop);
    const failures: unknown[] = [];
    const working = steps.map(async (step) => {
      while (!isOver) await step().catch((error) => failures.push(error) && stop());
    });

    const countOf = (kind) => ledger.filter((write) => write.kind === kind).length;
    const counts = () => [...["upload", "queued", "valued"].map(countOf), backups.length];
    async function untilAllSucceed() {
      const before = counts();
      while (!isOver && counts().some((count, index) => count === before[index])) await setTimeout(50);
    }

    const random = randomOf(SEED);
    await untilAllSucceed();
    for (let kill = 1; kill <= KILLS && !isOver; kill++) {
      const victim = victims[Math.floor(random() * victims.length)];
      await setTimeout(random() * LONGEST_PAUSE_MS);
      if (random() < 0.5) await nextWrite(`${data}/barwert.db-wal`);
      // One that ends by itself just then does not count, and its successor is killed.
      for (const before = victim.kills; victim.kills === before && !isOver; await setTimeout(100)) victim.kill();
      // Killed without end, a slow machine would acknowledge nothing.
      if (kill % 3 === 0 || kill === KILLS) await untilAllSucceed();
    }
    const kills = victims.map((victim) => victim.kills);
    stop();
    await Promise.all(working);
    expect(failures).toEqual([]);

    async function faultsOfBackup(path, writes) {
      rmSync(file("restored"), { recursive: true, force: true });
      await restoreBackup(file("restored"), path);
      return faultsOf(file("restored"), ledger.slice(0, writes));
    }
    expect(await faultsOf(data, ledger)).toEqual([]);
    for (const backup of [...backups, { ...backups.at(-1), file: file("backup.db") }])
      expect(await faultsOfBackup(backup.file, backup.writes), backup.file).toEqual([]);
    console.log(`Kills of serve, nightly, backup: ${kills}. Uploads, queued runs, nights, backups: ${counts()}.`);

    // The check itself must notice a database that has fallen back, and one that is damaged.
    const losses = (await faultsOfBackup(backups[0].file, ledger.length)).join();
    for (const kind of ["upload", "queued", "valued"]) expect(losses).toContain(`lost: ${kind}`);
    const bytes = readFileSync(`${data}/barwert.db`);
    writeFileSync(`${data}/barwert.db`, bytes.fill(7, bytes.length / 2));
    expect(await faultsOf(data, ledger).catch((error) => [error.message])).toEqual([
      expect.stringContaining("damaged"),
    ]);
  },
  240_000 + KILLS * 30_000,
);
