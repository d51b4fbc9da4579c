import { discountFactor, shiftInterest } from "../life/interest.ts";
import type { Assumptions } from "../valuation/assumptions.ts";
import { STATUS_CODES } from "../valuation/members.ts";
import { RESULT_AMOUNTS } from "../valuation/results.ts";
import type { ValuedMembers } from "../valuation/select-rows.ts";
import { Valuer } from "../valuation/valuer.ts";
import { ledgerOf } from "./cash-flows/cash-flows.ts";
import { OUTFLOWS } from "./cash-flows/ledger.ts";
import { cellsByPlan, ProfileBuilder } from "./profile.ts";
import { shifted } from "./scenarios.ts";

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

/**
 * How the whole fund's reserve changes at each node: `changes[indexation][mortality][interest]`.
 * A browser gets this and not the amounts by cell, since a cell may hold a single person.
 */
export interface ReserveSurface {
  readonly reserve: number;
  readonly changes: readonly (readonly (readonly number[])[])[];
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

/** @param parts Valid members, whose reserves add up to `reserve`. */
export function reserveSurface(
  assumptions: Assumptions,
  parts: readonly ValuedMembers[],
  reserve: number,
): ReserveSurface {
  const pensioners = pensionerValues(assumptions, parts);
  const actives = WHAT_IF_NODES.mortality.map((mortality) =>
    WHAT_IF_NODES.interest.map((interest) => activeReserve(shifted(assumptions, { mortality, interest }), parts)),
  );
  const totals = pensioners.map((byMortality) =>
    byMortality.map((byInterest, m) => byInterest.map((value, i) => value + actives[m][i])),
  );
  const base = totals[0][WHAT_IF_NODES.mortality.indexOf(1)][WHAT_IF_NODES.interest.indexOf(0)];
  return {
    reserve,
    changes: totals.map((plane) => plane.map((line) => line.map((total) => Math.round(total - base)))),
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

export function reserveIf({ reserve, changes }: ReserveSurface, { interest, mortality, indexation }: WhatIf): number {
  const onLine = (line: readonly number[]) => between(WHAT_IF_NODES.interest, line, interest);
  const onPlane = (plane: ReserveSurface["changes"][number]) =>
    between(WHAT_IF_NODES.mortality, plane.map(onLine), mortality);
  return reserve + between(WHAT_IF_NODES.indexation, changes.map(onPlane), indexation);
}
