/** The independent probabilities of one year of age. */
export interface IndependentRates {
  /** Qᵃ */
  readonly activeDeath: number;
  /** Qⁱ */
  readonly disabledDeath: number;
  /** I, or the net incidence i in the practical model. */
  readonly incidence: number;
  /** R, which is 0 in the practical model. */
  readonly reactivation: number;
}

/** Where a member stands a year on. Each state's three probabilities add up to 1. */
export interface Transitions {
  /** P_aa */
  readonly staysActive: number;
  /** P_ai */
  readonly becomesDisabled: number;
  readonly activeDies: number;
  /** P_ia */
  readonly reactivates: number;
  /** P_ii */
  readonly staysDisabled: number;
  readonly disabledDies: number;
}

/**
 * Chuard (1978), eq. 28 and 29:
 *
 *     P_aa = (1−Qᵃ)(1−I)                     P_ai = I·(1−Qᵃ/2)(1−Qⁱ)/(1−Qⁱ/2)
 *     P_ia = R·(1−Qⁱ/2)(1−Qᵃ)/(1−Qᵃ/2)       P_ii = (1−Qⁱ)(1−R)
 */
export function transitionsOf({ activeDeath, disabledDeath, incidence, reactivation }: IndependentRates): Transitions {
  const staysActive = (1 - activeDeath) * (1 - incidence);
  const becomesDisabled = (incidence * (1 - activeDeath / 2) * (1 - disabledDeath)) / (1 - disabledDeath / 2);
  const reactivates = (reactivation * (1 - disabledDeath / 2) * (1 - activeDeath)) / (1 - activeDeath / 2);
  const staysDisabled = (1 - disabledDeath) * (1 - reactivation);
  return {
    staysActive,
    becomesDisabled,
    activeDies: 1 - staysActive - becomesDisabled,
    reactivates,
    staysDisabled,
    disabledDies: 1 - reactivates - staysDisabled,
  };
}
