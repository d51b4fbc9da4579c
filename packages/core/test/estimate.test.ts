import { describe, expect, test } from "vitest";
import { analyse, balanceSheetOf, endOfMonth, estimateOf, fundOf, pensionerCashFlows } from "../src/index.ts";
import { assumptionsWith, CASE_MEMBERS, CASES } from "./support.ts";

const BOOKS = { date: "2025-12-31", liabilities: 0, employerReserve: 0, fluctuationReserveTarget: 0, provisions: [] };
const JANUARY = 12 * 2026;
const returnsOf = (yearly, months = 24, first = JANUARY) =>
  Array.from({ length: months }, (_, month) => ({
    date: endOfMonth(first + month),
    return: (1 + yearly) ** (1 / 12) - 1,
  }));
const codesOf = (items) => items.map(({ code }) => code);

test.each(CASES)(
  "under the $name plan, a fund at 100 % that earns the technical interest stays there",
  ({ assumptions }) => {
    const plans = assumptions.plans.map((plan) => ({ ...plan, savingsInterest: 0.0175 }));
    const fund = fundOf(CASE_MEMBERS, { ...assumptions, plans });
    const accounts = {
      ...BOOKS,
      assets: fund.summary.reserve + 500_000,
      provisions: [{ type: "fixed", amount: 500_000 }],
    };
    const { months, levelReturn } = estimateOf(fund, accounts, { to: "2027-12-31", returns: returnsOf(0.0175) });
    expect(months).toHaveLength(25);
    for (const { coverageRatio } of months) expect(coverageRatio).toBeCloseTo(1, 9);
    expect(levelReturn.yearly).toBeCloseTo(0.0175, 9);
  },
);

test("the pensioners' capital a year on is the value of the payments that remain", () => {
  const retired = CASE_MEMBERS.filter(({ status }) => status === "retired");
  const fund = fundOf(retired, assumptionsWith());
  const remaining =
    1.0175 *
    pensionerCashFlows(fund)
      .years.slice(1)
      .reduce((sum, year) => sum + year.presentValue, 0);
  // Paying in twelve equal parts is not quite the valuation's timing.
  expect(estimateOf(fund, undefined, { to: "2026-12-31" }).pensionerCapital / remaining).toBeCloseTo(1, 4);
});

