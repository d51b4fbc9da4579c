import {
  careerOf,
  deprezSalary,
  formatConversion,
  formatNumber,
  formatPercent,
  type RiskPensionTerms,
} from "@barwert/core";
import type { Line } from "./report.ts";
import type { Row } from "./rows-by-age.ts";

export interface CareerOptions {
  readonly entryAge?: number;
  readonly salary?: number;
  readonly salaryGrowth?: number;
  readonly savings?: number;
}

/** Table F of Deprez (1985) for one member: its rows, and what it assumes as data and as lines of text. */
export function careerFrom(entryAge: number, terms: RiskPensionTerms, options: CareerOptions) {
  const { salary, salaryGrowth = 0, savings = 0 } = options;
  const { plan } = terms;
  const salaryAt =
    salary === undefined ? deprezSalary : (age: number) => salary * (1 + salaryGrowth) ** (age - entryAge);
  const rows = careerOf(terms, { entryAge, savings, salary: salaryAt }).map(
    ({ premiumDeath, premiumDisability, ...year }): Row => ({
      ...year,
      premium_death: premiumDeath,
      premium_disability: premiumDisability,
      premium_total: premiumDeath + premiumDisability,
      percent_of_salary: (100 * (premiumDeath + premiumDisability)) / year.salary,
    }),
  );
  const credits = Object.entries(plan.credits).map(([age, rate]) => `${formatPercent(rate)} from ${age}`);
  const lines: Line[] = [
    ["Career", `from ${entryAge}, with savings of ${formatNumber(savings, 2)}; practical model, claims at mid-year`],
    [
      "Salary",
      salary === undefined
        ? "the paper's: 100 at 25, rising with age to 45, and by 4 % a year"
        : `${formatNumber(salary, 2)} insured at entry, changing by ${formatPercent(salaryGrowth)} a year`,
    ],
    ["Savings", `earning ${formatPercent(plan.savingsInterest)}; credits ${credits.join(", ") || "none"}`],
    [
      "Pension",
      plan.disability.rate === undefined
        ? `${formatConversion(plan.conversionRate)} of the savings and future credits`
        : `${formatPercent(plan.disability.rate)} of the salary`,
    ],
    [
      "Dependants",
      `spouse ${formatPercent(plan.spouse.rate)}, orphans ${formatPercent(plan.children.orphanRate)}, children ${formatPercent(plan.children.childRate)}`,
    ],
  ];
  const assumptions = { entryAge, savings, salary, salaryGrowth: salary === undefined ? undefined : salaryGrowth };
  return { rows, lines, assumptions };
}
