// Small files that can be read in a second, wrong way. Each must give the figures that its author meant, or be refused.
import { assumptionWarnings, BVG_PLAN } from "@barwert/core";
import { describe, expect, test } from "vitest";
import {
  parseOutlook,
  parsePlan,
  readBasis,
  readCurve,
  readMovements,
  readReturns,
  readScenarios,
} from "../src/index.ts";
import { scratch } from "./scratch.ts";

const fileOf = (text) => scratch().file("input.csv", text);

/** In Excel 2003's XML, from each sheet's name and its lines. */
function workbookOf(sheets) {
  const cell = (text) => `<Cell><Data ss:Type="String">${text}</Data></Cell>`;
  const row = (line) => `<Row>${line.split(",").map(cell).join("")}</Row>`;
  const sheet = ([name, text]) => `<Worksheet ss:Name="${name}">${text.split("\n").map(row).join("")}</Worksheet>`;
  const xml = Object.entries(sheets).map(sheet).join("");
  return `<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">${xml}</Workbook>`;
}

describe("paths of returns", () => {
  test.each([
    ["years down, under an empty corner", ",1,2\n2026,0.01,0.03\n2027,-0.02,0.04\n"],
    ["a row of means", "path,1,2\na,0.01,-0.02\nb,0.03,0.04\nMean,0.02,0.01\n"],
    ["a column of means", "Jahr;a;b;Mittelwert\n1;0,01;0,03;0,02\n2;-0,02;0,04;0,01\n"],
    ["per cent in the heading", "path,year,return (%)\na,1,1\na,2,-2\nb,1,3\nb,2,4\n"],
    ["per cent in a title", "sep=;\nRenditen in %\n\nPfad;1;2\na;1;-2\nb;3;4\n"],
    ["a rate in a title", "Volatility 6 %\npath,1,2\na,0.01,-0.02\nb,0.03,0.04\n"],
    ["empty columns", "path,,1,2,\na,,0.01,-0.02,\nb,,0.03,0.04,\n"],
    ["a sheet of notes", workbookOf({ Notes: "From the ALM study", Paths: "path,1,2\na,0.01,-0.02\nb,0.03,0.04" })],
  ])("with %s", async (_form, text) => {
    expect([...(await readScenarios(fileOf(text))).returns]).toEqual([0.01, -0.02, 0.03, 0.04]);
  });

  test.each([
    ["decimal commas in a list", "path,year,return\na,1,0,035\n", /row 2.*more cells/],
    ["decimal commas in a column", "year,a\n1,0,035\n", /row 2.*more cells/],
    ["two kinds of return", "path,year,return bonds,return total\na,1,0.01,0.03\n", /several series/],
    ["numbers on both sides", ",1,2\n1,0.01,0.03\n2,-0.02,0.04\n", /rows or the columns/],
    ["fractions under a per cent sign", "path,year,return %\na,1,0.03\n", /per cent or fractions/],
    ["cumulative returns", "path,year,return cumulative\na,1,0.03\na,2,0.05\n", /cumulative/],
    ["logarithms", "Log returns\npath,1\na,0.03\n", /logarithmic/],
    ["two sheets", workbookOf({ Low: "path,1\na,0.01", High: "path,1\na,0.05" }), /Low, High/],
  ])("with %s are refused", async (_form, text, words) => {
    await expect(readScenarios(fileOf(text))).rejects.toThrow(words);
  });
});

