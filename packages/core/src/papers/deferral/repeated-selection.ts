import { lifeAnnuity } from "../../life/annuities.ts";
import { interpolate } from "../../life/present-values.ts";
import { deathRatesOf } from "../../life/single-life.ts";
import { type DeferralShortcut, MEAN_DEFERRAL, withErrors } from "./loadings.ts";
import { type DeferralTerms, deferralPremiums } from "./premiums.ts";

/** Net premiums with selection at each deferral, from those with selection at the start. */
export interface RepeatedSelection extends DeferralShortcut {
  /** The share by which the repeated selection raises the net single premium, by eq. 34. */
  readonly Q: number;
  /** The same by eq. 32. */
  readonly exactQ: number;
  /** m′ */
  readonly meanYears: number;
}

/**
 * Ph. Chuard, eq. 34, and the annual premium that follows from it by eq. 6:
 *
 *     U_Σ = U·(1 + Q)        P_Σ = P·(1 + Q)/(1 − Q·P)        Q = (n−1)·(q_z − q_[z])/ä_[z],  z = x + m′
 *
 * The numerator is illegible in the scan, and is derived from eq. 32 and 33; in MR 1950 it is q_[z]. The paper bounds m′
 * by 1 and n−1. Here it is f·n with f = 0.6, unless another f is given. The loadings and the selection of `terms` play no part.
 * There is no result for a select period of more than a year, which the paper excludes, or where Q·P reaches 1.
 */
export function repeatedSelection(terms: DeferralTerms, f = MEAN_DEFERRAL): RepeatedSelection | undefined {
  const { table, interest, age, term } = terms;
  if (Object.values(table.selectRates).some((rates) => rates.length > 1)) return undefined;
  const net = { ...terms, alpha: 0, beta: 0 };
  const once = deferralPremiums({ ...net, selection: "start" });
  const exact = deferralPremiums({ ...net, selection: "each-deferral" });
  function costOfSelection(years: number): number {
    const life = { table, age: age + years, select: true };
    return (deathRatesOf({ ...life, select: false })(0) - deathRatesOf(life)(0)) / lifeAnnuity(life, { interest });
  }
  const meanYears = Math.min(Math.max(f * term, 1), term - 1);
  const Q = (term - 1) * interpolate(costOfSelection, meanYears);
  if (Q * once.annual >= 1) return undefined;
  const premiums = { single: once.single * (1 + Q), annual: (once.annual * (1 + Q)) / (1 - Q * once.annual) };
  return { Q, exactQ: exact.single / once.single - 1, meanYears, ...withErrors(premiums, exact) };
}
