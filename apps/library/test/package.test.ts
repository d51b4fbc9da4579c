import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { installedPath } from "@barwert/formats";
import { beforeAll, expect, test, vi } from "vitest";
import { scratch } from "../../../packages/formats/test/scratch.ts";
import { DATE, MEMBERS, PATIENTLY } from "../../../packages/service/test/support.ts";
import { start } from "../../cli/test/background.ts";

const PROGRAM = `import { type FileValuation, valueFiles } from "barwert";
const fund: FileValuation = await valueFiles(["members.csv"], { date: "2025-12-31" });
console.log(fund.reserve.toFixed(2));
// @ts-expect-error The types are real ones.
export const wrong = () => valueFiles([], { date: "2025-12-31", mapping: { dateOrder: 1 } });
`;

const ADDON = "node_modules/better-sqlite3/build/Release/better_sqlite3.node";

const ENVIRONMENT = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_config_(local_prefix|workspace)/i.test(name)),
);

const runnerIn =
  (cwd, settings = {}) =>
  (program, args) =>
    execFileSync(program, args, { cwd, env: { ...ENVIRONMENT, ...settings }, encoding: "utf8", stdio: "pipe" });

let tarball: string;

beforeAll(() => {
  const staged = mkdtempSync(join(tmpdir(), "barwert-test-"));
  // Some versions of npm run `prepare` whatever they are told, which would rebuild dist/ under the other tests.
  const { scripts: _, ...manifest } = JSON.parse(readFileSync(installedPath("package.json"), "utf8"));
  writeFileSync(join(staged, "package.json"), JSON.stringify(manifest));
  const run = runnerIn(staged);
  run("cp", ["-R", ...manifest.files.map((name) => installedPath(name)), "."]);
  tarball = join(staged, run("npm", ["pack", "--silent"]).trim());
  return () => rmSync(staged, { recursive: true });
});

/** In an empty folder. */
function installTarball(flags, settings = {}) {
  const { folder, file } = scratch();
  const run = runnerIn(folder, settings);
  file("package.json", '{ "type": "module" }');
  run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", ...flags, tarball]);
  return { folder, file, run, barwert: join(folder, "node_modules/.bin/barwert") };
}

/** Each command that stores something says what to do, and leaves no data folder. */
function expectNoStore({ folder, file, barwert }, remedy) {
  for (const command of [["runs"], ["serve", "--port", "0"], ["backup", "restore", "package.json"]]) {
    const { status, stderr } = spawnSync(barwert, [...command, "--data", "data"], { cwd: folder, encoding: "utf8" });
    expect([status, existsSync(file("data"))]).toEqual([1, false]);
    expect(stderr).toMatch(/^error: this command needs the SQLite addon .*\n$/);
    expect(stderr).toContain(remedy);
  }
}

test("where the addon does not compile, the tarball installs, and all that stores nothing works", async () => {
  const installed = installTarball([], { npm_config_build_from_source: "true", CC: "false", CXX: "false" });
  const { file, run, barwert } = installed;
  expectNoStore(installed, "install Barwert again");
  const members = [file("members.csv", MEMBERS), "--date", DATE];
  expect(run(barwert, ["value", ...members])).toContain("881'347.46");
  for (const command of [
    ["check", ...members],
    ["explain", ...members, "--id", "3"],
    ["compare", "members.csv", "members.csv", "--from-date", "2024-12-31", "--to-date", DATE],
    ["simulate", ...members, "--runs", "100"],
    ["sample", "--members", "5"],
    ["basis", "list"],
  ])
    expect(run(barwert, command)).not.toBe("");
  // A worker loads the same code as the commands that store, and gets as far as reading its URL.
  const worker = await start(["worker", "--redis", "no-url"], { command: [barwert] }).ended;
  expect(worker.stderr).toMatch(/^error: .*Redis/);
}, 300_000);

test("the tarball, installed in an empty folder, values, reports, has types, and serves once it has the addon", async () => {
  const installed = installTarball(["--ignore-scripts"]);
  const { folder, file, run, barwert } = installed;
  file("members.csv", "id,sex,birth_date,status,pension\n1003,m,1949-11-12,retired,31440\n");
  expect(run(barwert, ["value", "members.csv", "--date", "2025-12-31", "--report", "report.pdf"])).toContain(
    "437'599.52",
  );
  expect(readFileSync(file("report.pdf"), "latin1")).toMatch(/^%PDF/);

  file("program.ts", PROGRAM);
  run(process.execPath, [
    installedPath("node_modules/typescript/bin/tsc"),
    "--strict",
    "--module",
    "nodenext",
    "program.ts",
  ]);
  expect(run(process.execPath, ["program.js"])).toBe("437599.52\n");

  expectNoStore(installed, `npm rebuild better-sqlite3 --ignore-scripts=false in ${realpathSync(folder)}`);
  // The workspace's own addon saves compiling it again.
  cpSync(installedPath(ADDON), file(ADDON));
  const server = start(["serve", "--port", "0", "--data", file("data")], { command: [barwert] });
  const [link] = await vi.waitUntil(() => /http\S+welcome\S+/.exec(server.output.stdout), PATIENTLY);
  const page = await (await fetch(link)).text();
  expect(page).toContain("Barwert");
  expect((await fetch(new URL(/\/_next\/static[^"]+\.js/.exec(page)[0], link))).status).toBe(200);
  expect((await server.kill("SIGTERM")).status).toBe(0);
}, 300_000);
