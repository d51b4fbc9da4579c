import { finding, phrase } from "#problems";
import { SEXES } from "../basis/basis.ts";
import { ageInMonths, type Day, instantOf, type Month, parseIsoDate, yearOf } from "../life/calendar.ts";
import { OLDEST_AGE } from "../life/checks.ts";
import type { Plan } from "../plan/plan.ts";
import { ownRetirementAge } from "../plan/retirement-age.ts";
import type { Finding } from "../problem.ts";
import { AMOUNT_FIELDS, type AmountField } from "./columns.ts";
import type { MemberAssumptions } from "./member-assumptions.ts";
import { type MemberField, type Members, STATUS_CODES, STATUSES, spouseSexOf, UNKNOWN } from "./members.ts";

/** Receives what is found in a row of `Members`. */
export type ReportFinding = (row: number, field: MemberField, finding: Finding) => void;

/** Far above any one person's amount, and low enough that totals in centimes stay exact. */
export const LARGEST_AMOUNT = 1e9;

const LONGEST_BRIDGING_YEARS = 50;
/** Art. 7 BVG. From then on a member may have brought savings along, whatever the plan credits. */
const SAVING_AGE = 25;

const NEGATIVE_AMOUNT = finding("amount-negative");
const HUGE_AMOUNT = finding("amount-too-large");

/** The first such row from `first` on, or `count`. With no call in it, the loop is a few instructions to an amount. */
function nextOutOfRange(amounts: Float64Array, first: number, count: number): number {
  let row = first;
  while (row < count && !(amounts[row] < 0 || amounts[row] > LARGEST_AMOUNT)) row++;
  return row;
}

/** The rules that a row must meet to be valued. Fields that could not be read are passed over. */
export class MemberChecks {
  private readonly assumptions: MemberAssumptions;
  private readonly date: Day;
  private readonly instant: Month;
  private readonly members: Members;
  private readonly report: ReportFinding;

  constructor(assumptions: MemberAssumptions, members: Members, report: ReportFinding) {
    this.assumptions = assumptions;
    this.date = parseIsoDate(assumptions.date);
    this.instant = instantOf(this.date);
    this.members = members;
    this.report = report;
  }

  /** Marks each row that breaks a rule as invalid, and reports why. */
  run(): void {
    const { members } = this;
    for (const field of AMOUNT_FIELDS) this.checkRange(field, members[field]);
    this.checkEmployment();
    this.checkRows(SEXES.map((sex) => this.assumptions.basis.rates[sex]));
  }

  private checkRows(tables: readonly ({ readonly firstAge: number; readonly lastAge: number } | undefined)[]): void {
    const { members } = this;
    for (let row = 0; row < members.count; row++) {
      const status = members.status[row];
      const birthDate = members.birthDate[row];
      const age = (ageInMonths(birthDate, this.instant) / 12) | 0;
      const table = members.sex[row] === UNKNOWN ? undefined : tables[members.sex[row]];
      const isInTable = table !== undefined && age >= table.firstAge && age <= table.lastAge;
      if (birthDate !== 0 && (!isInTable || birthDate > this.date)) {
        const needsTable = status !== STATUS_CODES.orphan && status !== STATUS_CODES.child && status !== UNKNOWN;
        this.checkBirthDate(row, "birthDate", needsTable ? members.sex[row] : UNKNOWN);
      }
      if (status !== UNKNOWN) this.checkNeedsOfStatus(row, status, age);
    }
  }

  private reject(row: number, field: MemberField, found: Finding): void {
    this.members.invalid[row] = 1;
    this.report(row, field, found);
  }

  private checkRange(field: AmountField, amounts: Float64Array): void {
    const { count } = this.members;
    for (let row = nextOutOfRange(amounts, 0, count); row < count; row = nextOutOfRange(amounts, row + 1, count))
      this.reject(row, field, amounts[row] < 0 ? NEGATIVE_AMOUNT : HUGE_AMOUNT);
  }

  private checkEmployment(): void {
    const { employment, count } = this.members;
    for (let row = 0; row < count; row++) {
      if (!(employment[row] <= 0 || employment[row] > 1)) continue;
      const { coordination } = this.assumptions.plans[this.members.plan[row]];
      if (coordination?.byEmployment && this.members.grossSalary[row] > 0)
        this.reject(row, "employment", finding("employment-invalid"));
    }
  }

