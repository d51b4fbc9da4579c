import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { read, utils } from "@e965/xlsx";
import { build } from "esbuild";
import { fingerprintOf, sideBySide, timeProcess } from "../measure.mjs";
import { atMost, formatMegabytes, pairRow } from "../table.mjs";

/** The largest Swiss funds. */
const MEMBERS = 140_000;

/** Another program's reader must find the CSV file's cells. */
function checkWritten(workbook, csv) {
  const rows = utils.sheet_to_json(read(readFileSync(workbook), { dense: true }).Sheets.Results, { header: 1 });
  const lines = readFileSync(csv, "utf8").trimEnd().split("\n");
  assert.equal(rows.length, lines.length);
  for (const [row, line] of lines.entries()) {
    const cells = line.replace(/,+$/, "").split(",");
    assert.deepEqual(
      rows[row],
      cells.map((cell) => (/^-?\d/.test(cell) ? Number(cell) : cell)),
    );
  }
}

export default {
  name: "workbooks",
  async run({ sample, value, path }) {
    const converter = path("member-workbook.mjs");
    const entryPoints = [fileURLToPath(new URL("../workbooks/member-workbook.mjs", import.meta.url))];
    await build({ entryPoints, outfile: converter, bundle: true, format: "esm", platform: "node" });
    const [csv, largeCsv] = [sample(MEMBERS), sample(10 * MEMBERS)];
    timeProcess(process.execPath, [converter, csv, path("members.xlsx")]);
    timeProcess(process.execPath, [converter, largeCsv, path("large.xlsx")]);

    const { plain, reading, writing, largeReading, largeWriting } = await sideBySide(3, {
      plain: () => value(csv, "plain.csv"),
      reading: () => value(path("members.xlsx"), "read.csv"),
      writing: () => value(csv, "written.xlsx"),
      largeReading: () => value(path("large.xlsx"), "large-read.csv"),
      largeWriting: () => value(largeCsv, "large-written.xlsx"),
    });
    assert.deepEqual(fingerprintOf(path("read.csv")), fingerprintOf(path("plain.csv")));
    assert.deepEqual(JSON.parse(largeReading.stdout).byGroup, JSON.parse(largeWriting.stdout).byGroup);
    checkWritten(path("written.xlsx"), path("plain.csv"));

    const rowsOf = (work, side, large) => [
      pairRow(work, side, "CSV to CSV", plain, { most: 2.5 }),
      { work: "… their memory", "peak memory": formatMegabytes(side.megabytes), ...atMost(side.megabytes, 200, "MB") },
      pairRow("… ten times as many", large, "140,000", side, { most: 11 }),
    ];
    return [
      ...rowsOf("140,000 members, .xlsx to CSV", reading, largeReading),
      ...rowsOf("140,000 members, CSV to .xlsx", writing, largeWriting),
    ];
  },
};
