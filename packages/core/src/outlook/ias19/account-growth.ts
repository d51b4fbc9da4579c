import { amountsAYearOn, type CareerAmounts, type CareerGrowth } from "../career/amounts.ts";

/** What `accountGrowth` gives for each time, in this order. */
export const GROWN = { savings: 0, credits: 1, bvgSavings: 2, bvgCredits: 3, rise: 4, length: 5 } as const;

const NO_AMOUNTS = { salary: 0, savings: 0, bvgSavings: 0, bvgSalary: 0, disabilityPension: 0, oldAgePension: 0 };

/**
 * At the start of each of these years: what a franc of savings and a franc of salary have brought to the account, the
 * same for the shadow account, and the rise of the salary to the year before.
 */
export function accountGrowth(years: readonly CareerGrowth[]): Float64Array {
  const grown = new Float64Array(GROWN.length * years.length);
  let ofSavings: CareerAmounts = { ...NO_AMOUNTS, savings: 1, bvgSavings: 1 };
  let ofSalary: CareerAmounts = { ...NO_AMOUNTS, salary: 1, bvgSalary: 1 };
  let rise = 1;
  years.forEach((growth, time) => {
    grown.set(
      [ofSavings.savings, ofSalary.savings, ofSavings.bvgSavings, ofSalary.bvgSavings, rise],
      GROWN.length * time,
    );
    rise = ofSalary.salary;
    ofSavings = amountsAYearOn(ofSavings, growth);
    ofSalary = amountsAYearOn(ofSalary, growth);
  });
  return grown;
}
