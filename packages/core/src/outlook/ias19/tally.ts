import type { CellKey } from "../../factors/cell.ts";
import { addExposure, type Exposure, emptyExposure } from "../../fund/profile/exposure.ts";
import { STATUSES } from "../../members/members.ts";
import { recordOf } from "../../records.ts";

/** A member's amounts, in the order of the result file. */
export const IAS19_AMOUNTS = ["dbo", "serviceCost", "employeeContributions"] as const;
export type Ias19Amount = (typeof IAS19_AMOUNTS)[number];

/** What is summed for each status and each group. All but the head count are in centimes. */
export const SUMS = [
  ...IAS19_AMOUNTS,
  "members",
  "employerContributions",
  "salary",
  "savings",
  "pension",
  "floorTopUp",
  "insured",
] as const;
export type Sum = (typeof SUMS)[number];
export const AT = recordOf(SUMS, (sum) => SUMS.indexOf(sum));

/** One plan's earned amounts, summed by cell in the order of `forEachEarned`. The expected payments follow from them. */
export type EarnedAmounts = Map<CellKey, Float64Array>;

/** What some members add up to. Plain data, so it can come from a worker. */
export interface Ias19Tally {
  /** `SUMS.length` numbers for each status. */
  readonly byStatus: Float64Array;
  readonly byGroup: Map<string, Float64Array>;
  /** What each scenario that `followsMembers` adds to the careers' values, in centimes. All else follows from the sums by cell. */
  readonly changes: Float64Array;
  /** For each plan. */
  readonly earned: readonly EarnedAmounts[];
  readonly pensions: readonly Exposure[];
}

export function emptyIas19Tally(plans: number, scenarios: number): Ias19Tally {
  return {
    byStatus: new Float64Array(STATUSES.length * SUMS.length),
    byGroup: new Map(),
    changes: new Float64Array(scenarios),
    earned: Array.from({ length: plans }, () => new Map()),
    pensions: Array.from({ length: plans }, emptyExposure),
  };
}

export function addSums(into: Float64Array, more: Float64Array, at = 0): void {
  for (let index = 0; index < more.length; index++) into[at + index] += more[index];
}

function addByKey<Key>(into: Map<Key, Float64Array>, more: Map<Key, Float64Array>): void {
  for (const [key, sums] of more) {
    const known = into.get(key);
    if (known === undefined) into.set(key, sums.slice());
    else addSums(known, sums);
  }
}

export function addIas19Tally(into: Ias19Tally, more: Ias19Tally): void {
  addSums(into.byStatus, more.byStatus);
  addSums(into.changes, more.changes);
  addByKey(into.byGroup, more.byGroup);
  more.earned.forEach((earned, plan) => {
    addByKey(into.earned[plan], earned);
    addExposure(into.pensions[plan], more.pensions[plan]);
  });
}
