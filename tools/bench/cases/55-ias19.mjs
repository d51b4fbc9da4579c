import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { fingerprintOf, sideBySide } from "../measure.mjs";
import { atMost, formatMegabytes, pairRow } from "../table.mjs";

const MEMBERS = 1_000_000;
const OUTLOOK = {
  salaryGrowth: 0.015,
  creditedInterest: 0.02,
  turnover: { 17: 0.22, 30: 0.15, 40: 0.1, 50: 0.06, 58: 0.02 },
  retirement: { 60: 0.05, 62: 0.15, 63: 0.15, 64: 0.25 },
  lumpSumShare: 0.4,
};

export default {
  name: "ias19",
  async run({ barwert, value, path, date }) {
    const [file, outlook, out] = ["with-service.csv", "ias19-outlook.json", "ias19.csv"].map(path);
    barwert("sample", "--members", MEMBERS, "--seed", 1, "--date", date, "--all-columns", "--out", file);
    writeFileSync(outlook, JSON.stringify(OUTLOOK));
    const { ias19, plain } = await sideBySide(5, {
      ias19: () =>
        barwert("ias19", file, "--date", date, "--discount", "1.1%", "--outlook", outlook, "--out", out, "--json"),
      plain: () => value(file, "results.csv"),
    });
    const { members, dbo, payments, sensitivities } = JSON.parse(ias19.stdout);
    assert.deepEqual([members, fingerprintOf(out).lines], [MEMBERS, MEMBERS + 1]);
    const gap = payments.reduce((sum, { presentValue }) => sum + presentValue, -dbo);
    assert.ok(Math.abs(gap) < 0.005 * MEMBERS, "the payments are worth the obligation, but for its rounding");
    assert.ok(sensitivities.find(({ name }) => name === "discount-0.5%").dbo > dbo);
    return [
      pairRow("IAS 19 for 1,000,000 members, with sensitivities and payments", ias19, "value", plain, { most: 2 }),
      {
        work: "… their memory",
        "peak memory": formatMegabytes(ias19.megabytes),
        ...atMost(ias19.megabytes, 400, "MB"),
      },
    ];
  },
};
