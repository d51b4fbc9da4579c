import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { fingerprintOf, sideBySide, timeProcess } from "../measure.mjs";
import { atMost, formatMegabytes, pairRow, timeRow } from "../table.mjs";

const MEMBERS = 10_000_000;

/** Two runs that share nothing show what the machine's second core is worth. */
const TWO_AT_ONCE = `run() { "$0" "$1" value "$2" --date "$3" --out "$4$5.csv" --workers 1; }
run "$@" 1 & run "$@" 2 && wait $!`;

export default {
  name: "ten-million",
  async run({ sample, value, path, command, date }) {
    const [small, large] = [sample(MEMBERS / 10), sample(MEMBERS)];
    const { million, two, one, apart } = await sideBySide(3, {
      million: () => value(small, "results.csv", "--workers", 2),
      two: () => value(large, "two.csv", "--workers", 2),
      one: () => value(large, "one.csv", "--workers", 1),
      apart: () => timeProcess("sh", ["-c", TWO_AT_ONCE, process.execPath, command, large, date, path("apart")]),
    });
    const written = fingerprintOf(path("two.csv"));
    assert.equal(written.lines, MEMBERS + 1);
    assert.deepEqual(fingerprintOf(path("one.csv")), written);
    assert.equal(two.stdout, one.stdout);
    for (const file of [large, path("one.csv"), path("two.csv"), path("apart1.csv"), path("apart2.csv")]) rmSync(file);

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
      {
        ...timeRow("… two separate runs at once, one worker each", apart),
        against: "one after the other",
        ratio: `${((2 * one.seconds) / apart.seconds).toFixed(2)} × as fast`,
      },
    ];
  },
};
