import { describe, expect, test } from "vitest";
import { analyse, FORECAST_LIMITS, fluctuationReserveTarget, fundOf, projectFund, runPaths } from "../src/index.ts";
import { CAREERS, fundAt, sampleOf, surplusOf } from "./forecast-support.ts";
import { PLAN_MEMBERS, rulesOf, under } from "./real-plans.ts";

const SAMPLE = sampleOf(800, true);
const PENSIONERS = SAMPLE.filter(({ status }) => ["retired", "survivor", "orphan"].includes(status));
const LEGAL = under({});
const LOW_RATES = { conversionRate: { 60: 0.04, 65: 0.045 }, disability: { term: "temporary", rate: 0.5 } };
const balanceOf = (members, assumptions, accounts) =>
  analyse(fundOf(members, assumptions, accounts), { accounts }).balance;
const problemOf = (run) => {
  try {
    run();
  } catch (error) {
    return `${error.problems[0].code}.${error.problems[0].variant}`.replace(".undefined", "");
  }
};

describe("one active, by hand", () => {
  const man = { id: "1", sex: "m", birthDate: "1980-12-10", status: "active", salary: 100_000, savings: 200_000 };
  const { forecast } = fundAt(1, [man], under({}, { mortalityFactor: 0, incidenceFactor: 0 }));

  test("a leaver takes half a year's interest and credits, and each payment earns from its own time", () => {
    const outlook = { return: 0.04, turnover: { 0: 0.1 }, headCount: "closed", costs: 1000, recovery: { 0: 0.01 } };
    const [, year] = forecast(outlook, { years: 1 }).years;
    const paid = 0.1 * (200_000 * Math.sqrt(1.0125) + 7500);
    expect(year.activeCapital).toBeCloseTo(0.9 * (202_500 + 15_000), 2);
    expect(year.flows).toMatchObject({ credits: 14_250, recoveryContributions: 1000, costs: 1000 });
    expect(year.flows.leavers).toBeCloseTo(paid, 1);
    expect(year.availableAssets).toBeCloseTo(208_000 + (750 - paid) * Math.sqrt(1.04) + 13_500, 1);
  });

  test("interest and recovery contributions follow the last coverage ratio", () => {
    const outlook = {
      return: [-0.1, 0.4, 0, 0],
      crediting: { 0: 0, 1: 0.01, 1.15: 0.03 },
      recovery: { 0: 0.02, 1: 0 },
    };
    const { years } = forecast(outlook, { years: 3 });
    expect(years.slice(1).map(({ creditedInterest, recoveryRate }) => [creditedInterest, recoveryRate])).toEqual([
      [0.01, 0],
      [0, 0.02],
      [0.03, 0],
    ]);
    expect(years[3].activeCapital).toBeCloseTo((200_000 * 1.01 + 30_000) * 1.03 + 15_000, 2);
  });

  test("the indicators", () => {
    const { indicators, crash } = forecast({ return: 0.02, riskFree: 0 });
    expect(indicators).toMatchObject({
      onePercentOfSalaries: 0.005,
      pensionerShare: 0,
      netCashFlowShare: 0.075,
      riskBearingRatio: 1,
    });
    expect(indicators.onePointOnSavings).toBeCloseTo(200 / 198 - 1, 12);
    expect(crash.coverageRatios[0]).toBeCloseTo(0.8, 12);
    expect(crash.coverageRatios[1]).toBeCloseTo((160_000 * 1.02 + 15_000) / 217_500, 12);
  });
});

test("the target of the fluctuation reserve is 14.25 % for 2 %, 3 %, 7 % and 97.5 %", () => {
  expect(fluctuationReserveTarget(0.02, 0.03, 0.07, 0.975)).toBeCloseTo(1.02 / (1.03 - 1.959964 * 0.07) - 1, 7);
  expect(fluctuationReserveTarget(0.02, 0.03, 0.07, 0.975)).toBeCloseTo(0.1425, 4);
  expect(fluctuationReserveTarget(0.02, 0.03, 0.5, 0.999)).toBeNull();
});

