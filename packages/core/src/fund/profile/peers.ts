import { type Cell, detailOf, unpackCell, withDetail } from "../../factors/cell.ts";
import { AMOUNTS, BENEFITS } from "../../factors/cell-factors.ts";
import { bvgSalaryOf, IS_CERTAIN, type Members, STATUS_CODES } from "../../members/members.ts";
import type { Law } from "../../plan/law.ts";
import { projected } from "../../plan/savings-projection.ts";
import { entryOf } from "../../records.ts";
import type { Placement } from "../../valuation/placement.ts";
import { owedOnLeavingTo } from "../../valuation/plan-valuer.ts";
import { RESULT_AMOUNTS, type Results } from "../../valuation/results.ts";
import { type Exposure, emptyExposure, offsetOf } from "./exposure.ts";

/**
 * Peers are the members of one cell for whom a maximum falls on the same side, so that it can be taken on their sums. In
 * a savings plan that is the legal minimum under the pension, and their shadow accounts will be the same whole per cent
 * of their savings at s. In a defined-benefit plan it is the floor under the reserve, which is the same per cent of theirs.
 */
export interface Peers {
  /** That per cent. */
  readonly band: number;
  /** Actives under ENTRANTS_BELOW. */
  readonly isYoung: boolean;
  /** Where their PEER_SUMS start among the amounts. */
  readonly at: number;
}

/** `excess` is what an active is owed on leaving, beyond the savings. */
export const PEER_SUMS = [
  "heads",
  "salary",
  "savings",
  "bvgSavings",
  "bvgSalary",
  "disabilityPension",
  "oldAgePension",
  "excess",
] as const;

/** A forecast's entrants are like the actives under this age. */
export const ENTRANTS_BELOW = 45;

const BANDS_TO_ONE = 100;
const LAST_BAND = 200;
const [PENSION, OLD_AGE_PENSION, SALARY, SAVINGS] = AMOUNTS.keys();

export const emptyPeers = () => emptyExposure(PEER_SUMS.length);

function bandOf(part: number, whole: number): number {
  if (!(part > 0)) return 0;
  return whole > 0 ? Math.min(LAST_BAND, Math.ceil((BANDS_TO_ONE * part) / whole)) : LAST_BAND;
}

function prospectiveReserve({ centimes }: Results, row: number): number {
  const at = row * RESULT_AMOUNTS.length;
  let reserve = -centimes[at + BENEFITS.length + 1];
  for (let benefit = 1; benefit <= BENEFITS.length; benefit++) reserve += centimes[at + benefit];
  return reserve / 100;
}

/** Adds an active or an adult pensioner. Of a pensioner with no savings, only the head matters. */
export function addToPeers(
  peers: Exposure,
  members: Members,
  results: Results,
  row: number,
  placement: Placement,
  law: Law | undefined,
): void {
  const status = members.status[row];
  if (IS_CERTAIN[status] && status !== STATUS_CODES.bridging) return;
  const isActive = status === STATUS_CODES.active;
  const isYoung = isActive && placement.ageInMonths < 12 * ENTRANTS_BELOW;
  const isSavingsPlan = placement.plan.type === "savings";
  const owed = isActive ? owedOnLeavingTo(members, row) : 0;

  for (let part: Placement | undefined = placement; part !== undefined; part = part.second) {
    const { amounts, cells, weights, cellCount, share } = part;
    const [salary, savings] = [amounts[SALARY], amounts[SAVINGS]];
    const hasShadow = isSavingsPlan && (isActive || savings + salary > 0) && !Number.isNaN(members.bvgSavings[row]);
    const bvgSavings = hasShadow ? members.bvgSavings[row] : 0;
    const bvgSalary = hasShadow ? bvgSalaryOf(law, members, row) || 0 : 0;
    let band = 0;
    if (hasShadow) {
      const { projection, shadowProjection } = part.termsOf(members, row);
      band = bandOf(projected(shadowProjection, bvgSavings, bvgSalary), projected(projection, savings, salary));
    } else if (isActive && !isSavingsPlan) {
      band = bandOf(owed, prospectiveReserve(results, row));
    }
    // The member's own one or two ages come first, and their weights add up to 1. A known spouse's cells follow.
    const ownCells = weights[0] === 1 ? 1 : Math.min(2, cellCount);
    for (let cell = 0; cell < ownCells; cell++) {
      const at = offsetOf(peers, withDetail(cells[cell], 2 * band + Number(isYoung)));
      const sums = peers.amounts;
      const weight = share * weights[cell];
      sums[at] += weight;
      sums[at + 1] += weight * salary;
      sums[at + 2] += weight * savings;
      sums[at + 3] += weight * bvgSavings;
      sums[at + 4] += weight * bvgSalary;
      if (!isActive) continue;
      sums[at + 5] += weight * amounts[PENSION];
      sums[at + 6] += weight * amounts[OLD_AGE_PENSION];
      sums[at + 7] += weight * (owed - savings);
    }
  }
}

/** Cell by cell, the highest band first. */
export function peersOf({ offsets }: Exposure, valuationYear: number): { cell: Cell; peers: Peers[] }[] {
  const byCell = new Map<number, Peers[]>();
  for (const [key, at] of offsets)
    entryOf(byCell, withDetail(key, 1), () => []).push({
      band: detailOf(key) >> 1,
      isYoung: detailOf(key) % 2 === 1,
      at,
    });
  return Array.from(byCell, ([key, peers]) => ({
    cell: unpackCell(key, valuationYear),
    peers: peers.sort((a, b) => b.band - a.band),
  }));
}
