import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  analyse,
  analyseChange,
  FundGatherer,
  fundOf,
  MOVEMENT_KINDS,
  memberAt,
  membersBehind,
  sampleMembers,
  valueMembers,
  withReserves,
} from "../src/index.ts";
import { anyAssumptions, SEEDED, someMembers } from "./arbitraries.ts";
import { centimes, compare, valued } from "./change-support.ts";
import { LAW_2025 } from "./real-plans.ts";
import { rolledFund } from "./rolled-fund.ts";
import { assumptionsWith } from "./support.ts";

const PLAN = { conversionRate: 0.05, disability: { term: "temporary", rate: 0.5 } };
const at = (date, plan = {}) => assumptionsWith({ date, law: LAW_2025, plan: { ...PLAN, ...plan } });
const year = (before, after, books = {}, plan = {}) =>
  compare(before, after, at("2025-12-31", plan), at("2026-12-31", plan), books);
const valueAt = (date, member, plan = {}) => valueMembers([member], at(date, plan))[0].reserve;
const actual = ({ experience }, event) => experience.find(({ name }) => name === event)?.actual;

// He is 65 on 1 April 2026, and earns credits of 18 %, or 1,500 a month.
const MAN = { id: "1", sex: "m", birthDate: "1961-03-15" };
const OLDER = { ...MAN, status: "active", salary: 100_000, savings: 400_000 };
const AT_65 = 400_000 * (1 + 0.0125 / 4) + 4500;
const retired = (savings, more = {}) => ({
  ...MAN,
  status: "retired",
  pension: 0.05 * savings,
  pensionStart: "2026-04-01",
  ...more,
});
const YOUNGER = { id: "2", sex: "f", birthDate: "1970-05-05", status: "active", salary: 100_000, savings: 200_000 };

describe("a retirement", () => {
  test("is the pension's value at its start, less the savings that the plan's rate needs", () => {
    const change = year([OLDER], [retired(300_000)]);
    expect(change.actives).toEqual({
      interest: 1250,
      credits: 4500,
      conversions: -300_000,
      "lump-sums": 300_000 - AT_65,
    });
    expect(change.step.retirements).toBeCloseTo(valueAt("2026-03-31", retired(300_000)) - 300_000, 2);
    expect(change.step["pensions-paid"]).toBe(-11_250);
    expect(change).toMatchObject({ netTransfers: 300_000 - AT_65, inferred: ["lump-sums", "retirements"] });
  });

  test("with no start date is at the retirement age", () => {
    expect(year([OLDER], [retired(300_000, { pensionStart: undefined })]).steps).toEqual(
      year([OLDER], [retired(300_000)]).steps,
    );
  });

  test("in a split plan converts the shadow account at its own rate", () => {
    const plan = { mandatory: { conversionRate: 0.068, interest: 0.0125 } };
    const shadow = 200_000 * (1 + 0.0125 / 4) + (0.18 * 50_000) / 4;
    const pension = (0.068 * shadow + 0.05 * (AT_65 - shadow)) / 2;
    const { actives } = year(
      [{ ...OLDER, bvgSavings: 200_000, bvgSalary: 50_000 }],
      [retired(0, { pension })],
      {},
      plan,
    );
    expect(actives["lump-sums"]).toBeCloseTo(-AT_65 / 2, 1);
  });

  test("under a new id is matched by sex and birth date", () => {
    const change = year([OLDER, YOUNGER], [retired(300_000, { id: "R7" })]);
    expect(change.steps).toEqual(year([OLDER, YOUNGER], [retired(300_000)]).steps);
    expect(change.suspicious).toEqual([
      { code: "id-changed", count: 1, examples: [{ id: "1", before: "1", after: "R7" }] },
    ]);
  });

  test("in two parts has a loss on each, and no lump sum", () => {
    const first = retired(100_000, { pensionStart: "2024-01-01" });
    const { step, actives } = year([OLDER, first], [{ ...first, pension: 0.05 * (100_000 + AT_65) }]);
    expect(actives).toEqual({ interest: 1250, credits: 4500, conversions: -AT_65 });
    expect(step.retirements).toBeCloseTo(valueAt("2026-03-31", retired(AT_65)) - AT_65, 1);
    expect(Math.abs(step["changed-amounts"])).toBeLessThan(0.05);
  });

  test.each(["retired", "disabled"])(
    "of a disabled member, who is then listed as %s, converts the savings kept",
    (status) => {
      const disabled = { ...OLDER, status: "disabled", pension: 50_000, pensionStart: "2015-01-01" };
      const after =
        status === "retired" ? retired(AT_65, { pensionStart: "2015-01-01" }) : { ...disabled, savings: AT_65 };
      const { step } = year([disabled], [after]);
      expect(step.retirements).toBeCloseTo(valueAt("2026-03-31", retired(AT_65)) - AT_65, 1);
      expect(step).toMatchObject({ "lump-sums": 0, "changed-amounts": 0 });
      expect(step["pensions-paid"]).toBeCloseTo(-50_000 / 4 - 0.75 * 0.05 * AT_65, 1);
    },
  );
});

