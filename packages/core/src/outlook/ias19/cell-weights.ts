// A cell's prospects as flat arrays, for the hot loops of `earned-career.ts`.
import { discountFactor, type Interest } from "../../life/interest.ts";
import type { Prospects } from "./prospects.ts";

/** The earned amounts of a year's events, in their order. The savings are M of a death or a disability, and of leaving. */
export const EARNED = { disabilityPension: 0, oldAgePension: 1, salary: 2, savings: 3, leaving: 4, length: 5 } as const;

/** The numbers that `termsOf` gives for each retirement. */
export const TERMS_LENGTH = 5;

/**
 * Room for a number for each of a cell's earned amounts: first each retirement's lump sum and yearly pension, and then
 * EARNED for each year. One year more is left at 0, so that the cell can run beside that of the age below.
 */
export function forEachEarned({ years, retirements }: Prospects): Float64Array {
  return new Float64Array(2 * retirements.length + (years.length + 1) * EARNED.length);
}

export function discountByHalfYear(discount: Interest): (time: number) => number {
  const known: number[] = [];
  return (time) => (known[2 * time] ??= discountFactor(discount, time));
}

/** What each franc of an earned amount adds to the obligation: chance·discount·factor. */
export function weightsOf(prospects: Prospects, discount: (time: number) => number): Float64Array {
  const weights = forEachEarned(prospects);
  let at = 0;
  for (const { chance, time, terms } of prospects.retirements) {
    weights[at++] = chance * discount(time);
    weights[at++] = chance * discount(time) * terms.annuity;
  }
  prospects.years.forEach(({ inService, chances, events: { death, disability } }, year) => {
    const weight = inService * discount(year + 0.5);
    const [dies, disabled] = [weight * chances.dies, weight * chances.becomesDisabled];
    weights[at++] = dies * death.perDisabilityPension + disabled * disability.perDisabilityPension;
    weights[at++] = dies * death.perOldAgePension + disabled * disability.perOldAgePension;
    weights[at++] = dies * death.perSalary + disabled * disability.perSalary;
    weights[at++] = dies * death.perMidYearSavings + disabled * disability.perMidYearSavings;
    weights[at++] = weight * chances.leaves;
  });
  return weights;
}

/** For each retirement: its time, L, and the plan's, the mandatory and the legal conversion rate. */
export function termsOf({ retirements }: Prospects): Float64Array {
  return Float64Array.from(
    retirements.flatMap(({ time, terms: { lumpSumShare, conversion } }) => {
      const { rate = 0, mandatoryRate = 0, legalRate = 0 } = conversion ?? {};
      return [time, lumpSumShare, rate, mandatoryRate, legalRate];
    }),
  );
}
