import { expect, test } from "vitest";
import { readReturns } from "../src/index.ts";
import { scratch } from "./scratch.ts";

const read = (text) => readReturns(scratch().file("returns.csv", text));

test.each([
  "date,return\n2026-01-31,0.012\n2026-02-28,-0.005\n",
  "Datum;Rendite\n28.02.2026;-0,5 %\n30.01.2026;1,2 %\n",
  "Monat;Rendite in %;Rendite YTD\nJan 2026;1.2;1.2\nFebruar 2026;−0.5;0.69\nMärz 2026;;\n",
  "Performance, en %\n\nmois,rendement\n2026-01,1.2\n02/2026,-0.5\n",
  "month,return\n01/31/2026,1.2%\n02/28/2026,-0.5%\n",
  "date,index\n2025-12-31,1000\n2026-01-30,1012\n2026-02-27,1006.94\n2026-03-13,900\n",
  "Date;Total return index\n31.12.2025;1'000\n29.01.2026;1'100\n30.01.2026;1'012\n27.02.2026;1'006.94\n",
  "date,index,return\n2026-01-31,101.2,1.2%\n2026-02-28,100.7,-0.5%\n",
])("%j gives January's and February's", async (text) => {
  expect(await read(text)).toEqual([
    { date: "2026-01-31", return: expect.closeTo(0.012, 12) },
    { date: "2026-02-28", return: expect.closeTo(-0.005, 12) },
  ]);
});

test("an index that skips a month gives no return for it, nor for the next", async () => {
  const returns = await read("date,index\n2025-12,100\n2026-02,110\n2026-03,99\n");
  expect(returns).toEqual([{ date: "2026-03-31", return: expect.closeTo(-0.1, 12) }]);
});

test.each([
  ["date,return\n2026-01-31,1.2\n", "rate-bare", 2],
  ["date,return\n2026-01,0.15\n2026-02,-0.1\n2026-03,0.12\n", "return-unit-doubtful", undefined],
  ["date,return\n2026-02-01,0.01\n", "return-month-invalid", 2],
  ["date,return\n2026,0.05\n", "return-month-invalid", 2],
  ["date,return\n2026-01-30,0.01\n2026-01-31,0.01\n", "return-month-repeated", 3],
  ["date,return\n2026-01-31,101.2%\n", "return-invalid", 2],
  ["date,return\n2026-01-31,0,012\n", "cell-count", 2],
  ["date,return YTD\n2026-01-31,0.01\n", "column-missing", undefined],
  ["date,return fund,return benchmark\n2026-01-31,0.01,0.02\n", "column-repeated", undefined],
  ["date,index\n2026-01-31,100\n", "returns-empty", undefined],
  ["date,index\n2025-12-31,100\n2026-01-31,0\n", "return-invalid", 3],
])("%j is refused", async (text, code, row) => {
  const { problems } = await read(text).catch((error) => error);
  expect([problems[0].code, problems[0].row]).toEqual([code, row]);
});
