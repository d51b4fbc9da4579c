import { finding } from "#problems";
import { pureEndowment } from "../../life/assurances.ts";
import { checkWhole } from "../../life/checks.ts";
import type { SingleLife } from "../../life/single-life.ts";
import { refuse } from "../../problem.ts";
import { checkTariff, cumulatedBeta, type DeferralTariff, loadedPrice } from "./tariff.ts";

/** 1 a year, first paid at the age x + n. */
export interface DeferralTerms extends DeferralTariff {
  /** x, a whole age. */
  readonly age: number;
  /** n */
  readonly term: number;
}

export interface DeferralPremiums {
  /** U */
  readonly single: number;
  /** P, paid n times in advance. */
  readonly annual: number;
}

/** The annuitant after `years` deferrals. Selection from the start wears off as the table says. */
export function annuitantAfter({ table, age, selection }: DeferralTerms, years: number): SingleLife {
  return {
    table,
    age: age + years,
    select: selection !== "none",
    yearsSinceSelection: selection === "start" ? years : 0,
  };
}

/** What turns premiums with the cumulated part of β into gross ones: 1/(1−β) with exact commission. Eq. 17. */
export function exactCommissionFactor(terms: DeferralTerms): number {
  return (1 - cumulatedBeta(terms)) / (1 - terms.beta);
}

/**
 * The premiums of an annuity that is deferred by buying more annuity with each payment. Ph. Chuard, eq. 1 and 2, and
 * with selection eq. 26, 27 and 30:
 *
 *     1/U = (1/ᵉa_x)·Π_{ν=1..n−1} (1 + 1/ᵉa_{x+ν})          1/P = Σ_{ν=0..n−1} 1/U(x+ν, n−ν)
 */
export function deferralPremiums(terms: DeferralTerms): DeferralPremiums {
  const { age, term, table } = terms;
  checkTariff(terms);
  checkWhole("what.age", age, 0);
  checkWhole("what.term", term, 1);
  if (pureEndowment(annuitantAfter(terms, 0), { interest: 0, term }) === 0) {
    refuse(finding("age-outside-table.firstPayment", { table: table.name, age: age + term }));
  }
  let [ofSingle, ofAnnual] = [0, 0];
  for (let years = 0; years < term; years++) {
    const bought = 1 / loadedPrice(terms, annuitantAfter(terms, years));
    ofSingle = years === 0 ? bought : ofSingle * (1 + bought);
    ofAnnual = ofAnnual * (1 + bought) + bought;
  }
  const commission = exactCommissionFactor(terms);
  return { single: commission / ofSingle, annual: commission / ofAnnual };
}
