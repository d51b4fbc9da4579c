export type EventName =
  "deaths-actives" | "deaths-retired" | "deaths-disabled" | "deaths-survivors" | "disablements" | "reactivations";

/** Actual against expected events. */
export interface Experience {
  readonly name: EventName;
  readonly actual: number;
  readonly expected: number;
  /** Actual over expected, and its 95 % confidence interval; null where none were expected. */
  readonly ratio: number | null;
  readonly interval: readonly [number, number] | null;
}

const NORMAL_QUANTILE_975 = 1.959964;

/** Byar's approximation to the exact bounds of a Poisson count. */
function poissonBound(count: number, sign: 1 | -1): number {
  return count === 0 ? 0 : count * (1 - 1 / (9 * count) + (sign * NORMAL_QUANTILE_975) / (3 * Math.sqrt(count))) ** 3;
}

export function experienceOf(name: EventName, actual: number, expected: number): Experience {
  if (!(expected > 0)) return { name, actual, expected, ratio: null, interval: null };
  return {
    name,
    actual,
    expected,
    ratio: actual / expected,
    interval: [poissonBound(actual, -1) / expected, poissonBound(actual + 1, 1) / expected],
  };
}
