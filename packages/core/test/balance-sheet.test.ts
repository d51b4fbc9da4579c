import { describe, expect, test } from "vitest";
import {
  addClaim,
  analyse,
  balanceSheetOf,
  balanceWarnings,
  claimsOf,
  claimsQuantile,
  coverageOf,
  emptyClaimSizes,
  expectedClaims,
  fundOf,
  pensionerCashFlows,
  Random,
  sampleMembers,
  shifted,
  valueMembers,
} from "../src/index.ts";
import { assumptionsWith, CASE_MEMBERS } from "./support.ts";

const NO_ACCOUNTS = {
  assets: 1_000_000,
  liabilities: 0,
  employerReserve: 0,
  fluctuationReserveTarget: 0,
  provisions: [],
};

describe("published balance sheets, in CHF million", () => {
  test("Fonds de Pensions Nestlé, 2024, is covered at 119.4 %", () => {
    const accounts = { assets: 8248.3, liabilities: 45, employerReserve: 71.7, fluctuationReserveTarget: 0 };
    expect(
      coverageOf(accounts, { activeCapital: 2844.7, pensionerCapital: 3891.1, provisions: 46.7 + 27.3 }).coverageRatio,
    ).toBeCloseTo(1.194, 3);
  });

  test("comPlan, 2025, is covered at 121.6 %, with a full reserve and free funds", () => {
    const obligations = { activeCapital: 5328.6, pensionerCapital: 5343.7, provisions: 369.2 };
    const assets = 5328.6 + 5343.7 + 369.2 + 1987.5 + 398.2;
    const coverage = coverageOf({ ...NO_ACCOUNTS, assets, fluctuationReserveTarget: 0.18 }, obligations);
    expect(coverage.coverageRatio).toBeCloseTo(1.216, 3);
    expect(coverage.fluctuationReserve).toBeCloseTo(1987.5, 1);
    expect(coverage.freeFunds).toBeCloseTo(398.2, 1);
  });
});

test.each([
  [90, { deficit: 10, fluctuationReserve: 0, freeFunds: 0 }],
  [108, { deficit: 0, fluctuationReserve: 8, freeFunds: 0 }],
  [120, { deficit: 0, fluctuationReserve: 15, freeFunds: 5 }],
])("assets of %i against obligations of 100", (assets, expected) => {
  expect(
    coverageOf(
      { ...NO_ACCOUNTS, assets, fluctuationReserveTarget: 0.15 },
      { activeCapital: 60, pensionerCapital: 30, provisions: 10 },
    ),
  ).toMatchObject(expected);
});

describe("provisions", () => {
  const active = (id, birthDate) => ({ id, sex: "m", birthDate, status: "active", salary: 50_000, savings: 400_000 });
  const pensioner = (id, status, birthDate) => ({ id, sex: "f", birthDate, status, pension: 20_000 });
  const members = [
    active("1", "1970-12-01"),
    active("2", "1971-01-01"),
    ...["3", "4", "5", "6"].map((id) => pensioner(id, "retired", "1950-03-03")),
    pensioner("7", "orphan", "2015-03-03"),
  ];
  const periodTable = assumptionsWith({ period: 2021 });
  const reserves = valueMembers(members, periodTable).map(({ reserve }) => reserve);
  const balanceWith = (provisions, assumptions = periodTable) =>
    balanceSheetOf(fundOf(members, assumptions), { ...NO_ACCOUNTS, assets: 3_000_000, provisions });

  test("longevity grows with each year since a period table's, and a generational table needs none", () => {
    const rule = { type: "longevity", yearlyShare: 0.005 };
    expect(balanceWith([rule]).provisions).toBeCloseTo(4 * 0.005 * (4 * reserves[2] + reserves[6]), 1);
    expect(balanceWith([rule], assumptionsWith()).provisions).toBe(0);
  });

  test("few pensioners leaves out the children", () => {
    expect(balanceWith([{ type: "few-pensioners", factor: 0.5 }]).provisions).toBeCloseTo(reserves[2], 2);
  });

  test("conversion losses are the reserve of the converted pension less the savings, from the set age on", () => {
    const converted = { id: "1", sex: "m", birthDate: "1960-12-01", status: "retired", pension: 0.068 * 400_000 };
    const [{ reserve }] = valueMembers(
      [converted],
      assumptionsWith({ period: 2021, plan: { children: { ofPensioners: "collective" } } }),
    );
    expect(balanceWith([{ type: "conversion-losses", fromAge: 55, pensionShare: 0.7 }]).provisions).toBeCloseTo(
      0.7 * (reserve - 400_000),
      1,
    );
  });

  test("the neutral conversion rates are those stated for the open basis", () => {
    const both = [active("1", "1970-12-01"), { ...active("2", "1970-12-01"), sex: "f" }];
    const { conversionRates } = balanceSheetOf(
      fundOf(both, assumptionsWith({ period: 2021, interest: 0.015 })),
      NO_ACCOUNTS,
    );
    expect(conversionRates.map(({ neutralRate }) => (100 * neutralRate).toFixed(2))).toEqual(["4.93", "5.20"]);
  });

  test("the required return pays the interest and the costs, and keeps the ratio level through credits and pensions", () => {
    const fund = fundOf(members, periodTable);
    const provisions = [{ type: "fixed", amount: 100_000 }];
    const balance = balanceSheetOf(fund, { ...NO_ACCOUNTS, assets: 3_000_000, costs: 9000, provisions });
    const interest = 0.0125 * 800_000 + 0.0175 * (4 * reserves[2] + reserves[6] + 100_000);
    expect(balance.requiredReturn).toBeCloseTo((interest + 9000) / 3_000_000, 8);
    // Both actives are 55 or 56 in 2026, and so get 18 %.
    const netFlow = 0.18 * 100_000 - pensionerCashFlows(fund).years[0].total;
    const assets = 3_000_000 * (1 + balance.requiredReturnForRatio) + netFlow - 9000;
    expect(assets / (balance.obligations + interest + netFlow)).toBeCloseTo(balance.coverageRatio, 8);
  });

  test("retirement losses are those of the cohort that enters the provision, or else of those who retire", () => {
    const losses = (fromAge) => [{ type: "conversion-losses", fromAge, pensionShare: 0.5 }];
    const entering = balanceWith(losses(54)).provisions - balanceWith(losses(55)).provisions;
    expect(entering).toBeGreaterThan(10_000);
    expect(balanceWith(losses(55)).yearlyCost.retirementLosses).toBeCloseTo(entering, 1);
    expect(balanceWith([]).yearlyCost.retirementLosses).toBe(0);
    const retiring = fundOf([active("1", "1961-06-01")], periodTable);
    expect(balanceSheetOf(retiring, NO_ACCOUNTS).yearlyCost.retirementLosses).toBeCloseTo(
      2 * balanceSheetOf(retiring, { ...NO_ACCOUNTS, provisions: losses(55) }).provisions,
      1,
    );
  });

  test("a conversion rate above the neutral one warns unless it is provided for", () => {
    const codes = (provisions, assumptions = periodTable) =>
      balanceWarnings(fundOf(members, assumptions), balanceWith(provisions, assumptions)).map(({ code }) => code);
    expect(codes([])).toEqual(["conversion-losses-unprovided"]);
    expect(codes([{ type: "conversion-losses", fromAge: 55, pensionShare: 1 }])).toEqual([]);
    expect(codes([{ type: "fixed", name: "Pensionierungsverluste", amount: 1 }])).toEqual([]);
    expect(codes([], assumptionsWith({ plan: { conversionRate: 0.04 } }))).toEqual([]);
  });
});

