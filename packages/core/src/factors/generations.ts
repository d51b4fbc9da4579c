import { otherSex, type Sex } from "../basis/basis.ts";
import { type Biometrics, GenerationRates } from "../basis/generation-rates.ts";
import { discountOver } from "../life/interest.ts";
import { type PaymentWeights, paymentWeights } from "../life/payments.ts";
import type { ByAge, PresentValue } from "../life/present-values.ts";
import { unknowns } from "../life/unknowns.ts";
import { creditRates, type Plan } from "../plan/plan.ts";
import { retirementAgeOf, withFormerAge } from "../plan/retirement-age.ts";
import { activeValues } from "./active-values.ts";
import { certainAnnuity, claimOfChild, claimOfSpouse, survivorAnnuity } from "./dependant-values.ts";
import type {
  ActiveValues,
  AllGenerations,
  DisabledValues,
  Generation,
  PensionerValues,
  PlanAssumptions,
} from "./generation.ts";
import { disabledValues, retiredValues } from "./pensioner-values.ts";

function haveSameRates(a: Biometrics, b: Biometrics): boolean {
  return (
    a.basis === b.basis &&
    a.period === b.period &&
    (a.mortalityFactor ?? 1) === (b.mortalityFactor ?? 1) &&
    (a.incidenceFactor ?? 1) === (b.incidenceFactor ?? 1)
  );
}

function levelOf(assumptions: PlanAssumptions, similar: Generations | undefined): Generations {
  const { plan } = assumptions;
  return new Generations({ ...assumptions, plan: { ...plan, indexation: { ...plan.indexation, rate: 0 } } }, similar);
}

/** Each generation is built when it is first needed, and then kept. */
export class Generations implements AllGenerations {
  readonly assumptions: PlanAssumptions;
  readonly plan: Plan;
  readonly payments: PaymentWeights;
  readonly credit: ByAge;
  readonly yearDiscount: (years: number) => number;
  readonly halfYearDiscount: (years: number) => number;
  readonly level: Generations;
  private readonly generations = new Map<number, Generation>();
  private earlyGenerations: Generations | undefined;
  private readonly lender: Generations | undefined;
  private readonly annuitiesCertain = new Map<number, PresentValue>();

  /** @param similar Lends the rates that it has projected, if they are the same. No value depends on it. */
  constructor(assumptions: PlanAssumptions, similar?: Generations) {
    const { plan, interest } = assumptions;
    this.assumptions = assumptions;
    this.plan = plan;
    this.payments = paymentWeights(plan.paymentsPerYear);
    this.credit = creditRates(plan);
    this.yearDiscount = discountOver(interest, 1);
    this.halfYearDiscount = discountOver(interest, 0.5);
    this.level = plan.indexation.rate === 0 ? this : levelOf(assumptions, similar);
    const lender = this.level === this ? similar?.level : this.level;
    this.lender = lender && haveSameRates(lender.assumptions, assumptions) ? lender : undefined;
  }

  get early(): Generations {
    this.earlyGenerations ??= new Generations({ ...this.assumptions, plan: withFormerAge(this.plan) }, this);
    return this.earlyGenerations;
  }

  of(sex: Sex, birthYear: number, ageNow: number): Generation {
    const key = (birthYear * 2 + (sex === "m" ? 0 : 1)) * CLOCKS + this.clockOf(ageNow);
    return this.generations.get(key) ?? this.add(key, sex, birthYear, ageNow);
  }

  spouseOf({ sex, birthYear }: GenerationRates, age: number, spouseAge: number, yearsToDeath: number): Generation {
    return this.of(otherSex(sex), birthYear + age - spouseAge, spouseAge - yearsToDeath);
  }

  certain(endAge: number, ageNow: number): PresentValue {
    const key = endAge * CLOCKS + this.clockOf(ageNow);
    let annuity = this.annuitiesCertain.get(key);
    if (annuity === undefined) {
      annuity = certainAnnuity(this, endAge, ageNow);
      this.annuitiesCertain.set(key, annuity);
    }
    return annuity;
  }

  private add(key: number, sex: Sex, birthYear: number, ageNow: number): Generation {
    const rates =
      this.lender?.of(sex, birthYear, ageNow).rates ?? new GenerationRates(this.assumptions, sex, birthYear);
    const generation = new LazyGeneration(this, rates, ageNow);
    this.generations.set(key, generation);
    return generation;
  }

  /** At one rate of interest a value at an age is the same whenever it is reached, so all lives share one clock. */
  private clockOf(ageNow: number): number {
    return typeof this.assumptions.interest === "number" ? 0 : 2 * ageNow + CLOCKS / 2;
  }
}

/** More than the half-years from the age of a child yet to be born to the oldest age. */
const CLOCKS = 1024;

/** Each value is set up when it is first needed. */
export class LazyGeneration implements Generation {
  readonly all: AllGenerations;
  readonly rates: GenerationRates;
  readonly retirementAge: number;
  private readonly ageNow: number;
  /** By age and n, since the active, the disabled and the retired all ask for the same claims. */
  private spouseClaims: number[] | undefined;
  private childClaims: number[] | undefined;
  private survivorValue: PresentValue | undefined;
  private retiredValues: PensionerValues | undefined;
  private disabledValues: DisabledValues | undefined;
  private activeValues: ActiveValues | undefined;

  constructor(all: AllGenerations, rates: GenerationRates, ageNow: number) {
    this.all = all;
    this.rates = rates;
    this.ageNow = ageNow;
    this.retirementAge = retirementAgeOf(all.plan, rates.sex);
  }

  get level(): Generation {
    const { level } = this.all;
    return level === this.all ? this : level.of(this.rates.sex, this.rates.birthYear, this.ageNow);
  }

  yearsUntil(age: number): number {
    return age - this.ageNow;
  }

  discount(age: number): number {
    return this.all.yearDiscount(age - this.ageNow);
  }

  midYearDiscount(age: number): number {
    return this.all.halfYearDiscount(age - this.ageNow);
  }

  yearOfPension(age: number, survival: number): number {
    const { atStart, atEnd } = this.all.payments;
    return atStart + atEnd * this.discount(age) * survival;
  }

  spouseClaim(column: "married" | "married_disabled", age: number, yearsToRise: number): number {
    const married = this.rates.rate(column, age);
    if (married === 0) return 0;
    this.spouseClaims ??= this.roomForClaims();
    const at = this.placeOfClaim(age, yearsToRise);
    if (!(this.spouseClaims[at] >= 0)) this.spouseClaims[at] = claimOfSpouse(this, age, yearsToRise);
    return married * this.spouseClaims[at];
  }

  childClaim(column: "children" | "children_disabled", age: number, yearsToRise: number): number {
    const children = this.rates.rate(column, age);
    if (children === 0) return 0;
    this.childClaims ??= this.roomForClaims();
    const at = this.placeOfClaim(age, yearsToRise);
    if (!(this.childClaims[at] >= 0)) this.childClaims[at] = claimOfChild(this, age, yearsToRise);
    return children * this.childClaims[at];
  }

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

  /** A level pension is worth the same for every n. */
  private placeOfClaim(age: number, yearsToRise: number): number {
    const { rate, waitingYears } = this.all.plan.indexation;
    return rate === 0 ? age : age * waitingYears + Math.min(yearsToRise, waitingYears) - 1;
  }

  private roomForClaims(): number[] {
    return unknowns(this.placeOfClaim(this.rates.lastAge + 1, 1));
  }
}
