import fc from "fast-check";
import { expect, test } from "vitest";
import {
  AMOUNT_FIELDS,
  activeCashFlows,
  BENEFITS,
  createBasis,
  discountFactor,
  followCohort,
  fundOf,
  pensionerCashFlows,
  transitionsOf,
  VALUES,
  valueMembers,
} from "../src/index.ts";
import { anyAssumptions, anyInterest, SEEDED, STEEP_CURVE, someMembers } from "./arbitraries.ts";
import { assumptionsWith, shippedTable } from "./support.ts";

const sum = (amounts) => amounts.reduce((a, b) => a + b, 0);
const probability = (most) => fc.double({ min: 0, max: most, noNaN: true });

test("the forward cohort equals the backward pass, at one rate and on a curve", () => {
  const interest = fc.oneof(anyInterest, fc.constant(STEEP_CURVE));
  fc.assert(
    fc.property(anyAssumptions(interest), someMembers, (assumptions, members) => {
      const fund = fundOf(members, assumptions);
      const rounding = 0.005 * members.length * BENEFITS.length;
      const backward = (side) => sum(BENEFITS.map((benefit) => fund.summary.byBenefit[benefit][side]));
      const actives = activeCashFlows(fund);
      expect(Math.abs(actives.presentValue - backward("actives"))).toBeLessThan(rounding);
      expect(Math.abs(actives.contributions - fund.summary.byStatus.active.contributions)).toBeLessThan(rounding);
      expect(Math.abs(pensionerCashFlows(fund).presentValue - backward("pensioners"))).toBeLessThan(rounding);
    }),
    { ...SEEDED, numRuns: 60 },
  );
});

test("at 0 % each benefit's payments add up to its present value", () => {
  fc.assert(
    fc.property(anyAssumptions(fc.constant(0)), someMembers, (assumptions, members) => {
      const fund = fundOf(members, assumptions);
      for (const [side, flows] of Object.entries({
        actives: activeCashFlows(fund),
        pensioners: pensionerCashFlows(fund),
      })) {
        for (const benefit of BENEFITS) {
          const paid = sum(flows.years.map((year) => year[benefit] + (benefit === "oldAge" ? year.savings : 0)));
          expect(Math.abs(paid - fund.summary.byBenefit[benefit][side])).toBeLessThan(0.005 * members.length);
        }
      }
    }),
    SEEDED,
  );
});

test("with no reactivation the two models agree", () => {
  const rows = shippedTable("bases/swiss-open/rates.csv").map((row) => ({ ...row, reactivation: 0 }));
  const basis = createBasis({ name: "no reactivation", baseYear: 2022 }, rows);
  fc.assert(
    fc.property(anyAssumptions(), someMembers, (assumptions, members) => {
      const inModel = (model) => valueMembers(members, { ...assumptions, basis, model });
      expect(inModel("practical")).toEqual(inModel("rational"));
    }),
    SEEDED,
  );
});

test("with equal mortality the cohort's survivors follow q", () => {
  const year = fc.record({ q: probability(1), incidence: probability(1), reactivation: probability(1) });
  fc.assert(
    fc.property(fc.array(year, { minLength: 1, maxLength: 45 }), (years) => {
      const cohortAt = followCohort(0, (age) =>
        transitionsOf({ ...years[age], activeDeath: years[age].q, disabledDeath: years[age].q }),
      );
      const { active, disabled } = cohortAt(years.length);
      expect(active + disabled).toBeCloseTo(
        years.reduce((alive, { q }) => alive * (1 - q), 1),
        12,
      );
    }),
    { ...SEEDED, numRuns: 200 },
  );
});

test("values are linear in the amounts", () => {
  const scaled = (member, factorOf) => ({
    ...member,
    ...Object.fromEntries(
      AMOUNT_FIELDS.filter((field) => field in member).map((field) => [field, member[field] * factorOf(field)]),
    ),
  });
  const factors = fc.record(Object.fromEntries(AMOUNT_FIELDS.map((field) => [field, fc.integer({ min: 0, max: 5 })])));
  fc.assert(
    fc.property(anyAssumptions(), someMembers, factors, factors, (assumptions, members, a, b) => {
      const valuesWith = (factorOf) =>
        valueMembers(
          members.map((member) => scaled(member, factorOf)),
          assumptions,
        );
      const [ofA, ofB, ofBoth] = [(field) => a[field], (field) => b[field], (field) => a[field] + b[field]].map(
        valuesWith,
      );
      ofBoth.forEach((both, row) => {
        for (const value of VALUES)
          expect(Math.abs((both[value] ?? 0) - (ofA[row][value] ?? 0) - (ofB[row][value] ?? 0))).toBeLessThan(0.0151);
      });
    }),
    SEEDED,
  );
});

test("present values fall as interest rises", () => {
  fc.assert(
    fc.property(anyAssumptions(), someMembers, (assumptions, members) => {
      const low = valueMembers(members, assumptions);
      const high = valueMembers(members, { ...assumptions, interest: assumptions.interest + 0.0025 });
      low.forEach((result, row) => {
        for (const value of [...BENEFITS, "contributions"]) expect(high[row][value]).toBeLessThanOrEqual(result[value]);
        if (members[row].status === "retired") expect(high[row].reserve).toBeLessThan(result.reserve);
      });
    }),
    SEEDED,
  );
});

test("a flat curve equals its rate", () => {
  fc.assert(
    fc.property(anyAssumptions(), someMembers, (assumptions, members) => {
      const points = [1, 7, 40].map((term) => ({ term, rate: assumptions.interest }));
      const onCurve = valueMembers(members, { ...assumptions, interest: { name: "flat", points } });
      valueMembers(members, assumptions).forEach((result, row) => {
        for (const value of VALUES)
          expect(Math.abs((result[value] ?? 0) - (onCurve[row][value] ?? 0))).toBeLessThan(0.0101);
      });
    }),
    { ...SEEDED, numRuns: 10 },
  );
});

test("on a curve each payment is discounted at its own term's rate", () => {
  const bridging = { id: "1", sex: "m", birthDate: "1963-12-01", status: "bridging", pension: 10_000 };
  const [{ reserve }] = valueMembers(
    [bridging],
    assumptionsWith({ interest: STEEP_CURVE, plan: { paymentsPerYear: 1 } }),
  );
  const twoYearRate = -0.004 + 0.019 / 9;
  expect(reserve).toBeCloseTo(10_000 * (1 + 1 / 0.996 + (1 + twoYearRate) ** -2), 2);
  expect(discountFactor(STEEP_CURVE, 50)).toBeCloseTo(1.03 ** -50, 14);
});
