import { describe, expect, test } from "vitest";
import {
  createLifeTable,
  deferralLoadings,
  deferralNumbers,
  deferralPremiums,
  deferralShortcuts,
  lifeAnnuity,
  loadedPrice,
  pureEndowment,
  repeatedSelection,
  survivorshipFactors,
  survivorshipPremium,
  survivorshipShortcuts,
  twoLifeAnnuity,
  twoLifeCommutationNumbers,
} from "../src/index.ts";
import { FR, MR, SM, tableOf } from "./life-support.ts";

const interest = 0.025;

describe("Chuard (1959)", () => {
  const tables = { insuredTable: SM, annuitantTable: MR, beneficiaryTable: FR, interest };
  const terms = { ...tables, age: 45, beneficiaryAge: 35, term: 20, kind: "immediate", premium: "single" };

  test("the four kinds are the differences of annuities in §3", () => {
    const [x, y] = [
      { table: SM, age: 45 },
      { table: FR, age: 35, select: true },
    ];
    const reversion = (changes, first = x, second = y) =>
      twoLifeAnnuity(first, second, "reversionary", { interest, arrears: true, ...changes });
    const bothLive = pureEndowment(x, { interest, term: 20 }) * pureEndowment(y, { interest: 0, term: 20 });
    const expected = {
      immediate: reversion({}),
      temporary: reversion({ term: 20 }),
      deferred: reversion({ defer: 20 }),
      "temporarily-insured": reversion({}) - bothLive * reversion({}, { table: SM, age: 65 }, { table: FR, age: 55 }),
    };
    for (const [kind, value] of Object.entries(expected))
      expect(survivorshipPremium(x, y, { ...terms, kind }), kind).toBeCloseTo(value, 11);
  });

  test("the two-life commutation numbers give the joint annuity, select or not", () => {
    const row = twoLifeCommutationNumbers(tables).find(({ age }) => age === 50);
    const joint = (select) =>
      twoLifeAnnuity({ table: SM, age: 50 }, { table: FR, age: 50, select }, "joint", { interest });
    expect(row.N / row.D).toBeCloseTo(joint(false), 11);
    expect(row.NSelect / row.DSelect).toBeCloseTo(joint(true), 11);
  });

  test.each([0.5, 2].flatMap((star) => [0.3, 0.75, 1.5, 3].map((h) => [star, h])))(
    "with H* = %d and h = %d the errors are eq. 6's case",
    (star, h) => {
      const {
        independent: A,
        complementary: R,
        deferredAsInsured,
        deferredAsAnnuitant,
        G,
        H,
      } = survivorshipFactors(terms);
      expect(H > 0.75 && H < 1.5).toBe(true);
      const [onA, onR] = [h * A + deferredAsInsured, h * R + deferredAsAnnuitant];
      let eH = 0;
      if (h > Math.max(H, star)) eH = ((H - star) * (A - R)) / onA;
      else if (h > star) eH = ((h - star) * (A - R)) / onR;
      else if (h > H) eH = (-(h - H) * (A - R)) / onA;
      const beyondBoth = h > Math.max(H, star) ? ((h - H) * (1.5 - G) * R) / onA : 0;
      const { errors } = survivorshipShortcuts(terms, { H: star, share: h });
      expect(errors.H).toBeCloseTo(eH, 12);
      expect(errors.GH).toBeCloseTo(h > star ? (0.5 / (G - 1)) * eH + beyondBoth : eH, 12);
    },
  );

  test("F* serves immediate annuities and fails the temporary ones, as §3 finds", () => {
    expect(survivorshipFactors({ ...terms, beneficiaryAge: 45 }).F).toBe(1);
    expect(survivorshipShortcuts(terms).errors.F).toBe(0);
    expect(survivorshipShortcuts({ ...terms, premium: "annual" }).inadmissible).not.toContain("F");
    const temporary = { ...terms, kind: "temporary" };
    const { inadmissible, errors, F, G } = survivorshipShortcuts(temporary);
    const approximate = F * G * survivorshipFactors({ ...temporary, beneficiaryAge: 45 }).complementary;
    expect(inadmissible).toContain("F");
    expect(errors.FG).toBeCloseTo(approximate / survivorshipFactors(temporary).independent - 1, 12);
  });

  test("a factor that is not defined is missing, and the premiums stay", () => {
    expect(survivorshipFactors({ ...terms, insuredTable: MR })).toMatchObject({ G: 1, H: undefined });
    const old = survivorshipFactors({ ...terms, beneficiaryTable: tableOf(80, [0.1, 1]), beneficiaryAge: 80 });
    expect(old.F).toBeUndefined();
    expect(old.independent).toBeCloseTo((0.9 * SM.rates[25]) / 1.025, 12);
  });
});

