import { describe, expect, test } from "vitest";
import {
  addClaim,
  analyse,
  coverageOf,
  createBasis,
  emptyClaimSizes,
  expectedUpTo,
  fundOf,
  membersOf,
  NO_CHANGE,
  whatIfsOf,
} from "../src/index.ts";
import { PLAN_CASES, PLAN_MEMBERS, rulesOf, under } from "./real-plans.ts";
import { shippedTable } from "./support.ts";

const BOOKS = { assets: 1e8, liabilities: 0, employerReserve: 0, fluctuationReserveTarget: 0.15, provisions: [] };
const FEDERAL = under(rulesOf("federal"));
const LOSSES = { type: "conversion-losses", fromAge: 55, pensionShare: 1 };
const RISK = { type: "risk-fluctuation", quantile: 0.975 };

function analysed(changes, { members = PLAN_MEMBERS, assumptions = FEDERAL, sensitivities = false } = {}) {
  const accounts = { ...BOOKS, ...changes };
  const fund = fundOf(members, assumptions, accounts);
  return { ...analyse(fund, { accounts, sensitivities }), summary: fund.summary };
}

const expectNear = (actual, expected) => expect(Math.abs(actual - expected)).toBeLessThan(0.5);
const sumOf = (members, amount) => members.reduce((sum, member) => sum + (member[amount] ?? 0), 0);
const ofStatus = (...statuses) => PLAN_MEMBERS.filter(({ status }) => statuses.includes(status));

test("shares are taken of the two capitals and of the salaries", () => {
  const provisions = ["actives", "pensioners", "salaries"].map((of) => ({ type: "share", rate: 0.02, of }));
  const { balance } = analysed({ provisions });
  const bases = [balance.activeCapital, balance.pensionerCapital, sumOf(ofStatus("active"), "salary")];
  for (const [index, base] of bases.entries()) expectNear(balance.provisionItems[index].amount, 0.02 * base);
});

describe.each(PLAN_CASES)("under $name", ({ assumptions }) => {
  const others = [LOSSES, RISK, { type: "few-pensioners", factor: 0.5 }];
  const cut = { type: "interest-cut", interest: 0.01, builtUp: 1 };

  test("a full provision for an interest cut gives the obligations at that interest, also in the sensitivities", () => {
    const { balance, sensitivities } = analysed({ provisions: [cut, ...others] }, { assumptions, sensitivities: true });
    const lower = analysed({ provisions: others }, { assumptions: { ...assumptions, interest: 0.01 } }).balance;
    expectNear(balance.obligations, lower.obligations);
    expect(sensitivities.scenarios[0].coverageRatio).toBeCloseTo(lower.coverageRatio, 7);
    const half = analysed({ provisions: [{ ...cut, builtUp: 0.5 }, ...others] }, { assumptions }).balance;
    expectNear(half.provisionItems[0].amount, balance.provisionItems[0].amount / 2);
  });

  test("the sliders start from the balance sheet", async () => {
    const accounts = {
      ...BOOKS,
      disabledSavings: "actives",
      provisions: [cut, ...others, { type: "share", rate: 0.01, of: "actives" }],
    };
    const { reserve, provisions } = (
      await whatIfsOf([membersOf(PLAN_MEMBERS, assumptions.plans)], assumptions, accounts)
    )(NO_CHANGE);
    expectNear(reserve + provisions, analysed(accounts, { assumptions }).balance.obligations);
  });
});

test("a planned rise of the interest releases nothing", () => {
  expect(analysed({ provisions: [{ type: "interest-cut", interest: 0.025, builtUp: 1 }] }).balance.provisions).toBe(0);
});

test("a pension increase costs what the higher pensions do, and raises no savings", () => {
  // Past s, a temporarily disabled member's pension comes from the savings and not from the column.
  const members = PLAN_MEMBERS.filter(({ status, birthDate }) => status !== "disabled" || birthDate > "1961");
  const raised = members.map((member) => ({ ...member, pension: member.pension && 1.02 * member.pension }));
  const { balance } = analysed({ provisions: [{ type: "pension-increase", rate: 0.02 }] }, { members });
  expectNear(balance.provisions, analysed({}, { members: raised }).balance.pensionerCapital - balance.pensionerCapital);
});

