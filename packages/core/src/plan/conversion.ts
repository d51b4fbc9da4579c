import type { Sex } from "../basis/basis.ts";
import { type ConversionRate, conversionEntries, type RatesByAge } from "../settings.ts";
import { LEGAL_CONVERSION_RATE } from "./law.ts";
import type { Plan } from "./plan.ts";
import { retirementAgeOf } from "./retirement-age.ts";

function rateAtAge(rates: RatesByAge, age: number): number {
  if (typeof rates === "number") return rates;
  // Whole numbers as keys come in rising order.
  const ages = Object.keys(rates).map(Number);
  const above = ages.find((known) => known >= age) ?? ages[ages.length - 1];
  const below = ages.findLast((known) => known <= age) ?? ages[0];
  return above === below
    ? rates[above]
    : rates[below] + ((age - below) / (above - below)) * (rates[above] - rates[below]);
}

/** The rates of the first entry that fits someone who retires at that age. */
function ratesFor(rule: ConversionRate, sex: Sex, birthYear: number, age: number): RatesByAge {
  const entries = conversionEntries(rule);
  const fitting = entries.find(
    (entry) =>
      (entry.sex ?? sex) === sex &&
      birthYear <= (entry.bornUntil ?? birthYear) &&
      birthYear + Math.floor(age) <= (entry.retiringUntil ?? Number.POSITIVE_INFINITY),
  );
  return (fitting ?? entries[entries.length - 1]).rate;
}

/** How savings become a pension at one age. */
export interface ConversionTerms {
  readonly age: number;
  /** u(x) */
  readonly rate: number;
  /** m(x), on the shadow account. It is u(x) unless the plan is split. */
  readonly mandatoryRate: number;
  /** 6.8 %·u(x)/u(s): the legal minimum, which moves with the age as the plan's rate does. */
  readonly legalRate: number;
}

export function conversionAt(plan: Plan, sex: Sex, birthYear: number, age: number): ConversionTerms {
  const rates = ratesFor(plan.conversionRate, sex, birthYear, age);
  const [rate, rateAtRetirement] = [rateAtAge(rates, age), rateAtAge(rates, retirementAgeOf(plan, sex))];
  const split = plan.mandatory?.conversionRate;
  return {
    age,
    rate,
    mandatoryRate: split === undefined ? rate : rateAtAge(ratesFor(split, sex, birthYear, age), age),
    legalRate: LEGAL_CONVERSION_RATE * (rateAtRetirement === 0 ? 1 : rate / rateAtRetirement),
  };
}

/** max(m·b + u·(S − b), 6.8 %·B·u(x)/u(s)), with b = min(B, S). A blank B is no account. */
export function pensionOf(
  { rate, mandatoryRate, legalRate }: ConversionTerms,
  savings: number,
  bvgSavings: number,
): number {
  if (!(bvgSavings > 0)) return rate * savings;
  const mandatory = Math.min(bvgSavings, savings);
  return Math.max(mandatoryRate * mandatory + rate * (savings - mandatory), legalRate * bvgSavings);
}
