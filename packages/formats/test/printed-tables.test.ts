import { comparePrintedTable, PAPERS } from "@barwert/core";
import { expect, test } from "vitest";
import { comparePapers } from "../src/index.ts";

/** For each printed table: the count of cells under each tolerance, and that tolerance. */
const HELD = {
  "1978-table-1": [[36, 0.00001]],
  "1978-table-2": [
    [18, 0.00001],
    [40, 3],
  ],
  "1978-table-3": [[59, 0.0001]],
  "1978-table-4": [[54, 0.001]],
  "1978-table-5": [
    [10, 0.00001],
    [15, 3],
  ],
  "1978-table-6": [[20, 0.0001]],
  "1978-table-7": [[30, 0.001]],
  "1978-table-8": [[54, 0.001]],
  "1978-table-9": [[54, 0.0015]],
  "1985-table-a": [[31, 0]],
  "1985-table-b": [[40, 0.001]],
  "1985-table-c": [[174, 0.001]],
  "1985-table-d": [[84, 0.001]],
  "1985-table-e": [[90, 0.004]],
  "1985-table-f": [
    [119, 0.006],
    [159, 0.15],
  ],
  "1988-annex": [[225, 0.0002]],
  "1959-table-1": [[217, 0.0001]],
  "1959-table-2": [
    [360, 0.12],
    [40, 0.025],
  ],
  "1959-table-5": [[104, 0.003]],
  "1959-table-6": [[44, 0.011]],
  "1959-table-8": [[52, 0.003]],
  "1959-table-9": [[22, 0.011]],
  "deferral-tables": [
    [252, 0.0015],
    [52, 0.011],
  ],
};

const tables = (await comparePapers(PAPERS)).flatMap((paper) => paper.tables);

test.each(Object.keys(HELD))("%s follows from the rates", (id) => {
  const held = tables.find((table) => table.id === id).tolerances.filter(({ limit }) => limit !== undefined);
  expect(held.map(({ count, limit }) => [count, limit])).toEqual(HELD[id]);
  for (const { largestDifference, limit } of held) expect(largestDifference).toBeLessThanOrEqual(limit);
});

test("a misprint, or a cell that is not computed, fails its table", () => {
  const table = { ...PAPERS[0].tables[3], recompute: () => () => ({ a: 17.367 }) };
  const isWithin = (row) => comparePrintedTable(table, [{ age: 1, ...row }], {}).isWithinTolerance;
  expect([{ a: 17.367 }, { a: 17.376 }, { a: 17.367, b: 1 }].map(isWithin)).toEqual([true, false, false]);
});
