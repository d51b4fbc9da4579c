import { SEXES, type Sex } from "../basis/basis.ts";

const CELL_KINDS = [
  "active",
  "disabled",
  "retired",
  /** Retired, with the spouse known to be absent, or valued in a `couple` cell. */
  "retired-alone",
  /** The reversion to a known spouse, and nothing else. */
  "couple",
  "survivor",
  "orphan",
  "child",
  "divorce",
  /** Its `age` is the years left to pay. */
  "bridging",
  /** Savings that are about to be converted, at their face value. */
  "account",
] as const;
export type CellKind = (typeof CELL_KINDS)[number];

export interface Life {
  readonly sex: Sex;
  readonly birthYear: number;
  readonly age: number;
}

/** All that a member's factors depend on, within a plan. */
export interface Cell extends Life {
  readonly kind: CellKind;
  /** n */
  readonly yearsToRise: number;
  readonly spouse?: Life;
  /** With women's s at 64, in a plan that follows the AHV's ages. */
  readonly isEarly?: boolean;
  /** An insurer pays the pension. That changes no factor. */
  readonly isInsured?: boolean;
}

/**
 * A cell as a small integer, so that a look-up allocates nothing. From the lowest bit: a life (11 bits), the kind (4),
 * n or the spouse's life (11), and the two flags. A life is its age (8), its sex (1), and birth year + age (2), which lies within a
 * year of the valuation. Adding 1 to a life moves it to the next age, and so a year on.
 */
export type CellKey = number;

const SEX_SHIFT = 8;
const YEAR_SHIFT = 9;
const KIND_SHIFT = 11;
const DETAIL_SHIFT = 15;
const LIFE_MASK = (1 << KIND_SHIFT) - 1;

/** Add these to a key. */
export const CELL_FLAGS = { isEarly: 1 << 26, isInsured: 1 << 27 };

export const OLDEST_CELL_AGE = (1 << SEX_SHIFT) - 2;

/** Add this to a packed life, or to a key, for the same life a year older. */
export const A_YEAR_OLDER = 1 + (1 << YEAR_SHIFT);

export const KIND_CODES = Object.fromEntries(CELL_KINDS.map((kind, code) => [kind, code])) as Record<CellKind, number>;

export function packLife(sexCode: number, birthYear: number, age: number, valuationYear: number): number {
  return age | (sexCode << SEX_SHIFT) | ((birthYear + age - valuationYear + 1) << YEAR_SHIFT);
}

/** @param detail n, or for a couple the spouse's packed life. */
export function packCell(kindCode: number, packedLife: number, detail: number): CellKey {
  return packedLife | (kindCode << KIND_SHIFT) | (detail << DETAIL_SHIFT);
}

/** The same life, kind and flags, with a number below 2048 in place of n. */
export function withDetail(key: CellKey, detail: number): CellKey {
  return (key & ~(LIFE_MASK << DETAIL_SHIFT)) | (detail << DETAIL_SHIFT);
}

/** One key for all the cells that differ only in n. */
export function withoutWait(key: CellKey): CellKey {
  return ((key >> KIND_SHIFT) & 15) === KIND_CODES.couple ? key : withDetail(key, 0);
}

export function detailOf(key: CellKey): number {
  return (key >> DETAIL_SHIFT) & LIFE_MASK;
}

function unpackLife(packed: number, valuationYear: number): Life {
  const age = packed & ((1 << SEX_SHIFT) - 1);
  return { sex: SEXES[(packed >> SEX_SHIFT) & 1], age, birthYear: (packed >> YEAR_SHIFT) + valuationYear - 1 - age };
}

export function unpackCell(key: CellKey, valuationYear: number): Cell {
  const kind = CELL_KINDS[(key >> KIND_SHIFT) & 15];
  const life = {
    ...unpackLife(key & LIFE_MASK, valuationYear),
    ...((key & CELL_FLAGS.isEarly) !== 0 && { isEarly: true }),
    ...((key & CELL_FLAGS.isInsured) !== 0 && { isInsured: true }),
  };
  const detail = detailOf(key);
  if (kind === "couple") return { ...life, kind, yearsToRise: 1, spouse: unpackLife(detail, valuationYear) };
  return { ...life, kind, yearsToRise: detail };
}
