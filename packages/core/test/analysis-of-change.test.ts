import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { experienceOf, sampleMembers, valueMembers } from "../src/index.ts";
import { anyAssumptions, SEEDED, STEEP_CURVE, someMembers } from "./arbitraries.ts";
import { CLOSING, centimes, compare, HALF_YEAR, OPENING, PAID_IN_HALF_YEAR } from "./change-support.ts";
import { rolledFund } from "./rolled-fund.ts";
import { assumptionsWith, CASE_MEMBERS } from "./support.ts";

/** The steps that differ from those of a fund in which nothing happened. */
function effectOf(after) {
  const quiet = compare(CASE_MEMBERS, CASE_MEMBERS).step;
  const { step } = compare(CASE_MEMBERS, after);
  const differences = Object.keys(step).map((name) => [name, (centimes(step[name]) - centimes(quiet[name])) / 100]);
  return Object.fromEntries(differences.filter(([, amount]) => amount !== 0));
}

const first = (status) => CASE_MEMBERS.find((member) => member.status === status);
const closingReserve = (member) => valueMembers([member], CLOSING)[0].reserve;
const without = (member) => CASE_MEMBERS.filter((other) => other !== member);

test("the steps add up to the centime, whatever changes", () => {
  fc.assert(
    fc.property(anyAssumptions(), anyAssumptions(), someMembers, someMembers, (opening, closing, before, after) => {
      const change = compare(before, after, opening, { ...closing, date: "2027-09-30" });
      const heads = (side) => change.movements.reduce((sum, move) => sum + (move[side] === null ? 0 : move.members), 0);
      expect([heads("from"), heads("to")]).toEqual([before.length, after.length]);
    }),
    SEEDED,
  );
});

describe("one planted event shows up under its cause, at its amount", () => {
  const sumOf = (effect) => Object.values(effect).reduce((a, b) => a + b);

  test("a death, which ends the pension in the middle of the year", () => {
    const divorced = first("divorce");
    const effect = effectOf(without(divorced));
    expect(Object.keys(effect)).toEqual(["interest", "pensions-paid", "mortality"]);
    expect(sumOf(effect)).toBeCloseTo(-closingReserve(divorced), 2);
    expect(effect["pensions-paid"]).toBeCloseTo(divorced.pension / 2, 1);
    const { step, opening } = compare([divorced], []);
    expect(step.mortality).toBeCloseTo(-(opening * HALF_YEAR - divorced.pension * PAID_IN_HALF_YEAR), 1);
  });

  test("a death that leaves a widow", () => {
    const widow = { id: "new", sex: "f", birthDate: "1944-01-01", status: "survivor", pension: 7000 };
    const [alone, effect] = [effectOf(without(first("retired"))), effectOf([...without(first("retired")), widow])];
    expect(effect.mortality - alone.mortality).toBeCloseTo(
      (closingReserve(widow) + 7000 * PAID_IN_HALF_YEAR) / HALF_YEAR,
      1,
    );
    expect(sumOf(effect)).toBeCloseTo(closingReserve(widow) - closingReserve(first("retired")), 2);
    expect(Object.keys(effect)).toEqual(["interest", "pensions-paid", "mortality"]);
  });

  test("an entry, and the end of an orphan's pension", () => {
    const entrant = { id: "new", sex: "m", birthDate: "1970-12-01", status: "active", salary: 60_000 };
    const savings = 80_000 * (1 + 0.0125 / 2) + (0.18 * 60_000) / 2;
    expect(effectOf([...CASE_MEMBERS, { ...entrant, savings }])).toEqual({
      entries: 80_000,
      interest: 500,
      credits: 5400,
    });
    expect(effectOf([...CASE_MEMBERS, { ...entrant, savings: 1234.5 }])).toEqual({ credits: 1234.5 });
    expect(effectOf([...CASE_MEMBERS, { ...entrant, savings: 1234.5, entryDate: "2026-12-31" }])).toEqual({
      entries: 1234.5,
    });
    expect(effectOf(without(first("orphan")))).toEqual({ exits: -closingReserve(first("orphan")) });
  });

  const active = { id: "a", sex: "m", birthDate: "1970-12-01", status: "active", salary: 60_000, savings: 200_000 };
  const rolledSavings = 200_000 * 1.0125 + 0.18 * 60_000;

  test("an active's year is interest and credits", () => {
    const { step } = compare([active], [{ ...active, savings: rolledSavings + 5000 }]);
    expect(step).toMatchObject({ interest: 2500, credits: 10_800, "changed-amounts": 5000 });
  });

  test("a partial disablement, with the savings that it takes from the row that stays", () => {
    const disabled = { ...active, status: "disabled", pension: 9000 };
    const quiet = compare([active], [{ ...active, savings: rolledSavings }]).step;
    const { step, experience } = compare([active], [{ ...active, savings: rolledSavings / 2 }, disabled]);
    const atStart = (closingReserve(disabled) + 9000 * PAID_IN_HALF_YEAR) / HALF_YEAR;
    const [whole, kept] = [200_000 * 1.00625 + 5400, (rolledSavings / 2 - 5400) / 1.00625];
    expect(step.disability - quiet.disability).toBeCloseTo(atStart - (whole - kept), 1);
    expect(step["changed-amounts"]).toBe(0);
    expect(experience.find(({ name }) => name === "disablements").actual).toBe(1);
  });

  test("ids that are written another way, which is listed", () => {
    const after = CASE_MEMBERS.map((member) => ({ ...member, id: `00${member.id}` }));
    expect(compare(CASE_MEMBERS, after).suspicious).toMatchObject([{ code: "ids-unmatched", count: after.length }]);
  });

  test("a new birth date, which is also listed", () => {
    const reborn = { ...first("retired"), birthDate: "1950-07-12" };
    const after = [...without(first("retired")), reborn];
    expect(effectOf(after).corrections).toBeCloseTo(closingReserve(reborn) - closingReserve(first("retired")), 2);
    expect(compare(CASE_MEMBERS, after).suspicious).toEqual([
      {
        code: "birth-date-changed",
        count: 1,
        examples: [{ id: reborn.id, before: "1940-07-12", after: "1950-07-12" }],
      },
    ]);
  });
});

