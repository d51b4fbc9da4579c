import { discountFactor, shiftInterest } from "../life/interest.ts";
import { STATUS_CODES } from "../members/members.ts";
import type { Assumptions } from "../valuation/assumptions.ts";
import { RESULT_AMOUNTS } from "../valuation/results.ts";
import type { ValuedMembers } from "../valuation/select-rows.ts";
import { Valuer } from "../valuation/valuer.ts";
import type { Analysis } from "./analysis.ts";
import { conversionLosses } from "./balance/conversion.ts";
import type { Provision, ProvisionType } from "./balance/provisions.ts";
import { ledgerOf } from "./cash-flows/cash-flows.ts";
import { OUTFLOWS } from "./cash-flows/ledger.ts";
import { type AgeGroup, cellsByPlan, ProfileBuilder } from "./profile/profile.ts";
import { shifted } from "./profile/scenarios.ts";

/** Interest and indexation are added to the rates, and mortality is a factor on the death rates. */
export interface WhatIf {
  readonly interest: number;
  readonly mortality: number;
  readonly indexation: number;
}

/** Each range runs from its first node to its last, and has "no change" among them. */
export const WHAT_IF_NODES = {
  interest: [-0.02, -0.017, -0.012, -0.006, 0, 0.006, 0.012, 0.017, 0.02],
  mortality: [0.7, 0.82, 1, 1.18, 1.3],
  indexation: [0, 0.01, 0.022, 0.03],
} as const;

/** Francs at each node: `[indexation][mortality][interest]`. */
type Grid = readonly (readonly (readonly number[])[])[];

/** The whole fund's figures at each node. A browser gets these and not the amounts by cell, since a cell may hold a single person. */
export interface ReserveSurface {
  readonly reserve: number;
  readonly changes: Grid;
  readonly provisions?: {
    /** All but that for conversion losses. */
    readonly others: Grid;
    /** Negative for a gain. The floor comes after the interpolation, which would round it off. */
    readonly conversionLosses: Grid;
  };
}

function pensionerValues(assumptions: Assumptions, parts: readonly ValuedMembers[]): number[][][] {
  const valuer = new Valuer(assumptions);
  const builder = new ProfileBuilder(valuer, {});
  for (const { members, results } of parts) {
    for (let row = 0; row < members.count; row++) {
      if (members.status[row] === STATUS_CODES.active) continue;
      const { placement } = valuer.plans[members.plan[row]];
      placement.place(members, row);
      builder.observe(members, results, row, placement);
    }
  }
  const cells = cellsByPlan({ assumptions, profile: builder.take() });
  return WHAT_IF_NODES.indexation.map((indexation) =>
    WHAT_IF_NODES.mortality.map((mortality) => {
      const ledger = ledgerOf(shifted(assumptions, { mortality, indexation }), cells);
      return WHAT_IF_NODES.interest.map((shift) => {
        const interest = shiftInterest(assumptions.interest, shift);
        return ledger.sum(OUTFLOWS, (time) => discountFactor(interest, time));
      });
    }),
  );
}

/** Only a defined-benefit active's reserve depends on the assumptions, and it has a floor, so each is valued anew. */
function activeReserve(assumptions: Assumptions, parts: readonly ValuedMembers[]): number {
  if (assumptions.plans.every(({ type }) => type === "savings")) return 0;
  const { plans } = new Valuer(assumptions);
  const centimes = new Float64Array(RESULT_AMOUNTS.length);
  let sum = 0;
  for (const { members } of parts) {
    for (let row = 0; row < members.count; row++) {
      if (members.status[row] !== STATUS_CODES.active || assumptions.plans[members.plan[row]].type === "savings")
        continue;
      plans[members.plan[row]].value(members, row, centimes, 0);
      sum += centimes[0];
    }
  }
  return sum / 100;
}

function gridOf(valueAt: (indexation: number, mortality: number, interest: number) => number): Grid {
  const { indexation, mortality, interest } = WHAT_IF_NODES;
  return indexation.map((_, x) => mortality.map((_, m) => interest.map((_, i) => Math.round(valueAt(x, m, i)))));
}

