/**
 * A column of numbers as bytes, in stored format 1. Each number is a code, written as a varint: 7 bits to a byte, lowest
 * first. Code 0 is NaN. Code 1 is followed by the 8 bytes of a double. From 2 on come the whole numbers of units 0, −1, 1,
 * −2 and so on. This packs a member about as tightly as gzip does, in a tenth of the time.
 */
const FIRST_WHOLE = 2;
const LARGEST_WHOLE = 2 ** 50;
const LONGEST_NUMBER = 9;

const double = new DataView(new ArrayBuffer(8));

/** @param unitsToOne 100 for francs that are mostly whole centimes. Any other number is kept exactly too. */
export function encodeColumn(values: Float64Array, unitsToOne: number): Uint8Array {
  const bytes = Buffer.allocUnsafe(LONGEST_NUMBER * values.length);
  let at = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    const units = Math.floor(value * unitsToOne + 0.5);
    if (units / unitsToOne === value && Math.abs(units) < LARGEST_WHOLE) {
      let code = FIRST_WHOLE + (units < 0 ? -2 * units - 1 : 2 * units);
      for (; code >= 2 ** 31; code = Math.floor(code / 128)) bytes[at++] = 128 + (code % 128);
      let small = code | 0;
      for (; small >= 128; small >>= 7) bytes[at++] = 128 | small;
      bytes[at++] = small;
    } else if (Number.isNaN(value)) {
      bytes[at++] = 0;
    } else {
      bytes[at++] = 1;
      double.setFloat64(0, value, true);
      for (let byte = 0; byte < 8; byte++) bytes[at++] = double.getUint8(byte);
    }
  }
  return bytes.subarray(0, at);
}

export function decodeColumn(bytes: Uint8Array, unitsToOne: number, into: Float64Array): void {
  let at = 0;
  for (let row = 0; row < into.length; row++) {
    // Four bytes hold most numbers, and fit the engine's fast integers.
    let small = 0;
    let byte = 128;
    for (let shift = 0; byte >= 128 && shift < 28; shift += 7) {
      byte = bytes[at++];
      small |= (byte & 127) << shift;
    }
    if (byte < 128 && small >= FIRST_WHOLE) {
      into[row] = (small & 1 ? -(small >> 1) : (small >> 1) - 1) / unitsToOne;
      continue;
    }
    let code = small;
    for (let weight = 2 ** 28; byte >= 128; weight *= 128) {
      byte = bytes[at++];
      code += (byte & 127) * weight;
    }
    if (code >= FIRST_WHOLE) {
      const half = Math.floor(code / 2);
      into[row] = (code === 2 * half ? half - 1 : -half) / unitsToOne;
    } else if (code === 0) {
      into[row] = Number.NaN;
    } else {
      for (let index = 0; index < 8; index++) double.setUint8(index, bytes[at++]);
      into[row] = double.getFloat64(0, true);
    }
  }
  if (at !== bytes.length) throw new Error("A stored column is damaged.");
}
