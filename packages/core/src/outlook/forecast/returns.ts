import { finding } from "#problems";
import type { Random } from "../../fund/simulation/random.ts";
import { refuse } from "../../problem.ts";
import type { Outlook } from "../keys.ts";

/** Paths of yearly returns from elsewhere, one path after the other. */
export interface ReturnScenarios {
  readonly name?: string;
  readonly years: number;
  /** Where they are given by calendar year. */
  readonly firstYear?: number;
  readonly returns: Float64Array;
}

/** The mean return of each year, and the standard deviation of a year's. */
export interface Returns {
  readonly means: readonly number[];
  readonly volatility: number;
}

/** Their volatility is that of the first year. */
function ofScenarios({ years: given, returns }: ReturnScenarios, years: number): Returns {
  if (given < years) refuse(finding("returns-too-short.scenarios", { given, years }));
  const paths = returns.length / given;
  const mean = (year: number, measure = (value: number) => value) => {
    let sum = 0;
    for (let at = year; at < returns.length; at += given) sum += measure(returns[at]);
    return sum / paths;
  };
  const means = Array.from({ length: years }, (_, year) => mean(year));
  return { means, volatility: Math.sqrt(mean(0, (value) => (value - means[0]) ** 2)) };
}

export function returnsOf({ return: given }: Outlook, years: number, scenarios?: ReturnScenarios): Returns {
  if (scenarios !== undefined) return ofScenarios(scenarios, years);
  if (given === undefined) return refuse(finding("return-missing"));
  if (typeof given === "number") return { means: Array(years).fill(given), volatility: 0 };
  if ("mean" in given) return { means: Array(years).fill(given.mean), volatility: given.volatility };
  if (given.length < years) refuse(finding("returns-too-short.list", { given: given.length, years }));
  return { means: given.slice(0, years), volatility: 0 };
}

/** 1 + return is lognormal, with σ² = ln(1 + (volatility/(1+mean))²), so that its arithmetic moments are the given ones. */
export function drawReturn(mean: number, volatility: number, random: Random): number {
  if (volatility === 0) return mean;
  const variance = Math.log1p((volatility / (1 + mean)) ** 2);
  return (1 + mean) * Math.exp(Math.sqrt(variance) * random.normal() - variance / 2) - 1;
}
