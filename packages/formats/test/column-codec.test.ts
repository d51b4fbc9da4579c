import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeColumn, encodeColumn } from "../src/stored/column-codec.ts";

function decoded(bytes, units, count) {
  const values = new Float64Array(count);
  decodeColumn(bytes, units, values);
  return [...values];
}

test("any column comes back exactly, but for the sign of a zero", () => {
  const nearPowerOfTwo = fc
    .tuple(fc.nat(54), fc.integer({ min: -2, max: 2 }), fc.constantFrom(1, -1, 100, -100))
    .map(([power, step, units]) => (2 ** power + step) / units);
  const number = fc.oneof(
    fc.double(),
    fc.maxSafeInteger(),
    fc.integer().map((centimes) => centimes / 100),
    nearPowerOfTwo,
    fc.constant(Number.NaN),
  );
  const property = fc.property(fc.array(number), fc.constantFrom(1, 100), (values, units) => {
    const back = decoded(encodeColumn(Float64Array.from(values), units), units, values.length);
    expect(back.map((value) => value + 0)).toEqual(values.map((value) => value + 0));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test("the bytes are those of format 1, and a column of another length is refused", () => {
  const bytes = encodeColumn(Float64Array.of(Number.NaN, 0, -1, 1, 63, 0.5), 1);
  expect([...bytes]).toEqual([0, 2, 3, 4, 128, 1, 1, 0, 0, 0, 0, 0, 0, 0xe0, 0x3f]);
  for (const count of [5, 7]) expect(() => decoded(bytes, 1, count)).toThrow("damaged");
});
