import { AMOUNTS, type Amount, VALUES, type Value } from "../factors/cell-factors.ts";
import type { Workings } from "./explanation.ts";

/** One amount's part in one value: `francs` times `weighted`. */
export interface FactorLine {
  readonly value: Value;
  readonly amount: Amount;
  readonly francs: number;
  /** For each of the explanation's cells, where it has one. */
  readonly factors: readonly (number | undefined)[];
  readonly weighted: number;
}

/** The lines of an explanation that are not 0. */
export function factorLines({ cells, amounts }: Workings): FactorLine[] {
  return VALUES.flatMap((value) =>
    AMOUNTS.flatMap((amount) => {
      const factors = cells.map((cell) => cell.factors[amount]?.[value]);
      const weighted = cells.reduce((sum, { weight }, index) => sum + weight * (factors[index] ?? 0), 0);
      return weighted === 0 || amounts[amount] === 0
        ? []
        : [{ value, amount, francs: amounts[amount], factors, weighted }];
    }),
  );
}
