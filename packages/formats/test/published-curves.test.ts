import { expect, test } from "vitest";
import { readCurve } from "../src/index.ts";
import { fileWith } from "./table-support.ts";

const read = (text, part = "") => readCurve(fileWith(text, "curve.csv") + part);

const SNB =
  '"CubeId";"rendeiduebd"\n"PublishingDate";"2026-01-05 14:30"\n\n"Date";"D0";"D1";"Value"\n' +
  '"2025-12-29";"CHF";"1J";"0.1"\n"2025-12-29";"CHF";"10J";"0.2"\n' +
  '"2025-12-30";"CHF";"10J";"0.15"\n"2025-12-30";"CHF";"1J";"-0.05"\n"2025-12-30";"CHF";"30J";\n' +
  '"2025-12-30";"EUR";"10J";"2.8"\n"2025-12-31";"CHF";"1J";\n';
const EIOPA =
  ",,,\n,Main menu,Euro,Switzerland\n,,EUR_31_12_2025_SWP_LLP_20,CH_31_12_2025_OIS_LLP_10\n,Coupon_freq,1,1\n" +
  ",LLP,20,10\n,Convergence,40,50\n,UFR,3.3,2.3\n,alpha,0.07,0.08\n,CRA,10,0\n,VA,,\n,1,0.02,-0.0005\n,10,0.03,0.0015\n";

test.each([
  ["per cent in a title", "Spot rates in per cent\nterm,rate\n1,-0.05\n10,0.15\n", ""],
  ["per cent in a footnote", "Laufzeit;Zins\n1;-0,05\n10;0,15\nAngaben in Prozent\n", ""],
  ["per cent under the heading", "term,rate\nyears,%\n1,-0.05\n10,0.15\n", ""],
  ["a rate in a title, which is no unit", "UFR 2.3 %\nterm,rate\n1,-0.0005\n10,0.0015\n", ""],
  ["per cent after a date", "Stand 31.12.2025 %\nterm,rate\n1,-0.05\n10,0.15\n", ""],
  ["a cube that has lost its first lines", "Date;D0;Value\n2025-12;1J;-0.05\n2025-12;10J;0.15\n", ""],
  ["basis points", "term,rate (bp)\n1,-5\n10,15\n", ""],
  ["terms with units", "Tenor,CHF\n12M,-0.05%\n10 Jahre,0.15%\n", ""],
  ["terms with no heading", ",Kassazins in %\n1J,-0.05\n10J,0.15\n", ""],
  ["terms along a row", "In %\nDate,1Y,10Y\n30.12.2025,0.1,0.2\n31.12.2025,-0.05,0.15\n", "#2025-12-31"],
  ["bare terms along a row", "Laufzeit,1,10\nZins in %,-0.05,0.15\n", ""],
  ["several columns", "term,Spot EUR,Spot CHF\n1,2%,-0.05%\n10,3%,0.15%\n", "#Spot CHF"],
  ["the SNB's cube", SNB, "#30.12.2025,CHF"],
  [
    "its older cube",
    "CubeId;rendoblid\nDate;D0;Value\n2025-06-30;1J;-0.05\n2025-06-30;10J0;0.15\n2025-06-30;10J1;2.6\n2025-06-30;K;0.9\n",
    "",
  ],
  ["EIOPA's sheet", EIOPA, "#Switzerland"],
])("a curve is read with %s", async (_form, text, part) => {
  expect((await read(text, part)).points).toEqual([
    { term: 1, rate: -0.0005 },
    { term: 10, rate: 0.0015 },
  ]);
});

const KEY = "YC.B.U2.EUR.4F.G_N_A.SV_C_YM";
const ecbRow = (type, value) => `${KEY}.${type},B,${type},2025-12-30,${value},PCPA\n`;

test.each([
  `KEY,FREQ,DATA_TYPE_FM,TIME_PERIOD,OBS_VALUE,UNIT\n${ecbRow("BETA0", 1.1)}${ecbRow("IF_10Y", 4)}${ecbRow("SR_10Y", 3)}${ecbRow("SR_1Y6M", 2)}`,
  `DATE,TIME PERIOD,10-year spot rate (${KEY}.SR_10Y),1-year 6-month spot rate (${KEY}.SR_1Y6M)\n2025-12-30,30 Dec 2025,3,2\n`,
])("the ECB's continuous spot rates become yearly ones (%#)", async (text) => {
  // e^0.02 and e^0.03
  expect(await read(text)).toEqual({
    name: "curve.csv #2025-12-30",
    points: [
      { term: 1.5, rate: expect.closeTo(0.0202013400268, 12) },
      { term: 10, rate: expect.closeTo(0.0304545339535, 12) },
    ],
  });
});

test.each([
  [SNB, "", /3 curves to choose from: 2025-12-29, 2025-12-30; CHF, EUR.*curve.csv#2025-12-30,/],
  [SNB, "#2025-12-31,CHF", /no part.*2025-12-30/],
  [EIOPA, "", /2 curves to choose from: Euro, Switzerland/],
  ["term,rate\n1,0.02\n10,0.18\n", "", /row 3.*may be per cent/],
  ["Forward rates in %\nterm,rate\n1,0.5\n", "", /others than spot rates/],
  ["term,discount factor\n1,0.99\n", "", /others than spot rates/],
  ["term,rate\n1,0,5\n", "", /row 2.*3 cells/],
  ["term,rate\nON,0.5%\n1Y,1%\n", "", /row 2.*a term must be/],
])("a curve in doubt is refused (%#)", async (text, part, message) => {
  await expect(read(text, part)).rejects.toThrow(message);
});
