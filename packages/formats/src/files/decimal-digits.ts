const ZERO = 48;
const POINT = 46;

/** A number's four digits, with its leading zeros, as a little-endian word; and how many of them count. */
const FOUR_DIGITS = new Int32Array(10_000);
const DIGIT_COUNTS = new Uint8Array(10_000);
FOUR_DIGITS[0] = ZERO * 0x01010101;
DIGIT_COUNTS.fill(4).fill(3, 0, 1000).fill(2, 0, 100).fill(1, 0, 10);
for (let value = 1; value < FOUR_DIGITS.length; value++) {
  FOUR_DIGITS[value] = (FOUR_DIGITS[(value / 10) | 0] >>> 8) | ((ZERO + (value % 10)) << 24);
}

/**
 * Writes a whole number below 10⁸, and returns where it ends. Digits go four at a time, since a loop over them has a
 * length that the processor cannot guess. Up to three bytes past the end are overwritten.
 */
export function writeWhole(out: DataView, start: number, value: number): number {
  const high = (value / 10_000) | 0;
  const first = high === 0 ? value : high;
  const count = DIGIT_COUNTS[first];
  out.setInt32(start, FOUR_DIGITS[first] >> (32 - (count << 3)), true);
  const end = (start + count) | 0;
  if (high === 0) return end;
  out.setInt32(end, FOUR_DIGITS[value - Math.imul(high, 10_000)], true);
  return (end + 4) | 0;
}

/** Likewise whole centimes below 2³¹, as francs with two decimals. */
export function writeFrancs(out: DataView, start: number, centimes: number): number {
  const francs = (centimes / 100) | 0;
  const high = (centimes / 1_000_000) | 0;
  const low = (francs - Math.imul(high, 10_000)) | 0;
  // With no high digits, the low ones are written first and their copy is overwritten; so nothing branches.
  const hasHigh = ((0 - high) | 0) >> 31;
  const first = high | (low & ~hasHigh);
  const count = DIGIT_COUNTS[first];
  out.setInt32(start, FOUR_DIGITS[first] >> (32 - (count << 3)), true);
  out.setInt32((start + count) | 0, FOUR_DIGITS[low], true);
  const at = (start + count + (hasHigh & 4)) | 0;
  out.setInt32(at, POINT | ((FOUR_DIGITS[(centimes - Math.imul(francs, 100)) | 0] >> 16) << 8), true);
  return (at + 3) | 0;
}
