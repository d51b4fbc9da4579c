import { type CellKey, unpackCell } from "../../factors/cell.ts";
import { AMOUNTS, BENEFITS, cellFactors } from "../../factors/cell-factors.ts";
import { generationsFor } from "../../factors/generation.ts";
import { type Risk, risksOfYear } from "../../factors/risk-premiums.ts";
import type { Placement } from "../../valuation/placement.ts";
import type { PlanValuer } from "../../valuation/plan-valuer.ts";

/** Bands of sizes about 1.6 % wide, from 1 franc up. Their borders are fixed, so that chunks can be added. */
const BANDS_TO_A_DOUBLING = 44;
const BANDS = 42 * BANDS_TO_A_DOUBLING;

/** A year's death and disability claims by band of size: how many are expected, and their expected sum. */
export interface ClaimSizes {
  readonly counts: Float64Array;
  readonly sums: Float64Array;
}

export function emptyClaimSizes(): ClaimSizes {
  return { counts: new Float64Array(BANDS), sums: new Float64Array(BANDS) };
}

export function addClaimSizes(into: ClaimSizes, more: ClaimSizes): void {
  for (let band = 0; band < BANDS; band++) {
    into.counts[band] += more.counts[band];
    into.sums[band] += more.sums[band];
  }
}

/** A claim that costs less than it releases counts as none, which is prudent. */
export function addClaim({ counts, sums }: ClaimSizes, probability: number, size: number): void {
  if (!(probability > 0 && size > 0)) return;
  const band = Math.min(BANDS - 1, Math.max(0, Math.floor(BANDS_TO_A_DOUBLING * Math.log2(size))));
  counts[band] += probability;
  sums[band] += probability * size;
}

/** For one risk: its probability, and then the expected claim for 1 franc of each of AMOUNTS and of the reserve. */
const TERMS = 2 + AMOUNTS.length;
const RISKS = 2;

/** Finds each active's two sums at risk, discounted from mid-year, as the risk premiums have them. */
export class SumsAtRisk {
  private readonly valuer: PlanValuer;
  private readonly termsByCell = new Map<CellKey, Float64Array>();

  constructor(valuer: PlanValuer) {
    this.valuer = valuer;
  }

  /** @param placement Of an active, under this valuer's plan. */
  addTo(claims: ClaimSizes, placement: Placement, reserveCentimes: number): void {
    for (let at = 0; at < RISKS * TERMS; at += TERMS) {
      let probability = 0;
      let expected = 0;
      for (let part: Placement | undefined = placement; part !== undefined; part = part.second) {
        const { cells, weights, amounts, cellCount, share } = part;
        const younger = this.termsOf(cells[0]);
        const older = cellCount > 1 ? this.termsOf(cells[1]) : younger;
        const weight = weights[0];
        probability += share * (weight * younger[at] + (1 - weight) * older[at]);
        for (let term = 1; term < TERMS; term++) {
          const francs = term <= AMOUNTS.length ? amounts[term - 1] : reserveCentimes / 100;
          expected += share * francs * (weight * younger[at + term] + (1 - weight) * older[at + term]);
        }
      }
      addClaim(claims, probability, expected / probability);
    }
  }

  private termsOf(key: CellKey): Float64Array {
    let terms = this.termsByCell.get(key);
    if (terms === undefined) {
      terms = this.computeTerms(key);
      this.termsByCell.set(key, terms);
    }
    return terms;
  }

  /** In a defined-benefit plan a claim releases the reserve, and a temporary disability pension owes the old-age pension too. */
  private computeTerms(key: CellKey): Float64Array {
    const { generations } = this.valuer.table;
    const cell = unpackCell(key, this.valuer.placement.valuationYear);
    const holdsSavings = generations.plan.type === "savings";
    const life = generationsFor(generations, cell).of(cell.sex, cell.birthYear, cell.age);
    if (cell.age >= life.retirementAge) return new Float64Array(RISKS * TERMS);

    const { death, disability } = risksOfYear(life, cell.age, holdsSavings);
    const deferred = cellFactors(generations, { ...cell, kind: "disabled" }).oldAgePension ?? {};
    const termsOf = (risk: Risk, perOldAgePension: number) => {
      const perFranc = [
        risk.perDisabilityPension,
        perOldAgePension,
        risk.perSalary,
        risk.perSavings,
        holdsSavings ? 0 : -1,
      ];
      return [
        risk.probability,
        ...perFranc.map((factor) => life.midYearDiscount(cell.age) * risk.probability * factor),
      ];
    };
    return Float64Array.of(
      ...termsOf(death, 0),
      ...termsOf(
        disability,
        BENEFITS.reduce((sum, benefit) => sum + (deferred[benefit] ?? 0), 0),
      ),
    );
  }
}
