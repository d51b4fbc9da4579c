import type { FundValuation } from "@barwert/batch";
import { InputError, refuse } from "@barwert/core";
import { finding } from "#problems";

/** Refuses an id that no row has, or whose rows are invalid. */
export function checkFound({ found, invalid }: FundValuation, id: string): void {
  const errors = found.flatMap((row) => row.errors);
  if (errors.length > 0) throw new InputError(errors);
  if (found.length > 0) return;
  refuse(finding("id-unknown.explain", { id, invalid }));
}
