import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { fingerprintOf, sideBySide } from "../measure.mjs";
import { pairRow } from "../table.mjs";

const MEMBERS = 1_000_000;

async function measure({ sample, value, path }, work, rounds, ...options) {
  const file = sample(MEMBERS);
  const { analysed, plain } = await sideBySide(rounds, {
    analysed: () => value(file, "analysed.csv", ...options, "--cashflows", path("flows.csv"), "--sensitivities"),
    plain: () => value(file, "results.csv", ...options),
  });
  assert.deepEqual(fingerprintOf(path("analysed.csv")), fingerprintOf(path("results.csv")));
  const { reserve, byStatus, cashFlows, sensitivities } = JSON.parse(analysed.stdout);
  const gap = cashFlows.pensioners.presentValue - (reserve - byStatus.active.reserve);
  assert.ok(Math.abs(gap) < 0.005 * MEMBERS, "the cash flows are worth the pensioners' reserve, but for its rounding");
  assert.ok(sensitivities.find(({ name }) => name === "interest-0.5%").reserve > reserve);
  return pairRow(work, analysed, "the plain run", plain, { most: 1.5 });
}

export default {
  name: "analyses",
  async run(context) {
    // Its actives have a floor each, so each is valued again in every scenario.
    const plan = context.path("defined-benefit.json");
    writeFileSync(plan, JSON.stringify({ type: "defined-benefit", pensionRate: 0.6 }));
    return [
      await measure(context, "1,000,000 members with cash flows and all sensitivities", 5),
      await measure(context, "… in a defined-benefit plan", 3, "--plan", plan),
    ];
  },
};
