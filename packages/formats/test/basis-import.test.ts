import { existsSync } from "node:fs";
import { join } from "node:path";
import { GenerationRates } from "@barwert/core";
import { utils, write } from "@e965/xlsx";
import { describe, expect, test } from "vitest";
import { basisFiles, importBasis, installedPath, readBasis, readBasisSource, writeBasis } from "../src/index.ts";
import { fileWith, folderWith, xtbml } from "./table-support.ts";

/** Each file is its content, or its content between what goes before and after its name. */
async function imported(files, options = {}) {
  const argumentOf = (file) =>
    Array.isArray(file) ? `${file[0]}${fileWith(file[1])}${file[2] ?? ""}` : fileWith(file);
  return importBasis(await Promise.all(files.map(argumentOf).map(readBasisSource)), { name: "test", ...options });
}

function workbook(sheets) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return write(book, { type: "buffer", bookType: "xlsx" });
}

const ratesOf = async (files, options?) => basisFiles((await imported(files, options)).basis)["rates.csv"];
const deathOf = (basis, birthYear, age, column = "q") =>
  new GenerationRates({ basis }, "m", birthYear).death(column, age);

const CLEAN = "sex,age,q,incidence\nm,90,0.2,0.01\nm,91,1,\nf,90,0.1,0.02\nf,91,1,\n";

test.each([
  [
    "a sheet for each sex",
    [
      workbook({
        Info: [["Grundlagen"]],
        Männer: [
          ["x", "qx", "ix"],
          [90, 0.2, 0.01],
          [91, 1],
        ],
        Frauen: [
          ["y", "qy", "iy"],
          [90, 0.1, 0.02],
          [91, 1],
        ],
      }),
    ],
  ],
  ["blocks under merged titles", [";Hommes;;Femmes;\nAge;qx;ix;qx;ix\n90;0,2;0,01;0,1;0,02\n91;1;;1;\n"]],
  ["a header of two rows", ["Alter,Männer,,Frauen,\n,qx,ix,qx,ix\n90,0.2,0.01,0.1,0.02\n91,1,-,1,-\n"]],
  ["blocks with their own ages", ["x,qx,ix,,y,qy,iy\n90,0.2,0.01,,91,1,\n91,1,,,90,0.1,0.02\n"]],
  [
    "blocks one below the other, per mille",
    ["Werte in ‰\nMänner\nx,qx,ix\n90,200,10\n91,1000,\n\nFrauen\nx,qx,ix\n90,100,20\n91,1000,\n"],
  ],
  ["a unit over one column only", [",‰,,,\nx,qx,ix,qy ‰,iy\n90,200,0.01,100,0.02\n91,1000,,1000,\n"]],
  ["letters for the sexes", ["age,q_m,q_w,i_m,i_w\n90,0.2,0.1,0.01,0.02\n91,1,1,,\n"]],
  [
    "a column of sexes, remarks and totals",
    ["Geschlecht,Alter,qx,ix,Bemerkung\nM,90,0.2,0.01,neu\nM,91,1,,\nW,90,0.1,0.02,\nW,91,1,,\nTotal,362,2.3,0.03,\n"],
  ],
  [
    "a file for each sex, with survivors",
    [
      ["m=", "x,lx,ix\n90,1000,0.01\n91,800,\n92,0,\n"],
      ["f=", "x,px,ix\n90,0.9,0.02\n91,0,\n"],
    ],
  ],
  [
    "a long table set in two blocks",
    [
      ["m=", "x,qx,ix,x,qx,ix\n90,0.2,0.01,91,1,\n"],
      ["f=", "x,qx,ix\n90,0.1,0.02\n91,1,\n"],
    ],
  ],
])("%s gives the same basis as a clean file", async (_shape, files) => {
  expect(await ratesOf(files)).toBe(CLEAN);
});