describe("of one saver", () => {
  const saver = { id: "1", sex: "m", birthDate: "1980-06-15", status: "active", salary: 48_000, savings: 100_000 };
  const fund = fundOf([saver], assumptionsWith({ plan: { savingsInterest: 0 } }));
  const accounts = { ...BOOKS, assets: 130_000, liabilities: 4000, employerReserve: 6000 };
  const credit = (0.15 * 48_000) / 12;
  const to = "2026-02-28";
  const returns = [
    { date: "2026-01-31", return: 0.01 },
    { date: to, return: -0.02 },
  ];

  test("the assets earn each month's return, take in the credits and pay the costs", () => {
    const assets = (120_000 * 1.01 + credit - 100) * 0.98 + credit - 100;
    const estimate = estimateOf(fund, { ...accounts, costs: 1200 }, { to, returns });
    expect(estimate).toMatchObject({ activeCapital: 100_000 + 2 * credit, returnsDate: to, gaps: [] });
    expect(estimate.availableAssets).toBeCloseTo(assets, 2);
    expect(estimate.coverageRatio).toBeCloseTo(assets / (100_000 + 2 * credit), 9);
  });

  test.each([[[]], [[returns[0]]], [[returns[1]]]])("a month with no return leaves no ratio", (given) => {
    const estimate = estimateOf(fund, accounts, { to, returns: given });
    expect(estimate).toMatchObject({ availableAssets: null, coverageRatio: null, obligations: 100_000 + 2 * credit });
    expect(codesOf(estimate.gaps)).toEqual(["estimate-returns-missing"]);
    const level = estimateOf(fund, accounts, { to, returns: returnsOf(estimate.levelReturn.yearly) });
    expect(level.coverageRatio).toBeCloseTo(1.2, 6);
  });

  test("newer accounts need the net transfers since these very members, which join the savings", () => {
    const newer = { ...accounts, date: "2026-01-31" };
    for (const more of [{}, { netTransfers: 5000, netTransfersSince: "2024-12-31" }]) {
      const { coverageRatio, gaps } = estimateOf(fund, { ...newer, ...more }, { to, returns });
      expect([coverageRatio, codesOf(gaps)]).toEqual([null, ["estimate-transfers-missing"]]);
    }
    const estimate = estimateOf(
      fund,
      { ...newer, netTransfers: -5000, credited: 1.002 ** 12 - 1 },
      { to, returns: [returns[1]] },
    );
    expect(estimate.activeCapital).toBeCloseTo(100_200 + 2 * credit - 5000, 2);
    expect(estimate.availableAssets).toBeCloseTo(120_000 * 0.98 + credit, 2);
  });

  test("older accounts take the net transfers of the analysis of change", () => {
    const older = { ...accounts, date: "2025-11-30", netTransfers: 999 };
    const request = { to: "2025-12-31", returns: [{ date: "2025-12-31", return: 0.01 }] };
    expect(estimateOf(fund, older, request).coverageRatio).toBeNull();
    expect(estimateOf(fund, older, { ...request, netTransfers: 7000 })).toMatchObject({
      activeCapital: 100_000,
      availableAssets: 121_200 + credit + 7000,
    });
  });

  test.each([
    ["estimate-backwards", { to: "2025-11-30" }, {}],
    ["estimate-too-far", { to: "2028-01-31" }, {}],
    ["estimate-before-accounts", { to }, { date: "2026-03-31" }],
    ["return-date-invalid", { to, returns: [{ date: "2026-02-01", return: 0 }] }, {}],
    ["return-repeated", { to, returns: [returns[0], returns[0]] }, {}],
    ["return-implausible", { to, returns: [{ date: to, return: 1.2 }] }, {}],
  ])("%s is refused", (code, request, more) => {
    expect(() => estimateOf(fund, { ...accounts, ...more }, request)).toThrow(
      expect.objectContaining({ problems: [expect.objectContaining({ code })] }),
    );
  });

  test("a valuation sets no assets of another date against its members", () => {
    const other = analyse(fund, { accounts: { ...accounts, date: "2024-12-31" }, sensitivities: true });
    expect([other.balance, other.obligations.activeCapital]).toEqual([undefined, 100_000]);
    expect(JSON.stringify(other.sensitivities)).not.toContain("coverageRatio");
    expect(codesOf(other.warnings)).toContain("accounts-other-date");
    expect(analyse(fund, { accounts: { ...accounts, date: "2026-01-01" } }).balance.coverageRatio).toBe(1.2);
  });
});

test("a mature fund that earns its required return keeps its ratio for a year", () => {
  const provisions = [{ type: "conversion-losses", fromAge: 58, pensionShare: 0.65 }];
  const fund = fundOf(CASE_MEMBERS, assumptionsWith());
  const accounts = { ...BOOKS, assets: 1.25 * fund.summary.reserve, costs: 200_000, provisions };
  const { coverageRatio, requiredReturnForRatio } = balanceSheetOf(fund, accounts);
  const estimate = estimateOf(fund, accounts, { to: "2026-12-31", returns: returnsOf(requiredReturnForRatio) });
  // The required return takes no interest on the year's flows.
  expect(estimate.coverageRatio).toBeCloseTo(coverageRatio, 3);
});

test("pensions that an insurer pays are no part of an estimate", () => {
  const pensioner = { id: "1", sex: "f", birthDate: "1950-03-03", status: "retired", pension: 20_000 };
  const [alone, withInsured] = [[pensioner], [pensioner, { ...pensioner, id: "2", insured: true }]].map((members) =>
    estimateOf(
      fundOf(members, assumptionsWith()),
      { ...BOOKS, assets: 400_000 },
      { to: "2026-06-30", returns: returnsOf(0) },
    ),
  );
  expect(withInsured).toEqual(alone);
});
