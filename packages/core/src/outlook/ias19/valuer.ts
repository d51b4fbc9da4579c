import { finding } from "#problems";
import { addPlacement } from "../../fund/profile/exposure.ts";
import { instantOfDate } from "../../life/calendar.ts";
import { MemberChecks, type ReportFinding } from "../../members/member-checks.ts";
import {
  isInsured,
  type Member,
  type MemberField,
  type Members,
  membersOf,
  STATUS_CODES,
} from "../../members/members.ts";
import { type Finding, InputError, type Problem, refuse } from "../../problem.ts";
import { recordOf } from "../../records.ts";
import { toCentimes } from "../../valuation/centimes.ts";
import type { Placement } from "../../valuation/placement.ts";
import { owedOnLeavingTo, PlanValuer } from "../../valuation/plan-valuer.ts";
import { RESULT_AMOUNTS, type Results } from "../../valuation/results.ts";
import { checkIas19Assumptions, type Ias19Assumptions, netAssumptions } from "./assumptions.ts";
import { rowsByBirth } from "./by-birth.ts";
import { entryProblem, isBeforeRetirement } from "./employee.ts";
import { PlanObligations } from "./plan-obligations.ts";
import { followsMembers, type Ias19Scenario } from "./scenarios.ts";
import { AT, addSums, emptyIas19Tally, IAS19_AMOUNTS, type Ias19Amount, type Ias19Tally, SUMS } from "./tally.ts";

const OLD_AGE = RESULT_AMOUNTS.indexOf("oldAge");

export interface Ias19Request {
  readonly assumptions: Ias19Assumptions;
  readonly scenarios: readonly Ias19Scenario[];
  /** Value the members of this employer alone. */
  readonly group?: string;
}

export interface Ias19Values {
  /** Row for row with the members, but with IAS19_AMOUNTS to a row. */
  readonly results: Results;
  /** 1 where a row is invalid, or of another group. */
  readonly leftOut: Uint8Array;
  readonly tally: Ias19Tally;
}

/** The projected unit credit method. It keeps its factors, so it serves a whole fund, chunk after chunk. */
export class Ias19Valuer {
  /** For each plan, at the net rate. Its reserves are the obligations for the pensions in payment. */
  readonly statutory: readonly PlanValuer[];
  /** The RESULT_AMOUNTS of the last pensioner, in centimes. */
  readonly reserve = new Float64Array(RESULT_AMOUNTS.length);
  private readonly request: Ias19Request;
  private readonly plans: readonly PlanObligations[];
  /** The places of the scenarios that follow each member. */
  private readonly followed: readonly number[];
  private readonly sums = new Float64Array(SUMS.length);

  constructor(request: Ias19Request) {
    const { assumptions, scenarios } = request;
    checkIas19Assumptions(assumptions);
    const instant = instantOfDate(assumptions.date);
    const followed = scenarios.filter((scenario) => followsMembers(scenario, assumptions));
    this.request = request;
    this.followed = followed.map((scenario) => scenarios.indexOf(scenario));
    this.statutory = assumptions.plans.map((plan) => new PlanValuer({ ...netAssumptions(assumptions), plan }, instant));
    this.plans = this.statutory.map(
      ({ table }) => new PlanObligations(assumptions, followed, table.generations, instant),
    );
  }

