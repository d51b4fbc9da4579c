import fc from "fast-check";
import { expect, test } from "vitest";
import { analyse, fundOf, provisionsIf, reserveIf, reserveSurface, shifted, Valuer } from "../src/index.ts";
import { SEEDED } from "./arbitraries.ts";
import { CASE_MEMBERS, CASES } from "./support.ts";

const between = (least, most) => fc.integer({ min: least, max: most }).map((steps) => steps / 10_000);
const anyWhatIf = fc.record({
  interest: between(-200, 200),
  mortality: between(7000, 13_000),
  indexation: between(0, 300),
});

// A defined-benefit active's floor puts kinks into the surface, which a polynomial can only round off.
test.each(CASES)("under the $name plan a slider's answer is that of a whole valuation", ({ name, assumptions }) => {
  const { reserve } = fundOf(CASE_MEMBERS, assumptions).summary;
  const surface = reserveSurface(assumptions, [new Valuer(assumptions).valueList(CASE_MEMBERS)], reserve, {
    byAge: [],
  });
  expect(reserveIf(surface, { interest: 0, mortality: 1, indexation: 0 })).toBe(reserve);
  fc.assert(
    fc.property(anyWhatIf, (whatIf) => {
      const exact = fundOf(CASE_MEMBERS, shifted(assumptions, whatIf)).summary.reserve;
      expect(Math.abs(reserveIf(surface, whatIf) / exact - 1)).toBeLessThan(
        name === "defined-benefit" ? 0.002 : 0.0001,
      );
    }),
    SEEDED,
  );
  expect(() => reserveIf(surface, { interest: 0.05, mortality: 1, indexation: 0 })).toThrow("outside");
});

test("the provisions that depend on the assumptions move as they do in a whole balance sheet", () => {
  const plans = [{ ...CASES[0].assumptions.plans[0], conversionRate: 0.05 }];
  const assumptions = { ...CASES[0].assumptions, plans, period: 2015 };
  const provisions = [
    { type: "fixed", amount: 50_000 },
    { type: "longevity", yearlyShare: 0.005 },
    { type: "conversion-losses", fromAge: 55, pensionShare: 0.7 },
  ];
  const accounts = { assets: 1e7, liabilities: 0, employerReserve: 0, fluctuationReserveTarget: 0, provisions };
  const fund = fundOf(CASE_MEMBERS, assumptions);
  const parts = [new Valuer(assumptions).valueList(CASE_MEMBERS)];
  const surface = reserveSurface(assumptions, parts, fund.summary.reserve, analyse(fund, { accounts }));
  const losses = new Set();
  fc.assert(
    fc.property(anyWhatIf, (whatIf) => {
      const { balance } = analyse(fundOf(CASE_MEMBERS, shifted(assumptions, whatIf)), { accounts });
      losses.add(Math.sign(balance.provisionItems[2].amount));
      expect(Math.abs(provisionsIf(surface, whatIf) / balance.provisions - 1)).toBeLessThan(0.0001);
    }),
    SEEDED,
  );
  // The sliders reach both sides of the floor.
  expect([...losses].sort()).toEqual([0, 1]);
});
