import { toCentime } from "../../valuation/centimes.ts";

const PROBABILITIES = [0.005, 0.025, 0.05, 0.25, 0.5, 0.75, 0.95, 0.975, 0.995];

export interface Distribution {
  readonly runs: number;
  readonly mean: number;
  readonly standardDeviation: number;
  /** Of the mean. */
  readonly standardError: number;
  /** By probability, such as "0.975"; linear between the sorted runs. */
  readonly quantiles: Readonly<Record<string, number>>;
}

/** Linear between the sorted values. */
export function quantileOf(sorted: Float64Array, probability: number): number {
  const position = probability * (sorted.length - 1);
  const below = Math.floor(position);
  return sorted[below] + (position - below) * (sorted[Math.ceil(position)] - sorted[below]);
}

/** @param values At least two. */
export function distributionOf(values: Float64Array): Distribution {
  const runs = values.length;
  const mean = values.reduce((sum, value) => sum + value, 0) / runs;
  const deviation = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (runs - 1));
  const sorted = values.toSorted();
  return {
    runs,
    mean: toCentime(mean),
    standardDeviation: toCentime(deviation),
    standardError: toCentime(deviation / Math.sqrt(runs)),
    quantiles: Object.fromEntries(
      PROBABILITIES.map((probability) => [probability, toCentime(quantileOf(sorted, probability))]),
    ),
  };
}
