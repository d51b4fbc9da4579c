import { readdirSync, readFileSync } from "node:fs";
import { installedPath } from "@barwert/formats";
import * as XLSX from "@e965/xlsx";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { barwert, barwertJson, scratch } from "./run.ts";

const DATE = ["--date", "2025-12-31"];
const reference = (name) => installedPath("packages/core/test/fixtures", name);
const saved = (name) => installedPath("apps/cli/test/fixtures", name);
const MEMBERS = reference("members.csv");
const rowsOf = (path) => Papa.parse(readFileSync(path, "utf8"), { header: true, skipEmptyLines: true }).data;
const centimes = (francs) => Math.round(100 * francs);

test.each([
  ["bvg", []],
  ["indexed", ["--period", "2022"]],
  ["defined-benefit", ["--model", "practical"]],
  ["temporary-disability", ["--interest", "1.75%"]],
])("the %s run writes the reference results, and its totals are their sums", (name, flags) => {
  const out = scratch().file("out.csv");
  const summary = barwertJson([
    "value",
    MEMBERS,
    ...DATE,
    "--plan",
    reference(`${name}.plan.json`),
    ...flags,
    "--out",
    out,
  ]);
  const [rows, expected] = [rowsOf(out), rowsOf(reference(`${name}.expected.csv`))];
  expect(rows.map(({ id, status, age }) => [id, status, age])).toEqual(
    expected.map(({ id, status, age }) => [id, status, age]),
  );
  rows.forEach((row, index) => {
    expect(Object.keys(row)).toEqual(Object.keys(expected[index]));
    for (const column of Object.keys(row).slice(3)) {
      expect(row[column] === "").toBe(expected[index][column] === "");
      expect(Math.abs(centimes(row[column]) - centimes(expected[index][column]))).toBeLessThanOrEqual(
        column === "reserve" ? 3 : 1,
      );
    }
  });
  const total = (list, column = "reserve") => list.reduce((sum, row) => sum + centimes(row[column]), 0);
  expect([summary.members, summary.skipped, centimes(summary.reserve)]).toEqual([rows.length, 0, total(rows)]);
  expect(centimes(summary.byStatus.disabled.reserve)).toBe(total(rows.filter(({ status }) => status === "disabled")));
  expect(total(summary.byGroup)).toBe(total(rows));
  expect(centimes(summary.riskPremiums.death)).toBe(total(rows, "premium_death"));
  expect(centimes(summary.riskPremiums.floored.death)).toBe(
    total(
      rows.filter((row) => row.premium_death > 0),
      "premium_death",
    ),
  );
});

test.each(["clean.csv", "de-excel-1252.csv", "fr-monthly-utf16.txt", "it-bom.csv", "two-digit-years.csv"])(
  "%s gives the expected reserves with no flag",
  (name) => {
    const out = scratch().file("out.csv");
    expect(barwertJson(["value", saved(name), ...DATE, "--out", out]).warnings).toEqual([]);
    expect(rowsOf(out).map(({ id, reserve }) => ({ id, reserve }))).toEqual(rowsOf(saved("expected.csv")));
  },
);

test("the summary states its assumptions, and that the default basis is not statutory", () => {
  const { stdout } = barwert(["value", MEMBERS, ...DATE]);
  for (const text of [
    "1.75 %",
    "generational",
    "rational",
    "no statutory basis",
    "Genève",
    "risk premiums",
    "by benefit",
  ])
    expect(stdout).toContain(text);
});

test("the result does not depend on the time zone or the locale", () => {
  const inZone = (TZ, LC_ALL) => barwert(["value", MEMBERS, ...DATE], { env: { ...process.env, TZ, LC_ALL } }).stdout;
  expect(inZone("Pacific/Kiritimati", "de_DE.UTF-8")).toBe(inZone("America/Adak", "C"));
});

describe("bad input", () => {
  test("ambiguous dates are refused with the flag that settles them", () => {
    const call = ["value", saved("refuse-ambiguous-dates.csv"), ...DATE];
    expect(barwert(call)).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining("--date-order") });
    expect(barwertJson([...call, "--date-order", "dmy"]).members).toBe(2);
  });

  test("every bad row is listed, and nothing is written", () => {
    const { folder, file } = scratch();
    const { status, stderr } = barwert([
      "value",
      saved("refuse-bad-rows.csv"),
      ...DATE,
      "--out",
      file("out.csv"),
      "--report",
      file("r.pdf"),
    ]);
    expect(status).toBe(1);
    expect([...stderr.matchAll(/, row (\d+), column (\w+)/g)].map(([, row, column]) => `${row} ${column}`)).toEqual([
      "2 birth_date",
      "3 sex",
      "4 birth_date",
      "5 pension",
      "6 pension",
      "7 birth_date",
      "9 id",
    ]);
    expect(readdirSync(folder)).toEqual([]);
  });

  test("--skip-invalid values the rest, and counts what it skipped", () => {
    const call = ["value", saved("refuse-bad-rows.csv"), ...DATE, "--skip-invalid"];
    expect(barwertJson(call)).toMatchObject({ members: 1, skipped: 7 });
    expect(barwert(call).stdout).toContain("missing from every figure: 7 rows");
  });

  test.each([
    [["--interest", "1.75"], 2, "Write 1.75% or 0.0175"],
    [["--date", "2025-02-30"], 2, "not a date"],
    [["--workers", "0"], 2, "whole number"],
    [["--model", "best"], 2, "rational"],
    [["--report", "r.docx"], 2, ".pdf or .xlsx"],
    [["--unknown"], 2, "unknown option"],
    [["--basis", "bvg-2025"], 1, "swiss-open"],
    [["--plan", "nowhere.json"], 1, "no such file"],
    [["--out", "nowhere/out.csv"], 1, "cannot be written"],
    [["--out", MEMBERS], 1, "would overwrite"],
  ])("%j exits with %i", (flags, status, message) => {
    expect(barwert(["value", MEMBERS, ...DATE, ...flags])).toMatchObject({
      status,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });

  test("a cell cannot steer the terminal", () => {
    const path = scratch().file("m.csv", "id,sex,birth_date,status,pension\n1,\u001b[2Jx,1950-05-05,retired,9000\n");
    expect(barwert(["value", path, ...DATE]).stderr).not.toContain("\u001b");
  });
});

