import { finding } from "#problems";
import { refuse } from "../problem.ts";
import { checkWhole, checkWord } from "./checks.ts";
import { checkInterest, discountFactor } from "./interest.ts";
import { paymentWeights } from "./payments.ts";
import { presentValues } from "./present-values.ts";
import { allSurvive, type Future, type SingleLife, valueOfLives } from "./single-life.ts";

/** How payments within a year are valued: by Woolhouse's first two terms, or with uniform deaths over the year. */
export const PAYMENT_METHODS = ["woolhouse", "udd"] as const;
export type PaymentMethod = (typeof PAYMENT_METHODS)[number];

/** Paid while both live, while either lives, or to the second once the first has died. */
export const TWO_LIFE_KINDS = ["joint", "last", "reversionary"] as const;
export type TwoLifeKind = (typeof TWO_LIFE_KINDS)[number];

/** An annuity of 1 a year: lifelong, immediate, yearly and in advance unless told. */
export interface AnnuityTerms {
  readonly interest: number;
  /** n: the most years of payment, counted from the end of the deferral. */
  readonly term?: number;
  readonly defer?: number;
  /** The first years of payment are certain, once the end of the deferral is reached alive. */
  readonly guarantee?: number;
  /** m */
  readonly paymentsPerYear?: number;
  readonly arrears?: boolean;
  readonly method?: PaymentMethod;
}

export const MOST_PAYMENTS_A_YEAR = 365;

function checkTerms({ interest, term, defer = 0, guarantee = 0, paymentsPerYear = 1, method }: AnnuityTerms): void {
  checkInterest(interest);
  if (term !== undefined) checkWhole("what.term", term, 0);
  checkWhole("what.deferral", defer, 0);
  checkWhole("what.guarantee", guarantee, 0, term);
  checkWhole("what.paymentsPerYear", paymentsPerYear, 1, MOST_PAYMENTS_A_YEAR);
  checkWord("what.method", method ?? "woolhouse", PAYMENT_METHODS);
}

/** The m payments of one year, one by one, valued at its start. */
function paymentByPayment(terms: AnnuityTerms, aliveAfter: (share: number) => number): number {
  const { interest, paymentsPerYear = 1, arrears } = terms;
  let value = 0;
  for (let payment = 0; payment < paymentsPerYear; payment++) {
    const share = (payment + (arrears ? 1 : 0)) / paymentsPerYear;
    value += discountFactor(interest, share) * aliveAfter(share);
  }
  return value / paymentsPerYear;
}

function annuityOf(future: Future, terms: AnnuityTerms): number {
  const { interest, term = Number.POSITIVE_INFINITY, defer = 0, guarantee = 0, arrears } = terms;
  const v = discountFactor(interest, 1);
  const carry = (year: number) => v * allSurvive(future, year);
  // Woolhouse's ä − (m−1)/2m·(1 − ₙE), year by year: no value can then be negative. Arrears swap the weights.
  const { atStart, atEnd } = paymentWeights(terms.paymentsPerYear ?? 1);
  const yearOfPayments = (year: number) => {
    if (terms.method === "udd") return paymentByPayment(terms, (share) => allSurvive(future, year, share));
    if (arrears) return atEnd + atStart * carry(year);
    return atEnd === 0 ? atStart : atStart + atEnd * carry(year);
  };
  const certainYear = paymentByPayment(terms, () => 1);
  const certain = presentValues({ endAge: guarantee, term: () => certainYear, carry: () => v })(0);
  return presentValues({
    endAge: Math.min(defer + term, future.years),
    term: (year) => (year === defer ? certain : 0) + (year >= defer + guarantee ? yearOfPayments(year) : 0),
    // Nothing follows the last year, so its rate is asked for only by a payment that depends on it.
    carry: (year) => (year + 1 === defer + term ? 0 : carry(year)),
  })(0);
}

function whileAllLive(lives: readonly SingleLife[], terms: AnnuityTerms): number {
  checkTerms(terms);
  return valueOfLives(lives, (future) => annuityOf(future, terms));
}

/** ᵤ|ä⁽ᵐ⁾_x:n, or ᵤ|a⁽ᵐ⁾_x:n in arrears. */
export function lifeAnnuity(life: SingleLife, terms: AnnuityTerms): number {
  return whileAllLive([life], terms);
}

/** On two independent lives: ä_xy, ä_x + ä_y − ä_xy, or the reversion ä_y − ä_xy to the second. */
export function twoLifeAnnuity(first: SingleLife, second: SingleLife, kind: TwoLifeKind, terms: AnnuityTerms): number {
  checkWord("what.twoLifeKind", kind, TWO_LIFE_KINDS);
  const joint = whileAllLive([first, second], terms);
  if (kind === "joint") return joint;
  const reversion = Math.max(0, lifeAnnuity(second, terms) - joint);
  if (kind === "last") return lifeAnnuity(first, terms) + reversion;
  if (!terms.guarantee) return reversion;
  return refuse(finding("term-invalid.guaranteedReversion"));
}

/** The curtate e_x = Σ ₜp_x, and the complete expectancy, which with uniform deaths is half a year more. */
export function lifeExpectancy(life: SingleLife): { readonly curtate: number; readonly complete: number } {
  const curtate = lifeAnnuity(life, { interest: 0, arrears: true });
  return { curtate, complete: curtate + 0.5 };
}
