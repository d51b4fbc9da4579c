/**
 * An amount as a linear form in the factors that tell one path from another: its first term is the same on every path,
 * and each further one belongs to a year. With all factors at 1 it is the amount of the plain forecast.
 *
 * Savings are split by the year in which they were paid in. All accounts earn the same interest, so one factor for each
 * of those years says how much more or less they have earned on a path. Pensions are split by the year of retiring.
 */
export type Form = Float64Array;

export const FIXED = 0;

/** The term of what was paid in, or retired, `time` years after the valuation. */
export const termAt = (time: number) => 1 + time;

/** With terms up to `time`. */
export const emptyForm = (time: number): Form => new Float64Array(termAt(time) + 1);

export function addForm(into: Form, more: Form, times: number): void {
  const terms = Math.min(into.length, more.length);
  for (let term = 0; term < terms; term++) into[term] += times * more[term];
}

/** @param lift Multiplies all but the fixed term. */
export function valueOnPath(form: Form, factors: Float64Array, lift = 1): number {
  let sum = 0;
  for (let term = 1; term < form.length; term++) sum += form[term] * factors[term];
  return form[FIXED] + lift * sum;
}

export function plainValueOf(form: Form): number {
  let sum = 0;
  for (let term = 0; term < form.length; term++) sum += form[term];
  return sum;
}

/**
 * The legal minimum makes a pension a maximum, which is not linear in the savings. So it is computed for savings at these
 * multiples of the plain forecast's, and a path takes the straight line between the two around its own.
 */
export const LEVELS = [0.4, 0.5, 0.58, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 1, 1.05, 1.12, 1.2, 1.3, 1.45, 1.7, 2.5];
export const PLAIN_LEVEL = [1];

/** @param amounts At each of LEVELS, or the one amount of a fund whose savings are the same on every path. */
export function atLevel(amounts: Float64Array, level: number): number {
  if (amounts.length === 1) return amounts[0];
  let above = 1;
  while (above < LEVELS.length - 1 && LEVELS[above] < level) above++;
  const share = (level - LEVELS[above - 1]) / (LEVELS[above] - LEVELS[above - 1]);
  return Math.max(0, (1 - share) * amounts[above - 1] + share * amounts[above]);
}

/** An amount that depends on some savings, though not in proportion. */
export interface Levelled {
  readonly savings: Form;
  readonly amounts: Float64Array;
}

export function levelOf({ savings }: Levelled, factors: Float64Array): number {
  let plain = savings[FIXED];
  let onPath = plain;
  for (let term = 1; term < savings.length; term++) {
    plain += savings[term];
    onPath += savings[term] * factors[term];
  }
  return plain > 0 ? onPath / plain : 1;
}
