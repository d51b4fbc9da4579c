import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fingerprintOf, sideBySide, timeProcess } from "../measure.mjs";
import { atMost, formatMegabytes, pairRow, timeRow } from "../table.mjs";

const MEMBERS = 1_000_000;
const PYTHON = "/usr/bin/python3";
const PANDAS_READ = `import sys, pandas
members = pandas.read_csv(sys.argv[1])
print(pandas.to_datetime(members["birth_date"]).count())`;

const { DUCKDB = "duckdb", BARWERT_RELEASE: RELEASE } = process.env;

function yardstick(from, to) {
  const quoted = (path) => `'${path.replaceAll("'", "''")}'`;
  const script = readFileSync(new URL("../yardstick.sql", import.meta.url), "utf8");
  return script.replace(/^--.*/, "").replace(/'([md])\.csv'/g, (_, name) => quoted(name === "m" ? from : to));
}

export default {
  name: "million",
  async run({ sample, value, path, date }) {
    const file = sample(MEMBERS);
    const hasPandas = spawnSync(PYTHON, ["-c", "import pandas"]).status === 0;
    const hasDuckDb = spawnSync(DUCKDB, ["--version"]).status === 0;
    const ofRelease = [RELEASE, "value", file, "--date", date, "--out", path("release.csv"), "--json"];
    const { ours, release, duckdb, pandas } = await sideBySide(9, {
      ours: () => value(file, "results.csv"),
      ...(RELEASE && { release: () => timeProcess(process.execPath, ofRelease) }),
      ...(hasDuckDb && { duckdb: () => timeProcess(DUCKDB, ["-c", yardstick(file, path("duckdb.csv"))]) }),
      ...(hasPandas && { pandas: () => timeProcess(PYTHON, ["-c", PANDAS_READ, file]) }),
    });
    const results = fingerprintOf(path("results.csv"));
    assert.deepEqual([JSON.parse(ours.stdout).members, results.lines], [MEMBERS, MEMBERS + 1]);
    if (release) assert.deepEqual(fingerprintOf(path("release.csv")), results);
    if (duckdb) assert.equal(fingerprintOf(path("duckdb.csv")).lines, MEMBERS + 1);
    if (pandas) assert.equal(Number(pandas.stdout), MEMBERS);

    const rowOf = (work, name, other, most, lack) =>
      other
        ? pairRow(work, ours, name, other, { most })
        : { ...timeRow(work, ours), against: lack, ...atMost(Number.NaN, most) };
    return [
      rowOf("1,000,000 members, CSV to CSV", "pandas reads them", pandas, 1, "python3-pandas is missing"),
      rowOf("… beside a script with no checks", "DuckDB", duckdb, 0.5, "duckdb is missing"),
      rowOf("… beside the last release", "release 0.1", release, 0.75, "BARWERT_RELEASE is not set"),
      { work: "… their memory", "peak memory": formatMegabytes(ours.megabytes), ...atMost(ours.megabytes, 400, "MB") },
    ];
  },
};
