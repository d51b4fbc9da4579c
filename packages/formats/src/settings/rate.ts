import { refuse } from "@barwert/core";
import { finding } from "#problems";
import { plainNumber } from "../tabular/grid.ts";

const LARGEST_BARE_RATE = 0.2;

/** `1.75%` or `0.0175`. A bare 1.75 is refused, as it would be 175 %. */
export function parseRate(text: string): number {
  const digits = text.trim().replace(/\s*%$/, "");
  const number = plainNumber(digits);
  if (!Number.isFinite(number)) {
    refuse(finding("rate-invalid.setting"), { value: text });
  }
  // Going through decimal digits makes 1.75% the very same number as 0.0175.
  const fraction = Number((number / 100).toPrecision(15));
  if (digits !== text.trim()) return fraction;
  if (Math.abs(number) <= LARGEST_BARE_RATE) return number;
  return refuse(finding("rate-bare", { digits, percent: Number((100 * number).toPrecision(15)), fraction }), {
    value: text,
  });
}
