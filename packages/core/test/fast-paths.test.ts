import fc from "fast-check";
import { expect, test } from "vitest";
import { deathColumn, livingColumn } from "../src/basis/columns-by-name.ts";
import { cellFactors } from "../src/factors/cell-factors.ts";
import { Generations } from "../src/factors/generations.ts";
import { KeyIndex, NOT_FOUND } from "../src/factors/key-index.ts";
import { copyRow } from "../src/fund/change/copy-row.ts";
import { People } from "../src/fund/change/matching.ts";
import {
  allocateMembers,
  BVG_PLAN,
  DEATH_COLUMNS,
  membersOf,
  PLAIN_COLUMNS,
  RATE_COLUMNS,
  Valuer,
} from "../src/index.ts";
import { toCentimes } from "../src/valuation/centimes.ts";
import { PLAN_MEMBERS, rulesOf, under } from "./real-plans.ts";

test("centimes are rounded as Math.round does it", () => {
  const francs = fc.oneof(
    fc.double(),
    fc.integer().map((halves) => halves / 200),
    fc.integer().map((offset) => (2 ** 52 + offset) / 100),
    fc.integer({ min: -8, max: 8 }).map((steps) => 0.005 + steps * 2 ** -60),
  );
  fc.assert(
    fc.property(francs, (amount) => Object.is(toCentimes(amount), Math.round(100 * amount) + 0)),
    { seed: 5, numRuns: 20_000 },
  );
});

test.each(["federal", "split", "final-salary"])("level pensions have the same factors for every wait: %s", (name) => {
  const { plans, ...assumptions } = under({ ...rulesOf(name), indexation: { rate: 0 } });
  const generations = new Generations({ ...assumptions, plan: plans[0] });
  for (const kind of ["disabled", "survivor", "orphan", "child"]) {
    const [first, third] = [1, 3].map((yearsToRise) =>
      cellFactors(generations, { kind, sex: "f", birthYear: 2003, age: 22, yearsToRise }),
    );
    expect(third).toEqual(first);
  }
});

test("a valuer that adopts another's factors gives the same results, also in cells that are new", () => {
  const assumptions = under(rulesOf("federal"));
  const [first, second] = [new Valuer(assumptions), new Valuer(assumptions)];
  first.valueList(PLAN_MEMBERS.slice(0, PLAN_MEMBERS.length / 2));
  second.valueList(PLAN_MEMBERS.slice(-3));
  second.plans[0].table.adopt(structuredClone(first.plans[0].table.known()));
  expect(second.valueList(PLAN_MEMBERS).results).toEqual(new Valuer(assumptions).valueList(PLAN_MEMBERS).results);
});

test("a key index numbers its keys as a Map would, while it grows", () => {
  const [index, map] = [new KeyIndex(), new Map()];
  for (const key of fc.sample(fc.oneof(fc.integer(), fc.nat(3000)), { seed: 6, numRuns: 20_000 })) {
    expect(index.indexOf(key)).toBe(map.get(key) ?? NOT_FOUND);
    if (map.has(key)) continue;
    expect(index.add(key)).toBe(map.size);
    map.set(key, map.size);
  }
});

test.each(RATE_COLUMNS.filter((name) => name !== "improvement"))("the column %s is found by its name", (name) => {
  const columns = Object.fromEntries(RATE_COLUMNS.map((column) => [column, column]));
  expect((DEATH_COLUMNS.includes(name) ? deathColumn : livingColumn)(columns, name)).toBe(name);
});

test("a copied row has every plain column", () => {
  const [from, to] = [allocateMembers(2, 0), allocateMembers(1, 0)];
  for (const [index, column] of PLAIN_COLUMNS.entries()) from[column][1] = index + 1;
  copyRow(from, 1, to);
  expect(PLAIN_COLUMNS.map((column) => to[column][0])).toEqual(PLAIN_COLUMNS.map((_, index) => index + 1));
});

test("rows are matched by their ids as plain lists would be", () => {
  // The last two have the same hash.
  const ids = fc.array(fc.oneof(fc.nat(40).map(String), fc.constantFrom("costarring", "liquid")), { maxLength: 60 });
  const fundOf = (list) =>
    membersOf(
      list.map((id) => ({ id, sex: "m", birthDate: "1960-01-01", status: "active" })),
      [BVG_PLAN],
    );
  const rowsWith = (list, id) => [...list.keys()].filter((row) => list[row] === id);
  fc.assert(
    fc.property(ids, ids, (opening, closing) => {
      const visits = [];
      new People(fundOf(opening), fundOf(closing)).forEach(({ before, after }) => void visits.push([before, after]));
      const persons = [...new Set([...opening, ...closing])];
      expect(visits).toEqual(persons.map((id) => [rowsWith(opening, id), rowsWith(closing, id)]));
    }),
    { seed: 7, numRuns: 500 },
  );
});
