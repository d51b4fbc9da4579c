import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { barwert, barwertJson, scratch } from "./run.ts";

test("basis show gives the figures that the open basis was set to, and its check values", () => {
  const at65 = (...options) => Object.values(barwertJson(["basis", "show", "--ages", "65", ...options]).figures).flat();
  expect(at65().map((row) => row.lifeExpectancy)).toEqual([expect.closeTo(20.8, 2), expect.closeTo(22.5, 2)]);
  expect(at65("--year", "2026")).toEqual(at65("--birth-year", "1961"));
  const { stdout, stderr } = barwert(["basis", "show", "swiss-open", "--interest", "1.5%", "--period", "2021"]);
  expect(stdout).toMatch(/\n {2}65 .* 4\.93 %[\s\S]*\n {2}65 .* 5\.20 %[\s\S]*period 2021/);
  expect(stderr).toMatch(/no statutory basis/);
});

test("an imported basis is shown with its notice, and replaced only by force", () => {
  const { file } = scratch();
  const table = file("tafel.csv", "Alter;Tod Herren;Tod Damen\n65;200;100\n66;500;400\n");
  const call = [
    "basis",
    "import",
    table,
    "--out",
    file("own"),
    "--unit",
    "per-mille",
    "--map",
    "Tod Herren=m:q",
    "--map",
    "Tod Damen=f:q",
  ];
  const { readings, notices } = barwertJson(call);
  expect(readings[1]).toMatchObject({ sex: "f", column: "q", conversions: ["per mille"] });
  expect(notices).toContainEqual(expect.stringMatching(/no rates for disablement, spouses, children/));

  const shown = barwertJson(["basis", "show", file("own"), "--interest", "0"]);
  expect(shown.figures.m[0]).toMatchObject({
    age: 65,
    lifeExpectancy: expect.closeTo(1.7, 12),
    annuity: expect.closeTo(2.2 - 11 / 24, 12),
  });
  expect(shown.notices).toEqual([expect.stringMatching(/closed with q = 1 at 67/)]);
  expect(barwert(call)).toMatchObject({ status: 1, stderr: expect.stringMatching(/--force/) });
  expect(barwert([...call, "--force"]).status).toBe(0);
});

test("a refused import writes nothing, and never overwrites its own input", () => {
  const { folder, file } = scratch();
  const text = "x,qx\n65,200\n";
  const table = file("rates.csv", text);
  expect(barwert(["basis", "import", `m=${table}`, "--out", file("own")])).toMatchObject({ status: 1, stdout: "" });
  expect(barwert(["basis", "import", `m=${table}`, "--out", folder, "--force", "--unit", "per-mille"]).status).toBe(1);
  expect(barwert(["basis", "import", table, "--out", file("own"), "--map", "qx=maried"])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/"married"/),
  });
  expect([existsSync(file("own")), readFileSync(table, "utf8")]).toEqual([false, text]);
});

test("basis list names what ships", () => {
  const { bases, tables } = barwertJson(["basis", "list"]);
  expect([...bases, ...tables].map(({ id }) => id)).toEqual([
    "evk-1970",
    "evk-1980",
    "swiss-open",
    "fr-1946",
    "mr-1950",
    "sm-1939-44",
  ]);
});
