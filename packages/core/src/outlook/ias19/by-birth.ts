import { monthOf } from "../../life/calendar.ts";
import type { Members } from "../../members/members.ts";

/** More months of birth than any fund has, for each sex. */
const MONTHS = 2048;

/**
 * The rows in the order of sex and month of birth. Members who share their cells then follow each other, and find those
 * cells' weights in the processor's cache.
 */
export function rowsByBirth({ count, sex, birthDate }: Members): Uint32Array {
  const keys = new Uint16Array(count);
  const starts = new Uint32Array(2 * MONTHS + 1);
  for (let row = 0; row < count; row++) {
    keys[row] = (sex[row] & 1) * MONTHS + (monthOf(birthDate[row]) & (MONTHS - 1));
    starts[keys[row] + 1]++;
  }
  for (let key = 1; key < starts.length; key++) starts[key] += starts[key - 1];
  const rows = new Uint32Array(count);
  for (let row = 0; row < count; row++) rows[starts[keys[row]]++] = row;
  return rows;
}
