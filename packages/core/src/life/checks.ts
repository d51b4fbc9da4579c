import { refuse } from "../problem.ts";

export const OLDEST_AGE = 150;

/** Longer than any life. */
export const LONGEST_TERM = 200;

export function checkWhole(what: string, value: number, least: number, greatest = LONGEST_TERM): void {
  if (Number.isInteger(value) && value >= least && value <= greatest) return;
  refuse({
    code: "term-invalid",
    message: `the ${what} cannot be ${value}`,
    remedy: `Give a whole number from ${least} to ${greatest}.`,
  });
}

export function checkRange(what: string, value: number, least: number, greatest: number): void {
  if (value >= least && value <= greatest) return;
  refuse({
    code: "term-invalid",
    message: `the ${what} cannot be ${value}`,
    remedy: `Give a number from ${least} to ${greatest}.`,
  });
}

/** Types do not protect a caller in plain JavaScript, and an unknown word must not pass for the default. */
export function checkWord(what: string, word: string, known: readonly string[]): void {
  if (known.includes(word)) return;
  refuse({ code: "word-unknown", message: `there is no ${what} "${word}"`, remedy: `Use ${known.join(", ")}.` });
}
