import { lifeAnnuity } from "@barwert/core";
import { describe, expect, test } from "vitest";
import { basisFiles, importBasis, readBasisSource, readLifeTable } from "../src/index.ts";
import { fileWith } from "./table-support.ts";

const read = (text, part = "", name?) => readLifeTable(fileWith(text, name) + part);

test.each([
  ["ages with their unit", "Vollendetes Alter;qx\n90 Jahre;0,2\n91 Jahre;0,5\n92 Jahre und mehr;1\n", ""],
  ["ages in French", "Âge;qx\n90 ans;0,2\n91 ans;0,5\n92 ans et plus;1\n", ""],
  ["ages with no heading", ",qx\n90,0.2\n91,0.5\n92,1\n", ""],
  ["ages whose unit stands in for a heading", "Tafel;qx\n90 Jahre;0,2\n91 Jahre;0,5\n92 Jahre;1\n", ""],
  ["periods in longer headings", "x,qx 2008/13,qx 2018/23\n90,1,0.2\n91,,0.5\n92,,1\n", "#2018/23"],
  ["a title of the disabled's deaths", "Disability mortality\nx,Male\n90,0.2\n91,0.5\n92,1\n", ""],
  ["a web page around it", "<table><tr><th>x<th>qx<tr><td>90<td>0.2<tr><td>91<td>0.5<tr><td>92<td>1</table>", ""],
  ["ages along a row", "Sterbetafel\nAlter,90,91,92\nlx,10,8,4\nqx,0.2,0.5,1\n", ""],
  ["years down and ages along", "Year \\ Age,90,91,92\n2020,0.3,0.6,1\n2021,0.2,0.5,1\n", "#2021"],
  ["the same with an empty corner", ",90,91,92\n2020,0.3,0.6,1\n2021,0.2,0.5,1\n", "#2021"],
  ["the same by sex and year", "Sex,Year,90,91,92\nM,2021,0.3,0.6,1\nF,2020,0.1,0.1,1\nF,2021,0.2,0.5,1\n", "#f,2021"],
  ["such blocks under titles", "Männer\nAlter,90,91,92\n2021,0.3,0.6,1\n\nFrauen\n2021,0.2,0.5,1\n", "#f"],
  ["periods side by side", "x,1899/1902,2008/13,2020/22\n90,0.4,0.3,0.2\n91,1,1,0.5\n92,,,1\n", "#2020/22"],
  [
    "periods in a column",
    "Periode,x,qx\n2008-2013,90,1\n2020-2022,90,0.2\n2020-2022,91,0.5\n2020-2022,92,1\n",
    "#2020-2022",
  ],
  ["periods one below the other", "x,qx\n2008/13\n90,1\n2020/22\n90,0.2\n91,0.5\n92,1\n", "#2020/22"],
  ["a column that is named", 'x,Employee,"Retiree, healthy"\n90,0.1,0.2\n91,0.1,0.5\n92,1,1\n', "#Retiree, healthy"],
  ["a block that is named", ",Employee,,Retiree,\nx,M,F,M,F\n90,1,1,1,0.2\n91,,,,0.5\n92,,,,1\n", "#Retiree,f"],
  ["a year and a variant on the symbol", "x,qx2001,qx2001G,trendM\n90,1,0.2,0.01\n91,,0.5,0.01\n92,,1,0\n", "#qx2001G"],
  ["a generation that starts later", "lx\nx,1934,1935\n89,10,0\n90,9,10\n91,5,8\n92,0,4\n93,0,0\n", "#1935"],
  ["a title that only mentions the trend", "Sterblichkeit mit Trend\nx,Männer\n90,0.2\n91,0.5\n92,1\n", ""],
  ["death rates under a title of two subjects", "Basistafel und Trend\nx,qx\n90,0.2\n91,0.5\n92,1\n", ""],
  [
    "a statistical office's flags and long headings",
    ";männlich;;;;weiblich;;;\n;Wahrscheinlichkeit [q(x)];;Gestorbene [d(x)];;Wahrscheinlichkeit [q(x)];;Gestorbene [d(x)];\n" +
      ";Ziffer;Ziffer;Anzahl;Anzahl;Ziffer;Ziffer;Anzahl;Anzahl\n2022/24\n90 Jahre;0,3;e;3;e;0,2;e;2;e\n" +
      "91 Jahre;0,6;e;4;e;0,5;e;4;e\n92 Jahre;1;e;3;e;1;e;4;e\n____\nStand: 09.12.2025\n",
    "#f",
  ],
])("a table is read with %s", async (_form, text, part) => {
  expect(await read(text, part)).toMatchObject({ firstAge: 90, rates: [0.2, 0.5, 1] });
});

