import type { Generation } from "../../factors/generation.ts";
import type { CareerOutlook } from "../keys.ts";
import { type CareerGrowth, careerGrowth } from "./amounts.ts";
import { type CareerChances, careerChances } from "./chances.ts";
import { type EventFactors, type MidYearEvent, midYearFactors, type Retirement, retirementAt } from "./events.ts";

/** What one year of age brings the actives of one sex and birth year, whatever their amounts. */
export interface CareerEvents {
  /** x, at the year's start. */
  readonly age: number;
  readonly chances: CareerChances;
  readonly events: Readonly<Record<MidYearEvent, EventFactors>>;
  /** At x + 1, if anyone retires then. */
  readonly retirement: Retirement | undefined;
}

/** The career step: those events, and how the amounts grow meanwhile. */
export interface CareerStep extends CareerEvents {
  readonly growth: CareerGrowth;
}

/**
 * @param life Its interest values the events.
 * @param age Below s. From s on a member retires at once, on `retirementAt`.
 */
export function careerEvents(life: Generation, outlook: CareerOutlook, age: number): CareerEvents {
  const chances = careerChances(life, outlook, age);
  return {
    age,
    chances,
    events: midYearFactors(life, age),
    retirement: chances.retiringShare > 0 ? retirementAt(life, outlook, age + 1) : undefined,
  };
}

/** @param year The calendar year that the step opens. */
export function careerStep(life: Generation, outlook: CareerOutlook, age: number, year: number): CareerStep {
  const growth = careerGrowth(life.all.assumptions, outlook, year - life.rates.birthYear);
  return { ...careerEvents(life, outlook, age), growth };
}
