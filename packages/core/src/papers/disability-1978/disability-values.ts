import { GenerationRates } from "../../basis/generation-rates.ts";
import type { Generation } from "../../factors/generation.ts";
import { LazyGeneration } from "../../factors/generations.ts";
import { checkAge, generationOf, type Population } from "../../factors/population.ts";
import { MOST_PAYMENTS_A_YEAR } from "../../life/annuities.ts";
import { checkWhole, checkWord } from "../../life/checks.ts";
import { MODELS, type Model, practicalRates } from "../../life/cohort.ts";
import type { IndependentRates } from "../../life/transitions.ts";
import { BVG_PLAN, type Plan } from "../../plan/plan.ts";

export interface DisabilityTerms extends Population {
  /** s; 65 unless given. */
  readonly retirementAge?: number;
  /** x₀, at which the cohort [x₀]x is all active; the basis's first age unless given. */
  readonly startAge?: number;
  /** m; yearly unless given, as in the paper. */
  readonly paymentsPerYear?: number;
}

/** What 1 a year is worth to an active of age x, with n = s − x. Chuard (1978), §7.2 and §7.3. */
export interface DisabilityValues {
  /** äᵃᵃ_x:n, to s while active: the contributions. */
  readonly activeTemporary: number;
  /** ₙ|äᵃᵃ_x, from s to those who retire as actives. */
  readonly activeDeferred: number;
  /** äᵃⁱ_x, while disabled, and for life if disabled at s. */
  readonly disabilityLifelong: number;
  /** ₙ|äᵃ_x, from s to all who live. */
  readonly aliveDeferred: number;
  /** äᵃⁱ_x:n, to s while disabled. */
  readonly disabilityTemporary: number;
  /** äᵃ⁺ⁱ_x = ₙ|äᵃᵃ_x + äᵃⁱ_x = ₙ|äᵃ_x + äᵃⁱ_x:n */
  readonly oldAgeAndDisability: number;
}

/** A generation whose practical model has i_[x₀]x, the net incidence of the cohort that starts at x₀. §7.3. */
class CohortRates extends GenerationRates {
  private readonly fromStart: (age: number) => IndependentRates;

  constructor(terms: DisabilityTerms, birthYear: number, startAge: number) {
    super(terms, terms.sex, birthYear);
    this.fromStart = practicalRates(startAge, (age) => this.rational(age));
  }

  override practical(age: number): IndependentRates {
    return this.fromStart(age);
  }
}

/** The cohort as a generation of the member valuation, under a plan whose contributions are 1 a year. */
export function cohortGeneration(
  terms: DisabilityTerms,
  model: Model,
  disability: Plan["disability"] = { term: "lifelong" },
): { readonly life: Generation; readonly startAge: number } {
  const { retirementAge = 65, paymentsPerYear = 1 } = terms;
  checkWord("what.model", model, MODELS);
  checkWhole("what.paymentsPerYear", paymentsPerYear, 1, MOST_PAYMENTS_A_YEAR);
  const ages = { m: retirementAge, f: retirementAge };
  const plan = { ...BVG_PLAN, retirementAge: ages, paymentsPerYear, credits: { 0: 1 }, disability };
  const whole = generationOf(terms, plan, model);
  const { startAge = whole.rates.firstAge } = terms;
  checkAge(whole, "what.retirementAge", retirementAge);
  checkAge(whole, "what.cohortsStartAge", startAge, retirementAge);
  return { life: new LazyGeneration(whole.all, new CohortRates(terms, whole.rates.birthYear, startAge), 0), startAge };
}

/**
 * The six present values by age, from x₀ to s, by the member valuation's backward pass. In the rational model they
 * are those of [x]x, whatever x₀ is. In the practical model they are those of the cohort [x₀]x.
 */
export function disabilityValues(terms: DisabilityTerms, model: Model): (age: number) => DisabilityValues {
  const { life, startAge } = cohortGeneration(terms, model);
  const lifelong = life.active;
  const temporary = cohortGeneration(terms, model, { term: "temporary" }).life.active;
  return (age) => {
    checkWhole("what.activesAge", age, startAge, life.retirementAge);
    const activeDeferred = lifelong.ofOldAgePension.own(age);
    const disabilityLifelong = lifelong.ofDisabilityPension.own(age);
    return {
      activeTemporary: lifelong.contributions(age),
      activeDeferred,
      disabilityLifelong,
      aliveDeferred: temporary.ofOldAgePension.own(age),
      disabilityTemporary: temporary.ofDisabilityPension.own(age),
      oldAgeAndDisability: activeDeferred + disabilityLifelong,
    };
  };
}