describe("reinsurance", () => {
  const riskOf = (rule) => analysed({ provisions: [{ ...RISK, ...rule }] }).balance.provisionItems[0];

  test("the fund bears its share of the claims up to the retention", () => {
    const { claims } = riskOf({}).figures;
    expectNear(riskOf({ riskContributions: 0, reinsuredShare: 0.4 }).amount, 0.6 * claims);
    expectNear(
      riskOf({ riskContributions: 1000, reinsuredShare: 0.4, stopLoss: 200_000 }).amount,
      0.6 * 200_000 - 1000,
    );
    expectNear(riskOf({ stopLoss: 1e12 }).amount, riskOf({}).amount);
    expect([riskOf({ reinsuredShare: 1 }).amount, riskOf({ stopLoss: 0 }).amount]).toEqual([0, 0]);
  });

  test("the expected claims up to a retention are the Poisson sum", () => {
    const claims = emptyClaimSizes();
    addClaim(claims, 2, 1000);
    const [none, one, two] = [1, 2, 2].map((term) => term * Math.exp(-2));
    expect(expectedUpTo(claims, 2500)).toBeCloseTo(1000 * one + 2000 * two + 2500 * (1 - none - one - two), 6);
  });
});

test.each([
  [95, { coverageRatio: 0.95, coverageRatioWithoutWaived: 0.85, deficit: 5, fluctuationReserve: 0 }],
  [104, { coverageRatio: 1.04, coverageRatioWithoutWaived: 0.94, deficit: 0, fluctuationReserve: 0 }],
  [130, { coverageRatio: 1.3, coverageRatioWithoutWaived: 1.2, fluctuationReserve: 15, freeFunds: 5 }],
])("of assets of %i, a reserve of 10 under waiver covers a deficit and is never free", (assets, expected) => {
  const owed = { activeCapital: 100, pensionerCapital: 0, provisions: 0 };
  expect(coverageOf({ ...BOOKS, assets, employerReserveWaived: 10 }, owed)).toMatchObject(expected);
});

test("the passive savings can stand with the actives", () => {
  const [usual, moved] = [{}, { disabledSavings: "actives" }].map((changes) => analysed(changes).balance);
  const passive = sumOf(
    ofStatus("disabled").filter(({ birthDate }) => birthDate > "1961"),
    "savings",
  );
  expect(passive).toBeGreaterThan(0);
  expectNear(moved.activeCapital, usual.activeCapital + passive);
  expect(moved.obligations).toBe(usual.obligations);
});

test("insured pensions are valued, and leave the balance sheet as if they were not there", async () => {
  const isInsured = ({ status }, index) => status !== "active" && index % 3 === 0;
  const marked = PLAN_MEMBERS.map((member, index) => ({ ...member, insured: isInsured(member, index) }));
  const provisions = [LOSSES, { type: "few-pensioners", factor: 0.5 }, { type: "pension-increase", rate: 0.01 }];
  const [all, own] = [marked, marked.filter(({ insured }) => !insured)].map((members) =>
    analysed({ provisions }, { members, sensitivities: true }),
  );
  expect(all.summary.reserve).toBe(analysed({}).summary.reserve);
  expectNear(all.summary.insured.reserve, all.summary.reserve - own.summary.reserve);
  expect(all.balance.obligations).toBe(own.balance.obligations);
  expect(all.balance.requiredReturnForRatio).toBeCloseTo(own.balance.requiredReturnForRatio, 9);
  expect(all.sensitivities.scenarios[0].coverageRatio).toBeCloseTo(own.sensitivities.scenarios[0].coverageRatio, 9);
  const sliders = await whatIfsOf([membersOf(marked, FEDERAL.plans)], FEDERAL);
  expect(sliders(NO_CHANGE)).toEqual({
    reserve: all.summary.reserve,
    insured: all.summary.insured.reserve,
    provisions: 0,
  });
});

