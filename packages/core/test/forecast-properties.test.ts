import { describe, expect, test } from "vitest";
import {
  analyse,
  FORECAST_INFLOWS,
  Generations,
  netCashFlowOf,
  neutralConversionRate,
  QUANTILES,
  Random,
} from "../src/index.ts";
import { CAREERS, fundAt, sampleOf, surplusOf } from "./forecast-support.ts";
import { RandomFund, rowOf } from "./random-fund.ts";
import { PLAN_CASES, rulesOf, under } from "./real-plans.ts";
import { CASE_MEMBERS, CASES } from "./support.ts";

const ALL_CASES = [...CASES.map((each) => ({ ...each, members: CASE_MEMBERS })), ...PLAN_CASES];
const PROVISIONS = [
  { type: "fixed", name: "Pending", amount: 50_000 },
  { type: "longevity", yearlyShare: 0.005 },
  { type: "conversion-losses", fromAge: 55, pensionShare: 0.6 },
  { type: "risk-fluctuation", quantile: 0.99 },
  { type: "few-pensioners", factor: 0.5 },
  { type: "interest-cut", interest: 0.0125, builtUp: 0.5 },
];
const SAMPLE = sampleOf(1500);

describe.each(ALL_CASES)("$name", ({ members, assumptions }) => {
  const { fund, accounts, forecast } = fundAt(1.1, members, assumptions, { provisions: PROVISIONS });
  const { years } = forecast({ ...CAREERS, lumpSumShare: 0.3, return: 0.03, costs: 20_000 }, { years: 6 });

  test("year 0 is the balance sheet", () => {
    const { activeCapital, pensionerCapital, provisions, availableAssets, coverageRatio } = analyse(fund, {
      accounts,
    }).balance;
    expect(years[0]).toMatchObject({
      year: 2025,
      activeCapital,
      pensionerCapital,
      provisions,
      availableAssets,
      coverageRatio,
    });
    expect(years[0].actives).toBe(members.filter(({ status }) => status === "active").length);
  });

  test("each year's flows explain its assets", () => {
    years.slice(1).forEach(({ flows, availableAssets }, before) => {
      expect(years[before].availableAssets + netCashFlowOf(flows) + flows.investmentIncome).toBeCloseTo(
        availableAssets,
        0,
      );
      expect(FORECAST_INFLOWS.every((flow) => Number.isFinite(flows[flow]))).toBe(true);
    });
  });

  test("earning the required return keeps the ratio level", () => {
    const outlook = { ...CAREERS, lumpSumShare: 0.3, return: years[1].requiredReturn, costs: 20_000 };
    expect(forecast(outlook, { years: 1 }).years[1].coverageRatio).toBeCloseTo(years[0].coverageRatio, 9);
  });
});

describe("with return = technical interest = j, and no loss on conversion, the surplus grows by that interest", () => {
  const RATE = 0.0175;
  const vested = SAMPLE.map((member, at) =>
    member.status === "active" && at % 5 === 0 ? { ...member, vestedBenefit: 1.2 * member.savings + 500 } : member,
  );
  const expectGrowth = ({ years }) => {
    // Each member's reserve is rounded to the centime at the valuation, and no later.
    years.forEach((year, time) => {
      expect(Math.abs(surplusOf(year) - surplusOf(years[0]) * (1 + RATE) ** time)).toBeLessThan(1);
    });
  };
  const { riskContributions: _stated, ...federal } = rulesOf("federal");

  test.each([
    ["the legal plan", {}, {}],
    ["temporary pensions and indexation", { disability: { term: "temporary" }, indexation: { rate: 0.02 } }, {}],
    [
      "known spouses and average children",
      { spouse: { method: "individual" }, children: { ofPensioners: "collective" } },
      { period: 2022 },
    ],
    ["the federal plan, at mid-year", federal, { date: "2026-06-30" }],
    [
      "women's reference age and death capital",
      { retirementAge: "ahv", disability: { term: "temporary" }, deathCapital: { ofSavings: 1, ofSalary: 2 } },
      {},
    ],
  ])("all take capital: %s", (_name, rules, changes) => {
    const assumptions = under({ ...rules, savingsInterest: RATE }, changes);
    for (const [ratio, headCount] of [
      [1, 0.02],
      [1.2, "closed"],
    ])
      expectGrowth(
        fundAt(ratio, vested, assumptions).forecast(
          { ...CAREERS, lumpSumShare: 1, return: RATE, headCount },
          { years: 30 },
        ),
      );
  });

  test("pensions are converted at the neutral rate", () => {
    const rules = { savingsInterest: RATE, disability: { term: "temporary" } };
    const { plans, ...basis } = under(rules, { period: 2022 });
    const all = new Generations({ ...basis, plan: plans[0] });
    const ratesOf = (sex) =>
      Object.fromEntries([60, 62, 64, 65].map((age) => [age, neutralConversionRate(all.of(sex, 1960, age), age)]));
    const conversionRate = [{ sex: "f", rate: ratesOf("f") }, { rate: ratesOf("m") }];
    const { forecast } = fundAt(1, vested, under({ ...rules, conversionRate }, { period: 2022 }));
    const result = forecast(
      { ...CAREERS, lumpSumShare: 0.25, return: RATE, crediting: { 0: 0, 1: RATE } },
      { years: 30, paths: 3 },
    );
    expectGrowth(result);
    expect(result.years.map(({ underfunded }) => underfunded)).toEqual(Array(31).fill(0));
  });
});

