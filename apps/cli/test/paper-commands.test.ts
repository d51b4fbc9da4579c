import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { installedPath } from "@barwert/formats";
import { expect, test } from "vitest";
import { barwert, barwertJson, scratch } from "./run.ts";

const words = (call) => call.split(" ");
const TOY = "age,q,q_select\n90,0.2,0.1\n91,0.5,0.25\n92,1,1\n";

test.each([
  ["annuity", 1 + 0.8 + 0.4],
  ["annuity --select", 1 + 0.9 + 0.45],
  ["annuity --defer 1 --term 1 --arrears", 0.4],
  ["annuity --payments 2 --method udd --term 1", (1 + 0.9) / 2],
  ["annuity --guarantee 2", 2 + 0.4],
  ["annuity --mortality-factor 0.5 --age-shift 1", 1 + 0.75],
  ["annuity --second-age 91 --lives joint", 1 + 0.8 * 0.5],
  ["annuity --second-age 91 --lives last", 1 + 0.9 + 0.4],
  ["annuity --second-age 91 --lives reversionary", 0.2 * 0.5],
  ["assurance --term 2", 0.6],
  ["assurance --term 2 --endowment", 1],
])("%s is worked out by hand", (call, expected) => {
  const table = scratch().file("toy.csv", TOY);
  expect(barwertJson([...words(call), "--table", table, ...words("--age 90 --interest 0")]).value).toBeCloseTo(
    expected,
    12,
  );
});

test("survivorship gives the errors of the 1959 paper's Tables V and VIII, and warns past 5 %", () => {
  const tables = "--insured-table sm-1939-44 --annuitant-table mr-1950 --beneficiary-table fr-1946";
  const call = words(
    `survivorship ${tables} --age 40 --beneficiary-age 40 --term 10 --interest 2.5% --kind temporarily-insured --premium annual`,
  );
  const { independent, complementary, F, G, shortcuts } = barwertJson(call);
  expect([F, G]).toEqual([1, independent / complementary]);
  expect(Math.abs(1.7 / G - 1 - 0.001)).toBeLessThan(0.003);
  expect(Math.abs(shortcuts.errors.HExtreme - 0.098)).toBeLessThan(0.003);
  expect(barwert(call).stderr).toMatch(/limit of 5 % in .*e_H\(h0\)/);
});

test("deferral gives the paper's φ and ψ, and null where there is no loading", () => {
  const call = "deferral --table mr-1950 --age 50 --term 10 --interest 2.5% --timing arrears --selection each-deferral";
  const { phi, psi } = barwertJson(words(`${call} --alpha 2.5% --beta 0.025`));
  expect(Math.max(Math.abs(phi - 0.806), Math.abs(psi - 0.812))).toBeLessThan(0.0015);
  expect(barwertJson(words(`${call} --alpha 0 --beta 0`))).toMatchObject({ phi: null, psi: null });
});

test("factors gives the 1978 paper's Tables 4 and 8 side by side, in each form", () => {
  const call = words("factors --basis evk-1970 --interest 4% --model both");
  const row = barwertJson(call).rows.find(({ age }) => age === 55);
  expect(Math.abs(row.active_temporary_practical - 7.558)).toBeLessThan(0.001);
  expect(Math.abs(row.active_temporary_rational - 7.481)).toBeLessThan(0.001);
  const lines = barwert([...call, "--csv"])
    .stdout.trim()
    .split("\n");
  expect([lines[0], lines[36], lines.length]).toEqual([Object.keys(row).join(), Object.values(row).join(), 47]);
  expect(barwert(call).stdout).toMatch(/Commutation numbers[\s\S]*55 +7\.48\d\d +7\.55\d\d[\s\S]*Interest +4 %/);
});

test("papers shows the printed beside the computed, and exits 1 on a misprint", () => {
  const { status, stdout } = barwert(["papers"]);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/17\.367 +17\.367\d[\s\S]*23 of 23 tables/)]);

  const { file } = scratch();
  for (const folder of ["dist", "tables"]) cpSync(installedPath(folder), file(folder), { recursive: true });
  file("package.json", '{"type":"module"}');
  const printed = file("tables/papers/1985-table-b.csv");
  writeFileSync(printed, readFileSync(printed, "utf8").replace("17.367", "17.376"));
  const failed = spawnSync(process.execPath, [file("dist/barwert.js"), "papers", "1985"], { encoding: "utf8" });
  expect([failed.status, failed.stderr]).toEqual([1, expect.stringContaining("out of tolerance: 1985-table-b")]);
});

test.each([
  ["annuity --table mr-1950 --age 65 --interest 2.5", 2, /Write 2.5%/],
  ["annuity --table mr-1950 --age 65 --interest 2% --second-age 60", 2, /needs --lives/],
  ["annuity --table mr-1950 --age 65 --interest 2% --lives joint", 2, /needs --second-age/],
  ["assurance --table mr-1950 --age 65 --interest 2% --endowment", 2, /needs --term/],
  ["papers 1979", 2, /Use one of: 1978/],
  ["annuity --table mr-1950 --age 15 --interest 2%", 1, /runs from 20 to 110/],
  ["annuity --table sm-1939-44 --age 65 --interest 2% --select", 1, /no select rates/],
  ["annuity --table mr1950 --age 65 --interest 2%", 1, /one of: fr-1946, mr-1950/],
  ["factors --basis evk-1970 --sex f", 1, /no rates for women/],
])("%s exits %d with the cause", (call, status, message) => {
  expect(barwert(words(call))).toEqual({ status, stdout: "", stderr: expect.stringMatching(message) });
});
