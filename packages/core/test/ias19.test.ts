import { describe, expect, test } from "vitest";
import { createBasis, explainIas19, ias19Scenarios, ias19Warnings, valueMembers } from "../src/index.ts";
import { lifeExpectancies } from "../src/outlook/ias19/scenarios.ts";
import { IAS19_CASES, ias19Under, outlookOf, resultsOf, summaryOf } from "./ias19-support.ts";
import { PLAN_MEMBERS, rulesOf, under } from "./real-plans.ts";
import { fixture, readCsv } from "./support.ts";

const sum = (amounts) => amounts.reduce((total, amount) => total + amount, 0);
const [FEDERAL, FORMULA, FINAL_SALARY] = IAS19_CASES.map(({ assumptions }) => assumptions);
const FLOORED = { ...FORMULA, discount: 0.03 };
const CURVE = { name: "rising", points: [1, 10, 30].map((term, index) => ({ term, rate: 0.004 + 0.006 * index })) };

/** Rules that the reference runs lack: the AHV's ages, lifelong and indexed pensions, and benefits on the salary. */
const OTHER_PLANS = [
  { ...rulesOf("split"), retirementAge: "ahv", disability: { term: "temporary", rate: 0.4 } },
  { indexation: { rate: 0.01 }, deathCapital: { ofSalary: 1, when: "no-spouse" }, spouse: { ofSalary: 0.3 } },
  { ...rulesOf("final-salary"), disability: { term: "lifelong" }, deathCapital: { ofSavings: 0.5 } },
];
const ALL_CASES = [
  ...IAS19_CASES,
  ...OTHER_PLANS.map((rules, index) => ({
    name: `other plan ${index + 1}`,
    assumptions: ias19Under(rules, { ...outlookOf("federal"), pensionIncrease: 0.005 }),
  })),
  { name: "final salary by formula", assumptions: { ...FINAL_SALARY, outlook: FORMULA.outlook } },
];
/** Women on their way to a transitional reference age. */
const MEMBERS = [
  ...PLAN_MEMBERS,
  ...["1961-11-10", "1962-03-10", "1963-08-10"].flatMap((birthDate) =>
    ["active", "disabled"].map((status) => ({
      ...{ id: birthDate, sex: "f", birthDate, status, entryDate: "2001-04-15" },
      ...{ salary: 60_000, savings: 300_000, bvgSavings: 200_000, pension: 20_000 },
    })),
  ),
];

test.each(IAS19_CASES)("the reference run $name", ({ name, assumptions }) => {
  const expected = readCsv(fixture(`ias19/${name}.expected.csv`));
  const gaps = resultsOf(PLAN_MEMBERS, assumptions).flatMap(({ dbo, serviceCost, employeeContributions }, row) => {
    const { id, status, ...right } = expected[row];
    const isNear = (value, to, within = 0.01) => Math.abs(value - to) <= within + 1e-6;
    const matches =
      isNear(dbo, right.dbo, status === "active" ? 0.01 : 0.03) &&
      isNear(serviceCost, right.service_cost) &&
      isNear(employeeContributions, right.employee_contributions);
    return matches ? [] : [{ id, status, dbo, serviceCost, employeeContributions, right }];
  });
  expect([expected.length, gaps]).toEqual([PLAN_MEMBERS.length, []]);
});

test.each(["formula", "straight-line"])("the example of para 68, by %s", (attribution) => {
  const rows = Array.from({ length: 12 }, (_, index) => ({ sex: "m", age: 59 + index, q: 0 }));
  const rules = { credits: { 18: 0.01 }, savingsInterest: 0.07 };
  const outlook = { salaryGrowth: 0.07, lumpSumShare: 1, attribution };
  const results = [0, 1, 2, 3, 4, 5].map((year) => {
    const amounts = { salary: 10_000 * 1.07 ** year, savings: year * 100 * 1.07 ** (year - 1) };
    const member = {
      id: "1",
      sex: "m",
      birthDate: "1965-12-15",
      status: "active",
      entryDate: "2026-01-01",
      ...amounts,
    };
    const changes = { date: `${2025 + year}-12-31`, discount: 0.1, basis: createBasis({ name: "none" }, rows) };
    return resultsOf([member], ias19Under(rules, outlook, changes))[0];
  });
  expect(results.map(({ dbo }) => dbo)).toEqual([0, 89.53, 196.96, 324.99, 476.65, 655.4]);
  expect(results.map(({ serviceCost }) => serviceCost)).toEqual([89.53, 98.48, 108.33, 119.16, 131.08, 0]);
});

