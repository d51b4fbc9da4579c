import { assumptionWarnings } from "@barwert/core";
import { describe, expect, test } from "vitest";
import { coordinationOf, examplePlans, lawOf, parseAccounts, parsePlan, readBasis, readPlans } from "../src/index.ts";

const basis = await readBasis("swiss-open");
const warningsOf = (plans) => assumptionWarnings({ interest: 0.0175, basis, plans }).map(({ code }) => code);

test.each([
  [{ conversionRate: { 65: 5.4 } }, /"conversionRate.65" cannot be 5.4. It must be a rate/],
  [{ conversionRate: { 6.5: 0.054 } }, /"conversionRate.6.5" .* a whole age of retiring/],
  [{ conversionRate: {} }, /"conversionRate" .* rates by age/],
  [{ conversionRate: [] }, /"conversionRate" leaves some members without a rate/],
  [{ conversionRate: [{ sex: "f", rate: 0.05 }] }, /End the list with an entry that has no condition/],
  [{ conversionRate: [{ rate: 0.05 }, { sex: "f", rate: 0.04 }] }, /entry 2 of "conversionRate" can never apply/],
  [
    { conversionRate: [{ bornUntill: 1963, rate: 0.05 }, { rate: 0.05 }] },
    /"conversionRate.0.bornUntill" is unknown.*bornUntil/,
  ],
  [{ conversionRate: [{ sex: "f" }, { rate: 0.05 }] }, /"conversionRate.0.rate" is missing/],
  [
    { mandatory: { conversionRate: [{ retiringUntil: 27, rate: 0.06 }] } },
    /"mandatory.conversionRate.0.retiringUntil" cannot be 27/,
  ],
  [{ retirementAge: 65 }, /"retirementAge" cannot be 65. It must be "ahv", or an object/],
  [{ retirementAge: { m: 6 } }, /"retirementAge.m" cannot be 6/],
  [{ coordination: { byEmployment: "yes" } }, /true or false/],
  [{ deathCapital: { when: "never" } }, /"deathCapital.when" .* "no-spouse"/],
  [{ employeeCredits: { 25: 0.08 } }, /at age 25, "employeeCredits" is above "credits"/],
  [
    { type: "defined-benefit", pensionRate: 0.6, mandatory: { conversionRate: 0.068 } },
    /has no "mandatory.conversionRate"/,
  ],
  [{ legalAmounts: { minimumInterest: 0.01 } }, /has no "year"/],
  [{ legalAmounts: { year: 2028, deduction: 27_000 } }, /lacks entryThreshold, upperLimit, minimum/],
  [
    { legalAmounts: { year: 2028, entryThreshold: 27_000, deduction: 23_000, upperLimit: 93_000, minimum: 3900 } },
    /out of order/,
  ],
])("%j is refused with the key and the remedy", (rules, message) => {
  expect(() => parsePlan(rules)).toThrow(message);
});

test.each([
  [{ conversionRate: "0.055%" }, "conversion-unusual"],
  [{ conversionRate: { 60: 0.054, 65: 0.047 } }, "conversion-falling"],
  [{ spouse: { ofSalary: "0.4%" } }, "share-unusual"],
  [{ disability: { rate: 0.5, cap: 0.6 } }, "key-without-effect"],
])("%j warns", (rules, code) => {
  expect(warningsOf([parsePlan(rules)])).toEqual([code]);
});

test.each(examplePlans())("the example %s is found by its name, is its own JSON, and has no warning", async (name) => {
  const plans = await readPlans([name]);
  expect(parsePlan(JSON.parse(JSON.stringify(plans[0])))).toEqual(plans[0]);
  expect(warningsOf(plans)).toEqual([]);
});

