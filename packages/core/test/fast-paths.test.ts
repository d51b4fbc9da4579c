import fc from "fast-check";
import { expect, test } from "vitest";
import { deathColumn, livingColumn } from "../src/basis/columns-by-name.ts";
import { KeyIndex, NOT_FOUND } from "../src/factors/key-index.ts";
import { copyRow } from "../src/fund/change/copy-row.ts";
import { forEachPerson } from "../src/fund/change/matching.ts";
import { allocateMembers, BVG_PLAN, DEATH_COLUMNS, membersOf, PLAIN_COLUMNS, RATE_COLUMNS } from "../src/index.ts";
import { toCentimes } from "../src/valuation/centimes.ts";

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
      forEachPerson(fundOf(opening), fundOf(closing), (before, after) => visits.push([before, after]));
      const persons = [...new Set([...opening, ...closing])];
      expect(visits).toEqual(persons.map((id) => [rowsWith(opening, id), rowsWith(closing, id)]));
    }),
    { seed: 7, numRuns: 500 },
  );
});
