import { type Random, uniformOf } from "../random.ts";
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

/** The member's age and outcome, and the spouse's outcome; and before that a known spouse's age. */
const DRAWS = { collective: 3, individual: 4 };
export const MOST_DRAWS = DRAWS.individual;

/** The offset of a random outcome of the table. */
function draw(outcomes: Float64Array, table: number, word: number): number {
  const first = (table / SIZE_LIMIT) | 0;
  const position = uniformOf(word) * (table - first * SIZE_LIMIT);
  const index = position | 0;
  const drawn = (first + index) | 0;
  const at = Math.imul(drawn, STRIDE);
  const isAliased = Number(position - index >= outcomes[at + FIELDS.threshold]);
  return Math.imul(drawn + Math.imul(isAliased, (outcomes[at + FIELDS.alias] | 0) - drawn), STRIDE);
}

/** One of the two tables at `at`, the first with the weight that follows them. */
function drawTable(lives: Float64Array, at: number, word: number): number {
  return lives[at + Number(uniformOf(word) >= lives[at + 2])];
}

function addCollective(
  totals: Float64Array,
  lives: Float64Array,
  at: number,
  outcomes: Float64Array,
  words: Uint32Array,
): void {
  const pension = lives[at + LIFE.pension];
  const second = lives[at + LIFE.second];
  for (let run = 0, word = 0; run < totals.length; run++, word += DRAWS.collective) {
    const own = draw(outcomes, drawTable(lives, at + LIFE.younger, words[word]), words[word + 1]);
    const spouse = draw(outcomes, outcomes[own + FIELDS.spouseTable], words[word + 2]);
    const ofMember = pension * outcomes[own + FIELDS.perPension] + second * outcomes[own + FIELDS.perSecond];
    const toSpouse =
      pension * outcomes[own + FIELDS.spousePerPension] + second * outcomes[own + FIELDS.spousePerSecond];
    totals[run] += ofMember + toSpouse * outcomes[spouse + FIELDS.perPension];
  }
}

function addIndividual(
  totals: Float64Array,
  lives: Float64Array,
  at: number,
  outcomes: Float64Array,
  words: Uint32Array,
): void {
  const pension = lives[at + LIFE.pension];
  const second = lives[at + LIFE.second];
  const reversion = lives[at + LIFE.reversion];
  for (let run = 0, word = 0; run < totals.length; run++, word += DRAWS.individual) {
    const own = draw(outcomes, drawTable(lives, at + LIFE.younger, words[word]), words[word + 1]);
    const spouse = draw(outcomes, drawTable(lives, at + LIFE.spouseYounger, words[word + 2]), words[word + 3]);
    const ofMember = pension * outcomes[own + FIELDS.perPension] + second * outcomes[own + FIELDS.perSecond];
    const yearsAlone = Math.max(0, outcomes[spouse + FIELDS.yearsLived] - outcomes[own + FIELDS.yearsLived]);
    totals[run] += ofMember + reversion * yearsAlone;
  }
}

/**
 * Adds one pensioner's random present value to each of `totals`. The runs are the inner loop, so that the pensioner's
 * tables stay in the cache. A random choice is made by arithmetic, as the processor would guess a branch wrongly.
 *
 * @param words Room for MOST_DRAWS to each run.
 */
export function addLifetimes(
  totals: Float64Array,
  lives: Float64Array,
  at: number,
  outcomes: Float64Array,
  random: Random,
  words: Uint32Array,
): void {
  const isCollective = lives[at + LIFE.reversion] === 0;
  random.fill(words, totals.length * (isCollective ? DRAWS.collective : DRAWS.individual));
  if (isCollective) addCollective(totals, lives, at, outcomes, words);
  else addIndividual(totals, lives, at, outcomes, words);
}
