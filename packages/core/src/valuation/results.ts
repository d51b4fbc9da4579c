import { VALUES } from "../factors/cell-factors.ts";

/** A result's amounts, in the order of the result file. */
export const RESULT_AMOUNTS = ["reserve", ...VALUES] as const;
export type ResultAmount = (typeof RESULT_AMOUNTS)[number];

/** The results of `Members`, row for row. */
export interface Results {
  readonly ageInMonths: Uint16Array;
  /** Whole centimes, `RESULT_AMOUNTS.length` to a row. A premium is NaN for all but the actives of savings plans. */
  readonly centimes: Float64Array;
}

/** As many as RESULT_AMOUNTS, but IAS 19 keeps its own amounts in the same form. */
export function amountsToARow({ ageInMonths, centimes }: Results): number {
  return (centimes.length / ageInMonths.length) | 0;
}

/** All zeros. It overwrites `spent` if that has room, since fresh memory for each chunk keeps the garbage collector busy. */
export function allocateResults(capacity: number, spent?: Results): Results {
  const length = capacity * RESULT_AMOUNTS.length;
  const buffer = spent?.centimes.buffer;
  const hasRoom = buffer !== undefined && buffer.byteLength >= length * Float64Array.BYTES_PER_ELEMENT;
  return {
    ageInMonths: new Uint16Array(capacity),
    centimes: hasRoom ? new Float64Array(buffer, 0, length).fill(0) : new Float64Array(length),
  };
}

/** One member's age in years, and amounts in francs. */
export type Result = { readonly age: number } & Readonly<
  Record<Exclude<ResultAmount, "premiumDeath" | "premiumDisability">, number> &
    Partial<Record<"premiumDeath" | "premiumDisability", number>>
>;

export function resultAt(results: Results, row: number): Result {
  const amounts = RESULT_AMOUNTS.map((name, index) => [
    name,
    results.centimes[row * RESULT_AMOUNTS.length + index] / 100,
  ]);
  return {
    age: results.ageInMonths[row] / 12,
    ...Object.fromEntries(amounts.filter(([, francs]) => !Number.isNaN(francs))),
  };
}