describe("a disability pension under a new id", () => {
  const disabled = { ...YOUNGER, status: "disabled", savings: 220_500, pension: 50_000, pensionStart: "2026-03-01" };

  test("is the same disablement as under the old one", () => {
    const change = year([YOUNGER], [{ ...disabled, id: "IV1" }]);
    expect(change.steps).toEqual(year([YOUNGER], [disabled]).steps);
    expect([actual(change, "disablements"), change.netTransfers, change.step["changed-amounts"]]).toEqual([1, 0, 0]);
  });

  test("is a disablement if it is awarded to someone who had left, and an entry if it is old", () => {
    const late = year([], [{ ...disabled, pensionStart: "2024-03-01" }]);
    const old = year([], [{ ...disabled, pensionStart: "2015-03-01" }]);
    expect([actual(late, "disablements"), late.step.entries]).toEqual([1, 0]);
    expect([actual(old, "disablements"), old.step.disability]).toEqual([0, 0]);
  });
});

describe("interest", () => {
  const funds = (rate) => {
    const before = Array.from({ length: 30 }, (_, index) => ({
      ...YOUNGER,
      id: `${index}`,
      savings: 100_000 + 10_000 * index,
    }));
    const after = before.map((member) => ({
      ...member,
      salary: 110_000,
      savings: member.savings * (1 + rate) + 19_800,
    }));
    after[0].savings += 30_000 * (1 + rate / 2);
    after[1].savings -= 50_000 * (1 + rate / 2);
    return [before, after];
  };
  const earning = 7_350_000 - 20_000 / 2;

  test("that was credited beyond the plan's rate is a step, and what remains is purchases and withdrawals", () => {
    const change = year(...funds(0.03), { credited: 0.03 });
    expect(change.actives).toEqual({
      interest: 0.0125 * earning,
      "extra-interest": 128_450,
      credits: 30 * 19_800,
      purchases: 30_000,
      withdrawals: -50_000,
    });
    expect(change).toMatchObject({ netTransfers: -20_000, apparentInterest: undefined });
  });

  test("that nobody stated is named, and passes for no purchase", () => {
    const change = year(...funds(0.03));
    expect(change.step).toMatchObject({ "extra-interest": 0, "changed-amounts": 128_450, purchases: 30_000 });
    expect(change.apparentInterest).toBe(0.03);
  });
});

