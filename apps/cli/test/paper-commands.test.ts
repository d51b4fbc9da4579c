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

const at = (rows, age) => rows.find((row) => row.age === age);

function expectWithin(limit, actual, printed) {
  for (const [name, value] of Object.entries(printed)) expect(Math.abs(actual[name] - value), name).toBeLessThan(limit);
}

test("factors gives the annuities of the living and of the disabled, as Table 3 implies them", () => {
  const { rows } = barwertJson(words("factors --basis evk-1970 --interest 4%"));
  expectWithin(0.0005, at(rows, 40), {
    of_living_lifelong: 845027.7 / 44767.7,
    of_living_deferred: 146316 / 44767.7,
    of_disabled_temporary: (1502120.1 - 146316) / 128932.2,
  });
});

test("survivorship gives the central age of Table II, and goes on without one", () => {
  const call = (insured) => [
    ...words("survivorship --annuitant-table mr-1950 --beneficiary-table fr-1946 --age 40 --beneficiary-age 30"),
    ...words("--term 10 --interest 2.5% --kind immediate --premium single --insured-table"),
    insured,
  ];
  expectWithin(0.025, barwertJson(call("sm-1939-44")).centralAge.independent, { age: 38.13, complement: 8.13 });
  // Its rates fall with age, so that no age between the two gives their joint annuity.
  const ages = Array.from({ length: 60 }, (_, year) => `${30 + year},${year < 10 ? 0.3 : 0.001}\n`);
  const { centralAge, notices } = barwertJson(call(scratch().file("odd.csv", `age,q\n${ages.join("")}90,1\n`)));
  expect([centralAge.independent, notices.at(-1)]).toEqual([null, expect.stringContaining("no central age")]);
});

test("deferral shows eq. 34 only with selection at each deferral", () => {
  const call =
    "deferral --table mr-1950 --age 40 --term 20 --interest 2.5% --alpha 0 --beta 0 --timing arrears --selection";
  const [once, repeated] = ["start", "each-deferral"].map((selection) => barwertJson(words(`${call} ${selection}`)));
  expect(once.repeatedSelection).toBeNull();
  expect(once.single * (1 + repeated.repeatedSelection.exactQ)).toBeCloseTo(repeated.single, 12);
  expect(barwert(words(`${call} each-deferral`)).stdout).toMatch(/Eq\. 34, m' = 12\.0/);
});

const ON_EVK_1980 = "--basis evk-1980 --interest 4%";

test("risk-pensions gives the 1985 paper's Tables B to F", () => {
  const call = words(`risk-pensions ${ON_EVK_1980} --entry-age 25`);
  const { orphan, disability, survivor, spouseExpectancy, career } = barwertJson(call);
  expectWithin(0.001, at(orphan, 10), { new: 9.193, running: 9.824 });
  expectWithin(0.001, at(disability, 40), { new: 23.196, running: 24.971 });
  expectWithin(0.001, at(survivor, 25), { new: 33.733, running: 36.368, level: 17.736 });
  expectWithin(0.004, at(spouseExpectancy, 40), { new: 9.765, running: 10.559 });
  expectWithin(0.006, at(career, 50), { savings: 1046.47, salary: 533.17, pension: 178.18 });
  expectWithin(0.15, at(career, 50), { premium_death: 4.77, premium_disability: 8.66, percent_of_salary: 2.5 });
  expect(barwert(call).stdout).toMatch(/Widows' pensions[\s\S]*25 +33\.73\d[\s\S]*Indexation +4 % a year/);
});

test("risk-pensions leaves out what the basis has no rates for, and says why", () => {
  const { disability, survivor, career, notices } = barwertJson(words(`risk-pensions ${ON_EVK_1980} --sex f`));
  expectWithin(0.001, at(disability, 40), { new: 25.057, running: 26.984 });
  expect([survivor, career]).toEqual([null, null]);
  expect(notices.join(" ")).toMatch(/Widowers' pensions are left out: .*q_survivor.*no married for women/);
});

test("risk-pensions follows a plan file, its own options and a member's amounts, as worked out by hand", () => {
  const { file } = scratch();
  const plan = file(
    "plan.json",
    '{"paymentsPerYear":1,"credits":{"25":0.1},"savingsInterest":0,"conversionRate":0.05}',
  );
  const options = "--interest 0 --indexation 10% --waiting-years 3 --years-to-rise 2";
  const member = "--entry-age 63 --salary 1000 --salary-growth 10% --savings 500";
  const { orphan, career } = barwertJson(["risk-pensions", "--plan", plan, ...words(`${options} ${member}`)]);
  expectWithin(1e-9, at(orphan, 16), { new: 3 + 1.1, running: 2 + 1.1 + 1.21, level: 4 });
  expectWithin(1e-9, at(career, 64), { savings: 600, salary: 1100, pension: 0.05 * (600 + 1100 * 0.15) });
  const other = file("other.json", '{"type":"defined-benefit","pensionRate":0.5}');
  expect(barwert(["risk-pensions", "--plan", other, "--entry-age", "30"]).stderr).toMatch(/needs a savings plan/);
});

test("childrens-pensions gives the 1988 paper's annex, in each form", () => {
  const call = words(`childrens-pensions ${ON_EVK_1980}`);
  const { rows } = barwertJson(call);
  const printed = { p_without_prorata: 0.3576, p_with_prorata: 0.3597, capital: 0.0513, z_with_prorata: 0.2988 };
  expectWithin(0.0002, at(rows, 50), printed);
  expectWithin(0.0002, at(rows, 65), { p_of_disabled: 0.3796, p_minus_z: 0.1312 });
  const lines = barwert([...call, "--csv"]).stdout.split("\n");
  expect([lines[0], lines[46]]).toEqual([Object.keys(rows[45]).join(), Object.values(rows[45]).join()]);
  expect(barwert(call).stdout).toMatch(/20 +0\.1659 +0\.1668[\s\S]*Model +practical/);
  expect(barwert(words("childrens-pensions --basis evk-1970")).stderr).toMatch(/no children or child_age for men/);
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
  ["risk-pensions --basis evk-1970 --sex f", 1, /no rates for women/],
  ["risk-pensions --basis evk-1980 --sex f --entry-age 30", 1, /needs q_active or q for women/],
  ["risk-pensions --entry-age 65", 1, /from 17 to 64/],
  ["risk-pensions --indexation 30%", 1, /from 0 % to 20 %/],
  ["risk-pensions --years-to-rise 4", 2, /at most the waiting time, 3/],
  ["risk-pensions --salary 50000", 2, /needs --entry-age/],
  ["risk-pensions --entry-age 30 --savings 50000", 2, /needs --salary/],
  ["risk-pensions --entry-age 30 --salary 50000 --salary-growth=-100%", 2, /from -20% to 20%/],
  ["childrens-pensions --basis evk-1980 --sex f", 1, /for women at age \d+, which the basis leaves blank/],
  ["childrens-pensions --retirement-age 10", 1, /retirement age cannot be 10/],
])("%s exits %d with the cause", (call, status, message) => {
  expect(barwert(words(call))).toEqual({ status, stdout: "", stderr: expect.stringMatching(message) });
});
