import { describe, expect, test } from "vitest";
import { FLOW_KEYS, ias19Year, ias19YearWarnings, settle, yearAccounts } from "../src/index.ts";
import { IAS19_CASES, summaryOf } from "./ias19-support.ts";
import { PLAN_MEMBERS } from "./real-plans.ts";

const NO_CHANGES = { demographic: 0, financial: 0, pastServiceCost: 0 };
const NO_FLOWS = {
  employerContributions: 0,
  employeeContributions: 0,
  benefitsPaid: 0,
  transfersIn: 0,
  administration: 0,
};
const flowsOf = (given) => settle(FLOW_KEYS, { ...NO_FLOWS, ...given });
const position = (dbo, singleRate, employerServiceCost, employerContributions = 0) => ({
  ...{ dbo, singleRate, employerServiceCost },
  ...{ employerContributions, employeeContributions: 0 },
});

function expectToAddUp({ obligation, assets, ceilingEffect, netLiability }) {
  for (const { closing, ...lines } of [obligation, assets, ceilingEffect, netLiability])
    expect(Object.values(lines).reduce((sum, line) => sum + line)).toBeCloseTo(closing, 5);
}

test("AC Immune's note of 2018, in thousands", () => {
  // Its interest is 0.7 % of the opening amounts, so the flows bear none.
  const flows = flowsOf({
    ...{ openingAssets: 9352, closingAssets: 12_277, timing: 1 },
    ...{ employerContributions: 693, employeeContributions: 621, transfersIn: 1710 },
  });
  const accounts = yearAccounts(
    position(14_278, 0.007, 1095),
    position(17_942, 0.009, 0),
    { ...NO_CHANGES, financial: -750 },
    flows,
  );
  const { obligation, assets, netLiability } = accounts;
  const printed = (...amounts) => amounts.map(Math.round);
  expect(printed(obligation.interest, obligation.experience)).toEqual([100, 888]);
  expect(printed(assets.interest, assets.otherReturn)).toEqual([65, -164]);
  expect(printed(netLiability.opening, netLiability.employerContributions, netLiability.closing)).toEqual([
    4926, -693, 5665,
  ]);
  // The note adds up its rounded lines.
  expect(Math.abs(netLiability.profitAndLoss - 1130)).toBeLessThan(1);
  expect(Math.abs(netLiability.oci - 302)).toBeLessThan(1);
  expectToAddUp(accounts);
});

test("a year at 10 %, with simple interest on flows at mid-year", () => {
  const flows = flowsOf({
    ...{ openingAssets: 800, closingAssets: 930, administration: 5 },
    ...{ benefitsPaid: 60, employerContributions: 100, employeeContributions: 20 },
  });
  const closing = { ...position(1200, 0.08, 110, 105), employeeContributions: 20 };
  const accounts = yearAccounts(position(1000, 0.1, 90), closing, { ...NO_CHANGES, pastServiceCost: 15 }, flows);
  expect(accounts).toMatchObject({
    obligation: { interest: 97, experience: 38 },
    assets: { interest: 82.75, otherReturn: -7.75 },
    profitAndLoss: { total: 124.25 },
    oci: { total: 45.75 },
    // 8 % of the deficit of 270, less half a year on 105 + 20 − 5.
    nextYear: { serviceCost: 110, netInterest: 16.8, administration: 5, total: 131.8 },
  });
  expectToAddUp(accounts);
});

describe("the asset ceiling", () => {
  const surplus = { openingAssets: 1300, closingAssets: 1500 };
  const accountsOf = (closing, given) =>
    yearAccounts(position(1000, 0.02, 50, 60), closing, NO_CHANGES, flowsOf({ ...surplus, ...given }));

  test.each([
    ["contributions above the cost give no benefit", position(1000, 0.02, 50, 60), {}, 0, 0],
    ["a cost above them is a perpetuity", position(1000, 0.02, 62, 60), {}, 100, -100],
    ["the employer's reserve adds to it", position(1000, 0.02, 62, 60), { closingEmployerReserve: 30 }, 130, -130],
    ["no more than the surplus is recognised", position(1000, 0.02, 90, 60), {}, 1500, -500],
    ["it has no limit at a rate of 0", position(1000, 0, 62, 60), {}, null, -500],
    ["an entered amount goes first", position(1000, 0.02, 90, 60), { closingAssetCeiling: 40 }, 40, -40],
    ["it does not touch a deficit", position(1600, 0.02, 50, 60), {}, 0, 100],
  ])("%s", (_, closing, given, assetCeiling, netLiability) => {
    const accounts = accountsOf(closing, given);
    expect(accounts.closing).toMatchObject({ assetCeiling, netLiability });
    expectToAddUp(accounts);
  });

  test("a surplus that is not recognised earns no net interest (para 124)", () => {
    const { profitAndLoss, ceilingEffect } = accountsOf(position(1000, 0.02, 50, 60));
    expect([profitAndLoss.netInterest, ceilingEffect]).toEqual([
      0,
      { opening: 300, interest: 6, ceilingChange: 194, closing: 500 },
    ]);
  });
});

