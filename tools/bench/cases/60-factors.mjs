import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { median, sideBySide, timeProcess } from "../measure.mjs";
import { pairRow } from "../table.mjs";

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Each starts from the basis again. The first is cold, and the second half are warm. */
const ROUNDS = 20;

export default {
  name: "factors",
  async run({ path, date }) {
    const outfile = path("all-factors.mjs");
    await build({
      entryPoints: [pathOf("../factors/all-factors.mjs")],
      outfile,
      bundle: true,
      format: "esm",
      platform: "node",
    });
    const warm = { core: [], plain: [], tabulated: [] };
    // Each is timed within a fresh process: compiling counts, but Node's start, which would swamp the core's time, does not.
    const by = (method) => () => {
      const args = [outfile, method, pathOf("../../../tables/bases/swiss-open"), date.slice(0, 4), ROUNDS];
      const { times, cohorts } = JSON.parse(timeProcess(process.execPath, args).stdout);
      warm[method].push(median(times.slice(ROUNDS / 2)));
      return { seconds: times[0], cohorts };
    };
    const { core, plain, tabulated } = await sideBySide(3, {
      core: by("core"),
      plain: by("plain"),
      tabulated: by("tabulated"),
    });
    const factors = core.cohorts.flat();
    for (const other of [plain.cohorts.flat(), tabulated.cohorts.flat()]) {
      assert.equal(other.length, factors.length);
      for (const [at, factor] of factors.entries())
        assert.ok(Math.abs(other[at] - factor) <= 1e-12 * factor, `factor ${at} is ${factor}, and not ${other[at]}`);
    }
    const work = `all rational factors of a generational basis, ${core.cohorts.length.toLocaleString("en")} cohorts`;
    const warmed = (method) => ({ seconds: median(warm[method]) });
    return [
      pairRow(work, core, "each cohort in plain objects", plain, { fasterBy: 20 }),
      pairRow("… once warm, as in a night's later funds", warmed("core"), "the same, warm", warmed("plain"), {
        fasterBy: 20,
      }),
      pairRow("… cold, against a shrewder script", core, "the same, with dependants' annuities kept", tabulated, {
        fasterBy: 20,
      }),
    ];
  },
};
