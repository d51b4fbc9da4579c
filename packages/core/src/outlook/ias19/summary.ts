import { finding } from "#problems";
import { AMOUNTS, BENEFITS, cellFactors } from "../../factors/cell-factors.ts";
import { Generations } from "../../factors/generations.ts";
import type { ExposedCell } from "../../fund/profile/exposure.ts";
import { STATUS_CODES, STATUSES, type Status } from "../../members/members.ts";
import { refuse } from "../../problem.ts";
import { recordOf } from "../../records.ts";
import { toCentime } from "../../valuation/centimes.ts";
import { type Ias19Assumptions, netAssumptions } from "./assumptions.ts";
import { type Ias19PaymentYear, ias19Payments, pensionCells } from "./payments.ts";
import {
  assumptionsIn,
  type Ias19ScenarioName,
  type LifeExpectancy,
  lifeExpectancies,
  movesAccounts,
} from "./scenarios.ts";
import { AT, addSums, type Ias19Tally, SUMS } from "./tally.ts";
import type { Ias19Request } from "./valuer.ts";

/** In francs. The service cost and the contributions are those of the twelve months after the valuation. */
export interface Ias19Totals {
  readonly members: number;
  /** The defined benefit obligation. */
  readonly dbo: number;
  /** Gross, and with interest to the year's end. */
  readonly serviceCost: number;
  readonly employeeContributions: number;
  /** The service cost less the employee contributions (para 93). */
  readonly employerServiceCost: number;
  /** By the plan's credits and risk contributions. */
  readonly employerContributions: number;
  readonly salary: number;
  readonly savings: number;
  readonly pension: number;
  /** The parts of `dbo` that the floor adds, and that an insurer pays. */
  readonly floorTopUp: number;
  readonly insured: number;
}

export interface Ias19Sensitivity {
  readonly name: Ias19ScenarioName;
  readonly dbo: number;
  readonly change: number;
  /** Of a change of life expectancy: the factor on all death rates that makes it. */
  readonly mortalityFactor?: number;
}

export interface Ias19Summary extends Ias19Totals {
  readonly byStatus: Readonly<Record<Status, Ias19Totals>>;
  /** By name. Members with no group are under the empty name. */
  readonly byGroup: readonly (Ias19Totals & { readonly group: string })[];
  /** The discount rate, or the one rate that is equivalent to the curve. */
  readonly singleRate: number;
  /** Macaulay's, in years. It is null with no obligation, or with no sensitivities. */
  readonly duration: number | null;
  readonly sensitivities: readonly Ias19Sensitivity[];
  readonly payments: readonly Ias19PaymentYear[];
  readonly lifeExpectancies: readonly LifeExpectancy[];
}

function totalsOf(sums: Float64Array): Ias19Totals {
  if (!sums.every(Number.isSafeInteger)) refuse(finding("total-too-large"));
  return {
    ...recordOf(SUMS, (sum) => sums[AT[sum]] / 100),
    members: sums[AT.members],
    employerServiceCost: (sums[AT.serviceCost] - sums[AT.employeeContributions]) / 100,
  };
}

function valueOfPensions(assumptions: Ias19Assumptions, cells: readonly (readonly ExposedCell[])[]): number {
  let sum = 0;
  assumptions.plans.forEach((plan, index) => {
    const generations = new Generations({ ...netAssumptions(assumptions), plan });
    for (const { cell, amounts } of cells[index]) {
      const factors = cellFactors(generations, cell);
      for (const amount of AMOUNTS)
        for (const benefit of BENEFITS) sum += amounts[amount] * (factors[amount]?.[benefit] ?? 0);
    }
  });
  return sum;
}

function sensitivitiesOf({ assumptions, scenarios }: Ias19Request, tally: Ias19Tally, dbo: number): Ias19Sensitivity[] {
  const cells = pensionCells(assumptions, tally);
  const pensions = scenarios.length === 0 ? 0 : valueOfPensions(assumptions, cells);
  return scenarios.map((scenario, index) => {
    const ofPensions = movesAccounts(scenario)
      ? 0
      : valueOfPensions(assumptionsIn(scenario, assumptions), cells) - pensions;
    const change = toCentime(tally.changes[index] / 100 + ofPensions);
    const { name, mortalityFactor } = scenario;
    return { name, dbo: toCentime(dbo + change), change, ...(mortalityFactor && { mortalityFactor }) };
  });
}

/** ln(V₋/V₊) / ln((1+d₊)/(1+d₋)). Taken from the sensitivities, it respects the floor, and a reader can redo it. */
function durationOf(
  { scenarios }: Ias19Request,
  sensitivities: readonly Ias19Sensitivity[],
  rate: number,
): number | null {
  const [lower, higher] = scenarios.flatMap(({ discount }, index) =>
    discount === undefined ? [] : [{ growth: 1 + rate + discount, dbo: sensitivities[index].dbo }],
  );
  return higher?.dbo > 0 ? Math.log(lower.dbo / higher.dbo) / Math.log(higher.growth / lower.growth) : null;
}

export function summariseIas19(request: Ias19Request, tally: Ias19Tally): Ias19Summary {
  const ofStatus = (code: number) => tally.byStatus.subarray(code * SUMS.length, (code + 1) * SUMS.length);
  const sums = new Float64Array(SUMS.length);
  for (const code of STATUSES.keys()) addSums(sums, ofStatus(code));
  const totals = totalsOf(sums);
  const { years, singleRate } = ias19Payments(request.assumptions, tally);
  const sensitivities = sensitivitiesOf(request, tally, totals.dbo);
  return {
    ...totals,
    singleRate,
    duration: durationOf(request, sensitivities, singleRate),
    sensitivities,
    byStatus: recordOf(STATUSES, (status) => totalsOf(ofStatus(STATUS_CODES[status]))),
    byGroup: Array.from(tally.byGroup, ([group, ofGroup]) => ({ group, ...totalsOf(ofGroup) })).sort((a, b) =>
      a.group < b.group ? -1 : 1,
    ),
    payments: years,
    lifeExpectancies: lifeExpectancies(request.assumptions),
  };
}
