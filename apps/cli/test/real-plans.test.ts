import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { barwert, barwertJson, scratch } from "./run.ts";

const DATE = ["--date", "2025-12-31"];
const PARTLY =
  "id,sex,birth_date,status,salary,savings,pension,disability_degree\n7,m,1970-03-15,disabled,80000,300000,15000,45\n";

test("the sample's further columns change no other, and its plan is the enveloping example", () => {
  const { file } = scratch();
  const sample = (...flags) =>
    barwert(["sample", "--members", "300", ...DATE, ...flags])
      .stdout.trim()
      .split("\n");
  const [plain, full] = [sample(), sample("--all-columns", "--plan-out", file("plan.json"))];
  expect(full[0]).toBe(`${plain[0]},bvg_savings,bvg_salary,employment,entry_date,insured`);
  expect(full.map((line) => line.split(",").slice(0, -5).join())).toEqual(plain);

  const members = file("members.csv", full.join("\n"));
  const [ofFile, ofExample] = [file("plan.json"), "enveloping"].map((plan) =>
    barwertJson(["value", members, ...DATE, "--plan", plan]),
  );
  expect(ofFile).toEqual(ofExample);
  expect(ofFile.warnings).toEqual([]);
  expect(ofFile.bvgSavings).toBe(full.slice(1).reduce((sum, line) => sum + Number(line.split(",").at(-5)), 0));
});

test("--split-partly-disabled gives the results of two rows", () => {
  const { file } = scratch();
  const resultsOf = (members, ...flags) => {
    barwertJson([
      "value",
      file("members.csv", members),
      ...DATE,
      "--plan",
      "enveloping",
      "--out",
      file("out.csv"),
      ...flags,
    ]);
    return readFileSync(file("out.csv"), "utf8");
  };
  // A degree of 45 % gives 37.5 % of a pension.
  const twoRows =
    "id,sex,birth_date,status,salary,savings,pension\n7,m,1970-03-15,disabled,30000,112500,15000\n7,m,1970-03-15,active,50000,187500,\n";
  expect(resultsOf(PARTLY, "--split-partly-disabled")).toBe(resultsOf(twoRows));
});

test.each([
  [["--plan", "envelopping"], "one of the examples: enveloping, final-salary, split"],
  [["--plan", "split", "--plan", "enveloping"], 'the column "plan" is missing'],
])("%j is refused", (flags, words) => {
  const { status, stderr } = barwert(["value", scratch().file("members.csv", PARTLY), ...DATE, ...flags]);
  expect(status).toBe(1);
  expect(stderr).toContain(words);
});

test("a woman born in 1962 is explained at both retirement ages", () => {
  const members = scratch().file(
    "members.csv",
    "id,sex,birth_date,status,salary,savings\n1,f,1962-03-15,active,60000,400000\n",
  );
  expect(barwert(["explain", members, ...DATE, "--plan", "split", "--id", "1"]).stdout).toMatch(
    /retirement at 64, which has the weight 0\.5.*retirement at 65, which has the weight 0\.5.*the weighted mean of the two/s,
  );
});
