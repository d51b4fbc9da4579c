import { unpackCell } from "../../factors/cell.ts";
import { AMOUNTS, BENEFITS, cellFactors } from "../../factors/cell-factors.ts";
import { Generations } from "../../factors/generations.ts";
import type { ExposedCell } from "../../fund/profile/exposure.ts";
import { yearOpenedBy } from "../../life/calendar.ts";
import { toCentime } from "../../valuation/centimes.ts";
import { type Ias19Assumptions, netAssumptions } from "./assumptions.ts";
import { discountByHalfYear, weightsOf } from "./cell-weights.ts";
import { pensionCells } from "./payments.ts";
import { prospectsOf } from "./prospects.ts";
import { assumptionsIn, followsMembers, type Ias19ScenarioName, movesAccounts } from "./scenarios.ts";
import type { EarnedAmounts, Ias19Tally } from "./tally.ts";
import type { Ias19Request } from "./valuer.ts";

export interface Ias19Sensitivity {
  readonly name: Ias19ScenarioName;
  readonly dbo: number;
  readonly change: number;
  /** Of a change of life expectancy: the factor on all death rates that makes it. */
  readonly mortalityFactor?: number;
}

function valueOfPensions(generations: Generations, cells: readonly ExposedCell[]): number {
  let sum = 0;
  for (const { cell, amounts } of cells) {
    const factors = cellFactors(generations, cell);
    for (const amount of AMOUNTS) {
      const ofAmount = factors[amount];
      if (ofAmount !== undefined) for (const benefit of BENEFITS) sum += amounts[amount] * (ofAmount[benefit] ?? 0);
    }
  }
  return sum;
}

function valueOfCareers(
  generations: Generations,
  { date, discount, outlook }: Ias19Assumptions,
  earned: EarnedAmounts,
): number {
  const [year, discountAt] = [yearOpenedBy(date), discountByHalfYear(discount)];
  let sum = 0;
  for (const [key, amounts] of earned) {
    const weights = weightsOf(prospectsOf(generations, outlook, unpackCell(key, year)), discountAt);
    for (let at = 0; at < weights.length; at++) sum += weights[at] * amounts[at];
  }
  return sum;
}

/** @param generations For each plan, at the net rate. */
export function sensitivitiesOf(
  { assumptions, scenarios }: Ias19Request,
  generations: readonly Generations[],
  tally: Ias19Tally,
  dbo: number,
): Ias19Sensitivity[] {
  if (scenarios.length === 0) return [];
  const cells = pensionCells(assumptions, tally);
  const areCareersPriced = scenarios.some((scenario) => !followsMembers(scenario, assumptions));
  const valueByCell = (under: Ias19Assumptions) =>
    generations.reduce((sum, base, plan) => {
      const all = under === assumptions ? base : new Generations({ ...netAssumptions(under), plan: base.plan }, base);
      return (
        sum +
        valueOfPensions(all, cells[plan]) +
        (areCareersPriced ? valueOfCareers(all, under, tally.earned[plan]) : 0)
      );
    }, 0);
  const before = valueByCell(assumptions);
  return scenarios.map((scenario, index) => {
    const byCell = movesAccounts(scenario) ? 0 : valueByCell(assumptionsIn(scenario, assumptions)) - before;
    const change = toCentime(tally.changes[index] / 100 + byCell);
    const { name, mortalityFactor } = scenario;
    return { name, dbo: toCentime(dbo + change), change, ...(mortalityFactor && { mortalityFactor }) };
  });
}

/** ln(V₋/V₊) / ln((1+d₊)/(1+d₋)). Taken from the sensitivities, it respects the floor, and a reader can redo it. */
export function durationOf(
  { scenarios }: Ias19Request,
  sensitivities: readonly Ias19Sensitivity[],
  rate: number,
): number | null {
  const [lower, higher] = scenarios.flatMap(({ discount }, index) =>
    discount === undefined ? [] : [{ growth: 1 + rate + discount, dbo: sensitivities[index].dbo }],
  );
  return higher?.dbo > 0 ? Math.log(lower.dbo / higher.dbo) / Math.log(higher.growth / lower.growth) : null;
}
