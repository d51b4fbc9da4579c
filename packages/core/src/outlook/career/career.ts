import type { Generation } from "../../factors/generation.ts";
import type { CareerOutlook } from "../keys.ts";
import { type CareerGrowth, careerGrowth } from "./amounts.ts";
import { type CareerChances, careerChances } from "./chances.ts";
import { type EventFactors, type MidYearEvent, midYearFactors, type Retirement, retirementAt } from "./events.ts";

/** The career step: all that one year does to the actives of one sex, birth year and whole age, whatever their amounts. */
export interface CareerStep {
  /** x, at the year's start. */
  readonly age: number;
  readonly chances: CareerChances;
  readonly growth: CareerGrowth;
  readonly events: Readonly<Record<MidYearEvent, EventFactors>>;
  /** At x + 1, if anyone retires then. */
  readonly retirement: Retirement | undefined;
}

/**
 * @param life Its interest values the events.
 * @param age Below s. From s on a member retires at once, on `retirementAt`.
 * @param year The calendar year that the step opens.
 */
export function careerStep(life: Generation, outlook: CareerOutlook, age: number, year: number): CareerStep {
  const chances = careerChances(life, outlook, age);
  return {
    age,
    chances,
    growth: careerGrowth(life.all.assumptions, outlook, year - life.rates.birthYear),
    events: midYearFactors(life, age),
    retirement: chances.retiringShare > 0 ? retirementAt(life, outlook, age + 1) : undefined,
  };
}

/** Each step from the age to s. */
export function careerSteps(life: Generation, outlook: CareerOutlook, age: number, year: number): CareerStep[] {
  const length = Math.max(0, life.retirementAge - age);
  return Array.from({ length }, (_, k) => careerStep(life, outlook, age + k, year + k));
}
