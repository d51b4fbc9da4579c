import type { ByAge } from "./present-values.ts";
import type { Transitions } from "./transitions.ts";
import { unknowns } from "./unknowns.ts";

/** The years of a working life. */
export interface WorkingLife {
  /** s */
  readonly retirementAge: number;
  readonly transitions: (age: number) => Transitions;
  /** v, over the year of age. */
  readonly discount: ByAge;
}

/** What is paid, by the state at the start of a year of age and valued then. Whatever is left out is 0. */
export interface TwoStatePayments {
  readonly active?: (age: number, year: Transitions) => number;
  readonly disabled?: (age: number, year: Transitions) => number;
  readonly activeAtRetirement?: number;
  readonly disabledAtRetirement?: number;
}

/**
 * The present value for an active of any age up to s, by one backward pass over the two states:
 *
 *     Va(x) = active(x)   + v·(P_aa·Va(x+1) + P_ai·Vi(x+1))
 *     Vi(x) = disabled(x) + v·(P_ia·Va(x+1) + P_ii·Vi(x+1))
 *
 * Va(x₀) equals the sum over the cohort [x₀]x of Chuard (1978), without building a cohort for each x₀.
 */
export function twoStateValues(life: WorkingLife, payments: TwoStatePayments): ByAge {
  const ofActive = unknowns(life.retirementAge + 1);
  const { active, disabled } = payments;
  let youngest = life.retirementAge;
  ofActive[youngest] = payments.activeAtRetirement ?? 0;
  let ofDisabled = payments.disabledAtRetirement ?? 0;

  return (lowestAge) => {
    for (let age = youngest - 1; age >= lowestAge; age--) {
      const year = life.transitions(age);
      const v = life.discount(age);
      const activeTerm = active?.(age, year) ?? 0;
      const disabledTerm = disabled?.(age, year) ?? 0;
      const nextActive = ofActive[age + 1];
      ofActive[age] = activeTerm + v * (year.staysActive * nextActive + year.becomesDisabled * ofDisabled);
      ofDisabled = disabledTerm + v * (year.reactivates * nextActive + year.staysDisabled * ofDisabled);
      youngest = age;
    }
    return ofActive[lowestAge];
  };
}
