import assert from "node:assert/strict";
import { fingerprintOf, sideBySide, timeProcess } from "../measure.mjs";
import { atMost, pairRow } from "../table.mjs";

const MEMBERS = 5000;

export default {
  name: "small-fund",
  async run({ sample, value, path }) {
    const file = sample(MEMBERS);
    const { ours, bare } = await sideBySide(15, {
      ours: () => value(file, "results.csv"),
      bare: () => timeProcess(process.execPath, ["-e", "0"]),
    });
    assert.equal(JSON.parse(ours.stdout).members, MEMBERS);
    assert.equal(fingerprintOf(path("results.csv")).lines, MEMBERS + 1);
    const limit = Math.round(3000 * bare.seconds + 100);
    return [
      {
        ...pairRow("5,000 members", ours, "`node -e 0`", bare),
        ...atMost(1000 * ours.seconds, limit, "ms (3 × + 100 ms)"),
      },
    ];
  },
};
