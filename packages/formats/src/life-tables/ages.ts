import { OLDEST_AGE } from "@barwert/core";
import { type GridCell, plainNumber } from "../tabular/grid.ts";

/** The side on which an age such as "≤ 20" or "110+" stands for further ones. */
export type OpenEnd = "younger" | "older";

const AND_YOUNGER =
  /^(≤|<=|bis|up to|jusqu['’]à|fino a)\s*|\s*(und jünger|(and|or|&) (under|younger)|et moins|e meno)$/i;
const AND_OLDER =
  /^(≥|>=|ab|dès)\s*|\s*(\+|(und|oder|u\.) (mehr|älter)|(and|or|&) (over|older|above|more)|(et|ou) plus|e (più|oltre))$/i;
const YEARS = /^(age|alter|âge|età)\s+|\s*-?(jahre?|j\.?|jährige?|years?( old)?|yrs?|ans?|ann[oi])$/i;

/** 60, "60 Jahre", "≤ 20" or "110+". NaN for anything else. */
export function ageIn(cell: GridCell = ""): number {
  const plain = plainNumber(cell);
  if (!Number.isNaN(plain) || cell === "") return plain;
  return plainNumber(
    String(cell).replace(YEARS, "").replace(AND_YOUNGER, "").replace(AND_OLDER, "").replace(YEARS, ""),
  );
}

export function openEndOf(cell: GridCell = ""): OpenEnd | undefined {
  if (AND_YOUNGER.test(String(cell))) return "younger";
  return AND_OLDER.test(String(cell)) ? "older" : undefined;
}

export function isAge(cell: GridCell | undefined): boolean {
  const age = ageIn(cell);
  return Number.isInteger(age) && age >= 0 && age <= OLDEST_AGE;
}

/** The cells from the first on, for as long as they count up year by year. */
export function runOfAges(cells: readonly (GridCell | undefined)[]): GridCell[] {
  const end = cells.findIndex((cell, at) => !isAge(cell) || ageIn(cell) !== ageIn(cells[0]) + at);
  return cells.slice(0, end < 0 ? undefined : end).map((cell) => cell ?? "");
}

const SHORTEST_RUN = 3;
const WHOLE_LIFE = 100;

/** Whether a run with no heading can only be ages. Row numbers count from 0 or 1 too. */
export function areEvidentlyAges(run: readonly GridCell[]): boolean {
  if (run.length < SHORTEST_RUN) return false;
  const first = ageIn(run[0]);
  return first > 1 || (first === 0 && run.length >= WHOLE_LIFE) || run.some((cell) => Number.isNaN(plainNumber(cell)));
}