test("between two valuations of one day, a changed assumption is the only step", () => {
  const { steps, opening, closing } = compare(CASE_MEMBERS, CASE_MEMBERS, assumptionsWith({ interest: 0.02 }), OPENING);
  expect(steps.filter(({ amount }) => amount !== 0)).toEqual([
    { name: "assumption-interest", amount: (centimes(closing) - centimes(opening)) / 100 },
  ]);
});

test("pensions that rise as assumed are no changed amounts", () => {
  const plan = { indexation: { rate: 0.02 } };
  const widow = { id: "1", sex: "f", birthDate: "1980-12-01", status: "survivor", pension: 10_000 };
  const before = [widow, { ...widow, id: "2", pensionStart: "2025-01-01" }];
  const after = [{ ...widow, pension: 10_200 }, before[1]];
  expect(
    compare(before, after, assumptionsWith({ plan }), assumptionsWith({ plan, date: "2026-12-31" })).step[
      "changed-amounts"
    ],
  ).toBe(0);
});

test("on a curve, a pensioner who lives on gains only the chance of having died", () => {
  const divorced = first("divorce");
  const gainAt = (interest) => {
    const { step, opening } = compare(
      [divorced],
      [divorced],
      assumptionsWith({ interest }),
      assumptionsWith({ interest, date: "2026-12-31" }),
    );
    // Who dies loses the closing reserve, and the payments that are weighted to the year's end.
    return (
      step.mortality / (opening + step.interest + step["pensions-paid"] + step.mortality + (11 / 24) * divorced.pension)
    );
  };
  expect(gainAt(STEEP_CURVE)).toBeCloseTo(gainAt(0.0175), 5);
});

test("on a fund rolled forward on its own basis, mortality and disability gain nothing beyond sampling error", () => {
  const members = [...sampleMembers({ seed: 3, date: "2025-12-31" }, 0, 20_000)];
  const changes = Array.from({ length: 16 }, (_, seed) => compare(members, rolledFund(members, OPENING, seed)));
  for (const cause of ["mortality", "disability"]) {
    const gains = changes.map(({ step }) => step[cause]);
    const mean = gains.reduce((a, b) => a + b) / gains.length;
    const standardError = Math.sqrt(
      gains.reduce((sum, gain) => sum + (gain - mean) ** 2, 0) / (gains.length - 1) / gains.length,
    );
    expect(Math.abs(mean), cause).toBeLessThan(3 * standardError);
    // The test has teeth: the error is small beside what is expected to be released or claimed.
    expect(standardError, cause).toBeLessThan(0.1 * changes[0].step["expected-claims"]);
  }
  changes[0].experience.forEach(({ name, expected }, event) => {
    const actual = changes.reduce((sum, { experience }) => sum + experience[event].actual, 0);
    expect(Math.abs(actual - changes.length * expected), name).toBeLessThan(3.5 * Math.sqrt(changes.length * expected));
  });
});

// The exact 95 % bounds of a Poisson count, from the chi-squared distribution.
test.each([
  [0, 0, 3.689],
  [10, 4.795, 18.39],
  [100, 81.364, 121.627],
])("%i events have their confidence interval", (actual, low, high) => {
  const { interval } = experienceOf("deaths-retired", actual, 1);
  expect(Math.abs(interval[0] - low)).toBeLessThan(0.025);
  expect(Math.abs(interval[1] - high)).toBeLessThan(0.025);
});
