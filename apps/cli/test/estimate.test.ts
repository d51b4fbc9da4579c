import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { yearFile as year } from "./example-year.ts";
import { barwert, barwertJson, scratch } from "./run.ts";

const FUND = ["--plan", year("plan.json"), "--fund", year("fund.json")];
const VALUATION = [year("2025.csv"), "--date", "2025-12-31", ...FUND];
const FLAT = `date,return\n${Array.from({ length: 11 }, (_, month) => `2026-${String(month + 1).padStart(2, "0")},0\n`).join("")}`;

test("carried on for eleven months at no return, the ratio falls to about 117.5 %, alone and in a night", () => {
  const { file } = scratch();
  const returns = ["--returns", file("returns.csv", FLAT)];
  const estimate = barwertJson(["estimate", ...VALUATION, "--to", "2026-11-30", ...returns]);
  expect(estimate.coverageRatio).toBeCloseTo(1.175, 2);
  expect(estimate.levelReturn.yearly).toBeCloseTo(0.017, 3);
  const data = ["--data", file("data")];
  barwertJson(["fund", "add", "A", ...FUND, ...returns, ...data]);
  barwertJson(["fund", "upload", "A", year("2025.csv"), "--date", "2025-12-31", ...data]);
  const { stdout } = barwert(["nightly", "--date", "2026-11-30", ...data]);
  expect(stdout).toContain(
    "Run 2 is an estimate from run 1. Members: 2025-12-31. Assets: 2025-12-31. Returns up to: 2026-11-30.",
  );
  expect(barwertJson(["runs", ...data])[0]).toMatchObject({ kind: "estimate", coverageRatio: estimate.coverageRatio });
  expect(barwert(["runs", "export", "2", "--out", file("out.csv"), ...data]).stderr).toContain(
    "holds those of run 1, at 2025-12-31",
  );
  expect(barwert(["runs", "approve", "2", ...data]).status).toBe(1);
});

test("with no returns there are obligations, and no ratio", () => {
  const estimate = barwertJson(["estimate", ...VALUATION, "--to", "2026-11-30"]);
  expect(estimate).toMatchObject({ availableAssets: null, coverageRatio: null, provisions: expect.any(Number) });
  expect(estimate.warnings.map(({ code }) => code)).toContain("estimate-returns-missing");
});

test("the required return is about 1.7 %, and the first year pays 66 million", () => {
  const { file } = scratch();
  const { balance } = barwertJson(["value", ...VALUATION, "--cashflows", file("flows.csv")]);
  expect(balance.requiredReturnForRatio).toBeCloseTo(0.017, 3);
  const [header, ...rows] = readFileSync(file("flows.csv"), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const column = (name) => rows.map((cells) => Number(cells[header.indexOf(name)]));
  expect(column("total")[0] / 1e6).toBeCloseTo(66, 0);
  expect(column("present_value").reduce((a, b) => a + b) / balance.pensionerCapital).toBeCloseTo(1, 8);
});

test("value gives no ratio on the assets of another date", () => {
  const { balance, warnings } = barwertJson(["value", year("2025.csv"), "--date", "2026-11-30", ...FUND]);
  expect(balance).toMatchObject({ availableAssets: null, coverageRatio: null });
  expect(warnings.map(({ code }) => code)).toContain("accounts-other-date");
});