describe.each(PLAN_CASES)("groups under $name", ({ assumptions }) => {
  const additive = [LOSSES, { type: "interest-cut", interest: 0.0125, builtUp: 1 }];
  const own = [RISK, { type: "fixed", amount: 1000 }];
  const groups = [
    { ...BOOKS, name: "Genève", assets: 1e6, provisions: undefined },
    { ...BOOKS, name: "Lugano", assets: 9e7, provisions: own },
    { ...BOOKS, name: "Chur", assets: 1, provisions: undefined },
  ];
  const provisions = [...additive, RISK];
  const { balance, warnings } = analysed({ provisions, groups }, { assumptions });

  test.each([
    [0, additive],
    [1, own],
  ])("group %i has the balance sheet that it would have alone", (index, rules) => {
    const members = PLAN_MEMBERS.filter(({ group }) => group === groups[index].name);
    const alone = analysed({ ...groups[index], provisions: rules }, { members, assumptions }).balance;
    expect(balance.groups[index]).toMatchObject({
      members: members.length,
      obligations: alone.obligations,
      coverageRatio: alone.coverageRatio,
    });
  });

  test("the underfunded and the unmatched are named, and the fund's own figures stay", () => {
    expect(warnings.filter(({ code }) => code.startsWith("group")).map(({ message }) => message)).toEqual([
      '1 group is underfunded: "Genève"',
      '1 group has accounts but no members: "Chur"',
      expect.stringMatching(/members but no accounts: "Zürich"/),
    ]);
    expect(balance.obligations).toBe(analysed({ provisions }, { assumptions }).balance.obligations);
  });
});

test("the legal minimum causes conversion losses below the neutral rate, and they are warned of", () => {
  const assumptions = under({ conversionRate: 0.04 });
  const member = { id: "1", sex: "m", birthDate: "1965-12-15", status: "active", salary: 50_000, savings: 300_000 };
  const [plain, shadowed] = [member, { ...member, bvgSavings: 280_000 }].map((one) => ({
    members: [one],
    assumptions,
  }));
  const codes = (options) => analysed({ assets: 330_000 }, options).warnings.map(({ code }) => code);
  expect([codes(plain), codes(shadowed)]).toEqual([[], ["conversion-losses-unprovided"]]);
  const { provisions, conversionRates } = analysed({ provisions: [LOSSES] }, shadowed).balance;
  // The neutral rate that is shown is that of an older generation, which costs a little less.
  const nearly = (0.068 * 280_000) / conversionRates[0].neutralRate - 300_000;
  expect(provisions).toBeGreaterThan(nearly);
  expect(provisions).toBeLessThan(nearly + 0.03 * 300_000 * 1.4);
});

test("where widows' death rates do not improve, their pensions need a longevity provision", () => {
  const rows = shippedTable("bases/swiss-open/rates.csv");
  const base = { name: "partial", baseYear: 2020 };
  const byYear = rows.map(({ sex, age, q }) => ({
    sex,
    age,
    column: "q",
    firstYear: 2020,
    rates: Array.from({ length: 81 }, (_, year) => (q === 1 ? 1 : q * 0.99 ** year)),
  }));
  const basis = createBasis(
    base,
    rows.map(({ improvement: _, ...row }) => ({ ...row, q_survivor: row.q })),
    byYear,
  );
  const { balance, summary } = analysed(
    { provisions: [{ type: "longevity", yearlyShare: 0.005 }] },
    { assumptions: { ...FEDERAL, basis } },
  );
  expect(balance.provisionItems[0].figures).toMatchObject({ tableYear: 2020, years: 5 });
  expect(balance.provisions).toBeGreaterThanOrEqual(0.025 * summary.byBenefit.spouse.pensioners - 0.5);
  expect(balance.provisions).toBeLessThan(0.025 * (balance.pensionerCapital - summary.byBenefit.oldAge.pensioners));
});