describe("movements", () => {
  const movement = (id, kind, date, amount) => ({ id, kind, date, amount });
  const inApril = 200_000 * (1 + 0.0125 / 4) + 4500;

  test("give each line the amount of the books, and nothing is inferred", () => {
    const before = [OLDER, ...["leaves", "dies", "buys", "takes all"].map((id) => ({ ...YOUNGER, id }))];
    const after = [
      retired(AT_65 - 100_000),
      { ...YOUNGER, id: "buys", savings: 202_500 + 18_000 + 10_000 * (1 + 0.0125 / 4) - 40_000 * (1 + 0.0125 / 2) },
      { ...YOUNGER, id: "joins", savings: 80_000 * (1 + 0.0125 / 4) + 4500 },
    ];
    const change = year(before, after, {
      movements: [
        movement("1", "retirement", "2026-03-31", 100_000),
        movement("leaves", "exit", "2026-03-31", inApril),
        movement("dies", "death", "2026-03-31", 60_000),
        movement("takes all", "retirement", "2026-03-31", inApril),
        movement("buys", "purchase", "2026-09-30", 10_000),
        movement("buys", "withdrawal", "2026-06-30", 40_000),
        movement("joins", "entry", "2026-10-01", 80_000),
        movement("passes", "entry", "2026-02-01", 5000),
        movement("passes", "exit", "2026-05-31", 5700),
      ],
    });
    expect(change.actives).toEqual({
      credits: 5 * 4500 + 18_000 + 700,
      interest: 1250 + 3 * 625 + 2500 + 31.25 - 250 + 250,
      entries: 85_000,
      purchases: 10_000,
      exits: -inApril - 5700,
      withdrawals: -40_000,
      "lump-sums": -160_000 - inApril,
      conversions: 100_000 - AT_65,
      mortality: 60_000 - inApril,
    });
    expect(change).toMatchObject({ inferred: [], suspicious: [], netTransfers: -110_700 - 2 * inApril });
    expect(actual(change, "deaths-actives")).toBe(1);
  });

  test("that cannot be right are listed, and change nothing", () => {
    const after = [{ ...YOUNGER, savings: 220_500 }];
    const movements = [
      movement("2", "purchase", "2025-12-31", 1000),
      movement("02", "exit", "2026-03-31", 1000),
      movement("2", "exit", "2026-03-31", 1000),
    ];
    const change = year([YOUNGER], after, { movements });
    expect(change.actives).toEqual({ interest: 2500, credits: 18_000 });
    expect(change.suspicious.map(({ code }) => code)).toEqual([
      "movement-outside-period",
      "movement-contradicted",
      "movement-unmatched",
    ]);
  });

  test("of any kind leave every table adding up", () => {
    const anyMovement = fc.record({
      member: fc.nat(),
      kind: fc.constantFrom(...MOVEMENT_KINDS),
      date: fc.constantFrom(undefined, "2025-12-31", "2026-07-15", "2027-09-30"),
      amount: fc.option(fc.integer({ min: -1000, max: 500_000 }), { nil: undefined }),
    });
    fc.assert(
      fc.property(
        anyAssumptions(),
        someMembers,
        someMembers,
        fc.array(anyMovement),
        (assumptions, before, after, list) => {
          const all = [...before, ...after];
          const movements = list.map(({ member, ...rest }) => ({ id: all[member % all.length]?.id ?? "x", ...rest }));
          const books = { movements, credited: 0.02, disabledSavings: "actives" };
          const change = compare(before, after, assumptions, { ...assumptions, date: "2027-09-30" }, books);
          expect(change.steps.every(({ amount }) => Number.isFinite(amount))).toBe(true);
        },
      ),
      SEEDED,
    );
  });
});