test("the usual symbols, and a mapping for the rest, fill the basis's columns", async () => {
  const file =
    "x,qx,qxaa,qxi,rx,qxw,hx,wx in %,yx,kx+½,zx,vkx,Trend,Nr\n90,1,0.2,0.3,0.4,1,0.6,70,85.5,0.8,15,0.9,0.01,7\n";
  const mapping = { trend: { quantity: "improvement" }, Nr: { quantity: "ignore" } };
  expect(await ratesOf([file], { sex: "m", baseYear: 2020, mapping })).toBe(
    "sex,age,q,q_active,q_disabled,reactivation,q_survivor,remarriage,married,spouse_age,has_children,children,child_age,improvement\n" +
      "m,90,1,0.2,0.3,0.4,1,0.6,0.7,85.5,0.9,0.8,15,0.01\n",
  );
});

test.each([
  ["x,q,*qxaa,*ix", {}],
  ["x,q,qxaa,ix", { dependent: true }],
])("dependent probabilities under %s become independent", async (header, options) => {
  // 0.1·(1 − 0.2/2) = 0.09 and 0.2·(1 − 0.1/2) = 0.19
  const { columns } = (await imported([`${header}\n90,1,0.09,0.19\n`], { sex: "m", ...options })).basis.rates.m;
  expect([columns.q_active[0], columns.incidence[0]]).toEqual([expect.closeTo(0.1, 14), expect.closeTo(0.2, 14)]);
});

test("a table that ends below 1 is closed a year later, with its family and a notice", async () => {
  const { basis } = await imported(["x,qx,wx,yx\n90,0.3,0.4,90\n"], { sex: "m", notice: "Licensed." });
  expect(basisFiles(basis)["rates.csv"]).toBe("sex,age,q,married,spouse_age\nm,90,0.3,0.4,90\nm,91,1,0.4,90\n");
  expect(basis.notice).toMatch(
    /^Licensed\. Men: q ends at age 90 with q = 0\.3\. The table was closed with q = 1 at 91/,
  );
});

describe("generational tables", () => {
  const MATRIX = "2020,2021\n90,0.3,0.2\n91,0.5,0.4\n";

  test.each([
    [`Alter \\ Kalenderjahr,${MATRIX}`, {}],
    [`age,${MATRIX}`, { years: "calendar" }],
    ["year,age,qx\n2020,90,0.3\n2020,91,0.5\n2021,90,0.2\n2021,91,0.4\n", {}],
    [
      xtbml("Generational Mortality", {
        axis: ["Year", 2020, 2021],
        values: { 90: { 2020: 0.3, 2021: 0.2 }, 91: { 2020: 0.5, 2021: 0.4 } },
      }),
      {},
    ],
  ])("by calendar year, a generation meets the diagonal and then the held edge (%#)", async (file, options) => {
    const { basis } = await imported([file], { sex: "m", ...options });
    expect([
      deathOf(basis, 1930, 90),
      deathOf(basis, 1930, 91),
      deathOf(basis, 1990, 90),
      deathOf(basis, 1930, 92),
    ]).toEqual([0.3, 0.4, 0.2, 1]);
    expect(basis.notice).toMatch(/tabulated for 2020 to 2021; outside, the nearest year is held/);
  });

  test("by year of birth, a generation meets its column, and another the nearest one", async () => {
    const { basis } = await imported(["Alter,Jahrgang,\n,1950,1951\n90,0.3,0.2\n91,0.5,0.4\n"], { sex: "m" });
    const met = [1949, 1950, 1951, 1952].map((born) => [deathOf(basis, born, 90), deathOf(basis, born, 91)]);
    expect(met).toEqual([
      [0.3, 0.5],
      [0.3, 0.5],
      [0.2, 0.4],
      [0.2, 0.4],
    ]);
    expect(basis.notice).toMatch(/born 1950 to 1951/);
  });

  test("a matrix needs no base year, and its last year is carried on with λ", async () => {
    const { basis } = await imported([`age,${MATRIX}`, "x,lambda\n90,0.02\n91,0.01\n"], {
      sex: "m",
      years: "calendar",
    });
    expect(basis.baseYear).toBeUndefined();
    expect(deathOf(basis, 1941, 90)).toBeCloseTo(0.2 * Math.exp(-0.2), 14);
  });

  const BASE = "x,qx,qxi\n90,0.2,0.4\n91,1,\n";
  const options = { sex: "m", baseYear: 2020 };

  test.each([
    ["", 0.02, 0.98 ** 10],
    ["change=", -0.02, 0.98 ** 10],
    ["improvement=", 0.02, Math.exp(-0.2)],
  ])("a scale by age, given as %j with %d, projects ten years", async (kind, value, factor) => {
    const { basis } = await imported([BASE, [kind, xtbml("Projection Scale", { values: { 90: value } })]], options);
    expect(deathOf(basis, 1940, 90)).toBeCloseTo(0.2 * factor, 14);
  });

  test("a scale by age and year compounds from the base year, and its last year goes on", async () => {
    const scale = xtbml("Projection Scale", {
      axis: ["Year", 2020, 2022],
      values: { 90: { 2020: 0.05, 2021: 0.1, 2022: 0.02 } },
    });
    const { basis } = await imported([BASE, scale], options);
    const factors = [1 / 0.95, 1, 0.9, 0.9 * 0.98, 0.9 * 0.98 ** 2];
    expect(factors.map((_, year) => deathOf(basis, 1929 + year, 90, "q_disabled"))).toEqual(
      factors.map((factor) => expect.closeTo(0.4 * factor, 14)),
    );
  });

  test("a written basis reads back the same, and a plain one replaces all of it", async () => {
    const { basis } = await imported([`age,${MATRIX}`], { sex: "m", years: "calendar", notice: "Licensed." });
    const folder = folderWith({});
    writeBasis(folder, basis);
    expect(await readBasis(folder)).toEqual(basis);
    writeBasis(folder, await readBasis("swiss-open"));
    expect(existsSync(join(folder, "rates-by-year.csv"))).toBe(false);
    expect(await readBasis(folder)).toEqual(await readBasis("swiss-open"));
  });
});