  /** A row that cannot be valued is reported, and marked in `members.invalid`. */
  value(members: Members, reportInvalid: ReportFinding): Ias19Values {
    const { assumptions, group, scenarios } = this.request;
    new MemberChecks(assumptions, members, reportInvalid).run();
    const { sums } = this;
    const tally = emptyIas19Tally(this.plans.length, scenarios.length);
    const byGroup = members.groupNames.map(() => new Float64Array(SUMS.length));
    const isWanted = members.groupNames.map((name) => name === (group ?? name));
    const centimes = new Float64Array(members.count * IAS19_AMOUNTS.length);
    const ageInMonths = new Uint16Array(members.count);
    const leftOut = new Uint8Array(members.count).fill(1);
    const faults: [number, MemberField, Finding][] = [];
    const rows = rowsByBirth(members);
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index];
      if (members.invalid[row] || !isWanted[members.group[row]]) continue;
      const fault = this.valueRow(members, row, tally);
      if (fault !== undefined) {
        members.invalid[row] = 1;
        faults.push([row, ...fault]);
        continue;
      }
      leftOut[row] = 0;
      ageInMonths[row] = this.statutory[members.plan[row]].placement.ageInMonths;
      for (let at = 0; at < IAS19_AMOUNTS.length; at++) centimes[row * IAS19_AMOUNTS.length + at] = sums[at];
      addSums(tally.byStatus, sums, members.status[row] * SUMS.length);
      addSums(byGroup[members.group[row]], sums);
    }
    for (const fault of faults.sort(([a], [b]) => a - b)) reportInvalid(...fault);
    byGroup.forEach((ofGroup, code) => {
      if (ofGroup[AT.members] > 0) tally.byGroup.set(members.groupNames[code], ofGroup);
    });
    return {
      results: { ageInMonths, centimes },
      leftOut,
      tally: { ...tally, earned: this.plans.map((plan) => plan.takeEarned()) },
    };
  }

  /** Values all of the list or none of it. Rows count from 1 in the problems. */
  valueList(list: readonly Member[]): Ias19Values & { readonly members: Members } {
    const { plans } = this.request.assumptions;
    if (plans.length > 1 && list.length > 0 && list.every(({ plan }) => plan === undefined))
      refuse(finding("plan-missing.members"));
    const members = membersOf(list, plans);
    const problems: Problem[] = [];
    const report: ReportFinding = (row, field, found) =>
      problems.push({ ...found, row: row + 1, column: field, value: String(list[row][field] ?? "") });
    const values = this.value(members, report);
    if (problems.length > 0) throw new InputError(problems);
    return { ...values, members };
  }

  /** Leaves the row's figures in `sums`, or says why it has none. */
  private valueRow(members: Members, row: number, tally: Ias19Tally): [MemberField, Finding] | undefined {
    const { outlook, law } = this.request.assumptions;
    const statutory = this.statutory[members.plan[row]];
    const { placement } = statutory;
    try {
      placement.place(members, row);
      const isActive = members.status[row] === STATUS_CODES.active;
      const hasCareer = isBeforeRetirement(members, row, placement);
      const noEntry = isActive && hasCareer && members.entryDate[row] === 0 && entryProblem(placement.plan, outlook);
      if (noEntry) return ["entryDate", noEntry];
      if (hasCareer && law === undefined && members.bvgSavings[row] >= 0) return ["bvgSavings", finding("law-missing")];
      if (!isActive) statutory.valuePlaced(placement, members, row, this.reserve, 0);
      if (isActive || hasCareer) this.plans[members.plan[row]].value(members, row, placement, !isActive);
      for (let at = 0; at < SUMS.length; at++) this.sums[at] = 0;
      this.sums[AT.members] = 1;
      if (isActive) this.sumActive(members, row, tally);
      else this.sumPensioner(members, row, placement, hasCareer, tally);
      return undefined;
    } catch (error) {
      // The basis lacks a rate that this member needs.
      if (!(error instanceof InputError)) throw error;
      return ["birthDate", error.problems[0]];
    }
  }

  private sumActive(members: Members, row: number, tally: Ias19Tally): void {
    const { sums } = this;
    const plan = this.plans[members.plan[row]];
    const floor = this.request.assumptions.outlook.floor ? toCentimes(owedOnLeavingTo(members, row)) : 0;
    sums[AT.dbo] = this.careerValue(plan, floor, tally);
    sums[AT.floorTopUp] = sums[AT.dbo] - toCentimes(plan.obligations[0]);
    sums[AT.serviceCost] = toCentimes(plan.serviceCost);
    sums[AT.employeeContributions] = toCentimes(plan.employeeContributions);
    sums[AT.employerContributions] = toCentimes(plan.employerContributions);
    sums[AT.salary] = toCentimes(members.salary[row]);
    sums[AT.savings] = toCentimes(members.savings[row] || 0);
  }

  /** @param hasCareer The reserve's savings and waived credits give way to the value of retiring. */
  private sumPensioner(
    members: Members,
    row: number,
    placement: Placement,
    hasCareer: boolean,
    tally: Ias19Tally,
  ): void {
    const { sums, reserve } = this;
    const pensions = hasCareer ? reserve[0] - reserve[OLD_AGE] : reserve[0];
    sums[AT.dbo] = hasCareer ? pensions + this.careerValue(this.plans[members.plan[row]], 0, tally) : pensions;
    sums[AT.pension] = toCentimes(members.pension[row]);
    if (hasCareer) sums[AT.savings] = toCentimes(members.savings[row]);
    if (isInsured(members, row)) sums[AT.insured] = pensions;
    addPlacement(tally.pensions[members.plan[row]], placement);
  }

  /** In centimes. It also books what each scenario changes. */
  private careerValue({ obligations }: PlanObligations, floor: number, { changes }: Ias19Tally): number {
    const value = Math.max(floor, toCentimes(obligations[0]));
    for (let index = 0; index < this.followed.length; index++)
      changes[this.followed[index]] += Math.max(floor, toCentimes(obligations[index + 1])) - value;
    return value;
  }
}

/** One member's age in years, and amounts in francs. */
export type Ias19Result = { readonly age: number } & Readonly<Record<Ias19Amount, number>>;

export function ias19ResultAt({ ageInMonths, centimes }: Results, row: number): Ias19Result {
  return {
    age: ageInMonths[row] / 12,
    ...recordOf(IAS19_AMOUNTS, (amount) => centimes[row * IAS19_AMOUNTS.length + AT[amount]] / 100),
  };
}
