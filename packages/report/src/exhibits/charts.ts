import { formatNumber } from "@barwert/core";
import type { Words } from "../words/words.ts";
import type { Chart } from "./content.ts";

const UNITS = [
  ["billions", 1e9],
  ["millions", 1e6],
  ["thousands", 1e3],
] as const;

/** In the unit of francs that keeps the axis's numbers short. */
export function francChart(chart: Omit<Chart, "unit">, words: Words): Chart {
  const largest = chart.bars.reduce((most, { from, to }) => Math.max(most, Math.abs(from), Math.abs(to)), 0);
  const [name, size] = UNITS.find(([, unit]) => largest >= 3 * unit) ?? (["francs", 1] as const);
  return { ...chart, unit: { name: words(name), size } };
}

/** @param amounts For each category, an amount for each series. */
export function stackedBars(amounts: readonly (readonly number[])[]): Chart["bars"] {
  return amounts.flatMap((ofCategory, category) => {
    let to = 0;
    return ofCategory.flatMap((amount, series) => {
      const from = to;
      to += amount;
      return amount === 0 ? [] : [{ category, series, from, to }];
    });
  });
}

export function simpleBars(items: readonly (readonly [name: string, amount: number])[], words: Words): Chart {
  const bars = stackedBars(items.map(([, amount]) => [amount]));
  return francChart({ direction: "across", categories: items.map(([name]) => name), series: [], bars }, words);
}

/** Each step starts where the last one ended, and a last bar shows their sum. */
export function waterfall(
  steps: readonly (readonly [name: string, amount: number])[],
  sumName: string,
  words: Words,
  key = [words("chart.rise"), words("chart.fall")],
): Chart {
  let to = 0;
  const bars = steps.map(([, amount], category) => {
    const from = to;
    to += amount;
    return { category, series: amount >= 0 ? 1 : 2, from, to };
  });
  const sum = { category: steps.length, series: 0, from: 0, to };
  return francChart(
    {
      direction: "across",
      categories: [...steps.map(([name]) => name), sumName],
      series: [words("chart.sum"), ...key],
      bars: [...bars, sum],
      isSigned: true,
    },
    words,
  );
}

/** The amount that stands at the end of each bar or stack, in the axis's unit. Upright bars are too many to have one. */
export function barValues({ direction, categories, bars, unit, isMirrored, isSigned }: Chart) {
  const stacks = (direction === "up" ? [] : categories).flatMap((_, category) => {
    const own = bars.filter((bar) => bar.category === category);
    return (isMirrored ? own.map((bar) => [bar]) : [own]).filter((stack) => stack.length > 0);
  });
  const amounts = stacks.map((stack) => stack.reduce((sum, { from, to }) => sum + to - from, 0) / unit.size);
  const largest = Math.max(0, ...amounts.map(Math.abs));
  const decimals = unit.size === 1 || largest >= 1000 ? 0 : largest >= 10 ? 1 : 2;
  return stacks.map((stack, index) => {
    const amount = amounts[index];
    const size = formatNumber(Math.abs(amount), decimals);
    const sign = isMirrored || !/[1-9]/.test(size) ? "" : amount < 0 ? "−" : isSigned ? "+" : "";
    const isBefore = isMirrored === true && stack[0].series === 0;
    const ends = stack.flatMap(({ from, to }) => [from, to]);
    return { category: stack[0].category, at: (isBefore ? Math.min : Math.max)(...ends), isBefore, text: sign + size };
  });
}