test("importing a shipped basis's own file changes no rate", async () => {
  const source = await readBasisSource(installedPath("tables", "bases", "swiss-open", "rates.csv"));
  expect(importBasis([source], { name: "again", baseYear: 2022 }).basis.rates).toEqual(
    (await readBasis("swiss-open")).rates,
  );
});

test.each([
  [["x,qx\n90,1\n"], { sex: undefined }, /which sex.*--sex/],
  [["x,qx,Verheiratet\n90,1,0.5\n"], {}, /"Verheiratet": this heading is unknown.*--map/],
  [["x,qx\n90,1\n"], { mapping: { qz: { quantity: "q" } } }, /no column or sheet is called "qz"/],
  [["x,qx\n90,200\n91,1000\n"], {}, /row 2.*outside 0\.\.1.*--unit/],
  [["x,qx\n90,0.2\n91,1\n"], { unit: "per-mille" }, /only a part of life/],
  [["x,qx,ix\n90,0.2,0.1\n91,0.3,\n92,1,0.1\n"], {}, /lacks age 91.*never interpolated/],
  [["Männer\nx,qx,qyw\n90,1,1\n"], {}, /one sex, but it stands under the other/],
  [["sex,age,qx,qyw\nm,90,1,1\n"], {}, /one sex, but it stands under the other/],
  [["x,qx\n90,1\n", "x,qx\n90,1\n"], {}, /q of sex m is also in/],
  [["x,ix\n60,0.1\n"], {}, /not the death rates q/],
  [["x,qx,wx\n90,1,0.5\n"], {}, /no spouse's age/],
  [["x,qx,*ix\n90,1,0.1\n"], {}, /only as a pair/],
  [["x,qx,lambda\n90,1,0.01\n"], {}, /--base-year/],
  [["age,2020,2021\n90,1,1\n"], {}, /--years calendar or --years birth/],
  [["age,2020,2030\n90,1,1\n"], { years: "calendar" }, /no rate for age 90 and the year 2021/],
  [
    ["x,qx\n90,1\n", xtbml("Projection Scale", { values: { 90: -0.02 } })],
    { baseYear: 2020 },
    /negative values leave its kind in doubt/,
  ],
])("an import in doubt is refused with the way out (%#)", async (files, options, message) => {
  await expect(imported(files, { sex: "m", ...options })).rejects.toThrow(message);
});

describe("a basis's folder", () => {
  const read = (rates, byYear?) =>
    readBasis(
      folderWith({
        "basis.json": '{"name":"own"}',
        "rates.csv": rates,
        ...(byYear && { "rates-by-year.csv": byYear }),
      }),
    );

  test("titles, remarks, totals and blank ages at the end change nothing", async () => {
    const messy =
      "Our basis\n\nSex;Age;Q;Incidence;Remarks\nM;90;0,2;0,01;new\nM;91;1;;\nM;92;;;\nW;90;0,1;0,02;\nW;91;1;;\nTotal;;2,3;;\nSource: own\n";
    expect(await read(messy)).toEqual(await read(CLEAN));
    expect((await read(CLEAN)).notice).toBeUndefined();
  });

  test("an end below 1 is stated", async () => {
    expect((await read("sex,age,q\nm,90,0.2\nm,91,0.3\n")).notice).toBe(
      "The rates of men end at age 91, where all are taken to die.",
    );
  });

  test.each([
    ["sex,age,q ‰\nm,90,1\n", undefined, /rates\.csv, row 1.*no such column/],
    ["sex,age,q,*incidence\nm,90,1,0.1\n", undefined, /no such column/],
    ["sex,age,q\nm,90,0,2\n", undefined, /4 cells/],
    [CLEAN, "sex,column,age,2020,2021\nm,q,90,0.2,20\n", /rates-by-year\.csv, row 2.*outside 0\.\.1/],
    [CLEAN, "sex,column,age,2020,2022\nm,q,90,0.2,0.1\n", /no rate for 2021/],
    [CLEAN, "sex,column,age,2020,2021\nm,q,90,0.2,0.1\nm,q,91,,1\n", /row 3.*covers 2021 to 2021/],
    [CLEAN, "sex,column,age,2020\nm,q,90,0.2\nm,q,90,0.3\n", /age 90 twice/],
    [CLEAN, "sex,column,age,2020\nm,incidence,90,0.2\n", /only death rates/],
  ])("a fault is refused with its place (%#)", async (rates, byYear, message) => {
    await expect(read(rates, byYear)).rejects.toThrow(message);
  });
});

describe("a unit is applied once, and only to its own columns", () => {
  const expected = "sex,age,q,incidence\nm,90,0.2,0.01\nm,91,1,\n";
  const ofMen = (rows) => ratesOf([workbook({ Männer: rows })]);

  test("in cells that a workbook shows as per cent", async () => {
    const shown = (v) => ({ t: "n", v, z: "0.00%" });
    expect(
      await ofMen([
        ["x", "qx in %", "ix (%)"],
        [90, shown(0.2), shown(0.01)],
        [91, shown(1)],
      ]),
    ).toBe(expected);
  });

  test.each([
    ["qx in Promille, ix in Prozent", 1000, 100],
    ["qx, ix in Promille", 1000, 1000],
    ["Sterbewahrscheinlichkeiten in Promille", 1000, 1],
    ["ix in Promille", 1, 1000],
  ])("under the title %s", async (title, q, i) => {
    expect(await ofMen([[title], ["x", "qx", "ix"], [90, 0.2 * q, 0.01 * i], [91, q]])).toBe(expected);
  });
});

test.each([
  ["x,qx,ix\n60,0.2,0.75\n61,1,\n", "incidence peaks at 0.75"],
  ["x,qx,ix\n54,0.2,0.01\n55,1,\n", "nobody becomes disabled above age 54"],
  ["x,qx\n57,0\n58,0.2\n59,1\n", "q is 0 at age 57"],
])("the basis of %j carries the notice that %s", async (file, notice) => {
  expect((await imported([file], { sex: "m" })).basis.notice).toContain(notice);
});

test.each([
  [[["Generationentafel, Stand Kalenderjahr 2017"], ["Alter", 1930, 1931], [90, 0.2, 0.1], [91, 1, 1]], "--years"],
  [
    [
      ["x", "qx", "y-x"],
      [90, 0.2, 3],
      [91, 1, 3],
    ],
    "heading is unknown",
  ],
])("%j is not guessed at", async (rows, cause) => {
  await expect(imported([workbook({ BVG2020_M: rows })])).rejects.toThrow(cause);
});
