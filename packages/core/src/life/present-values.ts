import { unknowns } from "./unknowns.ts";

/** A function of a whole age. */
export type ByAge = (age: number) => number;

/** A present value at a whole age, `yearsToRise` years (n) before the pension's first rise. */
export type PresentValue = (age: number, yearsToRise?: number) => number;

/** Rises after a waiting time, and yearly from then on. */
export interface Rises {
  /** N: the longest wait, at least 1. */
  readonly waitingYears: number;
  /** r: the factor by which a pension rises at the end of the year of age. */
  readonly factor: ByAge;
}

export interface Recursion {
  /** The first age at which nothing more is paid. */
  readonly endAge: number;
  /** What the year of age pays, valued at its start. */
  readonly term: (age: number, yearsToRise: number) => number;
  /** v·p: what 1 at the next age is worth at this one. */
  readonly carry: ByAge;
  /** The value from `endAge` on; 0 unless given. */
  readonly endValue?: number;
  readonly rises?: Rises;
}

/**
 * The one backward pass behind every value on a single life:
 *
 *     X(x, n) = term(x, n) + carry(x)·X(x+1, n−1)       if n > 1
 *     X(x, 1) = term(x, 1) + carry(x)·r(x)·X(x+1, 1)
 *
 * It runs only as far down as it is asked, so it needs no rate below the youngest age in use.
 */
export function presentValues({ endAge, term, carry, endValue = 0, rises }: Recursion): PresentValue {
  const waits = rises?.waitingYears ?? 1;
  const values = unknowns((endAge + 1) * waits);
  for (let n = 0; n < waits; n++) values[endAge * waits + n] = endValue;
  let youngest = endAge;

  function extendTo(lowestAge: number): void {
    for (let age = youngest - 1; age >= lowestAge; age--) {
      const here = age * waits;
      const next = here + waits;
      const carried = carry(age);
      values[here] = term(age, 1) + carried * (rises?.factor(age) ?? 1) * values[next];
      for (let n = 2; n <= waits; n++) values[here + n - 1] = term(age, n) + carried * values[next + n - 2];
      youngest = age;
    }
  }

  return (age, yearsToRise = 1) => {
    if (age >= endAge) return endValue;
    if (age < youngest) extendTo(age);
    return values[age * waits + Math.min(yearsToRise, waits) - 1];
  };
}

/** (1−f)·V(x) + f·V(x+1) at the age x + f. A whole age does not look at the next one. */
export function interpolate(valueAt: ByAge, age: number): number {
  const whole = Math.floor(age);
  const fraction = age - whole;
  return fraction === 0 ? valueAt(whole) : (1 - fraction) * valueAt(whole) + fraction * valueAt(whole + 1);
}
