import type { Generation } from "../../factors/generation.ts";
import { checkAge, generationOf } from "../../factors/population.ts";
import { type Risk, risksOfYear } from "../../factors/risk-premiums.ts";
import { checkRange } from "../../life/checks.ts";
import { conversionAt } from "../../plan/conversion.ts";
import type { RiskPensionTerms } from "./risk-pensions.ts";

/** An active at the start of a year of age. */
export interface InsuredYear {
  readonly age: number;
  readonly savings: number;
  /** KL(x), the insured salary. */
  readonly salary: number;
  /** R(x), the full disability pension at mid-year. */
  readonly pension: number;
}

/** One year's net premiums, in advance. They are negative where the released savings exceed the claim. */
export interface NetRiskPremiums {
  /** NRT(x) */
  readonly premiumDeath: number;
  /** NRI(x) */
  readonly premiumDisability: number;
}

const LARGEST_AMOUNT = 1e13;

function premiumsOf(life: Generation, { age, savings, salary, pension }: InsuredYear): NetRiskPremiums {
  checkAge(life, "what.activesAge", age, life.retirementAge - 1);
  checkRange("what.savings", savings, 0, LARGEST_AMOUNT, age);
  checkRange("what.salary", salary, 0, LARGEST_AMOUNT, age);
  checkRange("what.pension", pension, 0, LARGEST_AMOUNT, age);
  const premium = (risk: Risk) =>
    life.midYearDiscount(age) *
    risk.probability *
    (pension * risk.perDisabilityPension + salary * risk.perSalary + savings * risk.perSavings);
  const { death, disability } = risksOfYear(life, age);
  return { premiumDeath: premium(death), premiumDisability: premium(disability) };
}

/** NRT and NRI of Deprez (1985), §4. */
export function netRiskPremiums(terms: RiskPensionTerms, year: InsuredYear): NetRiskPremiums {
  return premiumsOf(generationOf(terms, terms.plan, "practical"), year);
}

export interface Career {
  readonly entryAge: number;
  /** KL(x) */
  readonly salary: (age: number) => number;
  /** The savings at entry; 0 unless given. */
  readonly savings?: number;
}

/**
 * A member born at mid-year, from entry to s. Deprez (1985), §4 and Table F. Unless the plan fixes a share of the salary,
 * the disability pension is that of Art. 24 BVG: conversion rate·(savings·√(1+interest) + KL(x)·(c(x) + … + c(s−1) + c(s)/2)).
 */
export function careerOf(terms: RiskPensionTerms, career: Career): (InsuredYear & NetRiskPremiums)[] {
  const { plan } = terms;
  const life = generationOf(terms, plan, "practical");
  const { credit } = life.all;
  const { sex, birthYear } = life.rates;
  checkAge(life, "what.entryAge", career.entryAge, life.retirementAge - 1);
  const ages = Array.from({ length: life.retirementAge - career.entryAge }, (_, year) => career.entryAge + year);
  let savings = career.savings ?? 0;
  return ages.map((age, index) => {
    const salary = career.salary(age);
    const credits = ages.slice(index).reduce((sum, later) => sum + credit(later), credit(life.retirementAge) / 2);
    const projected = savings * Math.sqrt(1 + plan.savingsInterest) + salary * credits;
    const { rate } = plan.disability;
    const pension =
      rate === undefined ? conversionAt(plan, sex, birthYear, life.retirementAge).rate * projected : rate * salary;
    const year = { age, savings, salary, pension };
    savings = savings * (1 + plan.savingsInterest) + salary * credit(age);
    return { ...year, ...premiumsOf(life, year) };
  });
}

/** The salary of Table F: 100 at 25, rising with age to 45, and by 4 % a year throughout. Deprez (1985), §4. */
export function deprezSalary(age: number): number {
  return 100 * (1 + 0.05 * (Math.min(age, 45) - 25)) * 1.04 ** (age - 25);
}
