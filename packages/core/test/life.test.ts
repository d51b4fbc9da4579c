import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  commutationNumbers,
  createLifeTable,
  lifeAnnuity,
  lifeAssurance,
  lifeExpectancy,
  pureEndowment,
  scaleMortality,
  shiftAges,
  twoLifeAnnuity,
} from "../src/index.ts";
import { MR, SEEDED, STANDARD_ULTIMATE, tableOf } from "./life-support.ts";

const at = (age, table = STANDARD_ULTIMATE) => ({ table, age });
const interest = 0.05;
const anyTable = fc.array(fc.integer({ min: 10, max: 999 }), { minLength: 2, maxLength: 40 }).map((rates) =>
  tableOf(
    50,
    rates.map((rate) => rate / 1000),
  ),
);
const anyInterest = fc.integer({ min: -20, max: 80 }).map((rate) => rate / 1000);

describe("the Standard Ultimate Life Table at 5 %", () => {
  test.each([
    [20, {}, 19.9664, 4],
    [65, {}, 13.5498, 4],
    [100, {}, 2.7156, 4],
    [45, { term: 20 }, 12.9391, 4],
    [55, { term: 10, paymentsPerYear: 12, method: "udd" }, 7.831076, 6],
    [20, { defer: 80, paymentsPerYear: 12 }, 0.002846, 6],
    [55, { defer: 10, paymentsPerYear: 12 }, 7.7687, 4],
    [65, { interest: 0 }, 23.24208, 5],
    [65, { interest: -0.01 }, 26.54128, 5],
  ])("the annuity at %d with %j is %d", (age, terms, expected, digits) => {
    expect(lifeAnnuity(at(age), { interest, ...terms })).toBeCloseTo(expected, digits);
  });

  test("assurances and the joint annuity", () => {
    expect(lifeAssurance(at(65), { interest })).toBeCloseTo(0.35477, 5);
    expect(lifeAssurance(at(45), { interest, term: 20, endowment: true })).toBeCloseTo(0.38385, 5);
    expect(twoLifeAnnuity(at(60), at(60), "joint", { interest })).toBeCloseTo(13.2497, 4);
    expect(lifeExpectancy(at(65)).curtate).toBeCloseTo(23.24208 - 1, 5);
  });

  test("the last-survivor annuity at 100 and 102 is the sum over either's survival", () => {
    const alive = (age, term) => pureEndowment(at(age), { interest: 0, term });
    let sum = 0;
    for (let t = 0; t < 40; t++) sum += 1.05 ** -t * (1 - (1 - alive(100, t)) * (1 - alive(102, t)));
    expect(twoLifeAnnuity(at(100), at(102), "last", { interest })).toBeCloseTo(sum, 12);
  });

  test("uniform deaths give α(m)·ä − β(m), and arrears take off one payment", () => {
    const [iM, dM] = [12 * (1.05 ** (1 / 12) - 1), 12 * (1 - 1.05 ** (-1 / 12))];
    const expected = ((0.05 * 0.05) / 1.05 / (iM * dM)) * lifeAnnuity(at(65), { interest }) - (0.05 - iM) / (iM * dM);
    const monthly = { interest, paymentsPerYear: 12 };
    expect(lifeAnnuity(at(65), { ...monthly, method: "udd" })).toBeCloseTo(expected, 9);
    expect(lifeAnnuity(at(65), { ...monthly, method: "udd", arrears: true })).toBeCloseTo(expected - 1 / 12, 9);
    expect(lifeAnnuity(at(65), { ...monthly, arrears: true })).toBeCloseTo(13.5498 - 13 / 24, 4);
  });

  test("a guarantee is an annuity certain, even past the table's end", () => {
    const certain = (1 - 1.05 ** -10) / (0.05 / 1.05);
    const expected =
      pureEndowment(at(60), { interest, term: 5 }) * certain + lifeAnnuity(at(60), { interest, defer: 15 });
    expect(lifeAnnuity(at(60), { interest, defer: 5, guarantee: 10 })).toBeCloseTo(expected, 12);
    expect(lifeAnnuity(at(129), { interest, guarantee: 10 })).toBeCloseTo(certain, 12);
  });
});

test("commutation numbers and the recursion agree on any table", () => {
  fc.assert(
    fc.property(anyTable, anyInterest, fc.nat(45), fc.nat(45), (table, interest, defer, term) => {
      const rows = commutationNumbers(table, interest);
      const [now, from, to, end] = [0, defer, defer + term, term].map((year) => rows[year] ?? { D: 0, N: 0, M: 0 });
      const monthly = (from.N - to.N - (11 / 24) * (from.D - to.D)) / now.D;
      const value = lifeAnnuity(at(50, table), { interest, defer, term, paymentsPerYear: 12 });
      expect(value).toBeCloseTo(monthly, 10);
      expect(value).toBeGreaterThanOrEqual(0);
      expect(lifeAssurance(at(50, table), { interest, term })).toBeCloseTo((now.M - end.M) / now.D, 10);
      expect(pureEndowment(at(50, table), { interest, term })).toBeCloseTo(end.D / now.D, 10);
    }),
    SEEDED,
  );
});

