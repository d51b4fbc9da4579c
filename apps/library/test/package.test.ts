import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { installedPath } from "@barwert/formats";
import { expect, test, vi } from "vitest";
import { scratch } from "../../../packages/formats/test/scratch.ts";
import { PATIENTLY } from "../../../packages/service/test/support.ts";
import { start } from "../../cli/test/background.ts";

const PROGRAM = `import { type FileValuation, valueFiles } from "barwert";
const fund: FileValuation = await valueFiles(["members.csv"], { date: "2025-12-31" });
console.log(fund.reserve.toFixed(2));
// @ts-expect-error The types are real ones.
export const wrong = () => valueFiles([], { date: "2025-12-31", mapping: { dateOrder: 1 } });
`;

test("the tarball, installed in an empty folder, values, reports, serves, and has types", async () => {
  const { folder, file } = scratch();
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_config_(local_prefix|workspace)/i.test(name)),
  );
  const run = (program, args, cwd = folder) =>
    execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
  // Some versions of npm run `prepare` whatever they are told, which would rebuild dist/ under the other tests.
  const { scripts: _, ...manifest } = JSON.parse(readFileSync(installedPath("package.json"), "utf8"));
  const staged = scratch();
  staged.file("package.json", JSON.stringify(manifest));
  run("cp", ["-R", ...manifest.files.map((name) => installedPath(name)), staged.folder]);
  run("npm", ["pack", "--pack-destination", folder], staged.folder);
  const [tarball] = readdirSync(folder);
  file("package.json", '{ "type": "module" }');
  run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", `./${tarball}`]);

  const barwert = join(folder, "node_modules/.bin/barwert");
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

  const server = start(["serve", "--port", "0", "--data", file("data")], { command: [barwert] });
  const [link] = await vi.waitUntil(() => /http\S+welcome\S+/.exec(server.output.stdout), PATIENTLY);
  const page = await (await fetch(link)).text();
  expect(page).toContain("Barwert");
  expect((await fetch(new URL(/\/_next\/static[^"]+\.js/.exec(page)[0], link))).status).toBe(200);
  expect((await server.kill("SIGTERM")).status).toBe(0);
}, 300_000);
