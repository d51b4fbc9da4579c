import { expect } from "vitest";
import { analyseChange, Valuer } from "../src/index.ts";
import { assumptionsWith } from "./support.ts";

export const OPENING = assumptionsWith();
export const CLOSING = assumptionsWith({ date: "2026-12-31" });

export const valued = (members, assumptions) => ({ ...new Valuer(assumptions).valueList(members), assumptions });
export const centimes = (francs) => Math.round(100 * francs);
const byName = (lines) => Object.fromEntries(lines.map(({ name, amount }) => [name, amount]));

/** The change, with its steps and each capital's lines by name. All of them must add up to the centime. */
export function compare(before, after, opening = OPENING, closing = CLOSING, books = {}) {
  const change = analyseChange(valued(before, opening), valued(after, closing), books);
  for (const { opening: from, closing: to, lines } of [
    { ...change, lines: change.steps },
    ...Object.values(change.capital),
  ])
    expect(lines.reduce((sum, { amount }) => sum + centimes(amount), 0)).toBe(centimes(to) - centimes(from));
  return {
    ...change,
    step: byName(change.steps),
    actives: byName(change.capital.actives.lines),
    pensioners: byName(change.capital.pensioners.lines),
  };
}

/** The half-year's growth at 1.75 %, and what half a year of a monthly pension of 1 has grown to at its end. */
export const HALF_YEAR = Math.sqrt(1.0175);
export const PAID_IN_HALF_YEAR = ((13 / 24) * HALF_YEAR + 11 / 24) / 2;
