import { hasSelectRates, type LifeTable } from "../../life/life-table.ts";
import type { SingleLife } from "../../life/single-life.ts";
import { InputError } from "../../problem.ts";
import { deferredAnnuityPremium, type SurvivorshipContract, survivorshipPremium } from "./premiums.ts";

/** A table with select rates is used select. */
export interface SurvivorshipTerms extends SurvivorshipContract {
  /** (A): the insured's table where the survivorship annuity stands alone. */
  readonly insuredTable: LifeTable;
  /** (R): the insured's table where it complements a deferred annuity on the same life. */
  readonly annuitantTable: LifeTable;
  readonly beneficiaryTable: LifeTable;
  readonly age: number;
  readonly beneficiaryAge: number;
}

/** The exact premiums and factors of Chuard (1959). A factor is missing where its divisor is 0 or cannot be had. */
export interface SurvivorshipFactors {
  /** Φ(A) */
  readonly independent: number;
  /** Φ(R) */
  readonly complementary: number;
  /** Ψ(A) */
  readonly deferredAsInsured: number;
  /** Ψ(R) */
  readonly deferredAsAnnuitant: number;
  /** For the difference in age, eq. 1: Φ(R) over Φ(R) for a beneficiary as old as the insured. */
  readonly F?: number;
  /** For an independent annuity, eq. 3: Φ(A)/Φ(R). */
  readonly G?: number;
  /** The limit of a complementary annuity, eq. 5: (Ψ(R) − Ψ(A))/(Φ(A) − Φ(R)). */
  readonly H?: number;
}

function lifeOn(table: LifeTable, age: number): SingleLife {
  return { table, age, select: hasSelectRates(table) };
}

export function quotient(dividend: number | undefined, divisor: number | undefined): number | undefined {
  return dividend === undefined || !divisor ? undefined : dividend / divisor;
}

/** The premiums themselves do not need the beneficiary's table at the insured's age, so they outlast a gap there. */
function premiumAtEqualAges(annuitant: SingleLife, terms: SurvivorshipTerms): number | undefined {
  try {
    return survivorshipPremium(annuitant, lifeOn(terms.beneficiaryTable, terms.age), terms);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function survivorshipFactors(terms: SurvivorshipTerms): SurvivorshipFactors {
  const insured = lifeOn(terms.insuredTable, terms.age);
  const annuitant = lifeOn(terms.annuitantTable, terms.age);
  const beneficiary = lifeOn(terms.beneficiaryTable, terms.beneficiaryAge);
  const independent = survivorshipPremium(insured, beneficiary, terms);
  const complementary = survivorshipPremium(annuitant, beneficiary, terms);
  const deferredAsInsured = deferredAnnuityPremium(insured, terms);
  const deferredAsAnnuitant = deferredAnnuityPremium(annuitant, terms);
  return {
    independent,
    complementary,
    deferredAsInsured,
    deferredAsAnnuitant,
    F: quotient(complementary, premiumAtEqualAges(annuitant, terms)),
    G: quotient(independent, complementary),
    H: quotient(deferredAsAnnuitant - deferredAsInsured, independent - complementary),
  };
}