test("the risk-bearing ratio takes the pensioners' capital of a valuation at the risk-free curve", () => {
  const riskFree = {
    name: "",
    points: [
      { term: 1, rate: 0 },
      { term: 20, rate: 0.01 },
    ],
  };
  const { accounts, forecast } = fundAt(1.1, SAMPLE, under(LOW_RATES));
  const { activeCapital, pensionerCapital } = balanceOf(SAMPLE, under(LOW_RATES, { interest: riskFree }), accounts);
  expect(forecast({ return: 0, riskFree }, { years: 1 }).indicators.riskBearingRatio).toBeCloseTo(
    (accounts.assets - pensionerCapital) / activeCapital,
    7,
  );
});

describe("sums stand for their members", () => {
  const outlook = { ...CAREERS, return: 0.02, headCount: "closed" };

  test("where the legal minimum binds some pensions and not others", () => {
    const peers = Array.from({ length: 40 }, (_, at) => ({
      ...{
        id: String(at),
        sex: "m",
        birthDate: "1966-04-10",
        status: "active",
        salary: 50_000 + 1000 * ((7 * at) % 40),
      },
      ...{ savings: 400_000, bvgSavings: 150_000 + 6000 * at },
    }));
    const capitalOf = (members) =>
      fundAt(1, members, under(LOW_RATES)).forecast(outlook, { years: 8 }).years[8].pensionerCapital;
    const single = peers.reduce((sum, member) => sum + capitalOf([member]), 0);
    expect(capitalOf(peers) / single).toBeCloseTo(1, 4);
    expect(single / capitalOf(peers.map(({ bvgSavings, ...member }) => member))).toBeGreaterThan(1.05);
  });

  test("a path whose crediting differs is the forecast of its own returns, within a twentieth of a point", () => {
    const provisions = [{ type: "conversion-losses", fromAge: 55, pensionShare: 0.6 }];
    const { fund, request, forecast } = fundAt(1.08, SAMPLE, under(LOW_RATES), { provisions });
    const policy = { ...CAREERS, lumpSumShare: 0.3, crediting: { 0: 0, 1: 0.0125, 1.3: 0.04 } };
    const { projection } = projectFund(fund, request({ ...policy, return: 0.025 }));
    for (const returns of [
      [-0.25, ...Array(19).fill(0.02)],
      [0.3, ...Array(19).fill(0.045)],
    ]) {
      const ratios = runPaths(projection, 1, {
        first: 0,
        count: 1,
        scenarios: { years: 20, returns: Float64Array.from(returns) },
      });
      const exact = forecast({ ...policy, return: returns }).years.slice(1);
      expect(
        exact.filter(({ creditedInterest }, at) => creditedInterest !== projection.years[at].credited).length,
      ).toBeGreaterThan(10);
      expect(Math.max(...exact.map(({ coverageRatio }, at) => Math.abs(coverageRatio - ratios[at])))).toBeLessThan(
        0.0005,
      );
    }
  });
});

describe("entrants", () => {
  const { forecast } = fundAt(1, SAMPLE, LEGAL);

  test("keep the head count on its course, and are never fewer than none", () => {
    const growing = forecast({ ...CAREERS, return: 0, headCount: 0.02 }).years;
    expect(growing[20].actives).toBeCloseTo(growing[0].actives * 1.02 ** 20, 1);
    const [shrinking, closed] = [-0.5, "closed"].map(
      (headCount) => forecast({ return: 0, headCount }, { years: 3 }).years,
    );
    expect(shrinking).toEqual(closed);
  });

  test("bring the mean savings of the actives under 45, grown by g", () => {
    const young = SAMPLE.filter(({ status, birthDate }) => status === "active" && birthDate >= "1981");
    const mean = young.reduce((sum, { savings }) => sum + savings, 0) / young.length;
    const [open, closed] = [0, "closed"].map(
      (headCount) => forecast({ ...CAREERS, return: 0, headCount }, { years: 1 }).years[1],
    );
    expect(open.flows.entrants / (open.actives - closed.actives) / (1.015 * mean)).toBeCloseTo(1, 3);
  });
});