describe("other rates do not pass for death rates", () => {
  const RATES = "60,0.02,0.01\n61,0.03,0.02\n";

  test.each([
    "Jährlicher Trend der Sterblichkeit",
    "Mortality improvement factors",
    "Invalidisierungswahrscheinlichkeiten",
    "Disability incidence rates",
    "Invalidität",
    "Taux d'invalidité",
    "Probabilità di matrimonio",
    "Austrittswahrscheinlichkeiten",
    "Central death rates",
  ])("under the title %s", async (title) => {
    for (const header of ["x,Männer,Frauen", "x,2020,2021", "x,qx,qy", "x,A,B"])
      await expect(read(`${title}\n${header}\n${RATES}`, "#1")).rejects.toThrow(/other rates than death|no mortality/);
  });

  test("in a file that is named so, after a page break, or in a column that is named", async () => {
    await expect(read(`x,m,f\n${RATES}`, "#m", "trend_2020.csv")).rejects.toThrow("other rates than death");
    const twoBlocks = "Trend\nx,Männer\n60,0.02\nFrauen\nx,2020\n60,0.01\n";
    await expect(read(twoBlocks, "#f")).rejects.toThrow("other rates than death");
    await expect(read("x,qx,trendM\n90,1,0.01\n", "#trendM")).rejects.toThrow("holds no death rates");
  });

  test("where they fall with age", async () => {
    const rows = Array.from({ length: 41 }, (_, at) => `${60 + at},${(50 - at) / 2000}\n`);
    await expect(read(`x,Männer\n${rows.join("")}`)).rejects.toThrow("fall with age");
  });
});

test.each([
  ["x,2008/13,2018/23\n90,1,1\n", "", /2 tables to choose from.*#1 2008\/13; #2 2018\/23/],
  ["x,Employee,Retiree\n90,1,1\n", "", /name it, as in "table.csv#Employee"/],
  [",qx\n1,0.2\n2,0.5\n3,1\n", "", /no column of ages/],
  [",qx\n0,0.2\n1,0.5\n2,1\n", "", /no column of ages/],
  ["Duration,qx\n5,0.2\n6,0.5\n7,1\n", "", /no column of ages/],
  ["x,qx\n60-64 Jahre,0.2\n", "", /row 2.*no age/],
  ["Titel\nAlter,90,91\nlx,9,8\nqx,0.2,x\n", "", /row 4.*no number, at age 91/],
  ["lx\nx,1935\n90,10\n91,0\n92,4\n", "", /never rising/],
])("%j is refused with the cause", async (text, part, message) => {
  await expect(read(text, part)).rejects.toThrow(message);
});

test("a scale's rows for “and younger” and “and older” hold for those ages", async () => {
  const files = [fileWith("x,qx\n89,0.1\n90,0.2\n91,0.3\n92,1\n"), fileWith("x,lambda\n≤ 90,0.02\n91+,0.01\n")];
  const sources = await Promise.all(files.map(readBasisSource));
  const { basis } = importBasis(sources, { name: "own", sex: "m", baseYear: 2020 });
  expect(basisFiles(basis)["rates.csv"]).toBe(
    "sex,age,q,improvement\nm,89,0.1,0.02\nm,90,0.2,0.02\nm,91,0.3,0.01\nm,92,1,0.01\n",
  );
});

test("a part of a table values every annuity that needs no further rate, and no other", async () => {
  const life = { table: await read("age,q\n65,0.004\n66,0.005\n"), age: 65 };
  for (const method of ["woolhouse", "udd"] as const)
    expect(lifeAnnuity(life, { interest: 0, term: 3, method })).toBeCloseTo(1 + 0.996 + 0.996 * 0.995, 14);
  for (const terms of [{}, { term: 4 }, { term: 3, arrears: true }, { term: 3, paymentsPerYear: 12 }])
    expect(() => lifeAnnuity(life, { interest: 0, ...terms })).toThrow("needs a rate at age 67");
});
