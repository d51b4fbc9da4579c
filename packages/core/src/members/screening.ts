import { SEXES } from "../basis/basis.ts";
import { ageInMonths, type Day, instantOf, type Month, monthOf, parseIsoDate } from "../life/calendar.ts";
import type { Finding } from "../problem.ts";
import type { MemberAssumptions } from "./member-assumptions.ts";
import type { ReportFinding } from "./member-checks.ts";
import { type Members, STATUS_CODES, STATUSES, type Status } from "./members.ts";

const warning = (code: string, message: string, remedy: string): Finding => ({ code, message, remedy });

/** Old-age pensions start at 58 (Art. 1i BVV 2), a little earlier in restructurings, and at 70 at the latest. */
const USUAL_AGES: Readonly<Record<Status, readonly [number, number]>> = {
  active: [16, 70],
  disabled: [17, 109],
  retired: [55, 109],
  survivor: [20, 109],
  orphan: [0, 150],
  child: [0, 150],
  divorce: [45, 109],
  bridging: [55, 70],
};
const AGE_RULES = STATUSES.map((status) => {
  const [youngest, oldest] = USUAL_AGES[status];
  const message = `the age is unusual for status ${status}, which mostly runs from ${youngest} to ${oldest}`;
  return { youngest, oldest, finding: warning("age-unusual", message, "Check the birth date and the status.") };
});

/** Below these yearly francs, a pension is more likely a monthly one. */
const SMALLEST_USUAL_PENSIONS: Readonly<Partial<Record<Status, number>>> = {
  retired: 3000,
  disabled: 3000,
  survivor: 1800,
};
const SMALLEST_PENSION = STATUSES.map((status) => SMALLEST_USUAL_PENSIONS[status] ?? 0);
const LARGEST_USUAL_PENSION = 500_000;
/** About ten times the BVG's upper limit, which is all that may be insured (Art. 79c BVG). */
const LARGEST_USUAL_SALARY = 1_000_000;
const LARGEST_USUAL_AGE_GAP = 35;

/** Generous yearly credits with their interest, on at least a modest salary, for each adult year. */
function largestUsualSavings(salary: number, age: number): number {
  return 0.45 * Math.max(salary, 40_000) * Math.max(1, age - 17);
}

const WARNINGS = {
  pensionZero: warning(
    "pension-zero",
    "the pension is 0, so the member adds nothing to the reserve",
    "Check the amount.",
  ),
  pensionMonthly: warning(
    "pension-looks-monthly",
    "the pension is so small that it looks monthly",
    "Check the amount. If the whole column is monthly, pass --pension-period monthly.",
  ),
  pensionLarge: warning(
    "pension-large",
    "the yearly pension is above 500'000 francs",
    "Check that it is no capital, and not in centimes.",
  ),
  salaryLarge: warning("salary-large", "the salary is above what may be insured", "Check that it is in francs."),
  savingsHigh: warning(
    "savings-high",
    "the savings are very high for this age and salary",
    "Check the savings, the salary and the birth date.",
  ),
  savingsLow: warning(
    "savings-low",
    "the savings are very low for this age and salary",
    "Check whether a transfer is still to come.",
  ),
  activeWithPension: warning(
    "active-with-pension",
    "an active member has a pension in payment, which is not valued",
    "Give a partly disabled or partly retired member a second row with the same id.",
  ),
  retiredWithSavings: warning(
    "retired-with-savings",
    "a retired member has a salary and savings, which are not valued",
    "Give a partly retired member a second row with the same id.",
  ),
  insuredPensionZero: warning(
    "insured-pension-zero",
    "the insured pension is 0, so nothing is valued on it",
    "Leave it blank to have it computed from the plan.",
  ),
  childTooOld: warning(
    "child-too-old",
    "the child has reached the plan's end age, so its pension is valued at 0",
    "Remove the row, or raise children.listedEndAge.",
  ),
  childCountedTwice: warning(
    "child-counted-twice",
    "the plan values pensioners' children collectively, so this listed child counts twice",
    'Remove the child rows, or set children.ofPensioners to "listed".',
  ),
  bridgingEnded: warning(
    "bridging-ended",
    "the bridging pension has ended, and is valued at 0",
    "Remove the row, or correct its pension_end.",
  ),
  pensionEnded: warning(
    "pension-ended",
    "the pension has ended, but is valued as if it ran on",
    "Remove the row, or correct the date.",
  ),
  endsEarlier: warning(
    "pension-ends-earlier",
    "the pension is valued beyond this date, as only a bridging pension ends by its date",
    "Check the status, and the plan's end ages and term of disability pensions.",
  ),
  startsLater: warning(
    "pension-starts-later",
    "the pension starts after the valuation, but is valued as if in payment",
    "Check the date.",
  ),
  startsBeforeBirth: warning("pension-before-birth", "the pension starts before the birth", "Check both dates."),
  spouseAgeGap: warning(
    "spouse-age-unusual",
    `the spouses are more than ${LARGEST_USUAL_AGE_GAP} years apart`,
    "Check both birth dates.",
  ),
  spouseOfSingle: warning(
    "spouse-of-single",
    "the member has a spouse's birth date but is not married, so no spouse's pension is valued",
    "Set married to yes if a partner is insured.",
  ),
};

/** What an actuary would ask about in rows that are valid. None of it changes a value. */
export class Screening {
  private readonly assumptions: MemberAssumptions;
  private readonly date: Day;
  private readonly instant: Month;
  private readonly members: Members;
  private readonly warn: ReportFinding;

