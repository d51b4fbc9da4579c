import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import { BARWERT, barwert, scratch } from "./run.ts";

const inputs = mkdtempSync(join(tmpdir(), "barwert-test-"));
afterAll(() => rmSync(inputs, { recursive: true }));
const [LARGE, SMALL] = [400_000, 5000].map((members) => {
  barwert(["sample", "--members", String(members), "--out", join(inputs, `${members}.csv`)]);
  return join(inputs, `${members}.csv`);
});
const valueCall = (members, out) => ["value", members, "--date", "2025-12-31", "--workers", "2", "--out", out];

/** Node runs this in every thread, before Barwert's own code. */
function inWorkers(code) {
  const preload = scratch().file("preload.cjs", `if (!require("node:worker_threads").isMainThread) { ${code} }`);
  return { env: { ...process.env, NODE_OPTIONS: `--require ${preload}` } };
}

test.each(["SIGINT", "SIGTERM"])("%s leaves no partial file", async (signal) => {
  const { folder, file } = scratch();
  const child = spawn(process.execPath, [BARWERT, ...valueCall(LARGE, file("out.xlsx"))], { stdio: "ignore" });
  await vi.waitFor(() => expect(statSync(file(readdirSync(folder)[0])).size).toBeGreaterThan(0), {
    timeout: 60_000,
    interval: 5,
  });
  child.kill(signal);
  expect((await once(child, "exit"))[0]).toBe(signal === "SIGINT" ? 130 : 143);
  expect(readdirSync(folder)).toEqual([]);
});

test.each([
  ["as it starts", "process.exit(3)"],
  [
    "in the middle of a chunk",
    'const fs = require("node:fs"); fs.readSync = () => process.exit(3); require("node:module").syncBuiltinESMExports()',
  ],
])("a worker that dies %s fails the run", (_, code) => {
  const { folder, file } = scratch();
  const { status, stdout, stderr } = barwert(valueCall(LARGE, file("out.xlsx")), inWorkers(code));
  expect([status, stdout, readdirSync(folder)]).toEqual([1, "", []]);
  expect(stderr).toContain("a worker stopped unexpectedly");
});

test("a small file starts no worker", () => {
  const { folder, file } = scratch();
  const marking = inWorkers(`require("node:fs").writeFileSync(${JSON.stringify(file("started"))}, "")`);
  barwert(valueCall(SMALL, file("out.csv")), marking);
  expect(readdirSync(folder)).toEqual(["out.csv"]);
  barwert(valueCall(LARGE, file("out.csv")), marking);
  expect(readdirSync(folder).sort()).toEqual(["out.csv", "started"]);
});

const shell = (script) => spawnSync("bash", ["-c", script, "bash", process.execPath, BARWERT], { encoding: "utf8" });

test.each(["csv", "xlsx"])("a disk that takes no more fails the run, and leaves no .%s file", (ending) => {
  const { folder, file } = scratch();
  const { status, stderr } = shell(`ulimit -f 100; "$@" ${valueCall(SMALL, file(`out.${ending}`)).join(" ")}`);
  expect([status, readdirSync(folder)]).toEqual([1, []]);
  expect(stderr).toMatch(/^error: .*cannot be written/);
});

test("members may come through a pipe, and a reader may close one early", () => {
  expect(
    JSON.parse(shell('"$@" sample --members 50 | "$@" value /dev/stdin --date 2025-12-31 --json').stdout).members,
  ).toBe(50);
  expect(shell('"$@" sample --members 50000 | head -n 1')).toMatchObject({
    stderr: "",
    stdout: expect.stringMatching(/^id,sex/),
  });
});