  /** @param sex Whose table the age must lie in; UNKNOWN where none is needed. */
  private checkBirthDate(row: number, field: "birthDate" | "spouseBirthDate", sex: number): void {
    const { basis, date } = this.assumptions;
    const birthDate = this.members[field][row];
    const age = Math.floor(ageInMonths(birthDate, this.instant) / 12);
    const table = sex === UNKNOWN ? { firstAge: 0, lastAge: OLDEST_AGE } : basis.rates[SEXES[sex]];
    if (birthDate > this.date) {
      this.reject(row, field, finding("born-after-valuation", { date }));
    } else if (table === undefined) {
      this.reject(
        row,
        field === "birthDate" ? "sex" : "spouseSex",
        finding("sex-not-in-basis.member", { sex: SEXES[sex] }),
      );
    } else if (age < table.firstAge || age > table.lastAge) {
      this.reject(
        row,
        field,
        age < table.firstAge
          ? finding("age-outside-basis.young", { age, firstAge: table.firstAge })
          : finding("age-outside-basis.old", { age, lastAge: table.lastAge }),
      );
    }
  }

  private checkNeedsOfStatus(row: number, status: number, age: number): void {
    const { members } = this;
    const plan = this.assumptions.plans[members.plan[row]];
    if (status === STATUS_CODES.active) {
      if (Number.isNaN(members.salary[row])) this.rejectBlank(row, "salary");
      if (plan.type === "savings" && Number.isNaN(members.savings[row]) && !this.isTooYoungToSave(row, plan))
        this.rejectBlank(row, "savings");
      if (!Number.isNaN(members.bvgSavings[row]) && this.assumptions.law === undefined)
        this.reject(row, "bvgSavings", finding("law-missing"));
      return;
    }
    if (Number.isNaN(members.pension[row])) this.rejectBlank(row, "pension");
    if (status === STATUS_CODES.bridging) this.checkBridgingEnd(row);
    if (members.sex[row] === UNKNOWN || members.birthDate[row] === 0) return;

    const isTemporary = status === STATUS_CODES.disabled && plan.disability.term === "temporary";
    const ownAge = isTemporary ? ownRetirementAge(plan, SEXES[members.sex[row]], yearOf(members.birthDate[row])) : 0;
    if (plan.type === "savings" && ageInMonths(members.birthDate[row], this.instant) < 12 * ownAge) {
      if (Number.isNaN(members.salary[row])) this.rejectBlank(row, "salary", "amount-missing.temporary");
      if (Number.isNaN(members.savings[row])) this.rejectBlank(row, "savings", "amount-missing.temporary");
    } else if ((isTemporary && age >= Math.floor(ownAge)) || status === STATUS_CODES.retired) {
      const usesSpouse =
        members.spouseBirthDate[row] !== 0 && members.married[row] !== 0 && plan.spouse.method === "individual";
      if (usesSpouse) this.checkBirthDate(row, "spouseBirthDate", spouseSexOf(members, row));
    }
  }

  /** Exports leave the savings blank for those who are insured for the risks alone. */
  private isTooYoungToSave(row: number, { credits }: Plan): boolean {
    const age = Math.floor((this.instant - 1) / 12) - yearOf(this.members.birthDate[row]);
    return (
      age < SAVING_AGE && Object.entries(credits).every(([firstAge, rate]) => rate === 0 || age < Number(firstAge))
    );
  }

  private checkBridgingEnd(row: number): void {
    if (yearOf(this.members.pensionEnd[row]) <= yearOf(this.date) + LONGEST_BRIDGING_YEARS) return;
    this.reject(row, "pensionEnd", finding("bridging-too-long", { years: LONGEST_BRIDGING_YEARS }));
  }

  private rejectBlank(
    row: number,
    field: "salary" | "savings" | "pension",
    key: "amount-missing" | "amount-missing.temporary" = "amount-missing",
  ): void {
    this.reject(
      row,
      field,
      finding(key, { status: STATUSES[this.members.status[row]], what: phrase(`amount.${field}`) }),
    );
  }
}
