import { SEXES } from "../../basis/basis.ts";
import type { Life } from "../../factors/cell.ts";

/** Savings that are yet to be converted, and the yearly pensions that the plan gives for them. */
export interface Conversion extends Life {
  /** With women's s at 64. */
  readonly isEarly: boolean;
  savings: number;
  pension: number;
}

/**
 * One plan's conversions, summed over members of one sex, birth year and whole age whose pensions are nearly the same
 * share of their savings. Under any assumptions these all lose or all gain, so a floor on the sum is one on each member.
 */
export type Conversions = Map<number, Conversion>;

/** Conversion rates that differ by less than a thousandth of a point are summed. */
const RATE_STEPS = 100_000;

function add(conversions: Conversions, key: number, more: Conversion): void {
  const sums = conversions.get(key);
  if (sums === undefined) {
    conversions.set(key, { ...more });
  } else {
    sums.savings += more.savings;
    sums.pension += more.pension;
  }
}

export function addConversion(conversions: Conversions, conversion: Conversion): void {
  const { sex, birthYear, age, isEarly, savings, pension } = conversion;
  if (!(savings > 0 || pension > 0)) return;
  // At one date, a whole age has at most two birth years.
  const life = (age * 2 + (birthYear % 2)) * SEXES.length + SEXES.indexOf(sex);
  add(
    conversions,
    Math.round(RATE_STEPS * Math.min(1, pension / savings)) * 2048 + 2 * life + Number(isEarly),
    conversion,
  );
}

export function addConversions(into: Conversions, more: Conversions): void {
  for (const [key, conversion] of more) add(into, key, conversion);
}
