import { type Cell, type CellKey, unpackCell } from "../../factors/cell.ts";
import { AMOUNTS, type Amount } from "../../factors/cell-factors.ts";
import type { Placement } from "../../valuation/placement.ts";

/** One plan's amounts, summed by cell. Whatever is linear in them then costs the same for a fund of any size. */
export interface Exposure {
  /** The sums that each cell has: those of AMOUNTS, unless it was made with another number. */
  readonly width: number;
  /** Where each cell's sums start in `amounts`. */
  readonly offsets: Map<CellKey, number>;
  amounts: Float64Array;
}

export function emptyExposure(width: number = AMOUNTS.length): Exposure {
  return { width, offsets: new Map(), amounts: new Float64Array(16 * width) };
}

/** It may replace `amounts` with a larger array. */
export function offsetOf(exposure: Exposure, key: CellKey): number {
  const known = exposure.offsets.get(key);
  if (known !== undefined) return known;
  const offset = exposure.offsets.size * exposure.width;
  exposure.offsets.set(key, offset);
  if (offset === exposure.amounts.length) {
    const larger = new Float64Array(2 * offset);
    larger.set(exposure.amounts);
    exposure.amounts = larger;
  }
  return offset;
}

export function addPlacement(exposure: Exposure, placement: Placement): void {
  const { cells, weights, amounts, cellCount, share, second } = placement;
  for (let cell = 0; cell < cellCount; cell++) {
    const offset = offsetOf(exposure, cells[cell]);
    const sums = exposure.amounts;
    for (let amount = 0; amount < AMOUNTS.length; amount++)
      sums[offset + amount] += share * weights[cell] * amounts[amount];
  }
  if (second !== undefined) addPlacement(exposure, second);
}

export function addExposure(into: Exposure, more: Exposure): void {
  for (const [key, from] of more.offsets) {
    const to = offsetOf(into, key);
    for (let amount = 0; amount < into.width; amount++) into.amounts[to + amount] += more.amounts[from + amount];
  }
}

export interface ExposedCell {
  readonly cell: Cell;
  readonly amounts: Readonly<Record<Amount, number>>;
}

export function cellsOf({ offsets, amounts }: Exposure, valuationYear: number): ExposedCell[] {
  return Array.from(offsets, ([key, at]) => ({
    cell: unpackCell(key, valuationYear),
    amounts: {
      pension: amounts[at],
      oldAgePension: amounts[at + 1],
      salary: amounts[at + 2],
      savings: amounts[at + 3],
    },
  }));
}