  constructor(assumptions: MemberAssumptions, members: Members, warn: ReportFinding) {
    this.assumptions = assumptions;
    this.date = parseIsoDate(assumptions.date);
    this.instant = instantOf(this.date);
    this.members = members;
    this.warn = warn;
  }

  run(): void {
    const { members } = this;
    for (let row = 0; row < members.count; row++) {
      if (members.invalid[row]) continue;
      const status = members.status[row];
      const age = (ageInMonths(members.birthDate[row], this.instant) / 12) | 0;
      const rule = AGE_RULES[status];
      if (age < rule.youngest || age > rule.oldest) this.warn(row, "birthDate", rule.finding);
      if (status === STATUS_CODES.active) {
        this.screenActive(row, age);
      } else {
        this.screenPension(row, status, age);
        this.screenTerm(row, status, age);
        if (members.spouseBirthDate[row] !== 0) this.screenSpouse(row);
      }
    }
  }

  private screenActive(row: number, age: number): void {
    const { members } = this;
    const salary = members.salary[row];
    const savings = members.savings[row];
    if (salary > LARGEST_USUAL_SALARY) this.warn(row, "salary", WARNINGS.salaryLarge);
    if (members.pension[row] > 0) this.warn(row, "pension", WARNINGS.activeWithPension);
    if (members.oldAgePension[row] === 0) this.warn(row, "oldAgePension", WARNINGS.insuredPensionZero);
    if (members.disabilityPension[row] === 0) this.warn(row, "disabilityPension", WARNINGS.insuredPensionZero);
    if (savings > largestUsualSavings(salary, age)) this.warn(row, "savings", WARNINGS.savingsHigh);
    else if (age >= 40 && savings < 0.05 * salary && this.assumptions.plans[members.plan[row]].type === "savings") {
      this.warn(row, "savings", WARNINGS.savingsLow);
    }
  }

  private screenPension(row: number, status: number, age: number): void {
    const { members } = this;
    const pension = members.pension[row];
    const mayStillWork = status === STATUS_CODES.retired && age <= USUAL_AGES.active[1];
    if (mayStillWork && members.salary[row] > 0 && members.savings[row] > 0)
      this.warn(row, "savings", WARNINGS.retiredWithSavings);
    if (pension === 0) this.warn(row, "pension", WARNINGS.pensionZero);
    else if (pension < SMALLEST_PENSION[status]) this.warn(row, "pension", WARNINGS.pensionMonthly);
    else if (pension > LARGEST_USUAL_PENSION) this.warn(row, "pension", WARNINGS.pensionLarge);
  }

  private screenTerm(row: number, status: number, age: number): void {
    const { members } = this;
    const plan = this.assumptions.plans[members.plan[row]];
    const start = members.pensionStart[row];
    const end = members.pensionEnd[row];
    if (start !== 0 && monthOf(start) > this.instant) this.warn(row, "pensionStart", WARNINGS.startsLater);
    if (start !== 0 && monthOf(start) < monthOf(members.birthDate[row]))
      this.warn(row, "pensionStart", WARNINGS.startsBeforeBirth);
    if (status === STATUS_CODES.bridging) {
      const hasEnded = end === 0 ? age >= plan.retirementAge[SEXES[members.sex[row]]] : instantOf(end) <= this.instant;
      if (hasEnded) this.warn(row, "pensionEnd", WARNINGS.bridgingEnded);
    } else if (end !== 0 && end <= this.date) {
      this.warn(row, "pensionEnd", WARNINGS.pensionEnded);
    } else if (end !== 0 && ageInMonths(members.birthDate[row], instantOf(end)) < 12 * (this.endAgeOf(row) - 1)) {
      this.warn(row, "pensionEnd", WARNINGS.endsEarlier);
    }
    if (status !== STATUS_CODES.orphan && status !== STATUS_CODES.child) return;
    if (age >= plan.children.listedEndAge) this.warn(row, "birthDate", WARNINGS.childTooOld);
    if (status === STATUS_CODES.child && plan.children.ofPensioners === "collective")
      this.warn(row, "status", WARNINGS.childCountedTwice);
  }

  /** The age to which the pension is valued, or one that few outlive. */
  private endAgeOf(row: number): number {
    const { status, sex, plan } = this.members;
    const { children, disability, retirementAge } = this.assumptions.plans[plan[row]];
    if (status[row] === STATUS_CODES.orphan || status[row] === STATUS_CODES.child) return children.listedEndAge;
    const isTemporary = status[row] === STATUS_CODES.disabled && disability.term === "temporary";
    return isTemporary ? retirementAge[SEXES[sex[row]]] : 100;
  }

  private screenSpouse(row: number): void {
    const { members } = this;
    const monthsApart = Math.abs(monthOf(members.spouseBirthDate[row]) - monthOf(members.birthDate[row]));
    if (monthsApart > 12 * LARGEST_USUAL_AGE_GAP) this.warn(row, "spouseBirthDate", WARNINGS.spouseAgeGap);
    const isIndividual = this.assumptions.plans[members.plan[row]].spouse.method === "individual";
    if (isIndividual && members.married[row] === 0 && members.status[row] === STATUS_CODES.retired) {
      this.warn(row, "married", WARNINGS.spouseOfSingle);
    }
  }
}
