import { describe, expect, test } from "vitest";
import {
  createBasis,
  DEATH_COLUMNS,
  fundOf,
  pensionerCapitalOf,
  pensionerCashFlows,
  sensitivitiesOf,
  shiftInterest,
} from "../src/index.ts";
import { STEEP_CURVE } from "./arbitraries.ts";
import { assumptionsWith, CASE_MEMBERS, CASES, shippedBasis, shippedTable } from "./support.ts";

function scaledBasis(columns, factor) {
  const scale = ([column, value]) => [column, columns.includes(column) ? Math.min(1, value * factor) : value];
  const rows = shippedTable("bases/swiss-open/rates.csv").map((row) =>
    Object.fromEntries(Object.entries(row).map(scale)),
  );
  return createBasis({ name: "scaled", baseYear: 2022 }, rows);
}

const ROUNDING = 0.5;

describe.each(CASES)("under the $name plan", ({ assumptions }) => {
  const fund = fundOf(CASE_MEMBERS, assumptions);
  const [plan] = assumptions.plans;
  const indexedAt = (rate) => ({ plans: [{ ...plan, indexation: { ...plan.indexation, rate } }] });
  const CHANGES = {
    "interest-0.5%": { interest: 0.0125 },
    "interest+0.5%": { interest: 0.0225 },
    "mortality-10%": { basis: scaledBasis(DEATH_COLUMNS, 0.9) },
    "mortality+10%": { basis: scaledBasis(DEATH_COLUMNS, 1.1) },
    "disability+20%": { basis: scaledBasis(["incidence"], 1.2) },
    "indexation+1%": indexedAt(plan.indexation.rate + 0.01),
    "no-indexation": indexedAt(0),
    period: { period: 2025 },
    generational: { period: undefined },
    practical: { model: "practical" },
    rational: { model: "rational" },
  };

  test.each(sensitivitiesOf(fund).scenarios.filter(({ name }) => !name.startsWith("all-pensions")))(
    "$name equals a whole valuation on that assumption",
    ({ name, reserve, riskPremiumsChange }) => {
      const { summary } = fundOf(CASE_MEMBERS, { ...assumptions, ...CHANGES[name] });
      expect(Math.abs(reserve - summary.reserve)).toBeLessThan(ROUNDING);
      expect(Math.abs(fund.summary.riskPremiums.total + riskPremiumsChange - summary.riskPremiums.total)).toBeLessThan(
        ROUNDING,
      );
    },
  );

  test("a rise of all pensions costs what the raised pensions are worth, or their payments raised year by year", () => {
    const changeOf = (wanted) => sensitivitiesOf(fund).scenarios.find(({ name }) => name === wanted).change;
    const raised = CASE_MEMBERS.map((member) =>
      member.status === "active" ? member : { ...member, pension: 1.01 * member.pension },
    );
    if (plan.disability.term === "lifelong") {
      const rise = fundOf(raised, assumptions).summary.reserve - fund.summary.reserve;
      expect(Math.abs(changeOf("all-pensions+1%-once") - rise)).toBeLessThan(ROUNDING);
    }
    const paidValueAt = (interest) =>
      pensionerCashFlows({ ...fund, assumptions: { ...assumptions, interest } }).years.reduce(
        (sum, year) => sum + year.presentValue - year.savingsPresentValue,
        0,
      );
    const rise = paidValueAt(1.0175 / 1.01 - 1) - paidValueAt(0.0175);
    expect(Math.abs(changeOf("all-pensions+1%-yearly") - rise)).toBeLessThan(ROUNDING);
  });

  test("prefunding indexation costs the indexed reserve less the level one", () => {
    const reserveAt = (rate) => fundOf(CASE_MEMBERS, { ...assumptions, ...indexedAt(rate) }).summary.reserve;
    expect(
      Math.abs(sensitivitiesOf(fund).indexationCost.reserve - (reserveAt(plan.indexation.rate || 0.01) - reserveAt(0))),
    ).toBeLessThan(ROUNDING);
  });

  test.each([0.0175, STEEP_CURVE])("duration and convexity agree with finite differences", (interest) => {
    const step = 0.0002;
    const [down, here, up] = [-step, 0, step].map((shift) =>
      fundOf(CASE_MEMBERS, { ...assumptions, interest: shiftInterest(interest, shift) }),
    );
    const [low, middle, high] = [down, here, up].map(pensionerCapitalOf);
    const { modifiedDuration, convexity } = pensionerCashFlows(here);
    expect(modifiedDuration).toBeCloseTo((low - high) / (2 * step * middle), 3);
    expect(Math.abs(convexity / ((low - 2 * middle + high) / (step ** 2 * middle)) - 1)).toBeLessThan(0.002);
  });
});

test("practical against rational is Table 9 of Chuard (1978), in francs", () => {
  const [practical, rational] = [4, 8].map((table) =>
    shippedTable(`papers/1978-table-${table}.csv`).find(({ age }) => age === 55),
  );
  const plan = { type: "defined-benefit", pensionRate: 1, paymentsPerYear: 1, credits: { 0: 1 } };
  const member = { id: "1", sex: "m", birthDate: "1970-12-15", status: "active", salary: 100_000 };
  const { models } = sensitivitiesOf(
    fundOf([member], assumptionsWith({ basis: shippedBasis("evk-1970"), interest: 0.04, plan })),
  );
  for (const [value, column] of Object.entries({
    contributions: "active_temporary",
    oldAge: "active_deferred",
    disability: "disability_lifelong",
  })) {
    expect(
      Math.abs((models.practical[value] - models.rational[value]) / 100_000 - (practical[column] - rational[column])),
    ).toBeLessThanOrEqual(0.0015);
  }
});
