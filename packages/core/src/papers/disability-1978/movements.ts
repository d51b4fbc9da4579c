import { type Cohort, netIncidence } from "../../life/cohort.ts";
import { dependentRates } from "../../life/dependent-rates.ts";
import { type IndependentRates, transitionsOf } from "../../life/transitions.ts";

/** Who changes state during a year of age. The practical model writes the same symbols in lower case. */
export interface Movements {
  /** B */
  readonly disablements: number;
  /** Γ */
  readonly reactivations: number;
  /** Δᵃᵃ */
  readonly deathsOfActives: number;
  /** Δᵃⁱ */
  readonly deathsAfterDisablement: number;
  /** Δⁱⁱ */
  readonly deathsOfDisabled: number;
  /** Δⁱᵃ */
  readonly deathsAfterReactivation: number;
}

/** Chuard (1978), eq. 14 to 27, and with no reactivation eq. 8 to 12. Between the models, eq. 35 to 37 hold. */
export function movementsOf({ active, disabled }: Cohort, rates: IndependentRates): Movements {
  const dependent = dependentRates(rates);
  const year = transitionsOf(rates);
  return {
    disablements: active * dependent.incidence,
    reactivations: disabled * dependent.reactivation,
    deathsOfActives: active * dependent.activeDeath,
    deathsAfterDisablement: active * (dependent.incidence - year.becomesDisabled),
    deathsOfDisabled: disabled * dependent.disabledDeath,
    deathsAfterReactivation: disabled * (dependent.reactivation - year.reactivates),
  };
}

/** From the practical model to the rational: the I that gives the net incidence i. Chuard (1978), eq. 33, for I. */
export function grossIncidence(cohort: Cohort, practical: IndependentRates, reactivation: number): number {
  return practical.incidence - netIncidence(cohort, { ...practical, incidence: 0, reactivation });
}
