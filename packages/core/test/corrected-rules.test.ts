import { describe, expect, test } from "vitest";
import { balanceSheetOf, fundOf, pensionerCashFlows, Screening, Valuer, valueMembers } from "../src/index.ts";
import { assumptionsWith, planWith } from "./support.ts";

// The expected amounts come from a separate implementation of the rules.

const TEMPORARY = {
  credits: { 25: 0.12, 35: 0.15, 45: 0.2, 55: 0.24 },
  conversionRate: 0.054,
  disability: { term: "temporary", rate: 0.6 },
};

function warningsOf(list, assumptions) {
  const found = [];
  const { members } = new Valuer(assumptions).valueList(list);
  new Screening(assumptions, members, (row, _field, { code }) => found.push([list[row].id, code])).run();
  return found;
}

describe("a temporarily disabled member at or past the retirement age", () => {
  const assumptions = assumptionsWith({ plan: TEMPORARY });
  const person = { id: "dec", sex: "m", birthDate: "1960-12-10" };
  const disabled = { ...person, status: "disabled", salary: 80_000, pension: 48_000 };

  test.each([
    ["the old-age pension", { savings: 1, oldAgePension: 21_600 }],
    ["else the converted savings", { savings: 400_000 }],
    ["else the pension", { pension: 21_600 }],
    ["the pension, too, once the savings have been converted", { savings: 0, pension: 21_600 }],
  ])("is valued as retired on %s", (_, amounts) => {
    const list = [{ ...disabled, ...amounts }];
    expect(valueMembers(list, assumptions)[0]).toMatchObject({ reserve: 455_223.05, disability: 0 });
    expect(pensionerCashFlows(fundOf(list, assumptions)).presentValue).toBeCloseTo(455_223.05, 1);
    expect(warningsOf(list, assumptions)).toEqual([["dec", "disability-ended"]]);
  });

  test("and a woman between 64 and her reference age keeps her savings", () => {
    const woman = { ...disabled, sex: "f", birthDate: "1961-11-10", savings: 400_000 };
    expect(valueMembers([woman], assumptionsWith({ plan: { ...TEMPORARY, retirementAge: "ahv" } }))[0].reserve).toBe(
      411_564.44,
    );
  });

  test("has no savings to convert in a defined-benefit plan", () => {
    const plan = { ...TEMPORARY, type: "defined-benefit", pensionRate: 0.6 };
    const [{ reserve }] = valueMembers([{ ...disabled, savings: 900_000, pension: 21_600 }], assumptionsWith({ plan }));
    expect(reserve).toBe(455_223.05);
  });

  test("a month younger is not", () => {
    const list = [{ ...disabled, birthDate: "1961-01-10", savings: 400_000, oldAgePension: 21_600 }];
    expect(valueMembers(list, assumptions)[0].disability).toBeGreaterThan(0);
    expect(warningsOf(list, assumptions)).toEqual([]);
  });
});

describe("with the individual method, a married member with no spouse's birth date", () => {
  const assumptions = assumptionsWith({ plan: { ...TEMPORARY, spouse: { method: "individual" } } });
  const retired = (id, sex, more) => ({
    id,
    sex,
    birthDate: "1958-12-10",
    status: "retired",
    pension: 30_000,
    ...more,
  });

  test("has a spouse of the basis's age for certain", () => {
    const list = [
      retired("fflag", "f", { married: true }),
      retired("fdate", "f", { married: true, spouseBirthDate: "1956-12-10" }),
      retired("flag", "m", { married: true }),
      retired("date", "m", { married: true, spouseBirthDate: "1961-12-10" }),
    ];
    const [fflag, fdate, flag, date] = valueMembers(list, assumptions).map(({ spouse }) => spouse);
    expect([fflag, fdate, flag]).toEqual([33_216.2, 33_216.2, date]);
    expect(warningsOf(list, assumptions)).toEqual([
      ["fflag", "spouse-age-assumed"],
      ["flag", "spouse-age-assumed"],
    ]);
  });

  test("differs from one of whom nothing is known, who stays collective", () => {
    const list = [retired("unknown", "f")];
    expect(valueMembers(list, assumptions)).toEqual(valueMembers(list, assumptionsWith({ plan: TEMPORARY })));
  });
});

describe("conversion losses", () => {
  const provisions = [{ type: "conversion-losses", fromAge: 55, pensionShare: 1 }];
  const accounts = { assets: 2_800_000, liabilities: 0, employerReserve: 0, fluctuationReserveTarget: 0, provisions };
  const lossesOf = (list, assumptions) => balanceSheetOf(fundOf(list, assumptions), accounts).provisions;
  const active = { id: "1", sex: "m", birthDate: "1962-06-10", status: "active", salary: 60_000, savings: 400_000 };

  test("are not cancelled by another member's gain", () => {
    const plans = [planWith({ name: "bvg" }), planWith({ name: "kader", conversionRate: 0.043 })];
    const gaining = { ...active, id: "2", salary: 200_000, savings: 2_000_000, plan: "kader" };
    expect(lossesOf([active, gaining], assumptionsWith({ plans }))).toBeCloseTo(178_776, 0);
  });

  test("count the temporarily disabled below s, and no other pensioner", () => {
    const disabled = { ...active, status: "disabled", pension: 36_000 };
    const temporary = assumptionsWith({ plan: { disability: { term: "temporary" } } });
    expect(lossesOf([disabled], temporary)).toBeCloseTo(178_776, 0);
    expect(lossesOf([disabled], assumptionsWith())).toBe(0);
    expect(lossesOf([{ ...disabled, birthDate: "1960-06-10" }], temporary)).toBe(0);
  });

  test("take the neutral rate of the member's own birth year at any date", () => {
    const bornLate = [{ ...active, birthDate: "1962-11-10" }];
    expect(lossesOf(bornLate, assumptionsWith({ date: "2026-06-30" }))).toBeCloseTo(178_776, 0);
  });
});