describe("provisions follow their own rules", () => {
  const still = under({ conversionRate: 0.068 }, { period: 2022, mortalityFactor: 0.0001, incidenceFactor: 0 });
  const december = (member) => ({
    ...member,
    birthDate: `${member.birthDate.slice(0, 4)}-12-15`,
    pensionStart: undefined,
  });
  const members = sampleOf(300)
    .map(december)
    .filter(({ status, birthDate }) => (status === "active" ? birthDate > "1963" : status === "retired"));

  test.each([
    { type: "fixed", amount: 1000 },
    { type: "longevity", yearlyShare: 0.005 },
    { type: "conversion-losses", fromAge: 55, pensionShare: 0.6 },
    { type: "few-pensioners", factor: 0.5 },
    { type: "share", rate: 0.02, of: "actives" },
    { type: "share", rate: 0.02, of: "pensioners" },
    { type: "share", rate: 0.02, of: "salaries" },
    { type: "interest-cut", interest: 0.01, builtUp: 0.5 },
    { type: "pension-increase", rate: 0.01 },
  ])("$type: where nobody dies, as a valuation a year on has it", (rule) => {
    const { accounts, forecast } = fundAt(1, members, still, { provisions: [rule] });
    const creditOf = ({ birthDate }) =>
      [
        [55, 0.18],
        [45, 0.15],
        [35, 0.1],
        [25, 0.07],
        [0, 0],
      ].find(([age]) => 2026 - Number(birthDate.slice(0, 4)) >= age)[1];
    const aYearOn = members.map((member) =>
      member.status === "active"
        ? { ...member, savings: member.savings * 1.0125 + member.salary * creditOf(member) }
        : member,
    );
    const { provisions } = balanceOf(aYearOn, { ...still, date: "2026-12-31" }, accounts);
    expect(provisions).toBeGreaterThan(0);
    expect(forecast({ return: 0, headCount: "closed" }, { years: 1 }).years[1].provisions / provisions).toBeCloseTo(
      1,
      4,
    );
  });

  test("risk fluctuation moves with the salaries", () => {
    const { years } = fundAt(1, SAMPLE, LEGAL, { provisions: [{ type: "risk-fluctuation", quantile: 0.99 }] }).forecast(
      { ...CAREERS, return: 0 },
      { years: 5 },
    );
    expect(years[5].provisions / years[0].provisions).toBeCloseTo(years[5].salaries / years[0].salaries, 6);
  });
});

describe("planned changes", () => {
  const outlook = { ...CAREERS, return: 0.02 };

  test("a lower interest costs what a valuation at it says, and then runs as that does", () => {
    const { accounts, forecast } = fundAt(1.1, SAMPLE, under(LOW_RATES));
    const lower = fundAt(1.1, SAMPLE, under(LOW_RATES, { interest: 0.01 }));
    const changed = forecast({ ...outlook, changes: [{ year: 2026, interest: 0.01 }] }, { years: 5 }).years;
    const valued = lower.forecast(outlook, { years: 5, accounts }).years;
    expect(Math.abs(changed[1].revaluation - (valued[0].obligations - changed[0].obligations))).toBeLessThan(1);
    expect(changed[5].coverageRatio).toBeCloseTo(valued[5].coverageRatio, 9);
  });

  test("it releases the provision that was held for it, in its year and not before", () => {
    const provisions = [
      { type: "interest-cut", interest: 0.01, builtUp: 1 },
      { type: "fixed", name: "Cushion", amount: 5000 },
    ];
    const changes = [{ year: 2028, interest: 0.01, releases: ["Cushion"] }];
    const { years } = fundAt(1.1, SAMPLE, LEGAL, { provisions }).forecast({ ...outlook, changes }, { years: 3 });
    expect(years[2].provisions).toBeGreaterThan(1e6);
    expect(years[3]).toMatchObject({ provisions: 0, revaluation: -5000 });
  });

  test("a new plan from the first year is that plan's forecast", () => {
    const plan = { conversionRate: 0.05, credits: { 25: 0.2 }, disability: { rate: 0.7 } };
    const provisions = [{ type: "conversion-losses", fromAge: 58, pensionShare: 1 }];
    const { accounts, forecast } = fundAt(1.1, SAMPLE, under({ disability: { term: "temporary", rate: 0.5 } }), {
      provisions,
    });
    const changed = forecast({ ...outlook, changes: [{ year: 2026, plan }] }, { years: 10 }).years;
    const valued = fundAt(1, SAMPLE, under({ ...plan, disability: { term: "temporary", rate: 0.7 } }), {
      provisions,
    }).forecast(outlook, { years: 10, accounts }).years;
    expect(changed[1].revaluation).toBeLessThan(0);
    expect(changed[10].coverageRatio).toBeCloseTo(valued[10].coverageRatio, 4);
  });

  test.each([
    [{ year: 2025, interest: 0.01 }, "change-invalid.past"],
    [{ year: 2027, plan: { retirementAge: "ahv" } }, "change-invalid.key"],
    [{ year: 2027, plan: { spouse: { rate: 0.5 } } }, "change-invalid.key"],
    [{ year: 2027, releases: ["None such"] }, "change-invalid.provision"],
  ])("%j is refused", (change, code) => {
    expect(problemOf(() => fundAt(1, PENSIONERS, LEGAL).forecast({ return: 0, changes: [change] }))).toBe(code);
  });
});

