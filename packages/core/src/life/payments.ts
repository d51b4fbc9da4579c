/**
 * A year's pension of 1, paid m times in advance, is worth as much as α at the year's start and β at its end.
 * For a life that survives the year with probability p that is α + β·v·p.
 */
export interface PaymentWeights {
  /** α = (m+1)/2m */
  readonly atStart: number;
  /** β = (m−1)/2m */
  readonly atEnd: number;
}

export function paymentWeights(paymentsPerYear: number): PaymentWeights {
  return {
    atStart: (paymentsPerYear + 1) / (2 * paymentsPerYear),
    atEnd: (paymentsPerYear - 1) / (2 * paymentsPerYear),
  };
}
