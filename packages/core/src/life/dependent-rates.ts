import { finding } from "#problems";
import { refuse } from "../problem.ts";
import type { IndependentRates } from "./transitions.ts";

/** The probabilities of leaving a state by one cause while the other cause acts too. */
export interface DependentRates {
  /** *Qᵃᵃ */
  readonly activeDeath: number;
  /** *I, or *i in the practical model. */
  readonly incidence: number;
  /** *Qⁱⁱ */
  readonly disabledDeath: number;
  /** *R */
  readonly reactivation: number;
}

/** Chuard (1978), eq. 1 to 6: *Qᵃᵃ = Qᵃ(1 − I/2), *I = I(1 − Qᵃ/2), *Qⁱⁱ = Qⁱ(1 − R/2), *R = R(1 − Qⁱ/2). */
export function dependentRates(rates: IndependentRates): DependentRates {
  const { activeDeath, incidence, disabledDeath, reactivation } = rates;
  return {
    activeDeath: activeDeath * (1 - incidence / 2),
    incidence: incidence * (1 - activeDeath / 2),
    disabledDeath: disabledDeath * (1 - reactivation / 2),
    reactivation: reactivation * (1 - disabledDeath / 2),
  };
}

/** Two causes keep their difference d, so the independent rate is the smaller root of q² − (2+d)·q + 2·*q = 0. */
function independentOf(dependent: number, other: number): number {
  // The margin lets through what eq. 1 to 6 give, in floating point, for a rate of 1.
  if (!(dependent >= 0 && other >= 0 && dependent + other <= 1 + 1e-12)) {
    refuse(finding("rate-out-of-range.dependent", { first: String(dependent), second: String(other) }));
  }
  const sum = 2 + dependent - other;
  return Math.min(1, (4 * dependent) / (sum + Math.sqrt(Math.max(0, sum * sum - 8 * dependent))));
}

/** Chuard (1978), eq. 1 to 6, solved exactly for the independent probabilities. */
export function independentRates(rates: DependentRates): IndependentRates {
  const { activeDeath, incidence, disabledDeath, reactivation } = rates;
  return {
    activeDeath: independentOf(activeDeath, incidence),
    incidence: independentOf(incidence, activeDeath),
    disabledDeath: independentOf(disabledDeath, reactivation),
    reactivation: independentOf(reactivation, disabledDeath),
  };
}