describe.each(ALL_CASES)("$name", ({ assumptions }) => {
  test("the events of an explanation add up to the result of the fast loops", () => {
    for (const member of MEMBERS.filter((_, row) => row % 9 === 0 || row >= PLAN_MEMBERS.length)) {
      const { careers, inPayment, floor = 0, result } = explainIas19(member, assumptions);
      const weighted = (figure) => sum(careers.map((career) => career.weight * career[figure]));
      expect(Math.abs(Math.max(floor, inPayment + weighted("obligation")) - result.dbo)).toBeLessThan(0.011);
      expect(weighted("serviceCost")).toBeCloseTo(result.serviceCost, 2);
      expect(weighted("employeeContributions")).toBeCloseTo(result.employeeContributions, 1.99);
      for (const { events } of member.status === "active" ? careers : [])
        expect(sum(events.map(({ chance }) => chance))).toBeCloseTo(1, 12);
    }
  });

  test("the expected payments are worth the obligation before the floor", () => {
    const { payments, dbo, floorTopUp } = summaryOf(MEMBERS, assumptions);
    // Each member and each year is rounded to the centime.
    expect(Math.abs(sum(payments.map(({ presentValue }) => presentValue)) - (dbo - floorTopUp))).toBeLessThan(0.5);
  });

  test("the obligation with interest and the service cost, less the year's events, is the expected closing obligation", () => {
    const opening = { ...assumptions, outlook: { ...assumptions.outlook, floor: false } };
    const { salaryGrowth } = opening.outlook;
    for (const birthYear of [2003, 1990, 1981, 1966, 1964]) {
      const member = {
        ...{ id: "1", sex: "m", birthDate: `${birthYear}-12-10`, status: "active", entryDate: "2022-05-20" },
        ...{ salary: 80_000, savings: 3000 * (2004 - birthYear), bvgSavings: 2000, bvgSalary: 50_000 },
        disabilityPension: 30_000,
      };
      const [{ events, years, obligation, serviceCost, service }] = explainIas19(member, opening).careers;
      const ofYear = events.filter(({ time }) => time <= 1);
      const paid = sum(ofYear.map(({ chance, value, time }) => chance * value * 1.011 ** (1 - time)));
      const { savings, bvgSavings } = years[1];
      const grown = ["salary", "bvgSalary", "disabilityPension"].map((key) => [key, member[key] * (1 + salaryGrowth)]);
      const older = { ...member, savings, bvgSavings, ...Object.fromEntries(grown) };
      const [closing] = resultsOf([older], { ...opening, date: "2026-12-31" });
      const stays = 1 - sum(ofYear.map(({ chance }) => chance));
      expect(service).toBeGreaterThan(3);
      expect(obligation * 1.011 + serviceCost - paid).toBeCloseTo(stays * closing.dbo, 2);
    }
  });
});

test("with no pension increases, a pensioner's obligation is the statutory reserve at the discount rate", () => {
  const pensioners = PLAN_MEMBERS.filter(({ status }) => status !== "active" && status !== "disabled");
  const reserves = valueMembers(pensioners, under(rulesOf("federal"), { interest: 0.011 }));
  expect(resultsOf(pensioners, FEDERAL).map(({ dbo }) => dbo)).toEqual(reserves.map(({ reserve }) => reserve));
});

test.each([
  [
    "straight-line",
    { ...FEDERAL, outlook: { ...FEDERAL.outlook, creditedInterest: undefined, pensionIncrease: 0.01 } },
  ],
  ["with a floor that holds some members", FLOORED],
  ["on a curve", { ...FINAL_SALARY, discount: CURVE }],
])("each sensitivity is a valuation on the changed assumption, %s", (_, assumptions) => {
  const { outlook, discount } = assumptions;
  const { sensitivities } = summaryOf(MEMBERS, assumptions, { scenarios: ias19Scenarios(assumptions) });
  const moved = (key, usual) => (step) => ({ outlook: { ...outlook, [key]: (outlook[key] ?? usual) + step } });
  const changes = {
    discount: (step) => ({
      discount: discount.points
        ? { points: discount.points.map(({ term, rate }) => ({ term, rate: rate + step })) }
        : discount + step,
    }),
    "credited-interest": moved("creditedInterest", 0.0125),
    "salary-growth": moved("salaryGrowth"),
    "pension-increase": moved("pensionIncrease"),
  };
  expect(sensitivities).toHaveLength(outlook.pensionIncrease >= 0.005 ? 10 : 9);
  for (const { name, dbo, mortalityFactor } of sensitivities) {
    const [, subject, step] = /^(.*)([-+][\d.]+)%?$/.exec(name);
    const changed = { ...assumptions, ...(changes[subject]?.(step / 100) ?? { mortalityFactor }) };
    expect(Math.abs(dbo - summaryOf(MEMBERS, changed).dbo), name).toBeLessThan(0.3);
    const meanLife = (under) => sum(lifeExpectancies(under).map(({ years }) => years / 2));
    expect(meanLife(changed) - meanLife(assumptions)).toBeCloseTo(mortalityFactor ? Number(step) : 0, 9);
  }
});

