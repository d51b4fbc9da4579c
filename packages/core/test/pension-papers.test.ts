import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  annuitiesOfOrders,
  BVG_1985_PLAN,
  BVG_PLAN,
  childrensPensions,
  createBasis,
  dependentRates,
  disabilityOrders,
  disabilityValues,
  GenerationRates,
  Generations,
  grossIncidence,
  independentRates,
  lifeAnnuity,
  movementsOf,
  netIncidence,
  netRiskPremiums,
  neutralConversionRate,
  riskPensions,
  scaleMortality,
  tabulateLifeTable,
  valuesByCommutation,
} from "../src/index.ts";
import { SEEDED } from "./life-support.ts";
import { SWISS_OPEN, shippedBasis, shippedTable } from "./support.ts";

const EVK_1980 = { basis: shippedBasis("evk-1980"), sex: "m", interest: 0.04 };
const WOMEN_OF_1980 = { basis: SWISS_OPEN, sex: "f", birthYear: 1980, interest: 0.0175 };

function expectClose(actual, expected, digits = 10) {
  for (const [name, value] of Object.entries(expected)) expect(actual[name], name).toBeCloseTo(value, digits);
}

describe("Chuard (1978)", () => {
  const probability = fc.nat(900).map((rate) => rate / 1000);
  const anyRates = fc.record({
    activeDeath: probability,
    disabledDeath: probability,
    incidence: probability,
    reactivation: probability,
  });

  test("dependent probabilities add up to the exits, and lead back to the independent ones", () => {
    fc.assert(
      fc.property(anyRates, (rates) => {
        const dependent = dependentRates(rates);
        expect(1 - dependent.activeDeath - dependent.incidence).toBeCloseTo(
          (1 - rates.activeDeath) * (1 - rates.incidence),
          12,
        );
        expectClose(independentRates(dependent), rates);
      }),
      SEEDED,
    );
    expect(() => independentRates({ activeDeath: 0.7, incidence: 0.4, disabledDeath: 0, reactivation: 0 })).toThrow(
      /at most 1/,
    );
  });

  test("the passage between the models goes both ways, and keeps eq. 35 to 37", () => {
    fc.assert(
      fc.property(anyRates, fc.nat(500), (rates, disabled) => {
        const cohort = { active: 1000, disabled };
        const net = { ...rates, incidence: netIncidence(cohort, rates), reactivation: 0 };
        const [rational, practical] = [movementsOf(cohort, rates), movementsOf(cohort, net)];
        expect(grossIncidence(cohort, net, rates.reactivation)).toBeCloseTo(rates.incidence, 12);
        expect(practical.disablements).toBeCloseTo(rational.disablements - rational.reactivations, 9);
        expect(practical.deathsOfActives).toBeCloseTo(rational.deathsOfActives + rational.deathsAfterReactivation, 9);
        expect(practical.deathsAfterDisablement + practical.deathsOfDisabled).toBeCloseTo(
          rational.deathsAfterDisablement + rational.deathsOfDisabled,
          9,
        );
      }),
      SEEDED,
    );
  });

  test.each([17, 40, 63])("commutation numbers agree with the recursions for the cohort from %d", (startAge) => {
    const terms = { ...WOMEN_OF_1980, retirementAge: 64, startAge };
    const [orders, practical] = [disabilityOrders(terms), disabilityValues(terms, "practical")];
    for (let age = startAge; age <= 64; age++) expectClose(valuesByCommutation(orders, age), practical(age));
    expectClose(
      valuesByCommutation(orders, startAge),
      disabilityValues({ ...terms, startAge: 17 }, "rational")(startAge),
    );
  });

  test.each([
    [20, 2248722.7 / 100000, 8186672.9 / 620941.1, 146316 / 620941.1],
    [40, 845027.7 / 44767.7, 1502120.1 / 128932.2, 146316 / 128932.2],
    [60, 228513.5 / 18324.5, 237057.3 / 21583.3, 146316 / 21583.3],
    [65, 10.675, 10.675, 10.675],
  ])(
    "at %d, the annuities of the living and of the disabled are Table 3's N over D",
    (age, ofLiving, ofDisabled, deferred) => {
      const orders = disabilityOrders({ basis: shippedBasis("evk-1970"), sex: "m", interest: 0.04 });
      const { living, disabled } = annuitiesOfOrders(orders, age);
      expect(living.lifelong).toBeCloseTo(ofLiving, 3);
      expectClose(disabled, { lifelong: ofDisabled, deferred }, 3);
    },
  );

  test.each([1, 12])(
    "with %d payments a year, they are the annuities on each order's death rates",
    (paymentsPerYear) => {
      const orders = disabilityOrders({ ...WOMEN_OF_1980, retirementAge: 64, startAge: 30 });
      const rates = new GenerationRates(WOMEN_OF_1980, "f", 1980);
      const beforeRetirement = {
        living: (age) => orders[age - 30].q,
        disabled: (age) => rates.death("q_disabled", age),
      };
      for (const [who, q] of Object.entries(beforeRetirement)) {
        const table = tabulateLifeTable(who, 30, rates.lastAge, (age) => (age < 64 ? q(age) : rates.death("q", age)));
        const annuity = (changes) => lifeAnnuity({ table, age: 45 }, { interest: 0.0175, paymentsPerYear, ...changes });
        const expected = { lifelong: annuity({}), temporary: annuity({ term: 19 }), deferred: annuity({ defer: 19 }) };
        expectClose(annuitiesOfOrders(orders, 45, paymentsPerYear)[who], expected);
      }
    },
  );

  test("a basis with a trend needs a year, and an age must lie in the cohort", () => {
    expect(() => disabilityOrders({ ...WOMEN_OF_1980, birthYear: undefined })).toThrow(/birth year, or a period/);
    expect(() => disabilityValues({ ...WOMEN_OF_1980, startAge: 40 }, "practical")(39)).toThrow(/from 40 to 65/);
  });
});