describe("monthly returns", () => {
  test("daily levels that stop before the month's last working day give no return for it", async () => {
    const levels = "date,index\n2026-01-30,100\n2026-02-27,110\n2026-03-26,120\n2026-03-27,121\n";
    const months = async (text) => (await readReturns(fileOf(text))).map(({ date }) => date);
    // 27 March 2026 is a Friday, and the 30th and the 31st are working days.
    expect(await months(levels)).toEqual(["2026-02-28"]);
    expect(await months(`${levels}2026-03-31,99\n`)).toEqual(["2026-02-28", "2026-03-31"]);
    // The exchange is closed on 31 December.
    expect(await months("date,index\n2025-11-28,100\n2025-12-29,101\n2025-12-30,102\n")).toEqual(["2025-12-31"]);
  });

  test.each([
    "Performance YTD\nMonat;Rendite\n2026-01;1%\n2026-02;3%\n",
    "date,return 12M\n2026-01,5%\n",
    "date,QTD return\n2026-02,3%\n",
    "Monat;Rendite 3 Monate\n2026-02;3%\n",
  ])("%j is not taken for them", async (text) => {
    await expect(readReturns(fileOf(text))).rejects.toThrow(/cumulative|over a year or to date/);
  });

  test.each([
    "Returns 2026 and YTD\nmonth,return,YTD\n2026-02,1%,3%\n",
    "Performance seit 2020\nMonat;Rendite 1M\n;%\n2026-02;1\nTotal;1\n",
  ])("%j has February's 1 %", async (text) => {
    expect(await readReturns(fileOf(text))).toEqual([{ date: "2026-02-28", return: 0.01 }]);
  });
});

test.each([
  ["an amount twice", "id,kind,amount,Austrittsleistung\n1,exit,1000,1000\n", /row 2.*means the same/],
  ["thousands", "Beträge in TCHF\nid,kind,amount\n1,exit,250\n", /row 1.*not in francs/],
  ["dates under a kind", "id;Austritt\n1;20250331\n", /not one person's amount/],
  [
    "a sheet with no kind",
    workbookOf({ Exits: "id,kind\n1,exit", Deaths: "id,date\n2,2025-03-31" }),
    /Deaths.*id and kind/,
  ],
])("movements with %s are refused", async (_form, text, words) => {
  await expect(readMovements(fileOf(text))).rejects.toThrow(words);
});

describe("a pasted table", () => {
  test("keeps a first band that starts below 10", () => {
    expect(parseOutlook({ turnover: "0\t20%\n35\t10%\n" }).turnover).toEqual({ 0: 0.2, 35: 0.1 });
  });

  test("ends a column 'before 2027' with 2026", () => {
    expect(parsePlan({ conversionRate: "Alter;vor 2027;ab 2027\n65;5.4;5.0" }).conversionRate).toEqual([
      { retiringUntil: 2026, rate: { 65: 0.054 } },
      { rate: { 65: 0.05 } },
    ]);
  });

  test.each([
    [{ credits: "bis 34\t7%\nbis 44\t10%\n" }, /whole age/],
    [{ credits: "≤ 34\t7%\n35-44\t10%\n" }, /whole age/],
    [{ credits: "25\t10\t12\n35\t14\t16\n" }, /not a heading for each/],
    [{ conversionRate: "Alter;2027;2026\n65;5.0;5.4" }, /can never apply/],
    [{ conversionRate: "Alter;Jg. 1964 und jünger;Jg. 1963 und älter\n65;5.0;5.4" }, /can never apply/],
  ])("%j is refused", (json, words) => {
    expect(() => parsePlan(json)).toThrow(words);
  });
});

test("an outlook's head count may stand in quotes or in capitals, like any other value", () => {
  expect(["0.01", "Closed"].map((headCount) => parseOutlook({ headCount }).headCount)).toEqual([0.01, "closed"]);
});

test.each([
  "Date;D0;Value\n2025-12-30;1J;0.1\n2025-12-30;10J;0.5\n2025-12-30;20J;\n2025-12-30;30J;.\n",
  "In %\nDate,1Y,10Y,20Y,30Y\n2025-12-30,0.1,0.5,,n/a\n",
])("a curve that has terms with no rate warns of them (%#)", async (text) => {
  const interest = await readCurve(fileOf(text));
  const basis = await readBasis("swiss-open");
  expect(interest.points.map(({ term }) => term)).toEqual([1, 10]);
  expect(assumptionWarnings({ interest, basis, plans: [BVG_PLAN], date: "2025-12-31", model: "rational" })).toEqual([
    expect.objectContaining({ code: "curve-rates-blank", message: expect.stringContaining("20, 30") }),
  ]);
});
