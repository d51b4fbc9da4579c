import { type Members, STATUS_CODES } from "../members/members.ts";
import { refuse } from "../problem.ts";
import type { Assumptions } from "../valuation/assumptions.ts";
import { RESULT_AMOUNTS } from "../valuation/results.ts";
import { isValid, selectRows, type ValuedMembers } from "../valuation/select-rows.ts";
import { Valuer } from "../valuation/valuer.ts";
import { profileRequestOf } from "./analysis.ts";
import type { Accounts } from "./balance/accounts.ts";
import { Capital } from "./balance/capital.ts";
import { obligationsOf } from "./balance/obligations.ts";
import { ProfileBuilder } from "./profile/profile-builder.ts";
import { shifted } from "./profile/scenarios.ts";

/** Interest and indexation are added to the rates, and mortality is a factor on the death rates. */
export interface WhatIf {
  readonly interest: number;
  readonly mortality: number;
  readonly indexation: number;
}

export const NO_CHANGE: WhatIf = { interest: 0, mortality: 1, indexation: 0 };

export const WHAT_IF_RANGES = {
  interest: [-0.02, 0.02],
  mortality: [0.7, 1.3],
  indexation: [0, 0.03],
} as const satisfies Record<keyof WhatIf, readonly [number, number]>;

export interface WhatIfAnswer {
  /** Of all members, as in the summary and the sensitivities. */
  readonly reserve: number;
  /** The part of it that an insurer pays, where there is one. It stays out of the coverage ratio. */
  readonly insured?: number;
  /** 0 for a fund with no accounts. */
  readonly provisions: number;
}

/** How many centimes the members' reserves move. */
function changeOf(parts: readonly ValuedMembers[], assumptions: Assumptions): number {
  const { plans } = new Valuer(assumptions);
  const centimes = new Float64Array(RESULT_AMOUNTS.length);
  let change = 0;
  for (const { members, results } of parts) {
    for (let row = 0; row < members.count; row++) {
      plans[members.plan[row]].value(members, row, centimes, 0);
      change += centimes[0] - results.centimes[row * RESULT_AMOUNTS.length];
    }
  }
  return change;
}

/**
 * Values the members once, and then answers from the amounts summed by cell. Only the actives of defined-benefit plans
 * are kept, and valued anew for each question.
 */
export async function whatIfsOf(
  parts: AsyncIterable<Members> | Iterable<Members>,
  assumptions: Assumptions,
  accounts?: Accounts,
): Promise<(whatIf: WhatIf) => WhatIfAnswer> {
  const valuer = new Valuer(assumptions);
  const builder = new ProfileBuilder(valuer, { ...profileRequestOf({ accounts }, assumptions), groups: [] });
  const kept: ValuedMembers[] = [];
  const hasFloor = (members: Members, row: number) =>
    isValid(members, row) &&
    members.status[row] === STATUS_CODES.active &&
    assumptions.plans[members.plan[row]].type !== "savings";
  for await (const members of parts) {
    const results = valuer.value(members, (_row, _field, found) => refuse(found), builder);
    kept.push(selectRows([{ members, results }], hasFloor));
  }
  const capital = Capital.of(
    { assumptions, profile: builder.take() },
    { disabledSavings: accounts?.disabledSavings, activeChange: (changed) => changeOf(kept, changed) },
  );
  return (whatIf) => {
    const changed = capital.under(shifted(assumptions, whatIf));
    const { reserve, insured } = changed;
    const { provisions } = obligationsOf(changed, accounts?.provisions ?? []);
    return { reserve, ...(insured > 0 && { insured }), provisions };
  };
}
