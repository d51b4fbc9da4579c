import { AMOUNTS, addFactors, BENEFITS, cellFactors, VALUES, type Value } from "../factors/cell-factors.ts";
import { Generations } from "../factors/generations.ts";
import type { Model } from "../life/cohort.ts";
import type { Assumptions } from "../valuation/assumptions.ts";
import { toCentime } from "../valuation/centimes.ts";
import type { ExposedCell } from "./profile/exposure.ts";
import { cellsByPlan, type Fund } from "./profile/profile.ts";
import { type ScenarioName, scenariosOf } from "./profile/scenarios.ts";

export type Values = Readonly<Record<Value, number>>;

type CellsByPlan = readonly (readonly ExposedCell[])[];

function generationsOf(assumptions: Assumptions, similar?: readonly Generations[]): Generations[] {
  return assumptions.plans.map((plan, index) => new Generations({ ...assumptions, plan }, similar?.[index]));
}

/** Σ amount·factor over the cells of each plan, unrounded. */
function sumCells(plans: readonly Generations[], cells: CellsByPlan): { actives: Values; pensioners: Values } {
  const [actives, pensioners] = [new Float64Array(VALUES.length), new Float64Array(VALUES.length)];
  plans.forEach((generations, index) => {
    for (const { cell, amounts } of cells[index]) {
      const factors = cellFactors(generations, cell);
      const sums = cell.kind === "active" ? actives : pensioners;
      for (const amount of AMOUNTS) {
        const ofAmount = factors[amount];
        if (ofAmount !== undefined) addFactors(sums, 0, amounts[amount], ofAmount);
      }
    }
  });
  const named = (sums: Float64Array) => Object.fromEntries(VALUES.map((value, at) => [value, sums[at]])) as Values;
  return { actives: named(actives), pensioners: named(pensioners) };
}

function benefitsOf(values: Values): number {
  return BENEFITS.reduce((sum, benefit) => sum + values[benefit], 0);
}

export interface Sensitivity {
  readonly name: ScenarioName;
  readonly reserve: number;
  readonly change: number;
  /** The change of the actives' expected benefits. In a savings plan those are no part of the reserve. */
  readonly activeBenefitsChange: number;
  readonly riskPremiumsChange: number;
  /** Where the fund has accounts. */
  readonly coverageRatio?: number;
}

export interface Sensitivities {
  readonly scenarios: readonly Sensitivity[];
  /** The actives' present values in both models: Table 9 of Chuard (1978), for this fund and in francs. */
  readonly models: Readonly<Record<Model, Values>>;
  /**
   * What it costs to prefund the indexation of Art. 36 BVG, as Deprez (1985) asks: the plans' own against none, or,
   * where no plan is indexed, 1 % a year against none.
   */
  readonly indexationCost: { readonly isInReserve: boolean; readonly reserve: number; readonly riskPremiums: number };
}

/** The fund's profile must have been gathered with `sensitivities`. */
export function sensitivitiesOf(fund: Fund): Sensitivities {
  const { assumptions, summary, profile } = fund;
  const cells = cellsByPlan(fund);
  const plans = generationsOf(assumptions);
  const base = sumCells(plans, cells);
  const premiumsOf = (values: Values) => values.premiumDeath + values.premiumDisability;
  const valued = scenariosOf(assumptions).map(({ name, assumptions: changed }) => ({
    name,
    ...sumCells(generationsOf(changed, plans), cells),
  }));

  // Each is the reserve plus a difference, so that the members' rounding cancels out.
  const scenarios = valued.map(({ name, actives, pensioners }, index): Sensitivity => {
    const change = toCentime(
      benefitsOf(pensioners) - benefitsOf(base.pensioners) + (profile.activeChanges[index] ?? 0) / 100,
    );
    return {
      name,
      reserve: toCentime(summary.reserve + change),
      change,
      activeBenefitsChange: toCentime(benefitsOf(actives) - benefitsOf(base.actives)),
      riskPremiumsChange: toCentime(premiumsOf(actives) - premiumsOf(base.actives)),
    };
  });
  const inModel = (model: Model) => {
    const { actives } = valued.find(({ name }) => name === model) ?? base;
    return Object.fromEntries(VALUES.map((value) => [value, toCentime(actives[value])])) as Values;
  };
  const named = (name: ScenarioName) => scenarios.filter((scenario) => scenario.name === name);
  const [indexation] = [...named("no-indexation"), ...named("indexation+1%")];
  const sign = indexation.name === "no-indexation" ? -1 : 1;
  return {
    scenarios,
    models: { rational: inModel("rational"), practical: inModel("practical") },
    indexationCost: {
      isInReserve: sign < 0,
      reserve: sign * indexation.change + 0,
      riskPremiums: sign * indexation.riskPremiumsChange + 0,
    },
  };
}