describe("a closed fund's pensioners' capital is the present value of the remaining cash flows", () => {
  const pensioners = CASE_MEMBERS.filter(({ status }) => status !== "active");

  test.each(CASES.filter(({ name }) => name !== "temporary-disability"))("$name", ({ assumptions }) => {
    const { fund, forecast } = fundAt(1.1, pensioners, assumptions);
    const flows = analyse(fund, { cashFlows: true }).cashFlows.pensioners.years;
    const { years } = forecast({ return: 0.02, headCount: "closed" }, { years: 60 });
    years.slice(1).forEach((year, before) => {
      const left = flows.slice(before + 1).reduce((sum, { presentValue }) => sum + presentValue, 0);
      expect(year.pensionerCapital).toBeCloseTo(left * (1 + assumptions.interest) ** (before + 1), 1);
      expect(year.flows.pensions).toBeCloseTo(flows[before].total, 1);
    });
  });

  test("and so it is for those who retire on the way, by the valuation of a later date", () => {
    const man = { id: "1", sex: "m", birthDate: "1961-12-10" };
    const rules = { children: { ofPensioners: "collective" } };
    const certain = { incidenceFactor: 0 };
    const active = { ...man, status: "active", salary: 80_000, savings: 500_000, disabilityPension: 0 };
    const { years } = fundAt(1, [active], under(rules, certain)).forecast(
      { return: 0, headCount: "closed" },
      { years: 1 },
    );
    const retired = { ...man, status: "retired", pension: 0.068 * (500_000 * 1.0125 + 0.18 * 80_000) };
    const later = fundAt(1, [retired], under(rules, { date: "2026-12-31" })).fund;
    const survives = (years[1].flows.credits / (0.18 * 80_000)) * 2 - 1;
    expect(survives).toBeGreaterThan(0.98);
    expect(years[1].pensionerCapital / later.summary.reserve).toBeCloseTo(survives, 5);
  });
});

