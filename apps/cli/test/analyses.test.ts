import { readFileSync } from "node:fs";
import { installedPath } from "@barwert/formats";
import * as XLSX from "@e965/xlsx";
import Papa from "papaparse";
import { extractText } from "unpdf";
import { describe, expect, test } from "vitest";
import { barwert, barwertJson, scratch } from "./run.ts";

const MEMBERS = installedPath("packages/core/test/fixtures/members.csv");
const VALUE = ["value", MEMBERS, "--date", "2025-12-31"];
const columnSum = (path, column) =>
  Papa.parse(readFileSync(path, "utf8"), { header: true, skipEmptyLines: true }).data.reduce(
    (sum, row) => sum + Number(row[column]),
    0,
  );
const pensionersOf = (summary) => summary.reserve - summary.byStatus.active.reserve;

test("cash flows are not written as CSV under a workbook's name", () => {
  const out = scratch().file("flows.xlsx");
  const { status, stderr } = barwert(["value", MEMBERS, "--date", "2025-12-31", "--cashflows", out]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(".csv")]);
});

test("the cash flows' file adds up to the pensioners' reserve, and the actives' to their values", () => {
  const { file } = scratch();
  const curve = file("curve.csv", "term,rate\n1,0.2%\n20,2.5%\n");
  const summary = barwertJson([
    ...VALUE,
    "--curve",
    curve,
    "--cashflows",
    file("p.csv"),
    "--active-cashflows",
    file("a.csv"),
  ]);
  const atZero = barwertJson([...VALUE, "--interest", "0"]);
  expect(Math.abs(columnSum(file("p.csv"), "present_value") - pensionersOf(summary))).toBeLessThan(0.5);
  expect(Math.abs(columnSum(file("p.csv"), "total") - pensionersOf(atZero))).toBeLessThan(0.5);
  expect(Math.abs(columnSum(file("a.csv"), "contributions") - atZero.byStatus.active.contributions)).toBeLessThan(0.5);
});

test("a sensitivity is the reserve of a run on that assumption", () => {
  const { sensitivities } = barwertJson([...VALUE, "--sensitivities"]);
  expect(sensitivities.map(({ name }) => name)).toEqual(
    expect.arrayContaining(["interest-0.5%", "interest+0.5%", "mortality-10%"]),
  );
  expect(Math.abs(sensitivities[0].reserve - barwertJson([...VALUE, "--interest", "1.25%"]).reserve)).toBeLessThan(0.5);
});

test("a fund file gives the balance sheet", () => {
  const fund = scratch().file(
    "fund.json",
    JSON.stringify({
      assets: 80e6,
      liabilities: 1e6,
      employerReserve: 2e6,
      provisions: [{ name: "Pending", amount: 3e6 }],
    }),
  );
  const summary = barwertJson([...VALUE, "--fund", fund]);
  expect(summary.balance).toMatchObject({
    activeCapital: summary.byStatus.active.reserve,
    provisions: 3e6,
    availableAssets: 77e6,
  });
  expect(summary.balance.coverageRatio).toBeCloseTo(77e6 / (summary.reserve + 3e6), 12);
  expect(summary.warnings.map(({ code }) => code)).toContain("conversion-losses-unprovided");
});

test("compare opens and closes with the two valuations, and names each changed assumption", () => {
  const call = [
    "compare",
    MEMBERS,
    MEMBERS,
    "--from-date",
    "2025-12-31",
    "--to-date",
    "2026-12-31",
    "--from-interest",
    "2%",
    "--from-period",
    "2022",
  ];
  const { opening, closing, steps } = barwertJson(call);
  expect(opening).toBe(barwertJson([...VALUE, "--interest", "2%", "--period", "2022"]).reserve);
  expect(closing).toBe(barwertJson([...VALUE, "--date", "2026-12-31"]).reserve);
  expect(steps.reduce((sum, { amount }) => sum + Math.round(100 * amount), 0)).toBe(
    Math.round(100 * (closing - opening)),
  );
  expect(steps.map(({ name }) => name).filter((name) => name.startsWith("assumption"))).toEqual([
    "assumption-period",
    "assumption-interest",
  ]);
  expect(barwert(call).stdout).toContain("Actual against expected");
  expect(barwert([...call, "--to-date", "2024-12-31"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("older file"),
  });
});

test("simulate centres on the pensioners' reserve", () => {
  const { mean, standardDeviation, quantiles } = barwertJson([
    "simulate",
    ...VALUE.slice(1),
    "--runs",
    "20000",
    "--seed",
    "4",
  ]);
  expect(Math.abs(mean - pensionersOf(barwertJson(VALUE)))).toBeLessThan((4 * standardDeviation) / Math.sqrt(20_000));
  expect(quantiles["0.025"]).toBeLessThan(mean - standardDeviation);
});

describe("the report", () => {
  const NAME = "=Kasse Čech ≥ Δ <b>";
  function reportIn(language, ending) {
    const { file } = scratch();
    const fund = file(
      "fund.json",
      JSON.stringify({
        name: NAME,
        assets: 80e6,
        provisions: [{ name: "=SUM(A1)", amount: 3e6 }, { type: "risk-fluctuation" }],
      }),
    );
    return {
      path: file(`r.${ending}`),
      summary: barwertJson([...VALUE, "--fund", fund, "--report", file(`r.${ending}`), "--language", language]),
    };
  }

  test.each([
    ["en", "Coverage ratio", "no statutory bases", "Savings are very low"],
    ["de", "Deckungsgrad", "keine anerkannten", "Guthaben sehr tief"],
    ["fr", "Taux de couverture", "pas des bases techniques reconnues", "Avoir très faible"],
    ["it", "Grado di copertura", "non sono basi tecniche riconosciute", "Avere molto basso"],
  ])("in %s has the figures, the notice, the warnings and the version, and no member", async (language, ...phrases) => {
    const { path, summary } = reportIn(language, "pdf");
    const text = (await extractText(new Uint8Array(readFileSync(path)), { mergePages: true })).text.replace(
      /\s+/g,
      " ",
    );
    const reserve = Math.round(summary.reserve).toLocaleString("en").replaceAll(",", "'");
    for (const phrase of [
      ...phrases,
      NAME.slice(0, 13),
      reserve,
      `${(100 * summary.balance.coverageRatio).toFixed(1)} %`,
      `Barwert ${summary.version}`,
      "1.75 %",
    ]) {
      expect(text).toContain(phrase);
    }
    expect(text).not.toMatch(/M0000|undefined|NaN|\{\w+\}/);
  });

  test("as a workbook has the same figures as numbers, and no formula", () => {
    const { path, summary } = reportIn("de", "xlsx");
    const { Sheets } = XLSX.read(readFileSync(path), { dense: true });
    const cells = Object.values(Sheets).flatMap((sheet) => sheet["!data"].flat());
    expect(cells.map(({ v }) => v)).toEqual(
      expect.arrayContaining([
        summary.reserve,
        summary.balance.coverageRatio,
        summary.sensitivities[0].reserve,
        "=SUM(A1)",
        2026,
      ]),
    );
    expect(cells.filter(({ f }) => f !== undefined)).toEqual([]);
  });
});
