import { expect, test } from "vitest";
import { readLifeTable } from "../src/index.ts";
import { fileWith } from "./table-support.ts";

const read = (text, part = "") => readLifeTable(fileWith(text) + part);

test.each([
  ["clean", "age,q\n90,0.2\n91,0.5\n92,1\n"],
  [
    "with a title, decimal commas and a footnote",
    "Tafel 1980 4 %\n\nAlter;qx\n90;0,2\n91;0,5\n92+;1\nQuelle: eigene\n",
  ],
  ["per mille in the heading", "x,q (‰)\n90,200\n91,500\n92,1000\n"],
  ["per mille in words", "age,q_per_mille\n90,200\n91,500\n92,1000\n"],
  ["times a thousand", "age,1000qx\n90,200\n91,500\n92,1000\n"],
  ["per mille in the title", "Werte in Promille\nx;qx\n90;200\n91;500\n92;1000\n"],
  ["per cent under the heading", "age,q\n,%\n90,20\n91,50\n92,100\n"],
  ["per cent in the cells", "age,q\n90,20%\n91,50 %\n92,100%\n"],
  ["survivors", "x;lx\n90;10'000\n91;8'000\n92;4'000\n93;0\n94;0\n"],
  ["probabilities of survival", "x,px\n90,0.8\n91,0.5\n92,0\n"],
  ["a whole life table", "x,lx,dx,qx,ex\n90,10,2,0.2,1.7\n91,8,4,0.5,1\n92,4,4,1,0.5\n"],
  ["blank cells after the last age", "age,q\n90,0.2\n91,0.5\n92,1\n93,\n94,\n,\n"],
  ["from old to young, with the header repeated", "q,age\n1,92\nq,age\n0.5,91\n0.2,90\n"],
])("a table reads alike when it is %s", async (_form, text) => {
  expect(await read(text)).toMatchObject({ firstAge: 90, lastAge: 92, rates: [0.2, 0.5, 1], selectRates: {} });
});

test("select rates come as q_select or as q[x]+t", async () => {
  expect((await read("age,q,q_select\n90,0.2,0.1\n91,1,\n")).selectRates).toEqual({ 90: [0.1] });
  expect((await read("x,q[x],q[x]+1,qx\n90,0.1,0.3,0.2\n91,0.2,,0.5\n92,,,1\n")).selectRates).toEqual({
    90: [0.1, 0.3],
    91: [0.2],
  });
});

test("a part is picked by its number, sex or year", async () => {
  const long = "sex,year,age,qx\nM,2000,90,0.3\nM,2001,90,0.2\nF,2000,90,0.15\nF,2001,90,0.1\n";
  expect((await read(long, "#f,2000")).rates).toEqual([0.15, 1]);
  expect((await read("x,qx,qy\n90,0.3,0.2\n", "#2")).rates).toEqual([0.2, 1]);
  await expect(read(long)).rejects.toThrow(/2 tables to choose from.*#1 qx, m; #2 qx, f/);
  await expect(read(long, "#m")).rejects.toThrow(/given for 2 years/);
});

test("young ages that look per mille get a notice", async () => {
  expect((await read("age,q\n30,0.52\n31,0.55\n")).notices[0]).toMatch(/exceed 0\.1.*per mille/);
});

test("a column that is not used is named", async () => {
  expect((await read("age,q,q_selct\n90,1,0.5\n")).notices).toEqual(['These columns were not used: "q_selct".']);
});

test.each([
  ["age,q\n60,0.8\n61,9.5\n", /row 3.*no probability.*per mille/],
  ["age,q\n60,0,012\n", /row 2.*no heading.*decimal commas/],
  ["age,q\n60,0.1\n61,n/a\n", /row 3.*no number/],
  ["age,q\n60,0.1\n,0.2\n", /row 3.*no age/],
  ["age,q\n60,0.1\n60-64,0.2\n", /row 3.*no age/],
  ["age,q\n60.5,0.1\n", /row 2.*no whole number/],
  ["age,q\n60,0.1\n60,0.2\n", /age 60 is there twice/],
  ['x,lx\n60,"1,200"\n61,900\n', /never rising/],
  ["age,lapse\n60,0.1\n", /no mortality table/],
  ["60,0.1\n61,0.2\n", /no column of ages/],
])("%j is refused with the cause", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});
