import { finding } from "#problems";
import { SEXES } from "../basis/basis.ts";
import { ageInMonths, type Day, instantOf, type Month, monthOf, parseIsoDate, yearOf } from "../life/calendar.ts";
import { ownRetirementAge } from "../plan/retirement-age.ts";
import { screenAccounts } from "./account-screening.ts";
import type { MemberAssumptions } from "./member-assumptions.ts";
import type { ReportFinding } from "./member-checks.ts";
import { type Members, STATUS_CODES, STATUSES, type Status, sourceOfOldAgePension } from "./members.ts";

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
  return { youngest, oldest, finding: finding("age-unusual", { status, youngest, oldest }) };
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
  pensionZero: finding("pension-zero"),
  pensionMonthly: finding("pension-looks-monthly"),
  pensionLarge: finding("pension-large"),
  salaryLarge: finding("salary-large"),
  savingsHigh: finding("savings-high"),
  savingsLow: finding("savings-low"),
  activeWithPension: finding("active-with-pension"),
  retiredWithSavings: finding("retired-with-savings"),
  insuredPensionZero: finding("insured-pension-zero"),
  childTooOld: finding("child-too-old"),
  childCountedTwice: finding("child-counted-twice"),
  bridgingEnded: finding("bridging-ended"),
  pensionEnded: finding("pension-ended"),
  endsEarlier: finding("pension-ends-earlier"),
  startsLater: finding("pension-starts-later"),
  startsBeforeBirth: finding("pension-before-birth"),
  spouseAgeGap: finding("spouse-age-unusual", { years: LARGEST_USUAL_AGE_GAP }),
  spouseAgeAssumed: finding("spouse-age-assumed"),
  disabilityEnded: {
    oldAgePension: finding("disability-ended", { source: "oldAgePension" }),
    savings: finding("disability-ended", { source: "savings" }),
    pension: finding("disability-ended", { source: "pension" }),
  },
  spouseOfSingle: finding("spouse-of-single"),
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
    this.screenRows();
    screenAccounts(this.assumptions, this.members, this.warn);
  }

  /** The loop has a function to itself. Compiled in mid-run with code after it, it would be thrown away at every chunk. */
  private screenRows(): void {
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
        if (status === STATUS_CODES.retired || status === STATUS_CODES.disabled) this.screenRetired(row, status);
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
      const hasEnded = end === 0 ? this.hasRetired(row) : instantOf(end) <= this.instant;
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

  /** Tells what was assumed of a member who is valued as retired. */
  private screenRetired(row: number, status: number): void {
    const { members } = this;
    const plan = this.assumptions.plans[members.plan[row]];
    if (status === STATUS_CODES.disabled) {
      if (plan.disability.term !== "temporary" || !this.hasRetired(row)) return;
      this.warn(row, "status", WARNINGS.disabilityEnded[sourceOfOldAgePension(plan, members, row)]);
      if (members.oldAgePension[row] === 0) this.warn(row, "oldAgePension", WARNINGS.insuredPensionZero);
    }
    if (plan.spouse.method === "individual" && members.married[row] === 1 && members.spouseBirthDate[row] === 0)
      this.warn(row, "married", WARNINGS.spouseAgeAssumed);
  }

  private ownAgeOf(row: number): number {
    const { sex, birthDate, plan } = this.members;
    return ownRetirementAge(this.assumptions.plans[plan[row]], SEXES[sex[row]], yearOf(birthDate[row]));
  }

  private hasRetired(row: number): boolean {
    return ageInMonths(this.members.birthDate[row], this.instant) >= 12 * this.ownAgeOf(row);
  }

  /** The age to which the pension is valued, or one that few outlive. */
  private endAgeOf(row: number): number {
    const { status, plan } = this.members;
    const { children, disability } = this.assumptions.plans[plan[row]];
    if (status[row] === STATUS_CODES.orphan || status[row] === STATUS_CODES.child) return children.listedEndAge;
    const isTemporary = status[row] === STATUS_CODES.disabled && disability.term === "temporary";
    return isTemporary ? this.ownAgeOf(row) : 100;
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
