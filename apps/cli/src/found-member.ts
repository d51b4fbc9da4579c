import type { FundValuation } from "@barwert/batch";
import { InputError, refuse, toCentimes } from "@barwert/core";
import { finding } from "#problems";
import { tell } from "./output.ts";
import { countOf } from "./text/count.ts";

/** Refuses an id that no row has, or whose rows are invalid. */
export function checkFound({ found, invalid }: FundValuation, id: string): void {
  const errors = found.flatMap((row) => row.errors);
  if (errors.length > 0) throw new InputError(errors);
  if (found.length > 0) return;
  refuse(finding("id-unknown.explain", { id, invalid }));
}

export function tellInvalidRows({ invalid }: FundValuation): void {
  if (invalid > 0) tell(`warning: the fund has ${countOf(invalid, "invalid row")}, which barwert check lists.`);
}

/** Of a member's rows, as the fund's total has them: each is rounded first. */
export function sumOfRows(amounts: readonly number[]): number {
  return amounts.reduce((centimes, amount) => centimes + toCentimes(amount), 0) / 100;
}
