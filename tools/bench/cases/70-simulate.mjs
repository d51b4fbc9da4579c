import assert from "node:assert/strict";
import { sideBySide } from "../measure.mjs";
import { atLeast, timeRow } from "../table.mjs";

const RUNS = 150_000;
/** Children's and bridging pensions are certain, and the spouses who are drawn too are not counted. */
const DRAWN_STATUSES = ["disabled", "retired", "survivor", "divorce"];

export default {
  name: "simulate",
  async run({ sample, value, barwert, date }) {
    const file = sample(5000);
    const { byStatus } = JSON.parse(value(file, "results.csv").stdout);
    const lifetimes = RUNS * DRAWN_STATUSES.reduce((sum, status) => sum + byStatus[status].members, 0);
    const on = (workers) => () =>
      barwert("simulate", file, "--date", date, "--runs", RUNS, "--seed", 1, "--workers", workers, "--json");
    const { one, two } = await sideBySide(3, { one: on(1), two: on(2) });
    assert.equal(two.stdout, one.stdout);
    const { mean, reserve, standardError } = JSON.parse(one.stdout);
    assert.ok(Math.abs(mean - reserve) < 4 * standardError, "the mean is the reserve");

    const row = (work, side, cores) => {
      const rate = lifetimes / 1e6 / side.seconds / cores;
      return {
        ...timeRow(work, side),
        ratio: `${rate.toFixed(1)} million/s a core`,
        ...atLeast(rate, 20, "million/s"),
      };
    };
    return [
      row(`\`simulate\`, ${(lifetimes / 1e6).toFixed(0)} million lifetimes, one worker`, one, 1),
      row("… two workers", two, 2),
    ];
  },
};
