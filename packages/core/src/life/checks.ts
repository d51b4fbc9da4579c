import { finding, type PhraseKey, phrase } from "#problems";
import { refuse } from "../problem.ts";

export const OLDEST_AGE = 150;

/** Longer than any life. */
export const LONGEST_TERM = 200;

/** The name of what is checked. It is a key, so that a check that passes makes no words. */
export type What = Extract<PhraseKey, `what.${string}`>;

export function checkWhole(what: What, value: number, least: number, greatest = LONGEST_TERM): void {
  if (Number.isInteger(value) && value >= least && value <= greatest) return;
  refuse(finding("term-invalid.whole", { what: phrase(what), given: String(value), least, greatest }));
}

export function checkRange(what: What, value: number, least: number, greatest: number, age?: number): void {
  if (value >= least && value <= greatest) return;
  const named = age === undefined ? phrase(what) : phrase("check.atAge", { what: phrase(what), age });
  refuse(finding("term-invalid.range", { what: named, given: String(value), least, greatest }));
}

/** Types do not protect a caller in plain JavaScript, and an unknown word must not pass for the default. */
export function checkWord(what: What, word: string, known: readonly string[]): void {
  if (known.includes(word)) return;
  refuse(finding("word-unknown.term", { what: phrase(what), word: String(word), known: known.join(", ") }));
}
