import { sampleMembers } from "@barwert/core";
import { expect, test } from "vitest";
import { compare, OPENING } from "../../core/test/change-support.ts";
import { rolledFund } from "../../core/test/rolled-fund.ts";
import { changeExhibits, wordsIn } from "../src/index.ts";

const FUND = [...sampleMembers({ seed: 2, date: "2025-12-31" }, 0, 400)];
const LEAVER = FUND.find(({ status, savings }) => status === "active" && savings > 100_000);
const without = (members) => members.filter(({ id }) => id !== LEAVER.id);
const tablesOf = (change, isDiscreet) =>
  changeExhibits(change, wordsIn("en"), isDiscreet)
    .map(({ rows }) => rows.flatMap(({ cells }) => (cells[1]?.format === "francs" ? [[cells[0], cells[1].value]] : [])))
    .filter((rows) => rows.length > 0);

test("one member who is gone from a corrected file leaves a manager no amount, and the head count", () => {
  const change = compare(FUND, without(FUND), OPENING, OPENING);
  expect(tablesOf(change, false)[0]).toContainEqual(["Exits *", -LEAVER.savings]);
  expect(tablesOf(change, true)).toEqual([]);
  expect(changeExhibits(change, wordsIn("en"), true).map(({ title }) => title)).toEqual(["Movements"]);
});

test("so it is with what version 0.1 stored", () => {
  const old = { ...compare(FUND, without(FUND), OPENING, OPENING), capital: undefined, inferred: undefined };
  expect(tablesOf(old, false)).toHaveLength(1);
  expect(tablesOf(old, true)).toEqual([]);
});

test.each([1, 2, 3])(
  "in year %i, no line of a few people is shown, or is the sum or the difference of two that are",
  (seed) => {
    const change = compare(FUND, without(rolledFund(FUND, OPENING, seed)));
    const secrets = Object.values(change.capital).flatMap(({ lines }) => lines.filter(({ members }) => members < 5));
    expect(secrets.map(({ name }) => name)).toContain("exits");
    const tables = tablesOf(change, true);
    expect(tables).toHaveLength(3);
    for (const rows of tables)
      expect(rows.slice(0, -1).reduce((sum, [, amount]) => sum + amount, 0)).toBeCloseTo(rows.at(-1)[1], 2);
    const shown = [0, ...tables.flat().map(([, amount]) => amount)];
    const derived = shown.flatMap((a) => shown.flatMap((b) => [Math.abs(a + b), Math.abs(a - b)]));
    for (const { name, amount } of secrets.filter((line) => Math.abs(line.amount) > 1))
      expect(
        derived.some((each) => Math.abs(each - Math.abs(amount)) < 0.005),
        name,
      ).toBe(false);
  },
);
