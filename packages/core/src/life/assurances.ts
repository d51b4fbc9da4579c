import { finding } from "#problems";
import { refuse } from "../problem.ts";
import { checkWhole } from "./checks.ts";
import { checkInterest, discountFactor } from "./interest.ts";
import { presentValues } from "./present-values.ts";
import { allSurvive, type SingleLife, valueOfLives } from "./single-life.ts";

/** An assurance of 1, paid at the end of the year of death. */
export interface AssuranceTerms {
  readonly interest: number;
  /** n; lifelong unless given. */
  readonly term?: number;
  /** Also pay 1 to a life that reaches the end of the term. */
  readonly endowment?: boolean;
}

function benefitValue(life: SingleLife, { interest, term }: AssuranceTerms, onDeath: number, atEnd: number): number {
  checkInterest(interest);
  if (term !== undefined) checkWhole("what.term", term, 0);
  const v = discountFactor(interest, 1);
  return valueOfLives([life], (future) =>
    presentValues({
      endAge: Math.min(term ?? future.years, future.years),
      term: (year) => onDeath * v * future.deaths[0](year),
      carry: (year) => v * allSurvive(future, year),
      endValue: atEnd,
    })(0),
  );
}

/** A_x, the term assurance A¹_x:n, or the endowment A_x:n. */
export function lifeAssurance(life: SingleLife, terms: AssuranceTerms): number {
  if (terms.endowment && terms.term === undefined) refuse(finding("term-invalid.endowment"));
  return benefitValue(life, terms, 1, terms.endowment ? 1 : 0);
}

/** ₙE_x = vⁿ·ₙp_x. At no interest it is the probability of survival. */
export function pureEndowment(life: SingleLife, terms: { readonly interest: number; readonly term: number }): number {
  checkWhole("what.term", terms.term, 0);
  return benefitValue(life, terms, 0, 1);
}
