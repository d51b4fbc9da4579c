import fc from "fast-check";
import { expect, test } from "vitest";
import { analyse, fundOf, membersOf, NO_CHANGE, shifted, whatIfsOf } from "../src/index.ts";
import { SEEDED } from "./arbitraries.ts";
import { CASE_MEMBERS, CASES } from "./support.ts";

const between = (least, most) => fc.integer({ min: least, max: most }).map((steps) => steps / 10_000);
const anyWhatIf = fc.record({
  interest: between(-200, 200),
  mortality: between(7000, 13_000),
  indexation: between(0, 300),
});

/** A whole valuation rounds each of five benefits of each member to the centime; the cells do not. */
const ROUNDING = 1;

const inTwoParts = ({ plans }) =>
  [CASE_MEMBERS.slice(0, 100), CASE_MEMBERS.slice(100)].map((list) => membersOf(list, plans));

test.each(CASES)("under the $name plan a slider's answer is that of a whole valuation", async ({ assumptions }) => {
  const answerTo = await whatIfsOf(inTwoParts(assumptions), assumptions);
  expect(answerTo(NO_CHANGE)).toEqual({ reserve: fundOf(CASE_MEMBERS, assumptions).summary.reserve, provisions: 0 });
  fc.assert(
    fc.property(anyWhatIf, (whatIf) => {
      const exact = fundOf(CASE_MEMBERS, shifted(assumptions, whatIf)).summary.reserve;
      expect(Math.abs(answerTo(whatIf).reserve - exact)).toBeLessThan(ROUNDING);
    }),
    SEEDED,
  );
});

const plans = [{ ...CASES[3].assumptions.plans[0], conversionRate: 0.05 }];
const assumptions = { ...CASES[3].assumptions, plans, period: 2015 };
const provisions = [
  { type: "fixed", amount: 50_000 },
  { type: "longevity", yearlyShare: 0.005 },
  { type: "conversion-losses", fromAge: 55, pensionShare: 0.7 },
  { type: "few-pensioners", factor: 0.5 },
];
const accounts = { assets: 1e7, liabilities: 0, employerReserve: 0, fluctuationReserveTarget: 0, provisions };
const balanceUnder = (shifts) => analyse(fundOf(CASE_MEMBERS, shifted(assumptions, shifts)), { accounts }).balance;

test("the provisions that depend on the assumptions move as they do in a whole balance sheet", async () => {
  const answerTo = await whatIfsOf(inTwoParts(assumptions), assumptions, accounts);
  const losses = new Set();
  fc.assert(
    fc.property(anyWhatIf, (whatIf) => {
      const balance = balanceUnder(whatIf);
      losses.add(Math.sign(balance.provisionItems[2].amount));
      expect(Math.abs(answerTo(whatIf).provisions - balance.provisions)).toBeLessThan(ROUNDING);
    }),
    SEEDED,
  );
  // The sliders reach both sides of the floor.
  expect([...losses].sort()).toEqual([0, 1]);
});

test.each([
  ["interest-0.5%", { interest: -0.005 }],
  ["mortality-10%", { mortality: 0.9 }],
  ["indexation+1%", { indexation: 0.01 }],
])("the coverage ratio of the sensitivity %s is that of a whole balance sheet", (name, shifts) => {
  const { scenarios } = analyse(fundOf(CASE_MEMBERS, assumptions), { accounts, sensitivities: true }).sensitivities;
  expect(scenarios.find((scenario) => scenario.name === name).coverageRatio).toBeCloseTo(
    balanceUnder(shifts).coverageRatio,
    8,
  );
});
