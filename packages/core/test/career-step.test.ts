import { expect, test } from "vitest";
import { Generations } from "../src/factors/generations.ts";
import { outlookWith } from "../src/index.ts";
import { amountsAYearOn, midYearSavings } from "../src/outlook/career/amounts.ts";
import { careerStep } from "../src/outlook/career/career.ts";
import { rulesOf, under } from "./real-plans.ts";

const assumptions = under(rulesOf("federal"));
const life = new Generations({ ...assumptions, plan: assumptions.plans[0] }).of("m", 1985, 40);
const outlook = outlookWith({
  salaryGrowth: 0.01,
  creditedInterest: 0.0201,
  turnover: { 17: 0.2, 45: 0.05 },
  turnoverFactor: 2,
  retirement: { 62: 0.25 },
});
const steps = Array.from({ length: 25 }, (_, year) => careerStep(life, outlook, 40 + year, 2026 + year));

test("a year's chances are those of three causes that compete, each uniform over the year", () => {
  const { activeDeath, incidence } = life.rates.practical(40);
  const slices = Array.from({ length: 1000 }, (_, slice) => (slice + 0.5) / 1000);
  const leaves = slices.reduce((sum, t) => sum + (0.4 * (1 - t * activeDeath) * (1 - t * incidence)) / 1000, 0);
  expect(steps[0].chances.leaves).toBeCloseTo(leaves, 10);
  for (const { chances } of steps)
    expect(chances.leaves + chances.dies + chances.becomesDisabled + chances.stays).toBeCloseTo(1, 14);
});

test("members retire on reaching exactly the ages given, and all at s", () => {
  const retiring = steps.filter(({ retirement }) => retirement !== undefined);
  expect(retiring.map(({ age, chances }) => [age + 1, chances.retiringShare])).toEqual([
    [62, 0.25],
    [65, 1],
  ]);
});

test("both accounts earn the credits of the calendar year's age", () => {
  const amounts = {
    salary: 1000,
    savings: 100,
    bvgSavings: 80,
    bvgSalary: 500,
    disabilityPension: 0,
    oldAgePension: 0,
  };
  // In 2030 he is 44 at the start, and 45 by the calendar.
  const { growth } = steps[4];
  expect(midYearSavings(amounts, growth)).toBeCloseTo(101 + 130, 10);
  const { savings, bvgSavings, salary } = amountsAYearOn(amounts, growth);
  expect([savings, bvgSavings, salary]).toEqual(
    [102.01 + 260, 81 + 75, 1010].map((value) => expect.closeTo(value, 10)),
  );
});
