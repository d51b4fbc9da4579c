import { describe, expect, test } from "vitest";
import {
  activeCashFlows,
  analyse,
  BENEFITS,
  claimsOf,
  coordinatedSalary,
  distributionOf,
  expectedClaims,
  explainMember,
  fundOf,
  membersOf,
  pensionerCashFlows,
  pensionShareOf,
  Simulation,
  shifted,
  valueMembers,
} from "../src/index.ts";
import { LAW_2025, PLAN_CASES, PLAN_MEMBERS, rulesOf, under } from "./real-plans.ts";

describe("PUBLICA's federal plan of 2025", () => {
  const rule = { ...LAW_2025.coordination, upperLimit: null, deductionRate: 0.3, byEmployment: true };

  test.each([
    [120_000, 1, 93_540],
    [60_000, 0.6, 44_124],
  ])("a salary of %i at an employment of %f is insured at %i", (gross, employment, insured) => {
    expect(coordinatedSalary(gross, rule, employment)).toBe(insured);
  });

  test("a man of exactly 60 has a disability pension of 42,204.89", () => {
    const member = { id: "1", sex: "m", birthDate: "1965-12-15", status: "active", salary: 93_540, savings: 600_000 };
    expect(explainMember(member, under(rulesOf("federal"))).amounts.pension).toBeCloseTo(42_204.89, 2);
  });
});

test.each([
  [0.25, 0.25],
  [0.4, 0.25],
  [0.45, 0.375],
  [0.49, 0.475],
  [0.5, 0.5],
  [0.69, 0.69],
  [0.7, 1],
])("a degree of disability of %f gives %f of a pension (Art. 24a BVG)", (degree, share) => {
  expect(pensionShareOf(degree)).toBeCloseTo(share, 12);
});

/** Women of each month of the transition and around it, in each status that depends on s. */
const TRANSITIONAL = Array.from(
  { length: 60 },
  (_, month) => `${1960 + Math.floor(month / 12)}-${String(1 + (month % 12)).padStart(2, "0")}-10`,
).flatMap((birthDate, month) =>
  ["active", "disabled", "survivor", "bridging"].map((status) => ({
    ...{
      id: birthDate,
      sex: "f",
      birthDate,
      status,
      salary: 60_000 + 137 * month,
      savings: 400_000 + 1013 * month,
      bvgSavings: 300_000,
    },
    ...(status !== "active" && { pension: 20_000, pensionStart: "2020-01-01", insured: birthDate.includes("-03-") }),
  })),
);

const FURTHER = [
  {
    name: "ahv, indexed and lifelong",
    rules: { retirementAge: "ahv", indexation: { rate: 0.01 }, spouse: { ofSalary: 0.4 } },
  },
  {
    name: "ahv, defined benefit",
    rules: {
      ...rulesOf("final-salary"),
      retirementAge: "ahv",
      children: { ofSalary: 0.1, ofPensioners: "collective" },
    },
  },
].map(({ name, rules }) => ({ name, assumptions: under(rules) }));

describe.each([...PLAN_CASES, ...FURTHER])("under $name", ({ assumptions }) => {
  // The amounts are a hundredfold, so that a fault stands out from the rounding of each member's values to the centime.
  const hundredfold = ([key, value]) => [key, typeof value === "number" && key !== "id" ? 100 * value : value];
  const members = [...PLAN_MEMBERS, ...TRANSITIONAL].map((member) =>
    Object.fromEntries(Object.entries(member).map(hundredfold)),
  );
  const fund = fundOf(members, assumptions);
  const { summary } = fund;
  const expectNear = (actual, expected) => expect(Math.abs(actual - expected)).toBeLessThan(0.01 * members.length);
  const pensionersReserve = summary.reserve - summary.byStatus.active.reserve;

  test("the discounted cash flows are the values", () => {
    expectNear(pensionerCashFlows(fund).presentValue, pensionersReserve);
    const actives = activeCashFlows(fund);
    expectNear(
      actives.presentValue,
      BENEFITS.reduce((sum, benefit) => sum + summary.byBenefit[benefit].actives, 0),
    );
    expectNear(actives.contributions, summary.byStatus.active.contributions);
  });

  test("a sensitivity is the fund valued anew", () => {
    const { scenarios } = analyse(fund, { sensitivities: true }).sensitivities;
    const results = valueMembers(members, shifted(assumptions, { interest: -0.005 }));
    expectNear(
      scenarios[0].reserve,
      results.reduce((sum, { reserve }) => sum + reserve, 0),
    );
  });

  test("the simulated mean is the reserve", () => {
    const runs = 4000;
    const totals = new Simulation(membersOf(members, assumptions.plans), assumptions).draw(1, { index: 0, runs });
    const { mean, standardDeviation } = distributionOf(totals);
    expect(Math.abs(mean - pensionersReserve)).toBeLessThan((4 * standardDeviation) / Math.sqrt(runs));
  });
});

test("a lump sum on death is in the premium and in the claims", () => {
  const member = { id: "1", sex: "m", birthDate: "1985-12-15", status: "active", salary: 100_000, savings: 0 };
  const [without, once, twice] = [0, 1, 2].map((ofSalary) => fundOf([member], under({ deathCapital: { ofSalary } })));
  const premium = ({ summary }) => summary.riskPremiums.death;
  expect(premium(once)).toBeGreaterThan(premium(without) + 20);
  expect(premium(twice) - premium(once)).toBeCloseTo(premium(once) - premium(without), 1);
  expect(expectedClaims(claimsOf(once.profile)).total).toBeCloseTo(once.summary.riskPremiums.total, 1);
});

test("the contributions are the salaries times the coming year's rates", () => {
  const member = (id, birthDate) => ({ id, sex: "m", birthDate, status: "active", salary: 100_000, savings: 1 });
  const rules = { ...rulesOf("federal"), riskContributions: { employee: 0.01, employer: 0.02 } };
  const fund = fundOf(
    [member("34 in 2026", "1992-05-01"), member("35", "1991-12-01"), member("66", "1960-05-01")],
    under(rules),
  );
  expect(analyse(fund, { isForReport: true }).contributions).toEqual({
    credits: { employee: 5850 + 7250, employer: 12_750 - 5850 + 16_250 - 7250 },
    risk: { employee: 2000, employer: 4000 },
  });
});

test("several plans are refused unless a member names one", () => {
  const [plan] = under({}).plans;
  const assumptions = { ...under({}), plans: ["A", "B"].map((name) => ({ ...plan, name })) };
  expect(() => valueMembers(PLAN_MEMBERS, assumptions)).toThrow("no member names one");
});