describe("random returns", () => {
  const { forecast } = fundAt(1.04, sampleOf(600, true), under(rulesOf("split")), { provisions: PROVISIONS });
  const outlook = { ...CAREERS, crediting: { 0: 0, 1: 0.0125, 1.06: 0.03 }, recovery: { 0: 0.02, 1.03: 0 } };

  test("with no volatility, every path is the plain forecast", () => {
    const { years } = forecast({ ...outlook, return: { mean: 0.025, volatility: 0 } }, { paths: 20 });
    expect(new Set(years.slice(1).map(({ creditedInterest }) => creditedInterest)).size).toBeGreaterThan(1);
    for (const { quantiles, coverageRatio } of years)
      expect(QUANTILES.map((level) => quantiles[level])).toEqual(QUANTILES.map(() => coverageRatio));
  });

  test("the first year's chance of underfunding and its quantiles are the lognormal's", () => {
    const [mean, volatility, paths] = [0.03, 0.08, 100_000];
    const variance = Math.log(1 + (volatility / (1 + mean)) ** 2);
    const returnAt = (z) => Math.exp(Math.log(1 + mean) - variance / 2 + z * Math.sqrt(variance)) - 1;
    const endAt = (z, of = forecast) => of({ ...outlook, return: returnAt(z) }, { years: 1 }).years[1];
    const random = (of) => of({ ...outlook, return: { mean, volatility } }, { years: 1, paths }).years[1];
    const { quantiles } = random(forecast);
    // Three standard errors of a 5 % quantile are 0.02 standard deviations.
    for (const [level, z] of [
      ["0.05", -1.6449],
      ["0.25", -0.6745],
      ["0.5", 0],
      ["0.95", 1.6449],
    ]) {
      expect(quantiles[level]).toBeGreaterThan(endAt(z - 0.02).coverageRatio);
      expect(quantiles[level]).toBeLessThan(endAt(z + 0.02).coverageRatio);
    }

    // Assets with which a return of one standard deviation below the median ends at exactly 100 %: Φ(−1) is 0.15866.
    const at = (ratio) => fundAt(ratio, sampleOf(200), under({})).forecast;
    const [low, high] = [1.061, 1.2].map((ratio) => endAt(-1, at(ratio)).coverageRatio);
    const breakEven = 1.061 + ((1 - low) / (high - low)) * (1.2 - 1.061);
    expect(endAt(-1, at(breakEven)).coverageRatio).toBeCloseTo(1, 7);
    expect(Math.abs(random(at(breakEven)).underfunded - 0.15866)).toBeLessThan(3 * Math.sqrt((0.159 * 0.841) / paths));
  });
});

describe.each(["temporary", "lifelong"])(
  "funds rolled forward member by member, with %s disability pensions",
  (term) => {
    const rules = {
      credits: { 25: 0.09, 35: 0.12, 45: 0.17, 55: 0.2 },
      conversionRate: { 60: 0.042, 65: 0.048 },
      disability: { term, rate: 0.9 },
      spouse: { rate: 0.6, minAge: 0 },
      children: { orphanRate: 0, childRate: 0 },
      deathCapital: { ofSavings: 0.5 },
      riskContributions: { employer: 0.02 },
    };
    const outlook = {
      ...CAREERS,
      creditedInterest: 0.02,
      lumpSumShare: 0.3,
      pensionIncrease: 0.005,
      return: 0.03,
      headCount: 0.01,
      costs: 100_000,
    };

    test("agree with the forecast within sampling error", () => {
      const [YEARS, FUNDS] = [8, 130];
      const assumptions = under(rules, { incidenceFactor: 2 });
      const members = sampleOf(2000, true)
        .map(({ status, sex, birthDate, salary, savings, bvgSavings, bvgSalary, pension }) => {
          const born = Number(birthDate.slice(0, 4));
          return { status, sex, born, salary, savings, bvgSavings, bvgSalary, pension };
        })
        .filter(
          ({ status, born }) =>
            ["retired", "survivor"].includes(status) || (["active", "disabled"].includes(status) && born > 1960),
        );
      const { accounts, forecast } = fundAt(1.1, members.map(rowOf), assumptions);
      const last = forecast(outlook, { years: YEARS }).years[YEARS];
      const fund = new RandomFund({ assumptions, plan: assumptions.plans[0], outlook });
      const rolled = Array.from({ length: FUNDS }, (_, run) =>
        fund.roll(members, accounts.assets, YEARS, new Random(11, run)),
      );

      for (const figure of Object.keys(rolled[0])) {
        const mean = rolled.reduce((sum, each) => sum + each[figure], 0) / FUNDS;
        const error = Math.sqrt(
          rolled.reduce((sum, each) => sum + (each[figure] - mean) ** 2, 0) / (FUNDS - 1) / FUNDS,
        );
        const expected = figure === "surplus" ? surplusOf(last) : last[figure];
        expect(Math.abs(mean - expected), figure).toBeLessThan(3 * error);
        expect(error, figure).toBeLessThan(0.006 * (figure === "surplus" ? last.obligations : mean));
      }
    });
  },
);