describe("the split of the change", () => {
  const members = PLAN_MEMBERS.slice(0, 24).filter(
    ({ birthDate, entryDate = "" }) => birthDate < "2005" && entryDate < "2025",
  );
  const [{ assumptions: closing }] = IAS19_CASES;
  const valued = (assumptions) => ({ assumptions, summary: summaryOf(members, assumptions) });
  const flows = flowsOf({ openingAssets: 1e6, closingAssets: 1e6 });
  const [plan] = closing.plans;
  const ofPlan = { ...closing, outlook: { ...closing.outlook, creditedInterest: undefined } };

  async function yearFrom(before, after = closing, given = flows) {
    const stages = [];
    const accounts = await ias19Year(
      valued({ ...after, date: "2024-12-31", ...before }),
      valued(after),
      given,
      async (stage) => {
        stages.push(stage);
        return summaryOf(members, stage);
      },
    );
    const { demographic, financial, pastServiceCost } = accounts.obligation;
    return { accounts, changes: { demographic, financial, pastServiceCost }, passes: stages.length };
  }

  test.each([
    ["financial", { discount: 0.02 }, closing],
    ["financial", { outlook: { ...closing.outlook, salaryGrowth: 0.01, pensionIncrease: 0.01 } }, closing],
    ["financial", { plans: [{ ...plan, savingsInterest: 0.01 }] }, ofPlan],
    ["demographic", { period: 2020, outlook: { ...closing.outlook, lumpSumShare: 0.1, turnoverFactor: 2 } }, closing],
    ["pastServiceCost", { plans: [{ ...plan, name: "former", conversionRate: 0.06 }] }, closing],
  ])("one change is all %s", async (kind, before, after) => {
    const { changes, passes } = await yearFrom(before, after);
    const effect = valued(after).summary.dbo - summaryOf(members, { ...after, ...before }).dbo;
    expect(Math.abs(effect)).toBeGreaterThan(1000);
    expect([changes, passes]).toEqual([{ ...NO_CHANGES, [kind]: expect.closeTo(effect, 2) }, 1]);
  });

  test("a change of plan is valued on the closing assumptions, and no change costs a pass", async () => {
    const plans = [{ ...plan, conversionRate: 0.06 }];
    const [alone, withRate] = [await yearFrom({ plans }), await yearFrom({ plans, discount: 0.03 })];
    expect(withRate.changes.pastServiceCost).toBe(alone.changes.pastServiceCost);
    expect(await yearFrom({})).toMatchObject({ changes: NO_CHANGES, passes: 0 });
  });

  test("half a year has half the service cost and half the interest", async () => {
    const opening = valued({ ...closing, date: "2025-06-30" }).summary;
    const { obligation } = (await yearFrom({ date: "2025-06-30" })).accounts;
    expect([obligation.serviceCost, obligation.interest]).toEqual(
      [opening.employerServiceCost / 2, 0.0055 * opening.dbo].map((amount) => expect.closeTo(amount, 1.9)),
    );
  });

  test.each([
    [{ date: "2024-11-30" }, flows, /1 to 12 months/],
    [{ date: "2026-01-01" }, flows, /1 to 12 months/],
    [{ outlook: { ...closing.outlook, floor: true } }, flows, /"floor" differs/],
  ])("%j is refused", (before, given, message) => expect(yearFrom(before, closing, given)).rejects.toThrow(message));

  test("flows in thousands are noticed", async () => {
    const given = flowsOf({
      openingAssets: 5000,
      closingAssets: 9000,
      employerContributions: 90,
      employeeContributions: 60,
    });
    const { accounts } = await yearFrom({}, closing, given);
    const warnings = ias19YearWarnings(valued({ ...closing, date: "2024-12-31" }), valued(closing), given, accounts);
    expect(warnings.map(({ code }) => code)).toEqual([
      "contributions-unexpected",
      "contributions-unexpected",
      "other-return-large",
    ]);
  });
});
