import { BENEFITS, VALUES } from "../factors/cell-factors.ts";
import { FactorTable } from "../factors/factor-table.ts";
import type { PlanAssumptions } from "../factors/generation.ts";
import { Generations } from "../factors/generations.ts";
import type { Month } from "../life/calendar.ts";
import { type Members, STATUS_CODES } from "../members/members.ts";
import { toCentimes } from "./centimes.ts";
import { Placement } from "./placement.ts";

const CONTRIBUTIONS = 1 + VALUES.indexOf("contributions");
const PREMIUM_DEATH = 1 + VALUES.indexOf("premiumDeath");
const PREMIUM_DISABILITY = 1 + VALUES.indexOf("premiumDisability");

/** The least reserve of an active. */
export function owedOnLeavingTo({ savings, vestedBenefit, bvgSavings }: Members, row: number): number {
  return Math.max(savings[row] || 0, vestedBenefit[row] || 0, bvgSavings[row] || 0);
}

/** Values the members of one plan: each value is Σ weight·amount·factor over the member's cells. */
export class PlanValuer {
  readonly placement: Placement;
  readonly table: FactorTable;
  private readonly ofSecond = new Float64Array(VALUES.length);

  constructor(assumptions: PlanAssumptions, instant: Month) {
    const generations = new Generations(assumptions);
    this.placement = new Placement(generations, instant);
    this.table = new FactorTable(generations, this.placement.valuationYear);
  }

  /** Writes a valid row's RESULT_AMOUNTS into `centimes`, from `at` on, and leaves its cells in `placement`. */
  value(members: Members, row: number, centimes: Float64Array, at: number): void {
    this.placement.place(members, row);
    this.valuePlaced(this.placement, members, row, centimes, at);
  }

  /** The same for a row that is placed already, under a plan that places it as this one would. */
  valuePlaced(placement: Placement, members: Members, row: number, centimes: Float64Array, at: number): void {
    this.sumCells(placement, centimes, at + 1);
    if (placement.second !== undefined) this.blend(placement.second, centimes, at + 1);

    let benefits = 0;
    for (let benefit = 1; benefit <= BENEFITS.length; benefit++) benefits += centimes[at + benefit];
    const isActive = members.status[row] === STATUS_CODES.active;
    const isSavingsPlan = placement.plan.type === "savings";
    if (isActive) {
      const owedOnLeaving = toCentimes(owedOnLeavingTo(members, row));
      centimes[at] = isSavingsPlan ? owedOnLeaving : Math.max(owedOnLeaving, benefits - centimes[at + CONTRIBUTIONS]);
    } else {
      centimes[at] = benefits;
    }
    if (!(isActive && isSavingsPlan)) centimes[at + PREMIUM_DEATH] = centimes[at + PREMIUM_DISABILITY] = Number.NaN;
  }

  /** The two results are rounded, and so is their blend. */
  private blend(second: Placement, centimes: Float64Array, at: number): void {
    this.sumCells(second, this.ofSecond, 0);
    this.ofSecond.forEach((value, index) => {
      centimes[at + index] = Math.round((1 - second.share) * centimes[at + index] + second.share * value) + 0;
    });
  }

  /** The hot loop of a valuation. The eight sums are spelt out so that they stay in registers. An offset is a multiple of eight. */
  private sumCells({ cells, weights, amounts, cellCount }: Placement, centimes: Float64Array, at: number): void {
    const { table } = this;
    let oldAge = 0;
    let disability = 0;
    let spouse = 0;
    let orphan = 0;
    let child = 0;
    let contributions = 0;
    let premiumDeath = 0;
    let premiumDisability = 0;
    for (let cell = 0; cell < cellCount; cell++) {
      let offset = table.offsetOf(cells[cell]);
      const { factors } = table;
      const weight = weights[cell];
      for (let amount = 0; amount < amounts.length; amount++, offset = (offset + VALUES.length) | 0) {
        const francs = weight * amounts[amount];
        if (francs === 0) continue;
        oldAge += francs * factors[offset];
        disability += francs * factors[offset | 1];
        spouse += francs * factors[offset | 2];
        orphan += francs * factors[offset | 3];
        child += francs * factors[offset | 4];
        contributions += francs * factors[offset | 5];
        premiumDeath += francs * factors[offset | 6];
        premiumDisability += francs * factors[offset | 7];
      }
    }
    centimes[at] = oldAge;
    centimes[at + 1] = disability;
    centimes[at + 2] = spouse;
    centimes[at + 3] = orphan;
    centimes[at + 4] = child;
    centimes[at + 5] = contributions;
    centimes[at + 6] = premiumDeath;
    centimes[at + 7] = premiumDisability;
    for (let value = at; value < at + VALUES.length; value++) centimes[value] = toCentimes(centimes[value]);
  }
}
