import { expect, test } from "vitest";
import { parseOutlook, readExampleOutlook, readScenarios } from "../src/index.ts";
import { scratch } from "./scratch.ts";

test("an outlook takes each form of its keys, and what was read can be read again", async () => {
  const outlook = parseOutlook({
    ...{ return: ["-10%", 0.02], headCount: "closed", crediting: { "0%": 0, "115%": "2.75%" }, recovery: 0.01 },
    ...{
      riskFree: { 10: 0.01, 0.5: 0 },
      changes: { 2028: { interest: "1.5%", plan: { conversionRate: 0.05 }, releases: "A" } },
    },
  });
  expect(outlook).toMatchObject({
    ...{ return: [-0.1, 0.02], crediting: { 0: 0, 1.15: 0.0275 }, recovery: { 0: 0.01 }, confidence: 0.975 },
    riskFree: {
      points: [
        { term: 0.5, rate: 0 },
        { term: 10, rate: 0.01 },
      ],
    },
  });
  expect(outlook.changes).toEqual([{ year: 2028, interest: 0.015, plan: { conversionRate: 0.05 }, releases: ["A"] }]);
  for (const read of [outlook, await readExampleOutlook()])
    expect(parseOutlook(JSON.parse(JSON.stringify(read)))).toEqual(read);
});

test.each([
  [{ return: 3 }, /"return".*0\.068/],
  [{ return: { mean: 0.03 } }, /"return.volatility"/],
  [{ return: { mean: 0.03, volatility: 7 } }, /"return.volatility"/],
  [{ return: { mean: 0.03, volatilty: 0.07 } }, /volatilty.*volatility/],
  [{ return: [0.02, null] }, /"return.1"/],
  [{ headCount: "open" }, /"headCount".*"closed"/],
  [{ crediting: { 0: 0, 100: 0.0125 } }, /"crediting.100".*"1.15"/],
  [{ crediting: { 1: 0.0125 } }, /"crediting".*first is "0"/],
  [{ crediting: { 0: 0, 1: 0.01, "100%": 0.02 } }, /"crediting".*once/],
  [{ recovery: { 0: 2 } }, /"recovery.0"/],
  [{ costs: -1 }, /"costs"/],
  [{ changes: [{ year: 2028 }] }, /"changes.0".*"interest"/],
  [{ changes: [{ interest: 0.01 }] }, /"changes.0.year"/],
  [{ changes: [{ year: 2028, plan: { conversionRat: 0.05 } }] }, /conversionRat.*conversionRate/],
  [{ changes: "none" }, /"changes".*a list/],
  [{ riskFree: {} }, /"riskFree"/],
  [{ confidence: 97.5 }, /"confidence"/],
])("%j is refused with the key and the remedy", (json, words) => {
  expect(() => parseOutlook(json)).toThrow(words);
});

test.each([
  ["no headings", "0.01,-0.02\n0.03,0.04\n"],
  ["numbered years", "1,2\n0.01,-0.02\n0.03,0.04\n"],
  ["named paths, in per cent", "Pfad;Jahr 1;Jahr 2\n1;1 %;-2,0%\n2;3%;4%\n"],
  ["a column for each path", "year,a,b\n1,0.01,0.03\n2,-0.02,0.04\n"],
  ["a row for each year", "scenario,year,return\n1,2,-0.02\n1,1,0.01\n2,1,0.03\n2,2,0.04\n"],
])("paths of returns with %s", async (_name, text) => {
  const { years, returns } = await readScenarios(scratch().file("paths.csv", text));
  expect([years, [...returns]]).toEqual([2, [0.01, -0.02, 0.03, 0.04]]);
});

test.each([
  ["per cent without the sign", "path,1,2\na,3.5,0.2\n", /row 2.*not a year's return/],
  ["factors", "path,1,2\na,1.03,0.98\n", /not a year's return/],
  ["path numbers without a heading", "1,0.01,0.02\n2,0.03,0.04\n", /heading "path"/],
  ["a blank", "path,1,2\na,,0.02\n", /not a year's return/],
  ["a short path", "path,year,return\na,1,0\na,2,0\nb,1,0\n", /1 return/],
  ["a year twice", "path,year,return\na,1,0\na,1,0\n", /do not follow/],
  ["a year left out", "path,2026,2028\na,0,0\n", /do not follow/],
  ["only headings", "path,1,2\n", /no path/],
])("paths with %s are refused", async (_name, text, words) => {
  await expect(readScenarios(scratch().file("paths.csv", text))).rejects.toThrow(words);
});
