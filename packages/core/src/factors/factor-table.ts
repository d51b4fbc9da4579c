import { type CellKey, unpackCell, withoutWait } from "./cell.ts";
import { AMOUNTS, addFactors, cellFactors, VALUES } from "./cell-factors.ts";
import type { Generations } from "./generations.ts";
import { KeyIndex, NOT_FOUND } from "./key-index.ts";

const FACTORS_PER_CELL = AMOUNTS.length * VALUES.length;

/** A table's cells and their factors, in the same order. Plain data. */
export interface KnownFactors {
  readonly keys: Int32Array;
  readonly factors: Float64Array;
}

/** The factors of the cells met so far under one plan, each computed once. */
export class FactorTable {
  readonly generations: Generations;
  /** Indexed by a cell's offset + amount·VALUES.length + value. It is replaced as it grows. */
  factors = new Float64Array(256 * FACTORS_PER_CELL);
  private readonly cells = new KeyIndex();
  private readonly valuationYear: number;
  /** A level pension is worth the same for every n, so those cells share their factors. */
  private readonly isLevel: boolean;

  constructor(generations: Generations, valuationYear: number) {
    this.generations = generations;
    this.valuationYear = valuationYear;
    this.isLevel = generations.plan.indexation.rate === 0;
  }

  offsetOf(key: CellKey): number {
    const entry = this.isLevel ? withoutWait(key) : key;
    const index = this.cells.indexOf(entry);
    return index === NOT_FOUND ? this.add(key, entry) : index * FACTORS_PER_CELL;
  }

  known(): KnownFactors {
    const { keys } = this.cells;
    return { keys: Int32Array.from(keys), factors: this.factors.slice(0, keys.length * FACTORS_PER_CELL) };
  }

  /** Takes over what a table under the same assumptions has computed. */
  adopt({ keys, factors }: KnownFactors): void {
    keys.forEach((key, index) => {
      if (this.cells.indexOf(key) !== NOT_FOUND) return;
      const offset = this.makeRoomFor(key);
      this.factors.set(factors.subarray(index * FACTORS_PER_CELL, (index + 1) * FACTORS_PER_CELL), offset);
    });
  }

  private add(key: CellKey, entry: CellKey): number {
    const ofCell = cellFactors(this.generations, unpackCell(key, this.valuationYear));
    const offset = this.makeRoomFor(entry);
    AMOUNTS.forEach((amount, row) => {
      const ofAmount = ofCell[amount];
      if (ofAmount !== undefined) addFactors(this.factors, offset + row * VALUES.length, 1, ofAmount);
    });
    return offset;
  }

  private makeRoomFor(key: CellKey): number {
    const offset = this.cells.add(key) * FACTORS_PER_CELL;
    if (offset === this.factors.length) {
      const larger = new Float64Array(2 * offset);
      larger.set(this.factors);
      this.factors = larger;
    }
    return offset;
  }
}
