import { type Coordination, coordinatedSalary } from "./coordination.ts";

/** Art. 14 BVG. */
export const LEGAL_CONVERSION_RATE = 0.068;

/** The legal amounts that a valuation uses. Where its own year's are not known, they are those of the nearest year. */
export interface Law {
  readonly coordination: Coordination & { readonly upperLimit: number };
  readonly coordinationYear: number;
  /** Whether those amounts are announced, but not yet checked against the ordinance. */
  readonly isProvisional: boolean;
  readonly minimumInterest: number;
  readonly interestYear: number;
}

/** The salary that earns the legal credits, for a member whose file does not state it. */
export function legalSalary({ coordination }: Law, grossSalary: number, insuredSalary: number): number {
  if (!Number.isNaN(grossSalary)) return coordinatedSalary(grossSalary, coordination);
  return Math.min(insuredSalary, coordination.upperLimit - coordination.deduction);
}

/**
 * Art. 24a BVG: the share of a whole pension that a degree of disability gives. Below 40 % the law gives none, so a plan
 * that pays one is taken to follow the degree.
 */
export function pensionShareOf(degree: number): number {
  if (degree >= 0.7) return 1;
  return degree >= 0.4 && degree < 0.5 ? 0.25 + 2.5 * (degree - 0.4) : degree;
}

/** A part of an amount, as Art. 15 BVV 2 splits it, without the noise of the product. */
export function partOf(amount: number, share: number): number {
  return Math.round(1e6 * amount * share) / 1e6;
}
