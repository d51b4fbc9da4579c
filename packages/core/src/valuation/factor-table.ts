import { type CellKey, unpackCell } from "./cell.ts";
import { AMOUNTS, cellFactors, VALUES } from "./cell-factors.ts";
import type { Generations } from "./generations.ts";

export const FACTORS_PER_CELL = AMOUNTS.length * VALUES.length;

/** The factors of the cells met so far under one plan, each computed once. */
export class FactorTable {
  readonly generations: Generations;
  /** Indexed by a cell's offset + amount·VALUES.length + value. It is replaced as it grows. */
  factors = new Float64Array(256 * FACTORS_PER_CELL);
  private readonly offsets = new Map<CellKey, number>();
  private readonly valuationYear: number;

  constructor(generations: Generations, valuationYear: number) {
    this.generations = generations;
    this.valuationYear = valuationYear;
  }

  offsetOf(key: CellKey): number {
    return this.offsets.get(key) ?? this.add(key);
  }

  private add(key: CellKey): number {
    const ofCell = cellFactors(this.generations, unpackCell(key, this.valuationYear));
    const offset = this.offsets.size * FACTORS_PER_CELL;
    if (offset === this.factors.length) {
      const larger = new Float64Array(2 * offset);
      larger.set(this.factors);
      this.factors = larger;
    }
    AMOUNTS.forEach((amount, row) => {
      const ofAmount = ofCell[amount];
      if (ofAmount === undefined) return;
      for (let value = 0; value < VALUES.length; value++) {
        this.factors[offset + row * VALUES.length + value] = ofAmount[VALUES[value]] ?? 0;
      }
    });
    this.offsets.set(key, offset);
    return offset;
  }
}
