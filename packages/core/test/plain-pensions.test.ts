import { expect, test } from "vitest";
import { SEXES } from "../src/index.ts";
import { disabilityPensionOf, oldAgePensionOf, pensionTerms } from "../src/plan/insured-pensions.ts";
import { PlainPensions } from "../src/valuation/plain-pensions.ts";
import { rulesOf, under } from "./real-plans.ts";

const INSTANT = 12 * 2026 + 5;

test.each([
  {},
  { disability: { rate: 0.5, cap: 0.1 } },
  { type: "defined-benefit", pensionRate: 0.6, disability: { cap: 0.5 } },
  ...["federal", "split", "final-salary"].map(rulesOf),
])("the table of plan %# gives exactly the pensions of the formulas", (rules) => {
  const [plan] = under(rules).plans;
  const pensions = new PlainPensions(plan, INSTANT);
  // More months than the table starts with, and each of them again once it has grown.
  const months = Array.from({ length: 1100 }, (_, month) => INSTANT - 200 - month);
  const differing = [...months, ...months].flatMap((month, index) =>
    SEXES.filter((sex, code) => {
      const member = { salary: 997.3 * (index % 150), savings: 1234.55 * (index % 700), bvgSavings: Number.NaN };
      const amounts = Float64Array.of(0, 0, member.salary, member.savings);
      pensions.fill(amounts, code, month);
      const terms = pensionTerms(plan, undefined, sex, month, INSTANT);
      return (
        amounts[0] !== disabilityPensionOf(plan, terms, member) || amounts[1] !== oldAgePensionOf(plan, terms, member)
      );
    }),
  );
  expect(differing).toEqual([]);
});
