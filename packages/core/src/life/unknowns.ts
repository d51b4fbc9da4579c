const BLANKS = Array.from({ length: 256 }, () => Number.NaN);

/**
 * Room for values that are computed when they are first needed: all NaN. A valuation makes thousands of these, and
 * copying a plain array takes a tenth of the time of allocating a typed one.
 */
export function unknowns(length: number): number[] {
  return length <= BLANKS.length ? BLANKS.slice(0, length) : new Array<number>(length).fill(Number.NaN);
}
