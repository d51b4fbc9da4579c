import type { Model } from "../disability/cohort.ts";
import { discountOver, type Interest } from "../life/interest.ts";
import { type PaymentWeights, paymentWeights } from "../life/payments.ts";
import type { ByAge, PresentValue } from "../life/present-values.ts";
import { type ActiveValues, activeValues } from "./active-values.ts";
import { otherSex, type Sex } from "./basis.ts";
import { certainAnnuity, childClaim, spouseClaim, survivorAnnuity } from "./dependant-values.ts";
import { type Biometrics, GenerationRates } from "./generation-rates.ts";
import { type DisabledValues, disabledValues, type PensionerValues, retiredValues } from "./pensioner-values.ts";
import { creditRates, type Plan } from "./plan.ts";

/** The assumptions of one plan's members. */
export interface PlanAssumptions extends Biometrics {
  readonly plan: Plan;
  readonly interest: Interest;
  readonly model: Model;
}

/** All generations under one plan. Each is built when it is first needed, and then kept. */
export class Generations {
  readonly assumptions: PlanAssumptions;
  readonly plan: Plan;
  readonly payments: PaymentWeights;
  /** c(x) */
  readonly credit: ByAge;
  /** v and √v, by the years since the valuation. */
  readonly yearDiscount: (years: number) => number;
  readonly halfYearDiscount: (years: number) => number;
  /** The same generations with no indexation. */
  readonly level: Generations;
  private readonly generations = new Map<number, Generation>();
  private readonly annuitiesCertain = new Map<number, PresentValue>();

  constructor(assumptions: PlanAssumptions) {
    const { plan, interest } = assumptions;
    this.assumptions = assumptions;
    this.plan = plan;
    this.payments = paymentWeights(plan.paymentsPerYear);
    this.credit = creditRates(plan);
    this.yearDiscount = discountOver(interest, 1);
    this.halfYearDiscount = discountOver(interest, 0.5);
    this.level =
      plan.indexation.rate === 0
        ? this
        : new Generations({ ...assumptions, plan: { ...plan, indexation: { ...plan.indexation, rate: 0 } } });
  }

  /** @param ageNow The age, whole or half, at the valuation. It places the life on a yield curve. */
  of(sex: Sex, birthYear: number, ageNow: number): Generation {
    const key = (birthYear * 2 + (sex === "m" ? 0 : 1)) * CLOCKS + this.clockOf(ageNow);
    let generation = this.generations.get(key);
    if (generation === undefined) {
      generation = new Generation(this, new GenerationRates(this.assumptions, sex, birthYear), ageNow);
      this.generations.set(key, generation);
    }
    return generation;
  }

  /** The generation of a member's spouse who is `spouseAge` at the member's death at age + ½, `yearsToDeath` from now. */
  spouseOf({ sex, birthYear }: GenerationRates, age: number, spouseAge: number, yearsToDeath: number): Generation {
    return this.of(otherSex(sex), birthYear + age - spouseAge, spouseAge - yearsToDeath);
  }

  /** C(z, n): a pension with no mortality, to `endAge`. */
  certain(endAge: number, ageNow: number): PresentValue {
    const key = endAge * CLOCKS + this.clockOf(ageNow);
    let annuity = this.annuitiesCertain.get(key);
    if (annuity === undefined) {
      annuity = certainAnnuity(this, endAge, ageNow);
      this.annuitiesCertain.set(key, annuity);
    }
    return annuity;
  }

  /** At one rate of interest a value at an age is the same whenever it is reached, so all lives share one clock. */
  private clockOf(ageNow: number): number {
    return typeof this.assumptions.interest === "number" ? 0 : 2 * ageNow + CLOCKS / 2;
  }
}

/** More than the half-years from the age of a child yet to be born to the oldest age. */
const CLOCKS = 1024;

/** Those of one sex and birth year, and the present values of their pensions at every age. */
export class Generation {
  readonly all: Generations;
  readonly rates: GenerationRates;
  /** s */
  readonly retirementAge: number;
  private readonly ageNow: number;
  private survivorValue: PresentValue | undefined;
  private retiredValues: PensionerValues | undefined;
  private disabledValues: DisabledValues | undefined;
  private activeValues: ActiveValues | undefined;

  constructor(all: Generations, rates: GenerationRates, ageNow: number) {
    this.all = all;
    this.rates = rates;
    this.ageNow = ageNow;
    this.retirementAge = all.plan.retirementAge[rates.sex];
  }

  /** The same generation with no indexation. */
  get level(): Generation {
    const { level } = this.all;
    return level === this.all ? this : level.of(this.rates.sex, this.rates.birthYear, this.ageNow);
  }

  yearsUntil(age: number): number {
    return age - this.ageNow;
  }

  /** v, over the year of age. */
  discount(age: number): number {
    return this.all.yearDiscount(age - this.ageNow);
  }

  /** √v, to the middle of the year of age. */
  midYearDiscount(age: number): number {
    return this.all.halfYearDiscount(age - this.ageNow);
  }

  /** α + β·v·p: a year's pension for a life that survives the year with probability p. */
  yearOfPension(age: number, survival: number): number {
    const { atStart, atEnd } = this.all.payments;
    return atStart + atEnd * this.discount(age) * survival;
  }

  /** W(x, n) */
  spouseClaim(married: "married" | "married_disabled", age: number, yearsToRise: number): number {
    return spouseClaim(this, married, age, yearsToRise);
  }

  /** K(x, n) */
  childClaim(children: "children" | "children_disabled", age: number, yearsToRise: number): number {
    return childClaim(this, children, age, yearsToRise);
  }

  /** S(y, n) */
  get survivor(): PresentValue {
    this.survivorValue ??= survivorAnnuity(this);
    return this.survivorValue;
  }

  get retired(): PensionerValues {
    this.retiredValues ??= retiredValues(this);
    return this.retiredValues;
  }

  get disabled(): DisabledValues {
    this.disabledValues ??= disabledValues(this);
    return this.disabledValues;
  }

  get active(): ActiveValues {
    this.activeValues ??= activeValues(this);
    return this.activeValues;
  }
}