describe("on a fund of 3,000", () => {
  const [opening, closing] = [at("2025-12-31"), { ...at("2026-12-31"), interest: 0.015 }];
  const before = [...sampleMembers({ seed: 5, date: "2025-12-31" }, 0, 3000)].map((member, row) =>
    member.status === "retired" ? { ...member, insured: row % 7 === 0 } : { salary: 0, savings: 0, ...member },
  );
  const after = rolledFund(before, opening, 1).map((member) => ({ salary: 0, savings: 0, ...member }));
  const accounts = {
    liabilities: 0,
    employerReserve: 0,
    fluctuationReserveTarget: 0,
    provisions: [{ type: "risk-fluctuation", quantile: 0.99 }],
  };
  const balanceOf = (members, assumptions, books) =>
    analyse(fundOf(members, assumptions, books), { accounts: books }).balance;

  test.each(["actives", "pensioners"])(
    "the tables lead from balance sheet to balance sheet, with passive savings among the %s",
    (disabledSavings) => {
      const openingBalance = balanceOf(before, opening, { ...accounts, disabledSavings, assets: 800e6 });
      const closingBalance = balanceOf(after, closing, { ...accounts, disabledSavings, assets: 850e6 });
      const books = { disabledSavings, openingBalance, closingBalance, periodReturn: 0.05, periodCosts: 1e6 };
      const { capital, coverage } = compare(before, after, opening, closing, books);
      expect(capital).toMatchObject({
        actives: { opening: openingBalance.activeCapital, closing: closingBalance.activeCapital },
        pensioners: { opening: openingBalance.pensionerCapital, closing: closingBalance.pensionerCapital },
      });
      expect(coverage.sources.reduce((sum, { points }) => sum + points, 0)).toBeCloseTo(
        100 * (closingBalance.coverageRatio - openingBalance.coverageRatio),
        10,
      );
      expect(coverage.sources.at(-1)).toMatchObject({ name: "other", obligations: 0 });
      expect(coverage.sources.find(({ name }) => name === "costs").points).toBeCloseTo(
        -1e8 / closingBalance.obligations,
        10,
      );
    },
  );

  test("the members behind each line add up to it", () => {
    const funds = [valued(before, opening), valued(after, closing)];
    const { capital, step } = compare(before, after, opening, closing);
    const choices = [
      ...capital.actives.lines.map((line) => ({ ...line, capital: "actives" })),
      { name: "mortality", amount: step.mortality },
    ];
    for (const { name, amount, capital: of } of choices) {
      const behind = membersBehind(...funds, {}, { line: name, capital: of }, 1e4);
      const amounts = behind.members.map((member) => centimes(member.amount));
      expect(
        amounts.reduce((a, b) => a + b),
        name,
      ).toBe(centimes(amount));
      expect(amounts.map(Math.abs)).toEqual(amounts.map(Math.abs).sort((a, b) => b - a));
    }
  });

  test("of a long line, the largest members are listed and all are counted", () => {
    const behind = (most) =>
      membersBehind(valued(before, opening), valued(after, closing), {}, { line: "interest" }, most);
    const all = behind(1e4);
    expect(behind(25)).toEqual({ ...all, members: all.members.slice(0, 25) });
  });

  test("taking 200 people at a time changes nothing, in any order and with pensions under new ids", () => {
    const later = after
      .map((member) => (member.pensionStart === "2026-07-01" ? { ...member, id: `new ${member.id}` } : member))
      .sort((a, b) => a.birthDate.localeCompare(b.birthDate));
    const inParts = (list, assumptions) => ({
      assumptions,
      parts: Array.from({ length: Math.ceil(list.length / 500) }, (_, index) => {
        const part = withReserves(valued(list.slice(500 * index, 500 * (index + 1)), assumptions));
        return { rows: part.members.count, load: () => part };
      }),
    });
    const { experience, ...whole } = analyseChange(valued(before, opening), valued(later, closing));
    const batched = analyseChange(inParts(before, opening), inParts(later, closing), {}, 200);
    expect(whole.suspicious.map(({ code }) => code)).toEqual(["id-changed"]);
    expect(batched).toMatchObject(whole);
    expect(batched.experience).toMatchObject(
      experience.map(({ actual, expected }) => ({ actual, expected: expect.closeTo(expected, 9) })),
    );
  });

  test("gathering it in parts loses nothing, though a column begins late", () => {
    const list = before.map(({ group: _, ...member }, row) =>
      row === 2500 ? { ...member, vestedBenefit: 9e5 } : member,
    );
    const gatherer = new FundGatherer(10);
    for (let first = 0; first < list.length; first += 700)
      gatherer.add(withReserves(valued(list.slice(first, first + 700), opening)));
    const [gathered, whole] = [gatherer.take(), withReserves(valued(list, opening))];
    const rowsOf = ({ members }) => list.map((_, row) => memberAt(members, row, opening.plans));
    expect(rowsOf(gathered)).toEqual(rowsOf(whole));
    expect(gathered.reserves).toEqual(whole.reserves);
  });
});

test("blank savings of someone too young to save count as 0, also in the claims that are expected", () => {
  const plan = { disability: { term: "temporary" } };
  const [opening, closing] = ["2025-12-31", "2026-12-31"].map((date) => assumptionsWith({ date, plan }));
  const young = { id: "1", sex: "f", birthDate: "2003-05-05", status: "active", salary: 50_000 };
  const [blank, nil] = [young, { ...young, savings: 0 }].map((member) => compare([member], [member], opening, closing));
  expect(blank.step["expected-claims"]).toBeGreaterThan(0);
  expect(blank.steps).toEqual(nil.steps);
});
