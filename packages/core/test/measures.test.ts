import { expect, test } from "vitest";
import { measureStartsOf, outlookWith, withMeasures } from "../src/index.ts";
import { CAREERS, fundAt, sampleOf } from "./forecast-support.ts";
import { under } from "./real-plans.ts";

const conversionRate = [{ sex: "f", rate: { 60: 0.045, 65: 0.052 } }, { rate: { 60: 0.043, 65: 0.05 } }];
const assumptions = under({ conversionRate });
const outlook = outlookWith({
  ...CAREERS,
  return: { mean: 0.02, volatility: 0.06 },
  crediting: { 0: 0.005, 1: 0.0125, 1.15: 0.0275 },
  recovery: { 0: 0.02, 0.95: 0 },
});
const taking = (measures, from = outlook) => withMeasures(assumptions, from, measures);

test("measures that stand where they start change no figure", () => {
  const { recoveryBelow, varying, ...starts } = measureStartsOf(assumptions, outlook);
  expect({ ...starts, recoveryBelow, varying }).toEqual({
    ...{
      mean: 0.02,
      volatility: 0.06,
      creditedInterest: 0.0125,
      conversionRate: 0.05,
      interest: 0.0175,
      recovery: 0.02,
    },
    ...{ fromYear: 2026, recoveryBelow: 0.95, varying: [] },
  });
  const { forecast } = fundAt(0.94, sampleOf(200), assumptions);
  expect(forecast(taking(starts), { years: 4 }).years).toEqual(forecast(outlook, { years: 4 }).years);
});

test("the interest on savings moves the bands from 100 % on, and caps those below", () => {
  expect(taking({ creditedInterest: 0.02 }).crediting).toEqual({ 0: 0.005, 1: 0.02, 1.15: 0.035 });
  expect(taking({ creditedInterest: 0 }).crediting).toEqual({ 0: 0, 1: 0, 1.15: 0.015 });
});

test("recovery contributions keep the outlook's limit, or else end at 100 %", () => {
  expect(taking({ recovery: 0.03 }).recovery).toEqual({ 0: 0.03, 0.95: 0 });
  expect(taking({ recovery: 0.03 }, outlookWith()).recovery).toEqual({ 0: 0.03, 1: 0 });
});

test("all conversion rates move by the same points, and a set of an earlier year starts at once", () => {
  const lower = [{ sex: "f", rate: { 60: 0.041, 65: 0.048 } }, { rate: { 60: 0.039, 65: 0.046 } }];
  expect(taking({ conversionRate: 0.046, fromYear: 2020 }).changes).toEqual([
    { year: 2026, plan: { conversionRate: lower } },
  ]);
});

test("a measure replaces the later planned changes of its own key, and no others", () => {
  const changes = [
    { year: 2027, interest: 0.015, plan: { conversionRate: { 60: 0.04, 65: 0.049 } } },
    { year: 2030, interest: 0.0125, plan: { conversionRate: 0.045, savingsInterest: 0.01 } },
    { year: 2031, plan: { conversionRate: 0.044 } },
  ];
  expect(taking({ conversionRate: 0.048, fromYear: 2029 }, { ...outlook, changes }).changes).toEqual([
    changes[0],
    { year: 2030, interest: 0.0125, plan: { savingsInterest: 0.01 } },
    { year: 2029, plan: { conversionRate: { 60: 0.039, 65: 0.048 } } },
  ]);
});
