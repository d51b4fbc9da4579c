/** A function of the whole years since the valuation. */
export type ByYear = (year: number) => number;

/**
 * 1 a year to a beneficiary y once an insured x has died. Chuard (1959): a_x|y = Σ vᵗ·ₜp_y·(1 − ₜp_x).
 * The beneficiary's death rate must reach 1.
 */
export function reversionaryValue(insuredDeath: ByYear, beneficiaryDeath: ByYear, yearDiscount: ByYear): number {
  let value = 0;
  let insuredAlive = 1;
  let beneficiaryDiscounted = 1;
  for (let year = 0; beneficiaryDiscounted > 0; year++) {
    insuredAlive *= 1 - insuredDeath(year);
    beneficiaryDiscounted *= yearDiscount(year) * (1 - beneficiaryDeath(year));
    value += beneficiaryDiscounted * (1 - insuredAlive);
  }
  return value;
}
