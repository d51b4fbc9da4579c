import type { Random } from "../random.ts";
import { FIELDS, SIZE_LIMIT, STRIDE } from "./outcome-tables.ts";

/** A pensioner's numbers: the tables of the ages x and x+1 and the weight of the first; likewise a known spouse's. */
export const LIFE = {
  younger: 0,
  older: 1,
  weight: 2,
  pension: 3,
  second: 4,
  spouseYounger: 5,
  spouseOlder: 6,
  spouseWeight: 7,
  reversion: 8,
} as const;
export const LIFE_STRIDE = 9;

/** The offset of a random outcome of the table. */
function draw(outcomes: Float64Array, table: number, uniform: number): number {
  const first = Math.floor(table / SIZE_LIMIT);
  const position = uniform * (table - first * SIZE_LIMIT);
  const index = position | 0;
  const at = ((first | 0) + index) * STRIDE;
  return position - index < outcomes[at + FIELDS.threshold] ? at : (outcomes[at + FIELDS.alias] | 0) * STRIDE;
}

/**
 * Adds one pensioner's random present value to each of `totals`. The runs are the inner loop, so that the pensioner's
 * tables stay in the cache.
 */
export function addLifetimes(
  totals: Float64Array,
  lives: Float64Array,
  at: number,
  outcomes: Float64Array,
  random: Random,
): void {
  const younger = lives[at + LIFE.younger];
  const older = lives[at + LIFE.older];
  const weight = lives[at + LIFE.weight];
  const pension = lives[at + LIFE.pension];
  const second = lives[at + LIFE.second];
  const reversion = lives[at + LIFE.reversion];
  for (let run = 0; run < totals.length; run++) {
    const own = draw(outcomes, random.uniform() < weight ? younger : older, random.uniform());
    let value = pension * outcomes[own + FIELDS.perPension] + second * outcomes[own + FIELDS.perSecond];
    if (reversion === 0) {
      const spouse = draw(outcomes, outcomes[own + FIELDS.spouseTable], random.uniform());
      value +=
        (pension * outcomes[own + FIELDS.spousePerPension] + second * outcomes[own + FIELDS.spousePerSecond]) *
        outcomes[spouse + FIELDS.perPension];
    } else {
      const table =
        lives[at + (random.uniform() < lives[at + LIFE.spouseWeight] ? LIFE.spouseYounger : LIFE.spouseOlder)];
      const spouse = draw(outcomes, table, random.uniform());
      value += reversion * Math.max(0, outcomes[spouse + FIELDS.yearsLived] - outcomes[own + FIELDS.yearsLived]);
    }
    totals[run] += value;
  }
}
