import { finding } from "#problems";
import { instantOfDate } from "../life/calendar.ts";
import { MemberChecks, type ReportFinding } from "../members/member-checks.ts";
import { type Member, type Members, membersOf } from "../members/members.ts";
import { InputError, type Problem, refuse } from "../problem.ts";
import { type Assumptions, checkAssumptions } from "./assumptions.ts";
import type { Placement } from "./placement.ts";
import { PlanValuer } from "./plan-valuer.ts";
import { allocateResults, RESULT_AMOUNTS, type Result, type Results, resultAt } from "./results.ts";

/** Sees each member just after it is valued, while its cells are in `placement`. */
export interface ValuationObserver {
  observe(members: Members, results: Results, row: number, placement: Placement): void;
}

/** Values members under one set of assumptions. It keeps its factors, so it serves a whole fund, chunk after chunk. */
export class Valuer {
  readonly assumptions: Assumptions;
  /** One for each of the assumptions' plans. */
  readonly plans: readonly PlanValuer[];

  constructor(assumptions: Assumptions) {
    checkAssumptions(assumptions);
    const instant = instantOfDate(assumptions.date);
    this.assumptions = assumptions;
    this.plans = assumptions.plans.map((plan) => new PlanValuer({ ...assumptions, plan }, instant));
  }

  /**
   * A row that cannot be valued is reported, and marked in `members.invalid`.
   *
   * @param spent Results that are no longer needed, whose memory may be used again.
   */
  value(members: Members, reportInvalid: ReportFinding, observer?: ValuationObserver, spent?: Results): Results {
    new MemberChecks(this.assumptions, members, reportInvalid).run();
    const results = allocateResults(members.count, spent);
    for (let row = 0; row < members.count; row++) {
      if (members.invalid[row]) continue;
      const valuer = this.plans[members.plan[row]];
      try {
        valuer.value(members, row, results.centimes, row * RESULT_AMOUNTS.length);
      } catch (error) {
        // The basis lacks a rate that this member needs.
        if (!(error instanceof InputError)) throw error;
        members.invalid[row] = 1;
        reportInvalid(row, "birthDate", error.problems[0]);
        continue;
      }
      results.ageInMonths[row] = valuer.placement.ageInMonths;
      observer?.observe(members, results, row, valuer.placement);
    }
    return results;
  }

  /** Values all of the list or none of it. Rows count from 1 in the problems. */
  valueList(list: readonly Member[], observer?: ValuationObserver): { members: Members; results: Results } {
    const members = membersOf(list, this.assumptions.plans);
    const problems: Problem[] = [];
    const report: ReportFinding = (row, field, found) =>
      problems.push({ ...found, row: row + 1, column: field, value: String(list[row][field] ?? "") });
    const results = this.value(members, report, observer);
    if (problems.length > 0) throw new InputError(problems);
    return { members, results };
  }
}

/** Each member's result, in the list's order. If any member is invalid, it throws an InputError with every problem. */
export function valueMembers(list: readonly Member[], assumptions: Assumptions): Result[] {
  if (assumptions.plans.length > 1 && list.length > 0 && list.every(({ plan }) => plan === undefined))
    refuse(finding("plan-missing.members"));
  const { results } = new Valuer(assumptions).valueList(list);
  return list.map((_, row) => resultAt(results, row));
}
