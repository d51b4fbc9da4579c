import { finding } from "#problems";
import { SEXES } from "../../basis/basis.ts";
import { AMOUNTS } from "../../factors/cell-factors.ts";
import { type Month, monthOf, yearOf } from "../../life/calendar.ts";
import { bvgSalaryOf, type Members, STATUS_CODES } from "../../members/members.ts";
import type { Law } from "../../plan/law.ts";
import { type Plan, valuesSavingsOfDisabled } from "../../plan/plan.ts";
import { ownRetirementAge } from "../../plan/retirement-age.ts";
import type { Finding } from "../../problem.ts";
import type { Placement } from "../../valuation/placement.ts";
import type { CareerAmounts } from "../career/amounts.ts";
import type { Outlook } from "../keys.ts";

const [PENSION, OLD_AGE_PENSION, SALARY, SAVINGS] = AMOUNTS.keys();

const ENTRY_MISSING = {
  savings: finding("entry-date-missing"),
  "defined-benefit": finding("entry-date-missing.definedBenefit"),
};

/** Whether the row is of someone below the own s, who is active or keeps an account while disabled. */
export function isBeforeRetirement(members: Members, row: number, { plan, ageInMonths }: Placement): boolean {
  const status = members.status[row];
  if (status !== STATUS_CODES.active && !(status === STATUS_CODES.disabled && valuesSavingsOfDisabled(plan)))
    return false;
  return ageInMonths < 12 * ownRetirementAge(plan, SEXES[members.sex[row]], yearOf(members.birthDate[row]));
}

/** What is wrong with an active below s who has no entry date, if the shares need one. */
export function entryProblem({ type }: Plan, { attribution }: Outlook): Finding | undefined {
  return type === "savings" && attribution === "formula" ? undefined : ENTRY_MISSING[type];
}

/** One member's amounts and service. The object is filled again for each member, so that a fund allocates nothing. */
export class Employee implements CareerAmounts {
  salary = Number.NaN;
  savings = Number.NaN;
  bvgSavings = Number.NaN;
  bvgSalary = Number.NaN;
  disabilityPension = Number.NaN;
  oldAgePension = Number.NaN;
  /** n, in years. */
  service = Number.NaN;
  /** The age that decides this year's credit: the calendar year less the birth year. */
  creditAge = 0;
  private readonly law: Law | undefined;
  private readonly instant: Month;
  /** A defined benefit's Po is the pension of a full career, so its service counts from this age at the latest. */
  private readonly careerStart: number;

  constructor({ type, credits }: Plan, law: Law | undefined, instant: Month) {
    this.law = law;
    this.instant = instant;
    this.careerStart = Math.min(...(type === "savings" ? [] : Object.keys(credits).map(Number)));
  }

  /** @param placement Holds the row. Pd and Po are its own. */
  read(members: Members, row: number, { amounts, ageInMonths, valuationYear }: Placement): void {
    const hasShadow = members.bvgSavings[row] >= 0;
    const months = members.entryDate[row] === 0 ? 0 : this.instant - monthOf(members.entryDate[row]);
    this.salary = amounts[SALARY];
    this.savings = amounts[SAVINGS];
    this.bvgSavings = hasShadow ? members.bvgSavings[row] : 0;
    this.bvgSalary = hasShadow ? bvgSalaryOf(this.law, members, row) : 0;
    this.disabilityPension = amounts[PENSION];
    this.oldAgePension = amounts[OLD_AGE_PENSION];
    this.service = Math.max(0, months / 12, ageInMonths / 12 - this.careerStart);
    this.creditAge = valuationYear - yearOf(members.birthDate[row]);
  }
}
