import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { lifeTableOf, parseRateFile, readLifeTable } from "../src/index.ts";
import { fileWith, xtbml } from "./table-support.ts";

const fixture = (name) => readFileSync(new URL(`fixtures/tables/${name}`, import.meta.url), "utf8");
const read = async (text, part?) => lifeTableOf(await parseRateFile("t.xml", text), part);

test.each([
  ["XTbML", fixture("select.xml")],
  ["XTbML in UTF-16", Buffer.from(`\ufeff${fixture("select.xml")}`, "utf16le")],
  ["the SOA's CSV", fixture("select.csv")],
])("%s gives its select and ultimate rates, closed with a notice", async (_form, content) => {
  expect(await readLifeTable(fileWith(content))).toMatchObject({
    name: "Erfundene Tafel – Männer",
    firstAge: 90,
    rates: [0.2, 0.25, 0.5, 1],
    selectRates: { 90: [0.1, 0.15], 91: [0.125] },
    notices: [expect.stringMatching(/declares 93 as its last age/), expect.stringMatching(/closed with q = 1 at 93/)],
  });
});

test("a scaling factor and a table of survivors give plain rates", async () => {
  expect((await read(xtbml("Annuitant Mortality", { values: { 90: 200, 91: 1000 }, scale: 3 }))).rates).toEqual([
    0.2, 1,
  ]);
  expect((await read(xtbml("Life Table", { values: { 90: 50, 91: 40, 92: 0 } }))).rates).toEqual([0.2, 1]);
});

test("select rates by attained age go back to the age at selection, and the last duration is the ultimate one", async () => {
  const select = {
    description: "values of q[x-t]+t",
    axis: ["Duration", 1, 2],
    values: { 90: { 1: 0.1, 2: 0.11 }, 91: { 1: 0.2, 2: 0.22 } },
  };
  const table = await read(
    xtbml("Annuitant Mortality", select, { axis: ["Duration", 3, 3], values: { 90: 0.3, 91: 0.4, 92: 1 } }),
  );
  expect([table.selectRates, table.rates]).toEqual([{ 90: [0.1, 0.22], 91: [0.2] }, [0.3, 0.4, 1]]);
});

test("of several tables one is picked, and that of the actives is not closed", async () => {
  const both = xtbml(
    "Annuitant Mortality",
    { description: "Employee", values: { 64: 0.02 } },
    { description: "Retired", values: { 90: 0.3 } },
  );
  await expect(read(both)).rejects.toThrow(/#1 Employee; #2 Retired/);
  expect([(await read(both, "1")).rates, (await read(both, "retired")).rates]).toEqual([[0.02], [0.3, 1]]);
});

test.each([
  [xtbml("Termination Voluntary", { values: { 30: 0.1 } }), /"Termination Voluntary", and no mortality table/],
  [xtbml("Projection Scale", { values: { 30: 0.01 } }), /no mortality table/],
  [xtbml("Annuitant Mortality", { values: { 30: 0.9, 31: 1.04 } }), /no probability/],
  [xtbml("Group Life", { values: { 30: 0.1, 35: 0.2 } }), /gap in the ages/],
  [xtbml("Group Life", { description: "Monthly Mortality Rates", values: { 30: 0.1 } }), /not yearly/],
  [xtbml("Insured Lives Mortality", { axis: ["Duration", 1, 1], values: { 30: { 1: 0.1 } } }), /no ultimate ones/],
  [xtbml("Disabled Lives Mortality", { axis: ["Month", 1, 1], values: { 30: { 1: 0.1 } } }), /go by Age and Month/],
  ['<!DOCTYPE x [<!ENTITY a "b">]><XTbML/>', /entities/],
  ["<html><body/></html>", /not XTbML/],
])("a file that is no mortality table is refused with the reason (%#)", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test("a file that is cut off is refused, and a damaged one never crashes", async () => {
  const text = fixture("select.xml").trimEnd();
  const place = fc.integer({ min: 1, max: text.length - 1 });
  await fc.assert(
    fc.asyncProperty(place, fc.nat(40), async (at, length) => {
      await expect(read(text.slice(0, at))).rejects.toMatchObject({ name: "InputError" });
      const outcome = await read(text.slice(0, at) + text.slice(at + length)).then(
        () => "read",
        (error) => error.name,
      );
      expect(["read", "InputError"]).toContain(outcome);
    }),
    { seed: 428, numRuns: 300 },
  );
});
