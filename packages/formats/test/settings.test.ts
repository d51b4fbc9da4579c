import { BVG_PLAN } from "@barwert/core";
import { describe, expect, test } from "vitest";
import { parseAccounts, parseMapping, parsePlan, readBasis, readCurve, readPlan, readPlans } from "../src/index.ts";
import { scratch } from "./scratch.ts";

describe("a plan", () => {
  test("merges nested objects, and replaces the credits whole", () => {
    expect(parsePlan({ spouse: { rate: 0.7 }, credits: { 20: 0.1 } })).toEqual({
      ...BVG_PLAN,
      spouse: { ...BVG_PLAN.spouse, rate: 0.7 },
      credits: { 20: 0.1 },
    });
  });

  test("is by default the one of the reference cases", async () => {
    expect(await readPlan(new URL("../../core/test/fixtures/bvg.plan.json", import.meta.url).pathname)).toEqual(
      BVG_PLAN,
    );
  });

  test.each([
    [{ conversionrate: 0.05 }, 'the key "conversionrate" is unknown. Did you mean "conversionRate"?'],
    [{ spouse: { rat: 0.5 } }, '"spouse.rat" is unknown. Did you mean "rate"?'],
    [{ conversionRate: 6.8 }, "6.8 % is 0.068"],
    [{ credits: { young: 0.1 } }, "first age"],
    [{ retirementAge: { m: 64.5 } }, "a whole number"],
    [{ indexation: { waitingYears: 0 } }, "from 1 to"],
    [{ type: "defined-benefit" }, 'needs a "pensionRate"'],
    [{ pensionRate: 0.6 }, 'has no "pensionRate"'],
    [[], "an object"],
  ])("%j is refused", (json, message) => {
    expect(() => parsePlan(json)).toThrow(message);
  });

  test("may have a byte-order mark, comments and a trailing comma", async () => {
    const file = scratch().file("p.json", Buffer.from('\ufeff{ // 2025\r\n"conversionRate": 0.05, }', "utf16le"));
    expect((await readPlan(file)).conversionRate).toBe(0.05);
  });

  test.each([
    ['{\n"conversionRate": 0,05}', "line 2"],
    ['{"conversionRate": 0.05,\n"conversionRate": 0.06}', "given twice, again on line 2"],
    ["", "not valid JSON"],
    ["[".repeat(100_000), "nested too deeply"],
  ])("with broken JSON is refused with the line (%#)", async (text, message) => {
    await expect(readPlan(scratch().file("p.json", text))).rejects.toThrow(message);
  });

  test("is named by its argument, its key or its file", async () => {
    const { file } = scratch();
    const plans = await readPlans([
      `A=${file("x.json", "{}")}`,
      file("y.json", '{"name": "B"}'),
      file("C.plan.json", "{}"),
    ]);
    expect(plans.map(({ name }) => name)).toEqual(["A", "B", "C"]);
    await expect(readPlans([file("y.json"), `b=${file("x.json")}`])).rejects.toThrow("two plans are named");
  });
});

describe("a basis folder", () => {
  function folderWith(rates) {
    const { folder, file } = scratch();
    file("basis.json", '{"name": "Own"}');
    file("rates.csv", rates);
    return folder;
  }

  test("reads the same after a spreadsheet has saved it, with blank rows after the last age", async () => {
    const clean = await readBasis(folderWith("sex,age,q\nm,60,0.25\nm,61,1\n"));
    expect(await readBasis(folderWith("\ufeffSex;Age;q\r\nM;60;0,25\r\nM;61;1\r\nM;62;\r\n;;\r\n"))).toEqual(clean);
  });

  test.each([
    ["sex,age,q\nm,60,12.5\nm,61,1\n", /rates\.csv, row 2, column q, value "12\.5".*outside 0\.\.1/],
    ["sex,age,q\nm,60,0.1\nm,62,1\n", /row 3.*gap in the ages/],
    ["sex,age\nm,60\n", /"q" is missing/],
    ["sex,age,q,q_activ\nm,60,1,1\n", /Did you mean "q_active"/],
    ["sex,age,q\nm,60,0,1\n", /4 cells/],
    ["sex,age,q\nm,60,n/a\n", /no number/],
  ])("refuses %j", async (rates, message) => {
    await expect(readBasis(folderWith(rates))).rejects.toThrow(message);
  });
});

