import { allocateResults, BVG_PLAN, membersOf, RESULT_AMOUNTS, STATUSES } from "@barwert/core";
import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { resultCsvLines } from "../src/index.ts";

test("the digits written into bytes are those of toFixed, and an id stays text", () => {
  const amount = fc.oneof(
    fc.integer({ min: -1200, max: 1200 }),
    fc.integer(),
    fc.integer({ min: -1e14, max: 1e14 }),
    fc.constantFrom(Number.NaN, 2 ** 31, 99_999, 100_000),
  );
  const row = fc.record({
    id: fc.string({ unit: fc.constantFrom(...'a7-=+@,;"\nü '), minLength: 1, maxLength: 150 }),
    status: fc.constantFrom(...STATUSES),
    months: fc.nat(1800),
    amounts: fc.array(amount, { minLength: RESULT_AMOUNTS.length, maxLength: RESULT_AMOUNTS.length }),
  });
  fc.assert(
    fc.property(fc.array(row, { minLength: 1 }), (rows) => {
      const members = membersOf(
        rows.map(({ id, status }) => ({ id, status, sex: "m", birthDate: "1960-01-01" })),
        [BVG_PLAN],
      );
      const results = allocateResults(rows.length);
      results.ageInMonths.set(rows.map(({ months }) => months));
      results.centimes.set(rows.flatMap(({ amounts }) => amounts));
      const { data } = Papa.parse(Buffer.from(resultCsvLines(members, results)).toString(), {
        delimiter: ",",
        newline: "\n",
        skipEmptyLines: true,
      });
      expect(data).toEqual(
        rows.map(({ id, status, months, amounts }) => [
          /^[=+@-]/.test(id) ? `'${id}` : id,
          status,
          (months / 12).toFixed(4),
          ...amounts.map((centimes) => (Number.isNaN(centimes) ? "" : (centimes / 100).toFixed(2))),
        ]),
      );
    }),
    { seed: 100, numRuns: 300 },
  );
});
