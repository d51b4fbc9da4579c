import { amountReadings } from "@barwert/core";
import { expect, test } from "vitest";
import { dateReadings, parseRate } from "../src/index.ts";

const NONE = Number.NaN;

test.each([
  ["8'248.30", 8248.3, NONE],
  ["2’233’816", 2_233_816, 2_233_816],
  ["22 118", 22_118, 22_118],
  ["22\u202f118,5", NONE, 22_118.5],
  ["22'050.-", 22_050, 22_050],
  ["22.050,–", 22_050, 22_050],
  ["CHF 1'200.00", 1200, NONE],
  ["Fr. 1200", 1200, 1200],
  ["1 200,50 CHF", NONE, 1200.5],
  ["(344)", -344, -344],
  ["344-", -344, -344],
  ["CHF −344.5", -344.5, NONE],
  ["1,234.50", 1234.5, NONE],
  ["1.234,50", NONE, 1234.5],
  ["1.234", 1.234, 1234],
  ["0.234", 0.234, NONE],
  ["1.234.567", NONE, 1_234_567],
  ["2.4E+04", 24_000, NONE],
  ...[
    "6,80%",
    "12'34",
    "1'2345",
    "1 2",
    "1.2.3",
    "0x10",
    "EUR 5",
    "5 k",
    "Infinity",
    "e5",
    ".",
    "#N/A",
    "1950-05-05",
  ].map((text) => [text, NONE, NONE]),
])("%s is %d with a decimal point, and %d with a decimal comma", (text, point, comma) => {
  expect(amountReadings(text)).toEqual([point, comma]);
});

test.each([
  ["2025-01-31", [2025_01_31]],
  ["2025/1/31", [2025_01_31]],
  ["20250131", [2025_01_31]],
  ["2025-01-31 00:00:00", [2025_01_31]],
  ["2025-01-31T00:00:00+01:00", [2025_01_31]],
  ["45688", [2025_01_31]],
  ["31-Jan-25", [2025_01_31]],
  ["4. März 1971", [1971_03_04]],
  ["1er août 1971", [1971_08_01]],
  ["March 4, 1971", [1971_03_04]],
  ["1960", [1960_06_30]],
  ["31.1.2025", [2025_01_31, NONE, NONE]],
  ["03/04/1951", [1951_04_03, 1951_03_04, NONE]],
  ["12.11.49", [1949_11_12, 1949_12_11, NONE]],
  ["31.12.9999", [0, NONE, NONE]],
  ["00.00.0000", [0]],
  ["1900-02-29", [NONE]],
  ["1960-12-31T23:00:00Z", [NONE]],
  ["4 jui 1971", [NONE]],
  ["040371", [NONE]],
  ["65", [NONE]],
])("the date %s reads as %j", (text, days) => {
  expect(dateReadings(text, { latestYear: 2025, countsDaysFrom1904: false }).days).toEqual(days);
});

test.each([
  ["1.75%", 0.0175],
  ["1,75 %", 0.0175],
  ["0.0175", 0.0175],
  ["-0.5%", -0.005],
  ["0", 0],
  ["0.2", 0.2],
])("the rate %s is %d", (text, rate) => {
  expect(parseRate(text)).toBe(rate);
});

test.each([
  ["1.75", "Write 1.75% or 0.0175"],
  ["-1", "Write -1% or -0.01"],
  ["", "no rate"],
  ["high", "no rate"],
])("the rate %j is refused", (text, hint) => {
  expect(() => parseRate(text)).toThrow(hint);
});
