import { createLifeTable, tabulateLifeTable } from "../src/index.ts";
import { shippedTable } from "./support.ts";

/** Dickson, Hardy and Waters: μ(x) = 0.00022 + 2.7·10⁻⁶·1.124ˣ. */
export const STANDARD_ULTIMATE = tabulateLifeTable(
  "Standard Ultimate Life Table",
  20,
  130,
  (age) => 1 - Math.exp(-0.00022 - (2.7e-6 * 1.124 ** age * 0.124) / Math.log(1.124)),
);

export const [SM, MR, FR] = ["sm-1939-44", "mr-1950", "fr-1946"].map((name) =>
  createLifeTable(
    { name },
    shippedTable(`lives/${name}.csv`).map(({ age, q, q_select }) => ({ age, q, select: q_select ? [q_select] : [] })),
  ),
);

export function tableOf(firstAge, rates) {
  return createLifeTable(
    { name: "test" },
    rates.map((q, index) => ({ age: firstAge + index, q })),
  );
}

export const SEEDED = { seed: 1959, numRuns: 60 };
