import type { CellKey } from "../../factors/cell.ts";
import { retirementPension } from "../career/events.ts";
import { EARNED, type EarnedCareer } from "./earned-career.ts";
import type { Employee } from "./employee.ts";
import type { Prospects } from "./prospects.ts";

/**
 * One plan's earned amounts, summed by cell, from which the expected payments follow. A cell has `EARNED.length` sums for
 * each of its years, and then the lump sums and the yearly pensions of each of its retirements.
 */
export type EarnedAmounts = Map<CellKey, Float64Array>;

export function emptyEarned({ years, retirements }: Prospects): Float64Array {
  return new Float64Array(years.length * EARNED.length + 2 * retirements.length);
}

export function addEarnedCareer(
  sums: Float64Array,
  weight: number,
  career: EarnedCareer,
  employee: Employee,
  { years, retirements }: Prospects,
): void {
  let at = 0;
  for (let year = 0; year < years.length; year++, at += EARNED.length) {
    const rise = weight * career.claimRise[year];
    sums[at] += rise * employee.disabilityPension;
    sums[at + 1] += rise * employee.oldAgePension;
    sums[at + 2] += rise * employee.salary;
    sums[at + 3] += weight * career.claimSavings[year];
    sums[at + 4] += weight * career.leavingSavings[year];
  }
  for (const { time, terms } of retirements) {
    sums[at++] += weight * terms.lumpSumShare * career.savings[time];
    sums[at++] +=
      weight * retirementPension(terms, career.savings[time], career.bvgSavings[time], career.oldAgePension[time]);
  }
}

export function addEarnedAmounts(into: EarnedAmounts, more: EarnedAmounts): void {
  for (const [key, sums] of more) {
    const known = into.get(key);
    if (known === undefined) into.set(key, sums.slice());
    else for (let at = 0; at < sums.length; at++) known[at] += sums[at];
  }
}
