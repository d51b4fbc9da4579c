import { workingLife } from "../../factors/active-values.ts";
import type { Generation } from "../../factors/generation.ts";
import { checkAge, disabledLifeTable, generationOf, type Population } from "../../factors/population.ts";
import { lifeAnnuity, MOST_PAYMENTS_A_YEAR } from "../../life/annuities.ts";
import { checkWhole } from "../../life/checks.ts";
import { followCohort } from "../../life/cohort.ts";
import { RADIX } from "../../life/commutation.ts";
import { dependentRates } from "../../life/dependent-rates.ts";
import { discountFactor } from "../../life/interest.ts";
import { type ByAge, interpolate } from "../../life/present-values.ts";
import { twoStateValues } from "../../life/two-state-values.ts";
import { BVG_PLAN } from "../../plan/plan.ts";

export interface ChildrensPensionTerms extends Population {
  /** s; 65 unless given. */
  readonly retirementAge?: number;
  /** m; monthly unless given, as in the paper. */
  readonly paymentsPerYear?: number;
  /** The children's end age, which only index z needs; 20 unless given. */
  readonly endAge?: number;
}

/**
 * What 1 a year to each child of a future pensioner is worth to an active, in the practical model. M. Chuard (1988).
 * A basis with `children_disabled` has the two series of §9: index p and the capital then count the disabled's
 * children, and index z those that an active has when disabled.
 */
export interface ChildrensPensions {
  /** äᵃᵖ, eq. 9. The member valuation uses this one. */
  readonly withoutProrata: number;
  /** Eq. 6. By eq. 12 it is eq. 9 plus 1/2m of the capital. */
  readonly withProrata: number;
  /** Āᵃᵖ, eq. 11: 1 to each child, once, at disablement. */
  readonly capital: number;
  /** äᵃᶻ, eq. 14: the older method, by the children's mean age. */
  readonly byMeanAge: number;
  /** äⁱᵖ, eq. 2: the value to a member who is disabled already. */
  readonly ofDisabled: number;
  /** D̄ᵃᵖ, eq. 4: the year's disablements among 100 000 actives at the basis's first age, valued at that age. Below s only. */
  readonly DWithProrata?: number;
  /** D̄ᵃᶻ, eq. 13a, likewise. */
  readonly DByMeanAge?: number;
}

/** √v·b_x for each active of age x. */
function disablements(life: Generation, age: number): number {
  return life.midYearDiscount(age) * dependentRates(life.rates.practical(age)).incidence;
}

/** Σ √v·b_x·claim(x+½), and `atRetirement` for each active who reaches s, over Dᵃ_x. Eq. 4, 5, 10 and 13. */
function valueOfDisablements(life: Generation, claim: ByAge, atRetirement: number): ByAge {
  return twoStateValues(workingLife(life), {
    active: (age) => disablements(life, age) * claim(age),
    activeAtRetirement: atRetirement,
  });
}

/** äⁱᵖ at x+½, §5: √v·½p·(äⁱᵖ_{x+1} + β·k) + k/2m. */
function ofDisabledAtMidYear(life: Generation, age: number): number {
  const { atStart, atEnd } = life.all.payments;
  const children = life.rates.rate("children_disabled", age);
  const death = life.rates.death("q_disabled", age);
  const toYearEnd = (life.midYearDiscount(age) * (1 - death)) / (1 - death / 2);
  return toYearEnd * (life.disabled.children(age + 1) + atEnd * children) + ((atStart - atEnd) / 2) * children;
}

/** By age, from the basis's first to s. */
export function childrensPensions(terms: ChildrensPensionTerms): (age: number) => ChildrensPensions {
  const { interest, retirementAge = 65, paymentsPerYear = 12, endAge = 20 } = terms;
  checkWhole("what.paymentsPerYear", paymentsPerYear, 1, MOST_PAYMENTS_A_YEAR);
  checkWhole("what.childrensEndAge", endAge, 0);
  const plan = { ...BVG_PLAN, retirementAge: { m: retirementAge, f: retirementAge }, paymentsPerYear };
  const life = generationOf(terms, plan, "practical");
  checkAge(life, "what.retirementAge", retirementAge);
  const { rates, active } = life;
  const table = disabledLifeTable(life, rates.firstAge);
  // Eq. 13: k·äⁱ for the years that the mean child has left, interpolated in the age and in the term.
  const untilEndAge = (age: number, from: number) =>
    rates.rate("children", age) *
    interpolate(
      (term) => lifeAnnuity({ table, age: from }, { interest, term, paymentsPerYear }),
      Math.max(0, endAge - rates.rate("child_age", age)),
    );
  const atRetirement = life.retired.children(retirementAge);
  const claimP = (age: number) => ofDisabledAtMidYear(life, age);
  const claimZ = (age: number) => untilEndAge(age, age + 0.5);
  const withProrata = valueOfDisablements(life, claimP, atRetirement);
  const capital = valueOfDisablements(life, (age) => rates.rate("children_disabled", age), 0);
  const byMeanAge = valueOfDisablements(life, claimZ, untilEndAge(retirementAge, retirementAge));
  const cohortAt = followCohort(rates.firstAge, workingLife(life).transitions);
  const commutation = (age: number, claim: ByAge) =>
    RADIX *
    cohortAt(age).active *
    discountFactor(interest, age - rates.firstAge) *
    disablements(life, age) *
    claim(age);
  return (age) => {
    checkAge(life, "what.activesAge", age, retirementAge);
    return {
      withoutProrata: active.ofDisabilityPension.children(age) + active.ofOldAgePension.children(age),
      withProrata: withProrata(age),
      capital: capital(age),
      byMeanAge: byMeanAge(age),
      ofDisabled: life.disabled.children(age),
      ...(age < retirementAge && { DWithProrata: commutation(age, claimP), DByMeanAge: commutation(age, claimZ) }),
    };
  };
}
