import type { Rises } from "./present-values.ts";

/** Art. 36 BVG as Deprez (1985) values it: a first rise after the waiting time, then one a year. */
export interface Indexation {
  /** The yearly rise, such as 0.015. */
  readonly rate: number;
  /** N, at least 1. */
  readonly waitingYears: number;
}

/** The rises of a pension that is indexed below `untilAge`; none for a level pension. */
export function risesUntil({ rate, waitingYears }: Indexation, untilAge: number): Rises | undefined {
  return rate === 0 ? undefined : { waitingYears, factor: (age) => (age < untilAge ? 1 + rate : 1) };
}

/** n: the years to the next rise of a pension that has run for `monthsInPayment`. */
export function yearsToRise({ waitingYears }: Indexation, monthsInPayment: number): number {
  return Math.max(1, waitingYears - Math.max(0, Math.floor(monthsInPayment / 12)));
}