describe("a curve", () => {
  test.each(["term,rate\n1,0.005\n10,1.25%\n", "Laufzeit;Zins in %\r\n1;0,5\r\n10;1,25\r\n"])(
    "reads from %j",
    async (text) => {
      expect((await readCurve(scratch().file("c.csv", text))).points).toEqual([
        { term: 1, rate: 0.005 },
        { term: 10, rate: 0.0125 },
      ]);
    },
  );

  test.each([
    ["term,rate\n1,0.1\n10,1.25\n", "row 3"],
    ["term,rate\n10,1%\n5,1%\n", "longer than the one above"],
    ["term,rate\n1,\n", "no rate"],
    ["term (months),rate\n6,1%\n", "in years"],
    ["term,rate\n", "no rates"],
  ])("refuses %j", async (text, message) => {
    await expect(readCurve(scratch().file("c.csv", text))).rejects.toThrow(message);
  });
});

describe("a fund file", () => {
  test("needs only the assets, and fills in the usual settings", () => {
    expect(parseAccounts({ assets: 5, provisions: [{ name: "Pending", amount: 2 }, { type: "longevity" }] })).toEqual({
      assets: 5,
      liabilities: 0,
      employerReserve: 0,
      fluctuationReserveTarget: 0,
      provisions: [
        { type: "fixed", name: "Pending", amount: 2 },
        { type: "longevity", yearlyShare: 0.005 },
      ],
    });
  });

  test.each([
    [{}, '"assets" is missing'],
    [{ assets: 1, fluctuationReserveTarget: 18 }, "a rate from 0 % to 100 %"],
    [{ assets: 1, provisions: [{ name: "Pending" }] }, "a fixed provision"],
    [{ assets: 1, provisions: [{ type: "longevity", share: 0.01 }] }, '"provisions.0.share" is unknown'],
    [{ assets: 1, provisions: [{ type: "longevity" }, { type: "longevity" }] }, "twice"],
  ])("%j is refused", (json, message) => {
    expect(() => parseAccounts(json)).toThrow(message);
  });
});

test("a mapping may map only to known names", () => {
  expect(() => parseMapping({ columns: { Betrag: "rente" } })).toThrow('"columns.Betrag" cannot be "rente"');
});

test("a rate in a file may be per cent in quotes", () => {
  expect(parsePlan({ conversionRate: "5.4%", credits: { 25: "7 %" } })).toMatchObject({
    conversionRate: 0.054,
    credits: { 25: 0.07 },
  });
  for (const conversionRate of ["5.4", "540%", 5.4]) expect(() => parsePlan({ conversionRate })).toThrow("a rate from");
});

describe("settings as people type them", () => {
  test("numbers in quotes, words in capitals and Swiss dates are read", () => {
    expect(parsePlan({ type: "SAVINGS", conversionRate: "0,068", retirementAge: { m: "65" } })).toEqual(
      parsePlan({ conversionRate: 0.068, retirementAge: { m: 65 } }),
    );
    expect(parsePlan({ retirementAge: "AHV" })).toEqual(parsePlan({ retirementAge: "ahv" }));
    expect(
      parseAccounts({
        date: "31.12.2025",
        assets: "32000",
        liabilities: "CHF 1'200.50",
        provisions: [{ type: "Longevity" }],
      }),
    ).toEqual(
      parseAccounts({ date: "2025-12-31", assets: 32000, liabilities: 1200.5, provisions: [{ type: "longevity" }] }),
    );
    expect(parseMapping({ dateOrder: "DMY", splitPartlyDisabled: "TRUE" })).toEqual({
      dateOrder: "dmy",
      splitPartlyDisabled: true,
    });
  });

  test.each([
    { assets: "32,000" },
    { assets: "" },
    { date: "01/02/2025" },
    { date: "31.02.2025" },
    { date: "31.12.25" },
  ])("%j is in doubt", (json) => {
    expect(() => parseAccounts({ assets: 1, ...json })).toThrow(`"${Object.keys(json)[0]}"`);
  });
});
