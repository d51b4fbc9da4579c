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

/** Each step starts where the last one ended, and a last bar shows their sum. Rises and falls differ in colour. */
export function waterfall(
  steps: readonly (readonly [name: string, amount: number])[],
  sumName: string,
  words: Words,
): Chart {
  let to = 0;
  const bars = steps.map(([, amount], category) => {
    const from = to;
    to += amount;
    return { category, series: amount >= 0 ? 1 : 2, from, to };
  });
  const sum = { category: steps.length, series: 0, from: 0, to };
  return francChart(
    { direction: "across", categories: [...steps.map(([name]) => name), sumName], series: [], bars: [...bars, sum] },
    words,
  );
}
