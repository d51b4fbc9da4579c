import type { Interest } from "../life/interest.ts";
import type { Plan } from "../plan/plan.ts";
import { francs, rate } from "../settings.ts";

/** The forecast's keys that hold one figure. */
export const FORECAST_KEYS = {
  /** Francs a year that no contribution covers. Those of the accounts, unless given. */
  costs: francs(),
  /** The level at which the target of the fluctuation reserve covers a year's loss. */
  confidence: rate(0.5, 0.9999, { usual: 0.975 }),
  /** The share of the assets that the stress takes away. */
  crash: rate(0, 0.9, { usual: 0.2 }),
};

/** Independent lognormal years, with this arithmetic mean and standard deviation. */
export interface RandomReturn {
  readonly mean: number;
  readonly volatility: number;
}

/** A rate for each band of the last coverage ratio, by the band's lowest ratio, such as "1.15". The first is "0". */
export type RatioBands = Readonly<Record<string, number>>;

/** What is decided for the start of a year. */
export interface PlannedChange {
  readonly year: number;
  /** The technical interest. */
  readonly interest?: number;
  /** The keys that change. Among several plans, `name` says of which; without it all change. */
  readonly plan?: { readonly [Key in keyof Plan | "pensionRate"]?: unknown };
  /** The names of provisions that are released then. A computed one follows its own rule, and needs no mention. */
  readonly releases?: readonly string[];
}

/** The forecast's keys that have several forms. */
export interface ForecastTerms {
  /** One rate, a rate for each year, or random years. */
  readonly return?: number | readonly number[] | RandomReturn;
  /** The yearly growth of the number of actives; 0 unless given. */
  readonly headCount?: number | "closed";
  /** The interest on savings; j unless given. */
  readonly crediting?: RatioBands;
  /** Recovery contributions, as a share of the salaries. */
  readonly recovery?: RatioBands;
  readonly changes?: readonly PlannedChange[];
  readonly riskFree?: Interest;
}

/** The least and the greatest value of each rate among them. */
export const FORECAST_RANGES = {
  return: [-0.9, 1],
  mean: [-0.1, 0.2],
  volatility: [0, 0.5],
  headCount: [-0.5, 0.2],
  crediting: [-0.1, 0.2],
  recovery: [0, 0.5],
  interest: [-0.05, 0.1],
} as const;