describe("Deprez (1985)", () => {
  const withIndexation = (terms, rate, waitingYears) =>
    riskPensions({ ...terms, plan: { ...BVG_1985_PLAN, indexation: { rate, waitingYears } } });

  test("the level widow's annuity at 25 is the 17.736 of §1", () => {
    expect(Math.abs(withIndexation({ ...EVK_1980, sex: "f" }, 0, 3).survivor(25) - 17.736)).toBeLessThan(0.001);
  });

  test.each([1, 2, 5])("with a wait of %d years, the disability pension is the sum of §3.2", (wait) => {
    const rates = new GenerationRates(EVK_1980, "m", 0);
    let [sum, D] = [0, 1];
    for (let age = 40; age <= 110; age++) {
      const next = (D * (1 - rates.death(age < 65 ? "q_disabled" : "q", age))) / 1.04;
      sum += ((13 * D + 11 * next) / 24) * 1.03 ** Math.max(0, Math.min(age, 65) - 40 - wait + 1);
      D = next;
    }
    expect(withIndexation(EVK_1980, 0.03, wait).disability(40)).toBeCloseTo(sum, 10);
  });

  test("scaled mortality with no indexation is the level annuity on the scaled table", () => {
    const rates = new GenerationRates(WOMEN_OF_1980, "f", 1980);
    const table = scaleMortality(
      tabulateLifeTable("widows", 50, rates.lastAge, (age) => rates.death("q_survivor", age)),
      0.8,
    );
    const expected = lifeAnnuity({ table, age: 50 }, { interest: 0.0175, paymentsPerYear: 12 });
    expect(withIndexation({ ...WOMEN_OF_1980, mortalityFactor: 0.8 }, 0, 3).survivor(50)).toBeCloseTo(expected, 10);
  });

  test("one year's premiums are Table F's at 50, and a missing rate is refused", () => {
    const year = { age: 50, savings: 1046.47, salary: 533.17, pension: 178.18 };
    const terms = { ...EVK_1980, plan: BVG_1985_PLAN };
    const { premiumDeath, premiumDisability } = netRiskPremiums(terms, year);
    expect(Math.max(Math.abs(premiumDeath - 4.77), Math.abs(premiumDisability - 8.66))).toBeLessThan(0.15);
    expect(() => netRiskPremiums({ ...terms, sex: "f" }, year)).toThrow(/needs q_active or q for women/);
    expect(() => riskPensions(terms).disability(40, 4)).toThrow(/from 1 to 3/);
  });
});

describe("M. Chuard (1988)", () => {
  test("at 65, index p is 0.3796 and index z 0.2484", () => {
    const { withProrata, byMeanAge } = childrensPensions(EVK_1980)(65);
    expect(Math.max(Math.abs(withProrata - 0.3796), Math.abs(byMeanAge - 0.2484))).toBeLessThan(0.0002);
  });

  test("the commutation numbers of §8 sum to the present values, by eq. 5, 6, 13b and 14", () => {
    const [valuesAt, orders] = [childrensPensions(WOMEN_OF_1980), disabilityOrders(WOMEN_OF_1980)];
    const fromForty = orders.filter(({ age }) => age >= 40);
    for (const [D, value] of Object.entries({ DWithProrata: "withProrata", DByMeanAge: "byMeanAge" })) {
      const terms = fromForty.map(({ age, DActive }) => (age < 65 ? valuesAt(age)[D] : DActive * valuesAt(age)[value]));
      expect(terms.reduce((sum, term) => sum + term) / fromForty[0].DActive).toBeCloseTo(valuesAt(40)[value], 12);
    }
  });

  test("a separate series for the disabled moves index p and not z, and eq. 12 holds for any m", () => {
    const rows = shippedTable("bases/evk-1980/rates.csv").map((row) => ({
      ...row,
      children_disabled: (row.children ?? 0) / 2,
    }));
    const terms = { ...EVK_1980, paymentsPerYear: 4 };
    const [single, separate] = [terms.basis, createBasis({ name: "two series" }, rows)].map((basis) =>
      childrensPensions({ ...terms, basis })(40),
    );
    expect(separate.capital).toBeCloseTo(single.capital / 2, 12);
    expect(separate.withProrata).toBeLessThan(0.9 * single.withProrata);
    expect(separate.byMeanAge).toBe(single.byMeanAge);
    for (const values of [single, separate])
      expect(values.withProrata).toBeCloseTo(values.withoutProrata + values.capital / 8, 12);
  });
});

test("the open basis's neutral conversion rates at 65 are 4.93 % and 5.20 %, whatever the indexation", () => {
  const plan = { ...BVG_PLAN, indexation: { rate: 0.02, waitingYears: 3 } };
  const all = new Generations({ basis: SWISS_OPEN, period: 2021, interest: 0.015, plan, model: "rational" });
  expect(neutralConversionRate(all.of("m", 1956, 65), 65)).toBeCloseTo(0.0493, 4);
  expect(neutralConversionRate(all.of("f", 1956, 65), 65)).toBeCloseTo(0.052, 4);
  expect(() => neutralConversionRate(all.of("f", 1956, 65), 116)).toThrow(/runs from 17 to 115/);
});
