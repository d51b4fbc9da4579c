import { FIELDS, SIZE_LIMIT, STRIDE, type Table } from "./outcome-tables.ts";
import { type Random, uniformOf } from "./random.ts";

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

/** −1, which has all bits set, if it is; and else 0. Both numbers lie between 0 and 1. */
const isBelow = (uniform: number, limit: number) => Math.floor(uniform - limit) | 0;

const firstOf = (table: Table) => (table * (1 / SIZE_LIMIT)) | 0;
const sizeOf = (table: Table) => table & (SIZE_LIMIT - 1);

/** The offset of a random one of the `size` outcomes from `first` on. */
function draw(outcomes: Float64Array, first: number, size: number, word: number): number {
  const position = uniformOf(word) * size;
  const index = position | 0;
  const drawn = (first + index) | 0;
  const at = Math.imul(drawn, STRIDE);
  const alias = outcomes[(at + FIELDS.alias) | 0] | 0;
  const isKept = isBelow(position - index, outcomes[(at + FIELDS.threshold) | 0]);
  return Math.imul(alias + (isKept & (drawn - alias)), STRIDE);
}

/**
 * Turns one word of each run into the offset of the outcome that it draws. The word before it draws one of the two
 * tables at `tables`, the first with the weight that follows them.
 */
function drawOutcomes(
  lives: Float64Array,
  tables: number,
  outcomes: Float64Array,
  words: Uint32Array,
  start: number,
  end: number,
  step: number,
): void {
  const first = firstOf(lives[tables + 1]);
  const size = sizeOf(lives[tables + 1]);
  const firstShift = (firstOf(lives[tables]) - first) | 0;
  const sizeShift = (sizeOf(lives[tables]) - size) | 0;
  const weight = lives[tables + 2];
  for (let word = start; word < end; word += step) {
    const isYounger = isBelow(uniformOf(words[word - 1]), weight);
    words[word] = draw(outcomes, first + (isYounger & firstShift), size + (isYounger & sizeShift), words[word]);
  }
}

function drawCollectiveSpouses(outcomes: Float64Array, words: Uint32Array, end: number): void {
  for (let word = 2; word < end; word += DRAWS.collective) {
    const table = outcomes[(words[word - 1] | 0) + FIELDS.spouseTable];
    words[word] = draw(outcomes, firstOf(table), sizeOf(table), words[word]);
  }
}

function addCollective(
  totals: Float64Array,
  lives: Float64Array,
  at: number,
  outcomes: Float64Array,
  drawn: Uint32Array,
): void {
  const pension = lives[at + LIFE.pension];
  const second = lives[at + LIFE.second];
  for (let run = 0; run < totals.length; run++) {
    const own = drawn[run * DRAWS.collective + 1] | 0;
    const spouse = drawn[run * DRAWS.collective + 2] | 0;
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
  drawn: Uint32Array,
): void {
  const pension = lives[at + LIFE.pension];
  const second = lives[at + LIFE.second];
  const reversion = lives[at + LIFE.reversion];
  for (let run = 0; run < totals.length; run++) {
    const own = drawn[run * DRAWS.individual + 1] | 0;
    const spouse = drawn[run * DRAWS.individual + 3] | 0;
    const ofMember = pension * outcomes[own + FIELDS.perPension] + second * outcomes[own + FIELDS.perSecond];
    const yearsAlone = Math.max(0, outcomes[spouse + FIELDS.yearsLived] - outcomes[own + FIELDS.yearsLived]);
    totals[run] += ofMember + reversion * yearsAlone;
  }
}

/**
 * Adds one pensioner's random present value to each of `totals`. The runs are the inner loop, so that the pensioner's
 * tables stay in the cache. A random choice is made by arithmetic, as the processor would guess a branch wrongly;
 * and each step has a loop of its own, so that one run need not wait for the memory that the last one asked for.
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
  const step = isCollective ? DRAWS.collective : DRAWS.individual;
  const end = totals.length * step;
  random.fill(words, end);
  drawOutcomes(lives, at + LIFE.younger, outcomes, words, 1, end, step);
  if (isCollective) {
    drawCollectiveSpouses(outcomes, words, end);
    addCollective(totals, lives, at, outcomes, words);
  } else {
    drawOutcomes(lives, at + LIFE.spouseYounger, outcomes, words, 3, end, step);
    addIndividual(totals, lives, at, outcomes, words);
  }
}
