import { namedFile, uploadMembers } from "@barwert/service";
import Database from "better-sqlite3";
import { expect, onTestFinished, test, vi } from "vitest";
import { DATE, MEMBERS, office, PATIENTLY, valued } from "../../../packages/service/test/support.ts";
import { start } from "./background.ts";
import { credentialsFor } from "./credentials.ts";
import { BARWERT, barwertJson } from "./run.ts";

const PAGES = ["", "/what-if", "/runs", "/runs/1", "/runs/1/results", "/runs/1/results/0", "/runs/compare?from=1&to=1"];
const SETUP_PAGES = ["/members", "/bases", "/plans", "/settings", "/access"];
const OF_A_RUN = ["", "/figures", "/summary", "/results", "/results.csv", "/report.pdf", "/report.xlsx"];

/** A server with one run, started by way of `shell`. */
async function serving(shell = "") {
  const { addFund, acting, file, night, close, data } = await office();
  const fund = await addFund("A");
  await uploadMembers(acting, fund, [namedFile(file("members.csv", MEMBERS))], DATE);
  await night();
  const headers = await credentialsFor(acting);
  await close();
  const command = ["bash", "-c", `${shell}\nexec "$@"`, "bash", process.execPath, BARWERT];
  const server = start(["serve", "--port", "0", "--data", data], { command });
  const [url] = await vi.waitUntil(() => /http\S+/.exec(server.output.stdout), PATIENTLY);
  const ask = (path, method = "GET") => fetch(url + path, { method, headers, redirect: "manual" });
  const api = `/api/v1/funds/${fund.id}`;
  const reads = [
    ...["/", "/login", "/account", "/administration", "/calculators/models", "/api/v1/funds"],
    ...[...PAGES, ...SETUP_PAGES].map((page) => `/funds/${fund.id}${page}`),
    ...["/member-files", "/runs", ...OF_A_RUN.map((path) => `/runs/1${path}`)].map((path) => api + path),
  ];
  async function expectEveryRead() {
    for (const path of reads) {
      const response = await ask(path);
      await response.arrayBuffer();
      expect(response.status, path).toBe(200);
    }
  }
  const answerOf = async (path, method?) => {
    const response = await ask(path, method);
    return [response.status, await response.json()];
  };
  return { data, run: `${api}/runs/1`, ask, answerOf, expectEveryRead };
}

test("while another process holds the write lock, a write waits and every read is answered", async () => {
  const { data, run, ask, answerOf, expectEveryRead } = await serving();
  const other = new Database(`${data}/barwert.db`).exec("BEGIN IMMEDIATE");
  onTestFinished(() => void other.close());
  const approving = ask(`${run}/approve`, "POST");
  await expectEveryRead();
  expect(await answerOf("/api/health")).toEqual([200, { status: "ok" }]);
  for (const command of [
    ["fund", "list"],
    ["fund", "show", "A"],
    ["user", "list"],
    ["backup"],
    ["runs", "verify", "1"],
  ])
    barwertJson([...command, "--data", data]);
  expect(barwertJson(["runs", "--data", data])).toMatchObject([{ isApproved: false }]);
  other.exec("ROLLBACK");
  expect((await approving).status).toBe(200);
});

test("on a disk that takes no more, a write gets 507, health says why, and reads go on", async () => {
  const { run, ask, answerOf, expectEveryRead } = await serving("ulimit -f 40");
  const full = { problems: [{ code: "disk-full" }] };
  await expect.poll(() => answerOf(`${run}/approve`, "POST"), PATIENTLY).toMatchObject([507, full]);
  const health = await answerOf("/api/health");
  expect(health).toMatchObject([503, { status: "failing", ...full }]);
  expect(JSON.stringify(health)).not.toContain("barwert.db");
  await expectEveryRead();
  const csv = Buffer.from(await (await ask(`${run}/results.csv`)).arrayBuffer());
  expect(csv.toString()).toBe((await valued(MEMBERS)).csv);
  expect(await answerOf(`${run}/results.xlsx`)).toMatchObject([507, full]);
});
