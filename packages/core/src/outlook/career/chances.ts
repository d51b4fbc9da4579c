import type { Generation } from "../../factors/generation.ts";
import { creditRates } from "../../plan/plan.ts";
import type { CareerOutlook } from "../keys.ts";

/** What becomes of one active in a year of age. The first four add up to 1. */
export interface CareerChances {
  readonly leaves: number;
  readonly dies: number;
  readonly becomesDisabled: number;
  /** (1−qa)(1−i)(1−t): still active at the year's end, before anyone retires. */
  readonly stays: number;
  /** ρ(x+1): the share of those who stay that retires then. */
  readonly retiringShare: number;
}

/** t(x): from the outlook's bands, or else from the basis. */
export function turnoverAt(life: Generation, { turnover, turnoverFactor = 1 }: CareerOutlook, age: number): number {
  const rate = turnover === undefined ? life.rates.rate("turnover", age) : creditRates({ credits: turnover })(age);
  return Math.min(1, turnoverFactor * rate);
}

/** One of three independent rates that are each uniform over the year: q·(1 − (a+b)/2 + a·b/3). */
function against(rate: number, one: number, other: number): number {
  return rate * (1 - (one + other) / 2 + (one * other) / 3);
}

/** For an age below s. Disability is on the net incidence i, so nobody comes back. A defined benefit is not taken early. */
export function careerChances(life: Generation, outlook: CareerOutlook, age: number): CareerChances {
  const { activeDeath, incidence } = life.rates.practical(age);
  const turnover = turnoverAt(life, outlook, age);
  const early = life.all.plan.type === "savings" ? (outlook.retirement?.[age + 1] ?? 0) : 0;
  return {
    leaves: against(turnover, activeDeath, incidence),
    dies: against(activeDeath, incidence, turnover),
    becomesDisabled: against(incidence, activeDeath, turnover),
    stays: (1 - activeDeath) * (1 - incidence) * (1 - turnover),
    retiringShare: age + 1 >= life.retirementAge ? 1 : early,
  };
}
