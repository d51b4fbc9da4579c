import { finding } from "#problems";
import { refuse } from "../problem.ts";

/** Spot rates with yearly compounding, by rising term in years. */
export interface YieldCurve {
  readonly name: string;
  readonly points: readonly { readonly term: number; readonly rate: number }[];
  /** The terms that its file lists with no rate. */
  readonly blankTerms?: readonly number[];
}

/** One yearly rate, such as 0.0175, or a curve. */
export type Interest = number | YieldCurve;

const LOWEST_RATE = -0.5;
const HIGHEST_RATE = 1;

function isCurve({ points }: YieldCurve): boolean {
  return Array.isArray(points) && points.every(({ term }, index) => index === 0 || term > points[index - 1].term);
}

/** The one rate, or those of the curve's points. */
export function ratesOf(interest: Interest): number[] {
  return typeof interest === "number" ? [interest] : interest.points.map(({ rate }) => rate);
}

export function checkInterest(interest: Interest): void {
  if (typeof interest !== "number" && !(interest && isCurve(interest))) refuse(finding("interest-invalid.shape"));
  const rates = ratesOf(interest);
  const wrong = rates.length === 0 ? Number.NaN : rates.find((rate) => !(rate >= LOWEST_RATE && rate <= HIGHEST_RATE));
  if (wrong === undefined) return;
  refuse(finding("interest-out-of-range.rate", { rate: String(wrong), least: LOWEST_RATE, greatest: HIGHEST_RATE }));
}

/** Linear in the term between a curve's points, and level before the first and after the last. */
export function spotRate(interest: Interest, term: number): number {
  if (typeof interest === "number") return interest;
  const { points } = interest;
  const above = points.findIndex((point) => point.term >= term);
  if (above <= 0) return points[above === 0 ? 0 : points.length - 1].rate;
  const [from, to] = [points[above - 1], points[above]];
  return from.rate + ((to.rate - from.rate) * (term - from.term)) / (to.term - from.term);
}

/** vᵗ: today's value of 1 due in `years`. */
export function discountFactor(interest: Interest, years: number): number {
  return (1 + spotRate(interest, years)) ** -years;
}

/** The same kind of interest, with the one rate, or each rate of the curve, changed. */
export function mapRates(interest: Interest, change: (rate: number) => number): Interest {
  if (typeof interest === "number") return change(interest);
  return { ...interest, points: interest.points.map(({ term, rate }) => ({ term, rate: change(rate) })) };
}

export function shiftInterest(interest: Interest, shift: number): Interest {
  return mapRates(interest, (rate) => rate + shift);
}

/** The discount over `span` years, as a function of the whole or half year at which the span begins. */
export function discountOver(interest: Interest, span: number): (from: number) => number {
  if (typeof interest === "number") {
    const factor = discountFactor(interest, span);
    return () => factor;
  }
  const byHalfYear: number[] = [];
  return (from) => {
    byHalfYear[2 * from] ??= discountFactor(interest, from + span) / discountFactor(interest, from);
    return byHalfYear[2 * from];
  };
}