test("the floor raises an active to what is owed on leaving, and changes no service cost", () => {
  const actives = PLAN_MEMBERS.filter(({ status }) => status === "active");
  const plain = resultsOf(actives, { ...FLOORED, outlook: { ...FLOORED.outlook, floor: false } });
  const owed = actives.map(({ savings = 0, vestedBenefit = 0, bvgSavings = 0 }) =>
    Math.max(savings, vestedBenefit, bvgSavings),
  );
  const topUps = plain.map(({ dbo }, row) => Math.max(0, owed[row] - dbo));
  expect([topUps.includes(0), topUps.filter(Boolean).length > 20]).toEqual([true, true]);
  expect(resultsOf(actives, FLOORED)).toEqual(
    plain.map((result, row) => ({ ...result, dbo: Math.max(result.dbo, owed[row]) })),
  );
  expect(summaryOf(actives, FLOORED).floorTopUp).toBeCloseTo(sum(topUps), 3);
});

test("the duration is the mean time to the payments", () => {
  const { duration, payments, dbo } = summaryOf(MEMBERS, FEDERAL, { scenarios: ias19Scenarios(FEDERAL) });
  const meanYear = sum(payments.map(({ presentValue }, year) => year * presentValue)) / dbo;
  expect(duration - meanYear).toBeGreaterThan(0.3);
  expect(duration - meanYear).toBeLessThan(0.7);
});

test("a flat curve is its rate, and any curve is worth as much as its single rate", () => {
  const flat = { name: "flat", points: [1, 20].map((term) => ({ term, rate: 0.011 })) };
  const members = MEMBERS.slice(0, 80);
  expect(resultsOf(members, { ...FORMULA, discount: flat })).toEqual(resultsOf(members, FORMULA));
  const { dbo, singleRate } = summaryOf(members, { ...FEDERAL, discount: CURVE });
  expect(summaryOf(members, { ...FEDERAL, discount: singleRate }).dbo / dbo).toBeCloseTo(1, 4);
});

test("a group's valuation is its line in the fund's, and needs no entry date of the others", () => {
  const line = summaryOf(PLAN_MEMBERS, FEDERAL).byGroup.find(({ group }) => group === "Lugano");
  const members = PLAN_MEMBERS.map((member) =>
    member.group === "Lugano" ? member : { ...member, entryDate: undefined },
  );
  const { group, ...totals } = line;
  expect(summaryOf(members, FEDERAL, { group })).toMatchObject({ ...totals, byGroup: [line] });
});

test("a basis's turnover column serves where the outlook has none", () => {
  const rates = Object.entries(FEDERAL.basis.rates).map(([sex, ofSex]) => [
    sex,
    { ...ofSex, columns: { ...ofSex.columns, turnover: ofSex.columns.q.map(() => 0.05) } },
  ]);
  const basis = { ...FEDERAL.basis, rates: Object.fromEntries(rates) };
  const valued = (outlook, changes) => resultsOf(MEMBERS.slice(0, 40), ias19Under({}, outlook, changes));
  expect(valued({ turnoverFactor: 2 }, { basis })).toEqual(valued({ turnover: { 0: 0.1 } }));
});

describe("what cannot be meant", () => {
  const active = { id: "1", sex: "m", birthDate: "1980-06-01", status: "active", salary: 50_000, savings: 90_000 };

  test("an entry date is needed exactly where the service counts", () => {
    expect(() => resultsOf([active], FEDERAL)).toThrow(/row 1, column entryDate.*"formula"/);
    expect(() => resultsOf([active], { ...FINAL_SALARY, outlook: FORMULA.outlook })).toThrow(/no entry date/);
    expect(resultsOf([active], FORMULA)[0].dbo).toBeGreaterThanOrEqual(90_000);
    expect(resultsOf([{ ...active, birthDate: "1960-12-01" }], FEDERAL)[0].serviceCost).toBe(0);
  });

  test("someone who has yet to start has no service", () => {
    const [later, today] = ["2026-03-01", "2026-01-01"].map((entryDate) =>
      resultsOf([{ ...active, entryDate }], FEDERAL),
    );
    expect(later).toEqual(today);
  });

  test.each([
    [{ discount: 0.15 }, /discount rate of 15/],
    [{ discount: { name: "", points: [{ term: 1, rate: -0.1 }] } }, /discount rate of/],
    [{ outlook: { ...FEDERAL.outlook, retirement: { 40: 0.1 } } }, /retire at 40/],
    [{ outlook: { ...FEDERAL.outlook, turnoverFactor: 5 } }, /above 100 %/],
  ])("%j is refused", (changes, message) => {
    expect(() => resultsOf([], { ...FEDERAL, ...changes })).toThrow(message);
  });

  test("doubtful assumptions are named", () => {
    const outlook = { salaryGrowth: 0.15, retirement: { 67: 0.5 }, pensionIncrease: 0.01 };
    const codes = ias19Warnings(ias19Under({ indexation: { rate: 0.01 } }, outlook)).map(({ code }) => code);
    expect(codes).toEqual(["outlook-rate-unusual", "turnover-none", "retirement-late", "increases-twice"]);
    expect(ias19Warnings(FEDERAL)).toEqual([]);
  });
});
