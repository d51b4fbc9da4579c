import { type Cell, unpackCell } from "../factors/cell.ts";
import { AMOUNTS, type Amount, type CellFactors, cellFactors } from "../factors/cell-factors.ts";
import type { AllGenerations } from "../factors/generation.ts";
import { type YearOfAge, yearByYear } from "../factors/year-by-year.ts";
import type { Member } from "../members/members.ts";
import { type Members, STATUS_CODES } from "../members/members.ts";
import type { Accounted, PensionTerms } from "../plan/insured-pensions.ts";
import type { SavingsProjection } from "../plan/savings-projection.ts";
import { recordOf } from "../records.ts";
import type { Assumptions } from "./assumptions.ts";
import type { Placement } from "./placement.ts";
import { type Result, resultAt } from "./results.ts";
import { Valuer } from "./valuer.ts";

/** How a result with one s comes about: each value is Σ weight·amount·factor over the cells. */
export interface Workings {
  readonly retirementAge: number;
  /** Its weight in the member's result: 1, unless there is a second. */
  readonly share: number;
  /** An active's `pension` is Pd, and its `oldAgePension` Po. */
  readonly amounts: Readonly<Record<Amount, number>>;
  readonly terms: PensionTerms;
  /** Of an active. */
  readonly accounts?: Accounted;
  readonly cells: readonly { readonly cell: Cell; readonly weight: number; readonly factors: CellFactors }[];
  /** The rates behind the first cell's factors, from its age to the end. */
  readonly years: readonly YearOfAge[];
}

export interface Explanation extends Workings {
  readonly member: Member;
  readonly ageInMonths: number;
  /** Of an active in a savings plan: that of `terms`. */
  readonly projection?: SavingsProjection;
  /** For a woman on her way to a transitional reference age: the same with s at 65. */
  readonly second?: Workings;
  readonly result: Result;
}

function workingsOf(placement: Placement, generations: AllGenerations, members: Members): Workings {
  const cells = Array.from(placement.cells.subarray(0, placement.cellCount), (key, index) => {
    const cell = unpackCell(key, placement.valuationYear);
    return { cell, weight: placement.weights[index], factors: cellFactors(generations, cell) };
  });
  const terms = placement.termsOf(members, 0);
  return {
    retirementAge: terms.atRetirement.age,
    share: placement.share,
    amounts: recordOf(AMOUNTS, (amount) => placement.amounts[AMOUNTS.indexOf(amount)]),
    terms,
    accounts: members.status[0] === STATUS_CODES.active ? placement.accounts : undefined,
    cells,
    years: yearByYear(generations, cells[0].cell, cells.find(({ cell }) => cell.spouse)?.cell.spouse),
  };
}

/** It values the member with the code that values a fund, and reads off what that used. */
export function explainMember(member: Member, assumptions: Assumptions): Explanation {
  const valuer = new Valuer(assumptions);
  const { members, results } = valuer.valueList([member]);
  const { placement, table } = valuer.plans[members.plan[0]];
  const workings = workingsOf(placement, table.generations, members);
  return {
    member,
    ageInMonths: placement.ageInMonths,
    ...workings,
    projection: workings.accounts && placement.plan.type === "savings" ? workings.terms.projection : undefined,
    second: placement.second && workingsOf(placement.second, table.generations, members),
    result: resultAt(results, 0),
  };
}