describe("premiums by deferral", () => {
  const terms = {
    table: MR,
    interest,
    age: 40,
    term: 20,
    alpha: 0.03,
    beta: 0.02,
    timing: "advance",
    selection: "none",
  };
  const variants = ["advance", "arrears"].flatMap((timing) =>
    ["none", "start", "each-deferral"].map((selection) => ({ ...terms, timing, selection })),
  );

  test.each(variants)("the numbers F give eq. 4 to 6, 28 and 29 for $timing and $selection", (tariff) => {
    const F = deferralNumbers(tariff);
    const { single, annual } = deferralPremiums(tariff);
    const price = loadedPrice(tariff, { table: MR, age: 40, select: tariff.selection !== "none" });
    const first = tariff.selection === "start" ? F(41) * (1 + 1 / price) : F(40);
    expect(1 / single).toBeCloseTo((first - F(41)) / F(60), 11);
    expect(1 / annual).toBeCloseTo((first - F(60)) / F(60), 11);
    expect(1 / annual).toBeCloseTo((price + 1) / single - 1, 11);
  });

  // Eq. 48 is eq. 24 plus a term in Q, so the last columns of Tables I and II check the reading of eq. 34.
  test.each([
    [30, 10, 0.585, 0.84],
    [30, 20, 0.603, 0.66],
    [30, 40, 0.663, 0.304],
    [40, 10, 0.576, 0.823],
    [40, 20, 0.603, 0.612],
    [40, 30, 0.64, 0.399],
    [50, 10, 0.574, 0.806],
    [50, 20, 0.613, 0.545],
    [60, 10, 0.583, 0.799],
  ])(
    "at age %d and term %d, the Q of eq. 34 leads from the printed f = %d to the printed φ = %d",
    (age, term, f, phi) => {
      const annuity = (at, changes = {}) => lifeAnnuity({ table: MR, age: at, select: true }, { interest, ...changes });
      const { Q } = repeatedSelection({ ...terms, age, term }, f);
      const share = annuity(age, { defer: term }) / annuity(age, { term: term - 1, arrears: true });
      expect(Math.abs(share * ((term - 1) / annuity(age + f * term) + (1.025 / 0.05) * Q) - phi)).toBeLessThan(0.001);
    },
  );

  test("eq. 34 is held against eq. 32, keeps eq. 6, and is left out for a longer select period", () => {
    const annuity = (age, select) => lifeAnnuity({ table: MR, age, select }, { interest });
    let product = 1;
    for (let age = 41; age < 60; age++) {
      const selectSurvival = 1 - MR.selectRates[age][0];
      product *= (annuity(age, false) * selectSurvival) / (annuity(age, true) * (1 - MR.rates[age - MR.firstAge]));
    }
    const { Q, exactQ, single, annual, singleError } = repeatedSelection(terms);
    expect(1 + exactQ).toBeCloseTo(product, 12);
    expect(1 + singleError).toBeCloseTo((1 + Q) / product, 12);
    expect(1 / annual).toBeCloseTo(annuity(40, true) / single - 1, 12);
    expect(repeatedSelection({ ...terms, term: 1 })).toMatchObject({ Q: 0, exactQ: 0, singleError: 0 });
    const rows = MR.rates.map((q, index) => ({ age: 20 + index, q, select: [q / 3, q / 2] }));
    expect(repeatedSelection({ ...terms, table: createLifeTable({ name: "two years" }, rows) })).toBeUndefined();
  });

  test("with no loadings they are the ordinary premiums, for any select period", () => {
    const rows = MR.rates.map((q, index) => ({ age: 20 + index, q, select: [q / 3, q / 2, q / 1.5] }));
    for (const selection of ["none", "start"]) {
      const free = { ...terms, table: createLifeTable({ name: "three years" }, rows), alpha: 0, beta: 0, selection };
      const life = { table: free.table, age: 40, select: selection === "start" };
      const deferred = lifeAnnuity(life, { interest, defer: 20 });
      expect(deferralPremiums(free).single).toBeCloseTo(deferred, 11);
      expect(deferralPremiums(free).annual).toBeCloseTo(deferred / lifeAnnuity(life, { interest, term: 20 }), 11);
      expect(deferralLoadings(free)).toEqual({});
    }
  });

  test.each(variants)("exact commission is eq. 17 for $timing and $selection", (tariff) => {
    const [exact, without] = [
      { ...tariff, commission: "exact" },
      { ...tariff, beta: 0 },
    ];
    expect(deferralPremiums(exact).annual).toBeCloseTo(deferralPremiums(without).annual / 0.98, 12);
    expect(deferralLoadings(exact).psi).toBeCloseTo(deferralLoadings(without).psi, 10);
    expect(deferralShortcuts(exact).meanDeferral.annualError).toBeCloseTo(
      deferralShortcuts(without).meanDeferral.annualError,
      12,
    );
  });

  test.each(variants)("for one year φ and ψ are 1, and both shortcuts exact, for $timing and $selection", (tariff) => {
    const oneYear = { ...tariff, term: 1 };
    expect(deferralLoadings(oneYear)).toMatchObject({ phi: 1, psi: expect.closeTo(1, 10), f: undefined });
    for (const { singleError, annualError } of Object.values(deferralShortcuts(oneYear))) {
      expect(Math.abs(singleError) + Math.abs(annualError)).toBeLessThan(1e-12);
    }
  });

  test("the shortcuts are eq. 8 to 11", () => {
    const net = (age, changes) => lifeAnnuity({ table: MR, age }, { interest, ...changes });
    const [E, forTerm] = [net(40, { defer: 20 }), net(40, { term: 20 })];
    const phi = (20 * E) / forTerm / net(40 + 0.6 * 19, { arrears: true });
    const psi = phi / (1 + 0.03 * (1 - phi));
    const { linear, meanDeferral } = deferralShortcuts({ ...terms, beta: 0 });
    expect(linear.single).toBeCloseTo(1.03 * E + 0.03 * 0.62 * forTerm, 11);
    expect(linear.annual).toBeCloseTo((E + 0.03 * 0.62 * net(40)) / forTerm, 11);
    expect(meanDeferral.single).toBeCloseTo(1.03 * E + 0.03 * phi * forTerm, 11);
    expect(meanDeferral.annual).toBeCloseTo((E + 0.03 * psi * net(40)) / forTerm, 11);
  });

  test("what cannot be priced is refused", () => {
    expect(() => deferralPremiums({ ...terms, term: 71 })).toThrow(/nobody lives to the first payment at age 111/);
    expect(() => deferralPremiums({ ...terms, table: SM, selection: "start" })).toThrow(/no select rates/);
    expect(() => deferralPremiums({ ...terms, beta: 1 })).toThrow(/β cannot be 1/);
  });
});
