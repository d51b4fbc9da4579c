import { KeyIndex, NOT_FOUND } from "../factors/key-index.ts";
import type { Month } from "../life/calendar.ts";
import type { Accounted, PensionTerms } from "../plan/insured-pensions.ts";
import { LEGAL_CONVERSION_RATE } from "../plan/law.ts";
import type { Plan } from "../plan/plan.ts";

const NUMBERS = 11;

function numbersOf({ projection, ofOldAge, disabilityProjection, atRetirement, shadowProjection }: PensionTerms) {
  return [
    ...[projection.growth, projection.creditsWithInterest, ofOldAge.rate],
    ...[disabilityProjection.growth, disabilityProjection.creditsWithInterest, atRetirement.rate],
    ...[shadowProjection.growth, shadowProjection.creditsWithInterest, shadowProjection.credits],
    ...[ofOldAge.mandatoryRate, ofOldAge.legalRate],
  ];
}

/**
 * `oldAgePensionOf` and `disabilityPensionOf` for the actives of a savings plan. Those are the definition, and this is
 * tested against them to the last bit. It keeps the terms side by side in one array, since following their nested objects
 * takes a seventh of a large valuation.
 */
export class ActivePensions {
  /** Of the last member. */
  oldAge = Number.NaN;
  disability = Number.NaN;
  private readonly disabilityRule: Plan["disability"];
  private readonly termsOf: (sex: number, birthMonth: Month) => PensionTerms;
  private readonly known = new KeyIndex();
  private terms = new Float64Array(2048 * NUMBERS);

  constructor(plan: Plan, termsOf: (sex: number, birthMonth: Month) => PensionTerms) {
    this.disabilityRule = plan.disability;
    this.termsOf = termsOf;
  }

  compute(sex: number, birthMonth: Month, { savings, salary, bvgSavings, bvgSalary }: Accounted): void {
    const index = this.known.indexOf(2 * birthMonth + sex);
    const at = NUMBERS * (index === NOT_FOUND ? this.add(sex, birthMonth) : index);
    const { terms } = this;
    const { rate, cap } = this.disabilityRule;
    const projected = savings * terms[at] + salary * terms[at + 1];
    const formula = terms[at + 5] * (savings * terms[at + 3] + salary * terms[at + 4]);
    let oldAge = terms[at + 2] * projected;
    let legalDisability = 0;
    if (!Number.isNaN(bvgSavings)) {
      const shadow = bvgSavings * terms[at + 6] + bvgSalary * terms[at + 7];
      const mandatory = Math.min(shadow, projected);
      if (shadow > 0)
        oldAge = Math.max(terms[at + 9] * mandatory + terms[at + 2] * (projected - mandatory), terms[at + 10] * shadow);
      legalDisability = LEGAL_CONVERSION_RATE * (bvgSavings + bvgSalary * terms[at + 8]);
    }
    const ofPlan = rate !== undefined ? rate * salary : cap === undefined ? formula : Math.min(formula, cap * salary);
    this.oldAge = oldAge;
    this.disability = Math.max(ofPlan, legalDisability);
  }

  private add(sex: number, birthMonth: Month): number {
    const numbers = numbersOf(this.termsOf(sex, birthMonth));
    const index = this.known.add(2 * birthMonth + sex);
    if (NUMBERS * index === this.terms.length) {
      const larger = new Float64Array(2 * this.terms.length);
      larger.set(this.terms);
      this.terms = larger;
    }
    this.terms.set(numbers, NUMBERS * index);
    return index;
  }
}
