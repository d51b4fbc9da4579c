import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { fingerprintOf, sideBySide, timeProcess } from "../measure.mjs";
import { atMost, formatMegabytes, pairRow, timeRow } from "../table.mjs";

const MEMBERS = 1_000_000;
const PYTHON = "/usr/bin/python3";
const PANDAS_READ = `import sys, pandas
members = pandas.read_csv(sys.argv[1])
print(pandas.to_datetime(members["birth_date"]).count())`;

export default {
  name: "million",
  async run({ sample, value, path }) {
    const file = sample(MEMBERS);
    const hasPandas = spawnSync(PYTHON, ["-c", "import pandas"]).status === 0;
    const { ours, pandas } = await sideBySide(5, {
      ours: () => value(file, "results.csv"),
      ...(hasPandas && { pandas: () => timeProcess(PYTHON, ["-c", PANDAS_READ, file]) }),
    });
    assert.equal(JSON.parse(ours.stdout).members, MEMBERS);
    assert.equal(fingerprintOf(path("results.csv")).lines, MEMBERS + 1);
    if (hasPandas) assert.equal(Number(pandas.stdout), MEMBERS);

    const work = "1,000,000 members, CSV to CSV";
    return [
      hasPandas
        ? pairRow(work, ours, "pandas reads them", pandas, { most: 1 })
        : { ...timeRow(work, ours), against: "python3-pandas is missing", ...atMost(Number.NaN, 1) },
      { work: "… their memory", "peak memory": formatMegabytes(ours.megabytes), ...atMost(ours.megabytes, 400, "MB") },
    ];
  },
};