test("an assurance at 0 % is exactly 1 from any age, on any table, scaled or not", () => {
  fc.assert(
    fc.property(anyTable, fc.nat(999), fc.constantFrom(0, 0.5, 1, 1.3, 50), (table, share, factor) => {
      const age = 50 + (share / 1000) * table.rates.length;
      expect(lifeAssurance(at(age, scaleMortality(table, factor)), { interest: 0 })).toBe(1);
    }),
    SEEDED,
  );
});

test("a fractional age lies on the line between the whole ones", () => {
  const [low, high] = [65, 66].map((age) => lifeAnnuity(at(age), { interest }));
  expect(lifeAnnuity(at(65.25), { interest })).toBeCloseTo(0.75 * low + 0.25 * high, 12);
});

test("select rates of any period run out into the ultimate ones", () => {
  const rows = [
    { age: 60, q: 0.4, select: [0.1, 0.2] },
    { age: 61, q: 0.4 },
    { age: 62, q: 0.5 },
    { age: 63, q: 1 },
  ];
  const life = { table: createLifeTable({ name: "test" }, rows), age: 60, select: true };
  expect(lifeAnnuity(life, { interest: 0 })).toBeCloseTo(1 + 0.9 + 0.72 + 0.36, 12);
  expect(lifeAnnuity({ ...life, age: 61, yearsSinceSelection: 1 }, { interest: 0 })).toBeCloseTo(1 + 0.8 + 0.4, 12);
  expect(() => lifeAnnuity({ ...life, age: 61 }, { interest: 0 })).toThrow(/no select rates for age 61/);
});

test("a shifted table gives the values of another age, select rates and all", () => {
  const expected = lifeAnnuity({ table: MR, age: 62, select: true }, { interest });
  expect(lifeAnnuity({ table: shiftAges(MR, -3), age: 65, select: true }, { interest })).toBe(expected);
  expect(lifeAnnuity({ table: shiftAges(MR, 30), age: 32, select: true }, { interest })).toBe(expected);
});

describe("the end of a table", () => {
  test("a last rate below 1 is kept, and the table closed a year later with a notice", () => {
    const table = tableOf(90, [0.2, 0.5]);
    expect(lifeAnnuity(at(90, table), { interest: 0 })).toBeCloseTo(1 + 0.8 + 0.4, 12);
    expect(table.notices).toEqual([expect.stringMatching(/closed with q = 1 at 92/)]);
  });

  test("blank ages and zeros after the end leave the last age", () => {
    expect(tableOf(90, [0.5, 1, undefined, undefined]).lastAge).toBe(91);
    expect(tableOf(90, [0.5, 1, 0, 0]).lastAge).toBe(91);
  });

  test("a table of childhood values a term within it, and nothing lifelong", () => {
    const life = at(0, tableOf(0, [0.002, 0.001]));
    expect(lifeAssurance(life, { interest: 0, term: 2 })).toBeCloseTo(1 - 0.998 * 0.999, 12);
    expect(() => lifeAnnuity(life, { interest })).toThrow(/only a part of life/);
    expect(() => commutationNumbers(life.table, interest)).toThrow(/only a part of life/);
  });
});

test.each([
  [() => tableOf(60, [8.1, 9.2]), /per mille/],
  [() => tableOf(60, [0.1, undefined, 1]), /gap/],
  [() => tableOf(60, [0.5, 1, 0.7]), /yet the table goes on/],
  [() => lifeAnnuity(at(19.5), { interest }), /runs from 20 to 130/],
  [() => lifeAnnuity(at(131), { interest }), /runs from 20 to 130/],
  [() => lifeAnnuity(at(Number.NaN), { interest }), /runs from 20 to 130/],
  [() => lifeAnnuity(at(60), { interest, term: 2.5 }), /term cannot be 2.5/],
  [() => lifeAnnuity(at(60), { interest, method: "UDD" }), /no method "UDD"/],
  [() => lifeAnnuity(at(60), { interest: 2.5 }), /interest rate/],
  [() => lifeAssurance(at(60), { interest, endowment: true }), /needs a term/],
  [() => twoLifeAnnuity(at(60), at(60), "reversionary", { interest, guarantee: 5 }), /cannot be guaranteed/],
])("bad input is refused: %s", (call, message) => {
  expect(call).toThrow(message);
});