/** By mortality and interest, for what no indexation changes. */
function levelPlane(assumptions: Assumptions, valueOn: (changed: Assumptions) => number): number[][] {
  return WHAT_IF_NODES.mortality.map((mortality) =>
    WHAT_IF_NODES.interest.map((interest) => valueOn(shifted(assumptions, { mortality, interest }))),
  );
}

function unchangedIn(plane: Grid[number]): number {
  return plane[WHAT_IF_NODES.mortality.indexOf(1)][WHAT_IF_NODES.interest.indexOf(0)];
}

/** Those that are a share of the pensioners' capital move with it. That for risk fluctuation stays, like the fixed ones. */
function provisionGrids(
  assumptions: Assumptions,
  pensioners: Grid,
  items: readonly Provision[],
  byAge: readonly AgeGroup[],
) {
  const sumOf = (...types: ProvisionType[]) =>
    items.reduce((sum, { type, amount }) => sum + (types.includes(type) ? amount : 0), 0);
  const [moving, staying] = [sumOf("longevity", "few-pensioners"), sumOf("fixed", "risk-fluctuation")];
  const perFranc = moving === 0 ? 0 : moving / unchangedIn(pensioners[0]);
  const rule = items.find(({ type }) => type === "conversion-losses")?.figures;
  const losses = levelPlane(assumptions, (changed) =>
    rule === undefined ? 0 : rule.pensionShare * conversionLosses(changed, byAge, rule.fromAge),
  );
  return {
    others: gridOf((x, m, i) => staying + perFranc * pensioners[x][m][i]),
    conversionLosses: gridOf((_, m, i) => losses[m][i]),
  };
}

/** @param parts Valid members, whose reserves add up to `reserve`. */
export function reserveSurface(
  assumptions: Assumptions,
  parts: readonly ValuedMembers[],
  reserve: number,
  { balance, byAge }: Pick<Analysis, "balance" | "byAge">,
): ReserveSurface {
  const pensioners = pensionerValues(assumptions, parts);
  const actives = levelPlane(assumptions, (changed) => activeReserve(changed, parts));
  const base = unchangedIn(pensioners[0]) + unchangedIn(actives);
  return {
    reserve,
    changes: gridOf((x, m, i) => pensioners[x][m][i] + actives[m][i] - base),
    provisions: balance && provisionGrids(assumptions, pensioners, balance.provisionItems, byAge),
  };
}

/** Lagrange's polynomial through the nodes. */
function between(nodes: readonly number[], values: readonly number[], at: number): number {
  if (!(at >= nodes[0] && at <= nodes[nodes.length - 1]))
    throw new RangeError(`${at} lies outside ${nodes[0]} to ${nodes[nodes.length - 1]}`);
  return values.reduce(
    (sum, value, node) =>
      sum +
      nodes.reduce(
        (term, other, index) => (index === node ? term : (term * (at - other)) / (nodes[node] - other)),
        value,
      ),
    0,
  );
}

function valueIn(grid: Grid, { interest, mortality, indexation }: WhatIf): number {
  const onLine = (line: readonly number[]) => between(WHAT_IF_NODES.interest, line, interest);
  const onPlane = (plane: Grid[number]) => between(WHAT_IF_NODES.mortality, plane.map(onLine), mortality);
  return between(WHAT_IF_NODES.indexation, grid.map(onPlane), indexation);
}

export function reserveIf({ reserve, changes }: ReserveSurface, whatIf: WhatIf): number {
  return reserve + valueIn(changes, whatIf);
}

/** 0 for a fund with no accounts. */
export function provisionsIf({ provisions }: ReserveSurface, whatIf: WhatIf): number {
  if (provisions === undefined) return 0;
  return valueIn(provisions.others, whatIf) + Math.max(0, valueIn(provisions.conversionLosses, whatIf));
}
