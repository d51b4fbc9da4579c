import { type IndependentRates, type Transitions, transitionsOf } from "./transitions.ts";

/** With reactivation, or with a net incidence in its place. Chuard (1978). */
export const MODELS = ["rational", "practical"] as const;
export type Model = (typeof MODELS)[number];

/** The shares of a cohort that are active (A) and disabled (B). */
export interface Cohort {
  readonly active: number;
  readonly disabled: number;
}

/** The cohort [x₀]x at x₀. */
export const ALL_ACTIVE: Cohort = { active: 1, disabled: 0 };

/** Chuard (1978), eq. 28 and 29: A' = A·P_aa + B·P_ia and B' = A·P_ai + B·P_ii. */
export function cohortAYearOn({ active, disabled }: Cohort, year: Transitions): Cohort {
  return {
    active: active * year.staysActive + disabled * year.reactivates,
    disabled: active * year.becomesDisabled + disabled * year.staysDisabled,
  };
}

/** The cohort [x₀]x by age, from `startAge` on. It is followed only as far as it is asked. */
export function followCohort(startAge: number, transitionsAt: (age: number) => Transitions): (age: number) => Cohort {
  const years = [ALL_ACTIVE];
  return (age) => {
    for (let last = years.length - 1; startAge + last < age; last++) {
      years.push(cohortAYearOn(years[last], transitionsAt(startAge + last)));
    }
    return years[age - startAge];
  };
}

/** Disablements less reactivations, for each active. Chuard (1978), eq. 33: i = I − (B/A)·R·(1−Qⁱ/2)/(1−Qᵃ/2). */
export function netIncidence({ active, disabled }: Cohort, rates: IndependentRates): number {
  if (active === 0) return rates.incidence;
  const reactivations = (rates.reactivation * (1 - rates.disabledDeath / 2)) / (1 - rates.activeDeath / 2);
  return rates.incidence - (disabled / active) * reactivations;
}

/** The practical model's rates: no reactivation, and the net incidence of the rational cohort from `startAge`. */
export function practicalRates(
  startAge: number,
  rationalRatesAt: (age: number) => IndependentRates,
): (age: number) => IndependentRates {
  const cohortAt = followCohort(startAge, (age) => transitionsOf(rationalRatesAt(age)));
  return (age) => {
    const rates = rationalRatesAt(age);
    const { activeDeath, disabledDeath } = rates;
    return { activeDeath, disabledDeath, incidence: netIncidence(cohortAt(age), rates), reactivation: 0 };
  };
}
