import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { read, utils } from "@e965/xlsx";
import fc from "fast-check";
import { expect, test } from "vitest";
import { loadWorkbookWriter } from "../src/index.ts";
import { readGrids } from "../src/tabular/grid.ts";
import { scratch } from "./scratch.ts";

/** A cell is text, a number, or `{ centimes }`. */
async function written(sheets) {
  const pieces = [];
  const workbook = new (await loadWorkbookWriter())((piece) => pieces.push(piece), "A & B");
  const style = workbook.style({ numberFormat: "#,##0.00", bold: true });
  for (const [name, rows] of sheets) {
    await workbook.startSheet({ name, columnWidths: [20], freezesHeader: true });
    for (const cells of rows) {
      workbook.rows.startRow();
      cells.forEach((cell, column) => {
        if (typeof cell === "string") workbook.rows.text(column, cell, 0);
        else if (typeof cell === "number") workbook.rows.number(column, cell, 0);
        else workbook.rows.francs(column, cell.centimes, style);
      });
      workbook.rows.endRow();
      if (workbook.rows.count % 3 === 0) await workbook.flush();
    }
  }
  await workbook.finish();
  return Buffer.concat(pieces);
}

test("a library reads random workbooks as they were written", async () => {
  const text = fc.string({
    unit: fc.constantFrom(..."=a1 \t\n\"'<>&ü語😀\u0002\uffff", "_x0041_"),
    minLength: 1,
    maxLength: 80,
  });
  const centimes = fc.oneof(fc.integer(), fc.integer({ min: -200, max: 200 }), fc.maxSafeInteger());
  const cell = fc.oneof(text, fc.double({ noNaN: true, noDefaultInfinity: true }), fc.record({ centimes }));
  const rows = fc.array(fc.array(cell, { minLength: 1, maxLength: 30, size: "max" }), { minLength: 1 });
  const property = fc.asyncProperty(rows, rows, async (...tables) => {
    const { Sheets } = read(await written(tables.map((table, index) => [`S${index}`, table])));
    const values = (cell) => (typeof cell === "string" ? cell : (cell.centimes / 100 || (cell.centimes ?? cell)) + 0);
    expect([Sheets.S0, Sheets.S1].map((sheet) => utils.sheet_to_json(sheet, { header: 1 }))).toEqual(
      tables.map((table) => table.map((cells) => cells.map(values))),
    );
  });
  await fc.assert(property, { seed: 18, numRuns: 60 });
});

test("sheets get names that a spreadsheet accepts", async () => {
  const names = ["Gain/loss [CHF]", "gain loss chf", "'", "Sensibilité des engagements de prévoyance"];
  const grids = await readGrids(scratch().file("names.xlsx", await written(names.map((name) => [name, []]))));
  expect(grids.map(({ place }) => place.sheet)).toEqual([
    "Gain loss CHF",
    "gain loss chf 2",
    "Sheet",
    "Sensibilité des engagements",
  ]);
});

test.skipIf(spawnSync("soffice", ["--version"]).status !== 0)("LibreOffice opens what is written", async () => {
  const { folder, file } = scratch();
  const rows = [
    ["=1+1", "007", " Zürich & <Co>"],
    [{ centimes: -123_456 }, 0.5, { centimes: 0 }],
  ];
  const profile = `-env:UserInstallation=${pathToFileURL(file("profile"))}`;
  const asCsv = "csv:Text - txt - csv (StarCalc):59,34,76,1,,0,true,true,false";
  spawnSync("soffice", [
    profile,
    "--headless",
    "--convert-to",
    asCsv,
    "--outdir",
    folder,
    file("a.xlsx", await written([["A", rows]])),
  ]);
  expect(readFileSync(file("a.csv"), "utf8").split(/\r?\n/)).toEqual([
    '"=1+1";"007";" Zürich & <Co>"',
    "-1234.56;0.5;0",
    "",
  ]);
});
