import { describe, expect, test } from "vitest";
import {
  ageInMonths,
  BENEFITS,
  createBasis,
  explainMember,
  instantOf,
  parseIsoDate,
  VALUES,
  valueMembers,
} from "../src/index.ts";
import { assumptionsWith, CASE_MEMBERS, CASES, shippedBasis } from "./support.ts";

const retired = { id: "1", sex: "m", birthDate: "1950-05-05", status: "retired", pension: 12_000 };
const valueOne = (changes, assumptions = {}) =>
  valueMembers([{ ...retired, ...changes }], assumptionsWith(assumptions))[0];

test.each([
  ["1960-12-01", "2025-12-31", 65 * 12],
  ["1960-12-31", "2025-12-31", 65 * 12],
  ["1960-12-31", "2026-01-01", 65 * 12],
  ["1960-12-31", "2025-12-30", 65 * 12 - 1],
  ["1961-01-01", "2025-12-31", 65 * 12 - 1],
  ["1960-02-29", "2024-02-28", 64 * 12 - 1],
  ["1960-02-29", "2024-02-29", 64 * 12],
  ["1960-02-29", "2024-03-01", 64 * 12],
  ["1960-02-29", "2025-02-28", 65 * 12],
  ["2025-12-10", "2025-12-20", 0],
])("someone born on %s is, on %s, %i months old", (birthDate, date, months) => {
  expect(ageInMonths(parseIsoDate(birthDate), instantOf(parseIsoDate(date)))).toBe(months);
});

describe("at the ends of the table", () => {
  test("the last age pays α, and the year after it nothing", () => {
    expect(valueOne({ birthDate: "1910-12-01" }).oldAge).toBe(6500);
    expect(valueOne({ birthDate: "1910-06-01" }).oldAge).toBe(3250);
  });

  test("an age outside it is refused with the limit, but a child needs none", () => {
    expect(() => valueOne({ birthDate: "1909-12-01" })).toThrow("age 116 is above the last age, 115");
    expect(() => valueOne({ birthDate: "2009-12-01", status: "survivor" })).toThrow(
      "age 16 is below the basis's first age, 17",
    );
    expect(
      valueOne(
        { birthDate: "2020-12-01", status: "orphan", sex: "f" },
        { interest: 0, basis: shippedBasis("evk-1970") },
      ).reserve,
    ).toBe(20 * 12_000);
  });

  test("a blank rate is an error only for a member who needs it", () => {
    const basis = shippedBasis("evk-1970");
    expect(valueOne({ birthDate: "1960-12-01" }, { basis }).reserve).toBeGreaterThan(0);
    expect(() => valueOne({ birthDate: "1962-12-01" }, { basis })).toThrow(
      "needs q for men at age 64, which the basis leaves blank",
    );
    expect(() => valueOne({ sex: "f" }, { basis })).toThrow("no rates for sex f");
  });
});

test("a bridging pension runs to the end of its last day, or else to s", () => {
  const bridging = (changes) =>
    valueOne({ status: "bridging", birthDate: "1962-06-10", ...changes }, { interest: 0 }).reserve;
  expect(bridging({ pensionEnd: "2026-03-31" })).toBe(3000);
  expect(bridging({})).toBe(18_000);
  expect(bridging({ pensionEnd: "2024-03-31" })).toBe(0);
});

test("under the individual method, only a known spouse or a known lack of one leaves the collective value", () => {
  const individual = { plan: { spouse: { method: "individual" } } };
  expect(valueOne({}, individual)).toEqual(valueOne({}));
  expect(valueOne({ married: false, spouseBirthDate: "1952-01-01" }, individual).spouse).toBe(0);
  expect(() => valueOne({ spouseBirthDate: "2030-01-01" }, individual)).toThrow("after the valuation date");
});

test("every problem of every member is listed", () => {
  const members = [
    { ...retired, pension: undefined },
    { ...retired, status: "active", salary: -1 },
    { ...retired, birthDate: "1980-01-01", status: "disabled" },
  ];
  const problems = (() => {
    try {
      return valueMembers(members, assumptionsWith({ plan: { disability: { term: "temporary" } } }));
    } catch (error) {
      return error.problems;
    }
  })();
  expect(problems.map(({ row, column, code }) => `${row} ${column} ${code}`).sort()).toEqual([
    "1 pension amount-missing",
    "2 salary amount-negative",
    "2 savings amount-missing",
    "3 salary amount-missing",
    "3 savings amount-missing",
  ]);
});

test.each([
  ["a rate above 1", [{ age: 60, q: 1.2 }], "q of sex m at age 60 lies outside 0..1"],
  ["a negative rate", [{ age: 60, q: 0.1, incidence: -0.1 }], "incidence of sex m at age 60 lies outside"],
  [
    "a gap",
    [
      { age: 60, q: 0.1 },
      { age: 63, q: 1 },
    ],
    "lacks ages 61 to 62",
  ],
  [
    "an age twice",
    [
      { age: 60, q: 0.1 },
      { age: 60, q: 1 },
    ],
    "age 60 twice",
  ],
  ["improvement with no base year", [{ age: 60, q: 0.1, improvement: 0.01 }], "no baseYear"],
])("a basis with %s is refused", (_, rows, message) => {
  expect(() =>
    createBasis(
      { name: "bad" },
      rows.map((row) => ({ sex: "m", ...row })),
    ),
  ).toThrow(message);
});

describe.each(CASES)("an explanation under the $name plan", ({ assumptions }) => {
  const explanations = CASE_MEMBERS.filter((_, row) => row % 4 === 0).map((member) =>
    explainMember(member, assumptions),
  );

  test("gives each value as Σ weight·amount·factor", () => {
    for (const { cells, amounts, result } of explanations) {
      for (const value of VALUES) {
        const terms = cells.flatMap(({ weight, factors }) =>
          Object.entries(factors).map(([amount, of]) => weight * amounts[amount] * (of[value] ?? 0)),
        );
        expect(Math.abs(terms.reduce((a, b) => a + b, 0) - (result[value] ?? 0))).toBeLessThanOrEqual(0.00501);
      }
    }
  });

  test("shows the rates from which a pensioner's factor follows by hand", () => {
    const ofRetired = explanations.filter(({ member }) => member.status === "retired");
    expect(ofRetired.length).toBeGreaterThan(3);
    for (const { years, cells } of ofRetired) {
      let [factor, discounted] = [0, 1];
      for (const {
        figures: { v, q },
      } of years) {
        factor += discounted * (13 / 24 + (11 / 24) * v * (1 - q));
        discounted *= v * (1 - q);
      }
      expect(factor).toBeCloseTo(cells[0].factors.pension[BENEFITS[0]], 10);
    }
  });
});
