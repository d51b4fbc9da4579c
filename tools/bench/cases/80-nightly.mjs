import assert from "node:assert/strict";
import { copyFileSync, mkdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { sideBySide } from "../measure.mjs";
import { atMost, pairRow } from "../table.mjs";

const NEXT_DATE = "2026-01-31";

/** The nightly run leaves a file alone while it may still be being written. */
function deliver(file, to, secondsAgo) {
  copyFileSync(file, to);
  const then = Date.now() / 1000 - secondsAgo;
  utimesSync(to, then, then);
}

export default {
  name: "nightly",
  async run({ sample, value, barwert, path, date }) {
    const file = sample(1_000_000);
    const [data, inbox] = [path("data"), path("inbox")];
    // The same file again would give an estimate, so one member has left.
    const [next, bytes] = [path("next-month.csv"), readFileSync(file)];
    writeFileSync(next, bytes.subarray(0, bytes.lastIndexOf("\n", -2) + 1));
    mkdirSync(inbox);
    const nightly = (at) => barwert("nightly", "--data", data, "--date", at, "--json");
    const { first, second, plain } = await sideBySide(3, {
      first() {
        rmSync(data, { recursive: true, force: true });
        deliver(file, join(inbox, "members.csv"), 60);
        barwert("fund", "add", "bench", "--inbox", inbox, "--data", data);
        return nightly(date);
      },
      second() {
        deliver(next, join(inbox, "members.csv"), 45);
        return nightly(NEXT_DATE);
      },
      plain: () => value(file, "results.csv"),
    });

    const later = barwert("value", next, "--date", NEXT_DATE, "--json");
    for (const [night, direct] of [
      [first, plain],
      [second, later],
    ]) {
      const [{ status, members, reserve, cause }] = JSON.parse(night.stdout).funds;
      const expected = JSON.parse(direct.stdout);
      assert.deepEqual([status, members, reserve, cause], ["done", expected.members, expected.reserve, undefined]);
    }
    return [
      pairRow("`nightly` stores a run of 1,000,000 members", first, "`value --out`", plain, { most: 3 }),
      {
        ...pairRow("… a month on, with the analysis of change", second, "`value --out`", plain),
        ...atMost(second.megabytes, 500, "MB"),
      },
    ];
  },
};
