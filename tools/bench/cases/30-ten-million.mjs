import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { fingerprintOf, sideBySide } from "../measure.mjs";
import { atMost, formatMegabytes, pairRow } from "../table.mjs";

const MEMBERS = 10_000_000;

export default {
  name: "ten-million",
  async run({ sample, value, path }) {
    const [small, large] = [sample(MEMBERS / 10), sample(MEMBERS)];
    const { million, two, one } = await sideBySide(3, {
      million: () => value(small, "results.csv", "--workers", 2),
      two: () => value(large, "two.csv", "--workers", 2),
      one: () => value(large, "one.csv", "--workers", 1),
    });
    const written = fingerprintOf(path("two.csv"));
    assert.equal(written.lines, MEMBERS + 1);
    assert.deepEqual(fingerprintOf(path("one.csv")), written);
    assert.equal(two.stdout, one.stdout);
    for (const file of [large, path("one.csv"), path("two.csv")]) rmSync(file);

    const growth = two.megabytes / million.megabytes;
    return [
      pairRow("10,000,000 members, two workers", two, "one million", million, { most: 11 }),
      {
        work: "… their memory",
        against: "one million",
        ratio: Number.isNaN(growth) ? "" : `${growth.toFixed(2)} ×`,
        "peak memory": formatMegabytes(two.megabytes),
        ...atMost(growth, 2),
      },
      pairRow("… the second worker's gain", two, "one worker", one, { fasterBy: 1.6 }),
    ];
  },
};
