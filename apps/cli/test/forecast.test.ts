import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sample } from "../../../packages/service/test/support.ts";
import { forecastFiles, readOutlook } from "../../library/src/index.ts";
import { start } from "./background.ts";
import { redisServer } from "./redis-server.ts";
import { barwert, barwertJson, scratch } from "./run.ts";

const date = "2025-12-31";
const MEMBERS = await sample(400);
const accounts = { assets: 85e6, costs: 50_000, provisions: [{ type: "conversion-losses" }] };

function fund() {
  const { file } = scratch();
  const members = file("members.csv", MEMBERS);
  const call = (command, ...more) => [
    command,
    members,
    "--date",
    date,
    "--fund",
    file("fund.json", JSON.stringify(accounts)),
    ...more,
  ];
  return { file, members, call, forecast: (...more) => call("forecast", "--outlook", "illustrative", ...more) };
}

test("it starts from the balance sheet, states what it is, and writes both reports", () => {
  const { file, call, forecast } = fund();
  const { years, paths } = barwertJson(forecast());
  const { activeCapital, pensionerCapital, provisions, availableAssets, coverageRatio } = barwertJson(
    call("value"),
  ).balance;
  expect(years[0]).toMatchObject({
    year: 2025,
    activeCapital,
    pensionerCapital,
    provisions,
    availableAssets,
    coverageRatio,
  });
  expect([years.length, years[1].flows.costs, years[1].quantiles, paths]).toEqual([21, 50_000, undefined, 0]);

  const reports = ["--report", file("f.pdf"), "--report", file("f.xlsx"), "--language", "de"];
  const { status, stdout } = barwert(forecast("--years", "3", "--paths", "100", ...reports));
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /This is a projection.*illustrative example.*Chance of under 100 %.*volatility of 7 %.*Interest +1.75 %/s,
  );
  expect([file("f.pdf"), file("f.xlsx")].map((path) => readFileSync(path, "latin1").slice(0, 2))).toEqual(["%P", "PK"]);
});

test("a seed gives the same result on any number of workers, through Redis and in the library", async () => {
  const { members, forecast } = fund();
  const drawn = (...more) => forecast("--years", "10", "--paths", "90000", "--seed", "5", ...more);
  const alone = barwertJson(drawn("--workers", "1"));
  expect(barwertJson(drawn("--workers", "3"))).toEqual(alone);

  const { url } = await redisServer();
  const worker = start(["worker", "--redis", url]);
  await worker.says("waiting for jobs");
  expect(JSON.parse((await start(drawn("--redis", url, "--json")).ended).stdout)).toEqual(alone);
  await worker.says("started a forecast");

  const options = { date, accounts, outlook: await readOutlook("illustrative"), years: 10, paths: 90_000 };
  expect((await forecastFiles([members], { ...options, seed: 5 })).years).toEqual(alone.years);
  expect((await forecastFiles([members], { ...options, paths: 50, seed: 6 })).years[10].quantiles).not.toEqual(
    alone.years[10].quantiles,
  );
});

test("imported paths are each the forecast of their returns", () => {
  const { file, call } = fund();
  const endOf = (outlook, ...more) =>
    barwertJson(call("forecast", "--years", "2", "--outlook", file("o.json", JSON.stringify(outlook)), ...more))
      .years[2];
  const imported = endOf({}, "--scenarios", file("paths.csv", "path,2026,2027\na,-0.3,0\nb,0.03,0.06\nc,0.3,0.3\n"));
  expect(imported.quantiles["0.5"]).toBe(endOf({ return: [0.03, 0.06] }).coverageRatio);
  expect([imported.underfunded, imported.return]).toEqual([1 / 3, expect.closeTo(0.12, 12)]);
});

test.each([
  [["--years", "101"], 2, /from 1 to 100/],
  [["--paths", "1000001"], 2, /from 1 to 1000000/],
  [["--years", "100", "--paths", "1000000"], 1, /at most 200'000 paths/],
  [["--outlook", "bad.json"], 1, /bad.json.*"retrun".*"return"/],
  [["--years", "1", "--scenarios", "late.csv"], 1, /start with 2030/],
])("%j is refused before any member is read", (more, code, words) => {
  const { file, forecast } = fund();
  file("bad.json", '{"retrun": 0.02}');
  file("late.csv", "2030\n0.01\n");
  const args = forecast(...more, "--report", file("never.pdf")).with(1, file("missing.csv"));
  const { status, stderr } = barwert(args, { cwd: file(".") });
  expect([status, stderr, existsSync(file("never.pdf"))]).toEqual([code, expect.stringMatching(words), false]);
});
