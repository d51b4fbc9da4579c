import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { fingerprintOf, sideBySide } from "../measure.mjs";
import { pairRow } from "../table.mjs";

function swissCell(cell) {
  if (/^\d{4}-\d\d-\d\d$/.test(cell)) return cell.split("-").reverse().join(".");
  if (!/^\d+(\.\d\d?)?$/.test(cell)) return cell;
  return Number(cell)
    .toFixed(2)
    .replace(/\B(?=(\d{3})+\.)/g, "'");
}

/** As Excel saves it in Switzerland. The sample's letters are the same in Latin-1 as in Windows-1252. */
function writeSwiss(from, to) {
  const lines = readFileSync(from, "utf8").split("\n");
  writeFileSync(to, lines.map((line) => line.split(",").map(swissCell).join(";")).join("\r\n"), "latin1");
}

export default {
  name: "swiss",
  async run({ sample, value, path }) {
    const file = sample(1_000_000);
    writeSwiss(file, path("swiss.csv"));
    const { swiss, clean } = await sideBySide(5, {
      swiss: () => value(path("swiss.csv"), "swiss-results.csv"),
      clean: () => value(file, "results.csv"),
    });
    assert.deepEqual(fingerprintOf(path("swiss-results.csv")), fingerprintOf(path("results.csv")));
    assert.deepEqual(JSON.parse(swiss.stdout).byGroup, JSON.parse(clean.stdout).byGroup);
    const work = "the same with semicolons, Windows-1252, 1'234.50 and 31.12.1960";
    return [pairRow(work, swiss, "the clean file", clean, { most: 1.2 })];
  },
};