describe("a pasted table", () => {
  const [men, women] = [
    { 64: 0.0496, 65: 0.0509 },
    { 64: 0.0509, 65: 0.0524 },
  ];
  test.each([
    ["64\t4,96 %\r\n65\t5,09 %\r\n", men],
    ["Alter\tSatz\n64 Jahre\t4.96\n65 Jahre\t5.09\n", men],
    ["64 4.96 %\n65 5.09 %\n", men],
    ["64;0.0496\n65;0.0509\n", men],
    ["Âge\t64\t65\nTaux\t4.96%\t5.09%\n", men],
    ["\tMänner\tFrauen\n64\t4.96\t5.09\n65\t5.09\t5.24\n", [{ sex: "m", rate: men }, { rate: women }]],
    ["Alter\t2027\tab 2028\n64\t5.09\t4.96\n65\t5.24\t5.09\n", [{ retiringUntil: 2027, rate: women }, { rate: men }]],
    ["Alter\t2026\t2027\n64\t5.09\t4.96\n65\t5.24\t5.09\n", [{ retiringUntil: 2026, rate: women }, { rate: men }]],
    [
      "Alter\tFrauen bis Jahrgang 1963\tÜbrige\n64\t5.09\t4.96\n65\t5.24\t5.09\n",
      [{ sex: "f", bornUntil: 1963, rate: women }, { rate: men }],
    ],
    [
      "*\tf bornUntil 1963 retiringUntil 2027\t*\n*\t5.2%\t\n64\t\t4.96%\n65\t\t5.09%\n",
      [{ sex: "f", bornUntil: 1963, retiringUntil: 2027, rate: 0.052 }, { rate: men }],
    ],
  ])("%j is read", (table, rates) => {
    expect(parsePlan({ conversionRate: table }).conversionRate).toEqual(rates);
  });

  test("of credits takes the first age of each band", () => {
    expect(parsePlan({ credits: "25–34 7 %\n35 - 44 10 %\n45 15 %\n" }).credits).toEqual({
      25: 0.07,
      35: 0.1,
      45: 0.15,
    });
  });

  test.each([
    ["64\t4.96\t5.09\n", /not a heading for each/],
    ["64\t4.96\n64\t5.09\n", /an age twice/],
    ["64\t4.96\n64.5\t5.02\n", /does not start with a whole age/],
    ["64\t4.96\n65\tfolgt\n", /no rate/],
    ["Alter\tTarif A\tTarif B\n65\t5.09\t5.24\n", /can never apply/],
    ["\n", /has no rate/],
  ])("%j is refused", (table, message) => {
    expect(() => parsePlan({ conversionRate: table })).toThrow(message);
  });
});

describe("the legal amounts", () => {
  const plan = parsePlan({});
  const own = {
    year: 2027,
    entryThreshold: 23_000,
    deduction: 27_000,
    upperLimit: 92_000,
    minimum: 3800,
    minimumInterest: 0.015,
  };

  test("of 2027 are provisional, with the last known interest", async () => {
    expect(await lawOf([plan], 2027)).toEqual({
      coordination: { entryThreshold: 23_040, deduction: 26_880, upperLimit: 92_160, minimum: 3840 },
      ...{ coordinationYear: 2027, isProvisional: true, minimumInterest: 0.0125, interestYear: 2026 },
    });
  });

  test("of one plan hold for all, and only in their year and after it", async () => {
    const plans = [plan, parsePlan({ legalAmounts: own })];
    expect(await lawOf(plans, 2027)).toMatchObject({
      coordination: { deduction: 27_000 },
      isProvisional: false,
      minimumInterest: 0.015,
    });
    expect(await lawOf(plans, 2026)).toMatchObject({ coordination: { deduction: 26_460 }, minimumInterest: 0.0125 });
    await expect(lawOf([...plans, parsePlan({ legalAmounts: { ...own, minimum: 3700 } })], 2027)).rejects.toThrow(
      "different",
    );
  });

  test("of another year never coordinate an insured salary", async () => {
    const law = await lawOf([plan], 2028);
    expect(() => coordinationOf(plan, law, 2028)).toThrow(/not known for 2028.*legalAmounts/);
  });
});

describe("a fund file", () => {
  const groups = { A: { assets: 100, liabilities: 1 }, B: { assets: 50, fluctuationReserveTarget: 0.1 } };

  test("takes groups by name or as a list, and without assets it has their sums", () => {
    const accounts = parseAccounts({ fluctuationReserveTarget: 0.15, groups });
    expect(accounts).toMatchObject({ assets: 150, liabilities: 1, employerReserve: 0 });
    expect(accounts.groups.map((group) => [group.name, group.fluctuationReserveTarget])).toEqual([
      ["A", 0.15],
      ["B", 0.1],
    ]);
    expect(parseAccounts(JSON.parse(JSON.stringify(accounts)))).toEqual(accounts);
  });

  test("may put all of the employer's reserve under the waiver", () => {
    expect(parseAccounts({ assets: 9, employerReserve: 2, employerReserveWaived: true })).toMatchObject({
      employerReserve: 0,
      employerReserveWaived: 2,
    });
  });

  test.each([
    [{}, /"assets" is missing/],
    [{ groups: { A: {} } }, /"groups.A.assets" is missing/],
    [
      {
        groups: [
          { name: "A", assets: 1 },
          { name: "A ", assets: 1 },
        ],
      },
      /"A" has accounts twice/,
    ],
    [{ assets: 1, provisions: [{ type: "share", rate: 0.01 }] }, /"provisions.0.of" is missing/],
    [{ assets: 1, provisions: [{ type: "interest-cut", interest: 1.25 }] }, /"provisions.0.interest" cannot be 1.25/],
  ])("%j is refused", (json, message) => {
    expect(() => parseAccounts(json)).toThrow(message);
  });
});