test("on a yield curve, a fund that earns the forward rates keeps its surplus", () => {
  const interest = {
    name: "",
    points: [
      { term: 1, rate: 0.005 },
      { term: 11, rate: 0.025 },
    ],
  };
  const growth = (years) => (1.003 + 0.002 * years) ** years;
  const forward = Array.from({ length: 10 }, (_, year) => growth(year + 1) / growth(year) - 1);
  const { years } = fundAt(1, PENSIONERS, under({}, { interest })).forecast({ return: forward }, { years: 10 });
  expect(years[10].coverageRatio).toBeCloseTo(1, 4);
});

test("a defined-benefit fund on its own assumptions stays near its ratio", () => {
  const members = PLAN_MEMBERS.map(({ savings, vestedBenefit, bvgSavings, ...member }) => ({ ...member, savings: 0 }));
  const { riskContributions, deathCapital, ...rules } = rulesOf("final-salary");
  const assumptions = under(
    { ...rules, credits: { 25: 0.01 }, employeeCredits: undefined, savingsInterest: 0.0175 },
    { model: "practical" },
  );
  const { years } = fundAt(1, members, assumptions).forecast({ return: 0.0175, turnover: { 0: 0.05 } }, { years: 10 });
  expect(Math.abs(years[10].coverageRatio - 1)).toBeLessThan(0.01);
});

describe("funds at the edge get numbers or null, and never NaN", () => {
  const wild = {
    ...CAREERS,
    return: { mean: 0, volatility: 0.3 },
    crediting: { 0: 0, 1: 0.02 },
    recovery: { 0: 0.01 },
    riskFree: 0,
  };
  const numbersIn = (value) =>
    typeof value === "object" && value !== null
      ? Object.values(value).flatMap(numbersIn)
      : typeof value === "number"
        ? [value]
        : [];
  const old = SAMPLE.filter(({ status, birthDate }) => status === "active" && birthDate < "1970");
  const orphans = SAMPLE.filter(({ status }) => status === "orphan");

  test.each([
    ["assets that run out", 0.3, PENSIONERS, "assets-run-out"],
    ["no assets", 0, PENSIONERS, "assets-run-out"],
    ["no young actives", 3, old, "no-entrants"],
    ["nothing left to owe", 3, orphans, undefined],
  ])("%s", (_name, ratio, members, warning) => {
    const provisions = [
      { type: "few-pensioners", factor: 0.5 },
      { type: "risk-fluctuation", quantile: 0.99 },
    ];
    const result = fundAt(ratio, members, LEGAL, { provisions }).forecast(wild, {
      years: FORECAST_LIMITS.years,
      paths: 50,
    });
    expect(numbersIn(result).filter((number) => !Number.isFinite(number))).toEqual([]);
    expect(result.warnings[0]?.code).toBe(warning);
    const last = result.years.at(-1);
    expect(last).toMatchObject(ratio < 1 ? { availableAssets: 0, coverageRatio: 0 } : { coverageRatio: null });
    expect(Math.sign(surplusOf(last))).toBe(Math.sign(ratio - 1));
  });

  test.each([
    [{}, {}, "return-missing"],
    [{ return: [0.01] }, {}, "returns-too-short.list"],
    [{ return: 0 }, { years: 101 }, "forecast-too-large.years"],
    [{ return: 0 }, { years: 40, paths: 500_001 }, "forecast-too-large.paths"],
  ])("%j with %j is refused", (outlook, request, code) => {
    expect(problemOf(() => fundAt(1, orphans, LEGAL).forecast(outlook, request))).toBe(code);
  });

  test("accounts of another date are refused", () => {
    const { accounts, forecast } = fundAt(1, orphans, LEGAL);
    const earlier = { accounts: { ...accounts, date: "2024-12-31" } };
    expect(problemOf(() => forecast({ return: 0 }, earlier))).toBe("forecast-dates-differ");
  });
});
