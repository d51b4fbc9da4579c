import { SEXES } from "../basis/basis.ts";
import { type Cell, unpackCell } from "../factors/cell.ts";
import { AMOUNTS, type Amount, type CellFactors, cellFactors } from "../factors/cell-factors.ts";
import { type YearOfAge, yearByYear } from "../factors/year-by-year.ts";
import { parseIsoDate } from "../life/calendar.ts";
import type { Member } from "../members/members.ts";
import type { SavingsProjection } from "../plan/savings-projection.ts";
import type { Assumptions } from "./assumptions.ts";
import { type Result, resultAt } from "./results.ts";
import { Valuer } from "./valuer.ts";

/** How one member's result comes about: each value is Σ weight·amount·factor over the cells. */
export interface Explanation {
  readonly member: Member;
  readonly ageInMonths: number;
  /** An active's `pension` is Pd, and its `oldAgePension` Po. */
  readonly amounts: Readonly<Record<Amount, number>>;
  /** For an active in a savings plan. */
  readonly projection?: SavingsProjection;
  readonly cells: readonly { readonly cell: Cell; readonly weight: number; readonly factors: CellFactors }[];
  /** The rates behind the first cell's factors, from its age to the end. */
  readonly years: readonly YearOfAge[];
  readonly result: Result;
}

/** It values the member with the code that values a fund, and reads off what that used. */
export function explainMember(member: Member, assumptions: Assumptions): Explanation {
  const valuer = new Valuer(assumptions);
  const { members, results } = valuer.valueList([member]);
  const { placement, table } = valuer.plans[members.plan[0]];
  const cells = Array.from(placement.cells.subarray(0, placement.cellCount), (key, index) => {
    const cell = unpackCell(key, placement.valuationYear);
    return { cell, weight: placement.weights[index], factors: cellFactors(table.generations, cell) };
  });
  const isProjected = member.status === "active" && placement.plan.type === "savings";
  return {
    member,
    ageInMonths: placement.ageInMonths,
    amounts: Object.fromEntries(AMOUNTS.map((amount, index) => [amount, placement.amounts[index]])) as Record<
      Amount,
      number
    >,
    projection: isProjected
      ? placement.projectionOf(SEXES.indexOf(member.sex), parseIsoDate(member.birthDate))
      : undefined,
    cells,
    years: yearByYear(table.generations, cells[0].cell, cells.find(({ cell }) => cell.spouse)?.cell.spouse),
    result: resultAt(results, 0),
  };
}
