import { finding } from "#problems";
import { parseIsoDate, yearOf } from "../life/calendar.ts";
import { COORDINATION_KEYS } from "../plan/coordination.ts";
import type { Law } from "../plan/law.ts";
import type { Plan } from "../plan/plan.ts";
import type { Finding } from "../problem.ts";
import { formatPercent } from "../swiss-numbers.ts";
import type { MemberAssumptions } from "./member-assumptions.ts";
import type { ReportFinding } from "./member-checks.ts";
import { type Members, STATUS_CODES } from "./members.ts";

const WARNINGS = {
  shadowAboveSavings: finding("bvg-savings-high"),
  shadowSalaryHigh: finding("bvg-salary-high"),
  shadowMissing: finding("bvg-savings-missing"),
  employmentMissing: finding("employment-missing"),
  activeInsured: finding("insured-active"),
  entryUnusual: finding("entry-date-unusual"),
};

/** Exports round the two accounts differently. */
const ROUNDING = 1;
const YOUNGEST_ENTRY = 15;

/** What must be said of the legal amounts, if a member's values depend on them. */
function doubtsOf(law: Law | undefined, year: number): { readonly amounts?: Finding; readonly interest?: Finding } {
  if (law === undefined) return {};
  const { coordinationYear, isProvisional, interestYear, minimumInterest } = law;
  const provisional = isProvisional ? finding("legal-amounts-provisional", { year }) : undefined;
  return {
    amounts:
      coordinationYear === year ? provisional : finding("legal-amounts-assumed", { year, known: coordinationYear }),
    interest:
      interestYear === year
        ? undefined
        : finding("legal-interest-assumed", { year, known: interestYear, rate: formatPercent(minimumInterest) }),
  };
}

function hasOwnCoordination({ coordination: own = {} }: Plan): boolean {
  return COORDINATION_KEYS.every((key) => own[key] !== undefined);
}

/** The first row from `first` on that has anything to be screened here, or else the count. Many files have none. */
function nextWithAccounts({ count, bvgSavings, grossSalary, entryDate, insured }: Members, first: number): number {
  let row = first;
  while (row < count && !(bvgSavings[row] >= 0 || grossSalary[row] > 0 || entryDate[row] !== 0 || insured[row] === 1))
    row++;
  return row;
}

/** Screens the shadow account, the degree of employment, the entry date and the insurer's mark of valid rows. */
export function screenAccounts({ plans, law, date }: MemberAssumptions, members: Members, warn: ReportFinding): void {
  const valuation = parseIsoDate(date);
  const doubts = doubtsOf(law, yearOf(valuation));
  const { bvgSavings, bvgSalary, grossSalary, entryDate, insured, status } = members;
  const highestSalary = law === undefined ? Number.NaN : law.coordination.upperLimit - law.coordination.deduction;
  const isSplit = plans.map((plan) => plan.mandatory?.conversionRate !== undefined);

  function screenShadow(row: number, plan: Plan): void {
    if (bvgSavings[row] > (members.savings[row] || 0) + ROUNDING && plan.type === "savings")
      warn(row, "bvgSavings", WARNINGS.shadowAboveSavings);
    if (status[row] !== STATUS_CODES.active || plan.type !== "savings") return;
    // The limit rises every other year, and a file may hold the coming year's salaries.
    if (bvgSalary[row] > 1.1 * highestSalary) warn(row, "bvgSalary", WARNINGS.shadowSalaryHigh);
    if (doubts.interest && plan.mandatory?.interest === undefined) warn(row, "bvgSavings", doubts.interest);
    if (doubts.amounts && Number.isNaN(bvgSalary[row])) warn(row, "bvgSavings", doubts.amounts);
  }

  function screenGross(row: number, plan: Plan): void {
    if (plan.coordination?.byEmployment && Number.isNaN(members.employment[row]))
      warn(row, "employment", WARNINGS.employmentMissing);
    if (doubts.amounts && !hasOwnCoordination(plan)) warn(row, "salary", doubts.amounts);
  }

  const next = isSplit.includes(true) ? (row: number) => row : (row: number) => nextWithAccounts(members, row);
  for (let row = next(0); row < members.count; row = next(row + 1)) {
    if (members.invalid[row] || status[row] > STATUS_CODES.disabled) continue;
    if (bvgSavings[row] >= 0) screenShadow(row, plans[members.plan[row]]);
    else if (isSplit[members.plan[row]] && members.savings[row] > 0) warn(row, "bvgSavings", WARNINGS.shadowMissing);
    if (grossSalary[row] > 0) screenGross(row, plans[members.plan[row]]);
    if (status[row] !== STATUS_CODES.active) continue;
    if (insured[row] === 1) warn(row, "insured", WARNINGS.activeInsured);
    if (entryDate[row] === 0) continue;
    const isEarly = yearOf(entryDate[row]) - yearOf(members.birthDate[row]) < YOUNGEST_ENTRY;
    if (isEarly || yearOf(entryDate[row]) > yearOf(valuation) + 1) warn(row, "entryDate", WARNINGS.entryUnusual);
  }
}