test("a workbook has real numbers, and text that begins like a formula stays text", () => {
  const { file } = scratch();
  const members = file(
    "m.csv",
    "id,sex,birth_date,status,pension\n=1+1,m,1949-11-12,retired,31440\n007,m,1949-11-12,retired,31440\n",
  );
  for (const out of ["out.xlsx", "out.csv"]) barwertJson(["value", members, ...DATE, "--out", file(out)]);
  const sheet = XLSX.read(readFileSync(file("out.xlsx")), { cellNF: true }).Sheets.Results;
  expect(["A2", "A3", "D1", "D2", "K2"].map((cell) => sheet[cell]?.v ?? null)).toEqual([
    "=1+1",
    "007",
    "reserve",
    437_599.52,
    null,
  ]);
  expect(sheet.D2.z).toBe("#,##0.00");
  expect(sheet.A2.f).toBeUndefined();
  expect(rowsOf(file("out.csv"))[0].id).toBe("'=1+1");
});

describe("check", () => {
  test("tells how each column was read, and names the ignored ones once", () => {
    const path = scratch().file(
      "m.csv",
      "Nr.;Vorname;Sexe;Naissance;Statut;Rente mensuelle\n1;Zoé;F;13/05/1950;Veuve;1 500,50\n",
    );
    const { status, stdout, stderr } = barwert(["check", path, ...DATE]);
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /Naissance +→ birth_date +day first\n.*\n +Rente mensuelle +→ monthly_pension +monthly, times 12; decimal comma/,
    );
    expect((stdout + stderr).match(/Vorname/g)).toHaveLength(1);
  });

  test("groups thousands of like problems, and writes them all to a file", () => {
    const { file } = scratch();
    const path = file(
      "m.csv",
      `id,sex,birth_date,status,pension\n${Array.from({ length: 3000 }, (_, id) => `${id},m,1950-05-05,retired,=1\n`).join("")}`,
    );
    const { status, stderr } = barwert(["check", path, ...DATE, "--problems", file("problems.csv")]);
    expect([status, stderr.split("\n").length < 12]).toEqual([1, true]);
    expect(stderr).toContain("3'000 in all");
    const problems = rowsOf(file("problems.csv"));
    expect(problems).toHaveLength(3000);
    expect(problems[2999]).toMatchObject({ row: "3001", column: "pension", value: "'=1" });
  });

  test("takes a fund's own headings and codes from a mapping file", () => {
    const { file } = scratch();
    const mapping = file(
      "map.json",
      JSON.stringify({
        columns: { PNR: "id", G: "sex", GD: "birth_date", ART: "status", BTR: "monthly_pension" },
        status: { 10: "retired" },
      }),
    );
    expect(
      barwertJson([
        "value",
        file("m.csv", "PNR;G;GD;ART;BTR\n1003;1;19491112;10;2620\n"),
        ...DATE,
        "--mapping",
        mapping,
      ]).reserve,
    ).toBe(437_599.52);
  });
});

describe("explain", () => {
  test("shows the age, the factors and the result of the reference case", () => {
    const { stdout } = barwert(["explain", MEMBERS, "--id", "M0000001", ...DATE]);
    expect(stdout).toMatch(/85\.4167: 85 years and 5 months/);
    expect(stdout).toMatch(/pv_old_age +pension( +\d+\.\d{8}){3} +12'193\.23 +73'042\.53/);
    expect(stdout).toMatch(/reserve +96'874\.94/);
  });

  test("shows both rows of a partly disabled member", () => {
    const path = scratch().file(
      "m.csv",
      "id,sex,birth_date,status,salary,savings,pension\n7,f,1969-01-06,active,30000,1000,\n7,f,1969-01-06,disabled,,,22050\n",
    );
    expect(barwertJson(["explain", path, "--id", "7", ...DATE]).reserve).toBe(531_540.2);
  });

  test.each([
    ["99", 'no member has the id "99"'],
    ["5", "row 6, column pension"],
  ])("says why there is nothing to show for id %s", (id, message) => {
    expect(barwert(["explain", saved("refuse-bad-rows.csv"), "--id", id, ...DATE])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    });
  });
});

test("a sample has every status, and passes the checks with no warning to speak of", () => {
  const out = scratch().file("s.csv");
  barwert(["sample", "--members", "20000", "--seed", "9", "--date", "2031-06-30", "--out", out]);
  const { members, byStatus, warnings } = barwertJson(["value", out, "--date", "2031-06-30"]);
  expect(members).toBe(20_000);
  expect(Object.values(byStatus).every((status) => status.members > 0)).toBe(true);
  expect(warnings).toEqual([]);
});
