import { readFileSync } from "node:fs";
import { BVG_PLAN, basisLimits, createBasis, noticeOf, staticColumns } from "@barwert/core";
import { basisFromJson, basisToJson, readBasis, shippedBases, statedAssumptions, writeBasis } from "@barwert/formats";
import { expect, test } from "vitest";
import { scratch } from "../../formats/test/scratch.ts";
import { generalAssumptions } from "../src/exhibits/assumptions.ts";
import { basisNotice, wordsIn } from "../src/index.ts";

const AGES = [64, 65, 66];
const rowsOf = (sex, ratesAt) => AGES.map((age) => ({ sex, age, ...ratesAt(age) }));
const q = (age) => (age === 66 ? 1 : 0.1);
const matrix = (sex, column, fall = 0.01) =>
  AGES.map((age) => ({ sex, age, column, firstYear: 2020, rates: [q(age), age === 66 ? 1 : q(age) - fall] }));
const basisOf = (rows, yearRows = []) => createBasis({ name: "own", baseYear: 2020 }, rows, yearRows);
const WIDOWS_STATIC = basisOf(
  rowsOf("f", (age) => ({ q_survivor: q(age) })),
  [...matrix("m", "q"), ...matrix("f", "q")],
);

test.each([
  ["a plain column beside a matrix", WIDOWS_STATIC, ["f q_survivor"]],
  [
    "a matrix that is the same in every year",
    basisOf([], [...matrix("m", "q"), ...matrix("m", "q_disabled", 0)]),
    ["m q_disabled"],
  ],
  [
    "one sex without improvement",
    basisOf([
      ...rowsOf("m", (age) => ({ q: q(age), improvement: 0.01 })),
      ...rowsOf("f", (age) => ({ q: q(age), q_survivor: q(age) })),
    ]),
    ["f q", "f q_survivor"],
  ],
  [
    "an improvement that starts after the actives' ages",
    basisOf(rowsOf("m", (age) => (age < 65 ? { q_active: 0.1 } : { q: q(age), improvement: 0.01 }))),
    ["m q_active"],
  ],
  [
    "a plain column with λ beside a matrix",
    basisOf(
      rowsOf("m", (age) => ({ q_survivor: q(age), improvement: 0.01 })),
      matrix("m", "q"),
    ),
    [],
  ],
  ["blank columns, which follow q", basisOf([], matrix("m", "q")), []],
  ["no trend at all", basisOf(rowsOf("m", (age) => ({ q: q(age), q_survivor: q(age) }))), []],
])("the static columns are found with %s", (_, basis, expected) => {
  expect(staticColumns(basis).map(({ sex, column }) => `${sex} ${column}`)).toEqual(expected);
});

test.each(shippedBases())("%s has none, and no such notice", async (name) => {
  const basis = await readBasis(name);
  expect([staticColumns(basis), basis.notice]).toEqual([[], expect.not.stringContaining("improvement")]);
});

test("the notice follows from the rates, once, and enters neither the folder nor the stored form", async () => {
  const { file } = scratch();
  writeBasis(file("own"), WIDOWS_STATIC);
  const basis = await readBasis(file("own"));
  writeBasis(file("copy"), basis);
  expect(readFileSync(file("copy/basis.json"), "utf8")).not.toContain("notice");
  // As version 0.1 stored it, which had no turnover column.
  const { notice } = noticeOf(basisLimits(WIDOWS_STATIC));
  const stored = JSON.stringify({ ...WIDOWS_STATIC, notice }, (key, value) =>
    key === "turnover" ? undefined : value instanceof Float64Array ? [...value] : value,
  );
  for (const one of [basis, await readBasis(file("copy")), basisFromJson(stored)]) {
    expect(basisNotice(one, wordsIn("de")).match(/Für q_survivor der Frauen gilt kein Trend/g)).toHaveLength(1);
    expect(basisToJson(one)).toBe(stored);
  }
});

test.each([
  ["en", "Generational table, except q_survivor of women"],
  ["de", "Generationentafel, ausser q_survivor der Frauen"],
  ["fr", "Table de génération, sauf q_survivor des femmes"],
  ["it", "Tavola generazionale, tranne q_survivor delle donne"],
] as const)("the report's mortality line names them in %s", (language, line) => {
  const assumptions = { date: "2025-12-31", plans: [BVG_PLAN], interest: 0.02, model: "rational" as const };
  const exhibit = generalAssumptions(statedAssumptions({ ...assumptions, basis: WIDOWS_STATIC }), wordsIn(language));
  expect(JSON.stringify(exhibit.rows)).toContain(`"${line}"`);
});
