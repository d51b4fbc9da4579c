// Files in the forms that funds and offices publish. The figures come from a separate implementation.
import { join } from "node:path";
import { expect, test } from "vitest";
import { barwert, barwertJson, scratch } from "./run.ts";

const inFolder = { cwd: join(import.meta.dirname, "fixtures", "published") };
const annuity = (...table) => ["annuity", "--age", "65", "--interest", "2%", "--table", ...table];
const value = (...members) => ["value", "--date", "2025-12-31", ...members];

test.each([
  [["table-periods.csv#2018/23"], 17.177574],
  [["table-stray-cell.xlsx#Neu"], 17.177574],
  [["table-ages-with-unit.csv"], 17.177574],
  [["table-named-columns.csv#Healthy Retiree"], 17.177574],
  [["table-lx-generations.csv#1935"], 17.177612],
  [["table-part.csv", "--term", "4"], 3.824136],
])("the annuity on %j is %d", (table, expected) => {
  expect(barwertJson(annuity(...table), inFolder).value).toBeCloseTo(expected, 6);
});

test.each([
  [["../clean.csv", "--curve", "curve-percent-in-title.csv"], 1_700_939.88],
  [["../clean.csv", "--curve", "curve-snb.csv"], 1_621_828.79],
])("the reserve of %j is %d", (members, reserve) => {
  expect(barwertJson(value(...members), inFolder).reserve).toBe(reserve);
});

test.each(["members-sap-pages.txt", "members-merged-header.xlsx", "members-html.xls", "members-mhtml.xls"])(
  "%s is the clean fund",
  (file) => {
    expect(barwertJson(value(file), inFolder)).toMatchObject({ members: 6, reserve: 1_458_794.24, warnings: [] });
  },
);

test.each([
  [value("members-half-converted-dates.xlsx", "--skip-invalid"), /day and month seem to have been swapped/],
  [value("members-utc-timestamp.csv"), /time zone leaves the day in doubt/],
  [annuity("table-trend-title.csv#m"), /other rates than death rates/],
  [annuity("table-periods.csv"), /3 tables to choose from.*#3 2018\/23/],
  [annuity("table-stray-cell.xlsx#Alt"), /sheet "Alt", row 3.*no heading/],
])("%j is refused with the cause", (call, cause) => {
  expect(barwert(call, inFolder)).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(cause) });
});

test("a scale whose ages have no heading leads on from the base year", () => {
  const folder = scratch().file("own");
  const files = ["m=scale-base.csv", "m:reduction=scale-no-age-heading.csv"];
  barwertJson(["basis", "import", ...files, "--base-year", "2020", "--years", "calendar", "--out", folder], inFolder);
  const rateIn = (year) => barwertJson(["basis", "show", folder, "--ages", "65", "--period", year]).figures.m[0].q;
  expect([rateIn("2020"), rateIn("2022")]).toEqual([0.010254, expect.closeTo(0.010254 * 0.99 * 0.989, 12)]);
});