describe("Panjer's recursion", () => {
  // The 97.5 % quantiles of Poisson counts. exp(−2000) underflows.
  test.each([
    [0.01, 0],
    [4, 8],
    [100, 120],
    [2000, 2088],
  ])("with %f claims of one size expected, the quantile is %i of them", (expected, count) => {
    const claims = emptyClaimSizes();
    addClaim(claims, expected, 50_000);
    expect(claimsQuantile(claims, 0.975) / 50_000).toBeCloseTo(count, 6);
  });

  test("a fund's expected claims are its risk premiums, floored at 0", () => {
    const fund = fundOf([...sampleMembers({ seed: 2, date: "2025-12-31" }, 0, 500)], assumptionsWith());
    const { death, disability } = fund.summary.riskPremiums.floored;
    expect(Math.abs(expectedClaims(claimsOf(fund.profile)).total - death - disability)).toBeLessThan(0.5);
  });

  test("its quantile agrees with that of members who each claim or not, by chance", () => {
    const random = new Random(5);
    const risks = Array.from({ length: 1500 }, () => ({
      probability: random.between(0.0005, 0.006),
      size: 200_000 * Math.exp(0.7 * random.normal()),
    }));
    const claims = emptyClaimSizes();
    for (const { probability, size } of risks) addClaim(claims, probability, size);
    const years = 40_000;
    const quantile = claimsQuantile(claims, 0.975);
    let above = 0;
    for (let year = 0; year < years; year++) {
      let total = 0;
      for (const { probability, size } of risks) if (random.uniform() < probability) total += size;
      if (total > quantile) above++;
    }
    expect(Math.abs(above / years - 0.025)).toBeLessThan(3 * Math.sqrt((0.025 * 0.975) / years));
  });
});

test("a table by year that ends in the past needs the longevity provision of its last year", () => {
  const basis = structuredClone(assumptionsWith().basis);
  for (const rates of Object.values(basis.rates)) {
    rates.columns.improvement.fill(0);
    rates.byYear = { q: { firstYear: 2016, years: [rates.columns.q, rates.columns.q] } };
  }
  const retiree = { id: "1", sex: "m", birthDate: "1950-01-01", status: "retired", pension: 24_000 };
  const accounts = { ...NO_ACCOUNTS, provisions: [{ type: "longevity", yearlyShare: 0.005 }] };
  for (const period of [undefined, 2025]) {
    const fund = fundOf([retiree], { ...assumptionsWith(), basis, period });
    expect(balanceSheetOf(fund, accounts).provisions).toBeCloseTo(8 * 0.005 * fund.summary.reserve, 1);
  }
});

test("a sensitivity's coverage ratio is that of a whole balance sheet on its assumption", () => {
  const assumptions = assumptionsWith({ period: 2021 });
  const provisions = [
    { type: "longevity", yearlyShare: 0.005 },
    { type: "conversion-losses", fromAge: 55, pensionShare: 1 },
    { type: "fixed", amount: 10_000 },
  ];
  const accounts = { ...NO_ACCOUNTS, assets: 1e7, provisions };
  const { scenarios } = analyse(fundOf(CASE_MEMBERS, assumptions), { accounts, sensitivities: true }).sensitivities;
  for (const [name, changed] of [
    ["interest-0.5%", shifted(assumptions, { interest: -0.005 })],
    ["mortality-10%", shifted(assumptions, { mortality: 0.9 })],
    ["generational", { ...assumptions, period: undefined }],
  ]) {
    const { coverageRatio } = balanceSheetOf(fundOf(CASE_MEMBERS, changed), accounts);
    expect(scenarios.find((scenario) => scenario.name === name).coverageRatio).toBeCloseTo(coverageRatio, 6);
  }
});
