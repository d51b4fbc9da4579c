import { BVG_PLAN } from "@barwert/core";
import { expect, test } from "vitest";
import { describeInterest, planRows } from "../src/text/assumptions.ts";

test.each([
  [1, 30, /up to 1 year, .* from 30 years on/],
  [0.25, 1, /up to 0.25 years, .* from 1 year on/],
])("a curve from %d to %d years has its terms as they are, in the right number", (first, last, words) => {
  expect(describeInterest({ name: "c", points: [first, last].map((term) => ({ term, rate: 0.01 })) })).toMatch(words);
});

test("a plan's counts of one are in the singular", () => {
  const spouse = { ...BVG_PLAN.spouse, lumpSumYears: 1 };
  const text = planRows({ ...BVG_PLAN, spouse, paymentsPerYear: 1, indexation: { rate: 0.01, waitingYears: 1 } }).join(
    "\n",
  );
  for (const words of [/ 1 payment a year/, / 1 yearly pension if/, /after 1 year$/m]) expect(text).toMatch(words);
});
