import { InputError, sampleMembers } from "@barwert/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { anyDialect, writeInDialect } from "./dialects.ts";
import { read } from "./support.ts";

const fundOf = (seed, size) => [...sampleMembers({ seed, date: "2025-12-31" }, 0, size)];

test("a fund reads back the same from any dialect, wherever the chunks' borders fall", async () => {
  await fc.assert(
    fc.asyncProperty(
      anyDialect,
      fc.nat(1000),
      fc.integer({ min: 60, max: 5000 }),
      async (dialect, seed, chunkBytes) => {
        const members = fundOf(seed, 60);
        const { list, warningCodes } = await read(writeInDialect(members, dialect), { chunkBytes });
        expect(list).toEqual(members);
        expect(warningCodes).not.toContain("totals-disagree");
      },
    ),
    { seed: 2025, numRuns: 150 },
  );
});

const anyDamage = fc.record({
  at: fc.double({ min: 0, max: 1, noNaN: true }),
  removed: fc.constantFrom(0, 0, 1, 1, 3),
  inserted: fc.oneof(
    fc.uint8Array({ maxLength: 2 }),
    fc.constantFrom(...'"\n\r,;\t|\0').map((text) => Buffer.from(text)),
  ),
});

function damage(bytes, { at, removed, inserted }) {
  const position = Math.floor(at * bytes.length);
  return Buffer.concat([bytes.subarray(0, position), inserted, bytes.subarray(position + removed)]);
}

test("a damaged file is valued or refused, and no member is lost without a word", async () => {
  const outcomes = { valued: 0, refused: 0 };
  const position = fc.nat(10_000).map((step) => step / 10_000);
  const damages = fc.array(
    fc.tuple(anyDamage, position).map(([harm, at]) => ({ ...harm, at })),
    { minLength: 1, maxLength: 3 },
  );
  await fc.assert(
    fc.asyncProperty(anyDialect, damages, fc.integer({ min: 100, max: 3000 }), async (dialect, harms, chunkBytes) => {
      const members = fundOf(7, 25);
      try {
        const { list } = await read(harms.reduce(damage, writeInDialect(members, dialect)), { chunkBytes });
        expect(list).toHaveLength(members.length);
        outcomes.valued++;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        outcomes.refused++;
      }
    }),
    { seed: 2026, numRuns: 700 },
  );
  expect(Math.min(outcomes.valued, outcomes.refused)).toBeGreaterThan(30);
});
