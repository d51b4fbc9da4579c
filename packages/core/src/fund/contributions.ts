import { yearOpenedBy } from "../life/calendar.ts";
import { creditRates, employeeCreditRates } from "../plan/plan.ts";
import { FORMER_AGE_OF_WOMEN, retirementAgeOf } from "../plan/retirement-age.ts";
import { toCentime } from "../valuation/centimes.ts";
import { cellsByPlan, type Fund } from "./profile/profile.ts";

interface Shares {
  readonly employee: number;
  readonly employer: number;
}

/** The yearly contributions on today's salaries, at the rates of the year that follows the valuation. */
export interface Contributions {
  readonly credits: Shares;
  /** For risks and costs. */
  readonly risk: Shares;
}

export function contributionsOf(fund: Fund): Contributions {
  const { plans, date } = fund.assumptions;
  const year = yearOpenedBy(date);
  let [credits, ofEmployees, employeeRisk, employerRisk] = [0, 0, 0, 0];
  cellsByPlan(fund).forEach((cells, index) => {
    const plan = plans[index];
    const [credit, employeeCredit] = [creditRates(plan), employeeCreditRates(plan)];
    for (const { cell, amounts } of cells) {
      if (cell.kind !== "active" || cell.age >= (cell.isEarly ? FORMER_AGE_OF_WOMEN : retirementAgeOf(plan, cell.sex)))
        continue;
      credits += amounts.salary * credit(year - cell.birthYear);
      ofEmployees += amounts.salary * employeeCredit(year - cell.birthYear);
      employeeRisk += amounts.salary * (plan.riskContributions?.employee ?? 0);
      employerRisk += amounts.salary * (plan.riskContributions?.employer ?? 0);
    }
  });
  return {
    credits: { employee: toCentime(ofEmployees), employer: toCentime(credits - ofEmployees) },
    risk: { employee: toCentime(employeeRisk), employer: toCentime(employerRisk) },
  };
}

export function yearlyCreditsOf(fund: Fund): number {
  const { employee, employer } = contributionsOf(fund).credits;
  return employee + employer;
}
