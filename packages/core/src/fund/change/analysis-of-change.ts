import { finding } from "#problems";
import { idAt, type Members, STATUS_CODES, STATUSES, type Status } from "../../members/members.ts";
import { refuse } from "../../problem.ts";
import type { Assumptions } from "../../valuation/assumptions.ts";
import { toCentime } from "../../valuation/centimes.ts";
import { correctionsSince } from "../../valuation/corrections.ts";
import { RESULT_AMOUNTS, type Results } from "../../valuation/results.ts";
import type { ValuedMembers } from "../../valuation/select-rows.ts";
import { Valuer } from "../../valuation/valuer.ts";
import { quoted, underCode } from "../../wording.ts";
import type { PeriodBooks } from "./books.ts";
import { type Experience, experienceOf } from "./experience.ts";
import { type Cause, Movements } from "./movements.ts";
import { periodBetween } from "./period.ts";
import { type Expectation, rollForward } from "./roll-forward.ts";
import { type Suspicion, unmatchedIds } from "./suspicions.ts";

/** Changed one after another, in this order, on the closing members. */
const ASSUMPTION_STEPS = {
  "assumption-basis": ["basis", "mortalityFactor", "incidenceFactor"],
  "assumption-period": ["period"],
  "assumption-interest": ["interest"],
  "assumption-model": ["model"],
  "assumption-plan": ["plans"],
} as const satisfies Record<string, readonly (keyof Assumptions)[]>;

export type StepName =
  "restatement" | "interest" | "credits" | "pensions-paid" | "expected-claims" | Cause | keyof typeof ASSUMPTION_STEPS;

/** A positive amount raises the reserve, so under mortality and disability it is a loss. */
export interface Step {
  readonly name: StepName;
  readonly amount: number;
}

export interface Change {
  readonly fromDate: string;
  readonly toDate: string;
  readonly opening: number;
  readonly closing: number;
  /** They add up to closing − opening, to the centime. */
  readonly steps: readonly Step[];
  /** The net savings that came in (+) or left (−), and so moved assets and obligations alike. Version 0.1 stored none. */
  readonly netTransfers?: number;
  /** Rows from status to status; null is outside the fund. */
  readonly movements: readonly { readonly from: Status | null; readonly to: Status | null; readonly members: number }[];
  readonly experience: readonly Experience[];
  readonly suspicious: readonly Suspicion[];
}

/** A fund's valid members, valued on its assumptions. */
export interface Valuation extends ValuedMembers {
  readonly assumptions: Assumptions;
  /** Of the Barwert that stored the results, if they were stored. */
  readonly version?: string;
}

function reservesOf({ centimes }: Results, count: number): Float64Array {
  const reserves = new Float64Array(count);
  for (let row = 0; row < count; row++) reserves[row] = centimes[row * RESULT_AMOUNTS.length];
  return reserves;
}

function sumOf(amounts: Float64Array): number {
  let sum = 0;
  for (let row = 0; row < amounts.length; row++) sum += amounts[row];
  return sum;
}

function revalue(members: Members, assumptions: Assumptions): Float64Array {
  const results = new Valuer(assumptions).value(
    { ...members, invalid: new Uint8Array(members.count) },
    (row, _field, cause) => {
      const shared = finding("change.closingMember", { cause: quoted(cause), remedy: quoted(cause, "remedy") });
      refuse(underCode(cause.code, shared), { value: idAt(members, row) });
    },
  );
  return reservesOf(results, members.count);
}

/** The assumptions from the opening ones to the closing ones, one change at a time. */
function stagesOf(opening: Assumptions, closing: Assumptions) {
  const earlierPlan = (plan: Assumptions["plans"][number]) =>
    opening.plans.length === 1
      ? { ...opening.plans[0], name: plan.name }
      : (opening.plans.find(({ name }) => name === plan.name) ?? plan);
  let assumptions: Assumptions = { ...opening, law: closing.law, plans: closing.plans.map(earlierPlan) };
  const first = assumptions;
  const changes = Object.entries(ASSUMPTION_STEPS).flatMap(([name, keys]) => {
    const differs = (key: keyof Assumptions) =>
      assumptions[key] !== closing[key] && !isSame(assumptions[key], closing[key]);
    if (!keys.some(differs)) return [];
    assumptions = { ...assumptions, ...Object.fromEntries(keys.map((key) => [key, closing[key]])) };
    return [{ name: name as StepName, assumptions }];
  });
  return { first, changes };
}

function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return Object.is(a, b);
  return Object.keys({ ...a, ...b }).every((key) => isSame(Reflect.get(a, key), Reflect.get(b, key)));
}

function experienceSteps(expected: Expectation, { amounts }: Movements, opening: number): [StepName, number][] {
  const { interest, credits, pensionsPaid, activeSurvival, deathClaims, disabilityClaims } = expected;
  // What pensioners would gain if none of them died: the release that their deaths were expected to bring.
  const pensionerSurvival = sumOf(expected.rolled) - opening - interest - credits - pensionsPaid - activeSurvival;
  return [
    ["interest", interest],
    ["credits", credits],
    ["pensions-paid", pensionsPaid],
    ["expected-claims", activeSurvival + deathClaims + disabilityClaims],
    ["entries", amounts.entries],
    ["exits", amounts.exits],
    ["retirements", amounts.retirements],
    ["mortality", amounts.mortality + pensionerSurvival - deathClaims],
    ["disability", amounts.disability - disabilityClaims],
    ["changed-amounts", amounts["changed-amounts"]],
    ["corrections", amounts.corrections],
  ];
}

function experiencesOf(actual: Movements, expected: Expectation): Experience[] {
  const deaths = (...statuses: Status[]) =>
    [actual, expected].map((side) => statuses.reduce((sum, status) => sum + side.deaths[STATUS_CODES[status]], 0)) as [
      number,
      number,
    ];
  return [
    experienceOf("deaths-retired", ...deaths("retired", "divorce")),
    experienceOf("deaths-disabled", ...deaths("disabled")),
    experienceOf("deaths-survivors", ...deaths("survivor")),
    experienceOf("disablements", actual.disablements, expected.disablements),
    experienceOf("reactivations", actual.reactivations, expected.reactivations),
  ];
}

function changeBetween(before: Valuation, after: Valuation): Change {
  const period = periodBetween(before.assumptions, after.assumptions.date);
  const expected = rollForward(before, before.assumptions, period);
  const { first, changes } = stagesOf(period.atEnd, after.assumptions);
  const stages = [first, ...changes.map(({ assumptions }) => assumptions)];
  const reserves = stages.map((assumptions, index) =>
    index === changes.length ? reservesOf(after.results, after.members.count) : revalue(after.members, assumptions),
  );
  const totals = reserves.map(sumOf);
  const movements = new Movements({
    opening: before.members,
    closing: after.members,
    expected,
    closingReserves: reserves[0],
    openingPlans: before.assumptions.plans,
    period,
  });

  const opening = sumOf(reservesOf(before.results, before.members.count));
  const steps = [
    ...experienceSteps(expected, movements, opening),
    ...changes.map(({ name }, index) => [name, totals[index + 1] - totals[index]] as const),
  ];
  const moves = movements.counts.flatMap((row, from) =>
    row.flatMap((members, to) =>
      members === 0 ? [] : [{ from: STATUSES[from] ?? null, to: STATUSES[to] ?? null, members }],
    ),
  );
  const outside = (side: "from" | "to") => moves.reduce((sum, move) => sum + (move[side] ? 0 : move.members), 0);
  return {
    fromDate: before.assumptions.date,
    toDate: after.assumptions.date,
    opening: opening / 100,
    closing: totals[changes.length] / 100,
    steps: steps.map(([name, centimes]) => ({ name, amount: centimes / 100 + 0 })),
    netTransfers: (movements.amounts.entries + movements.amounts.exits) / 100,
    movements: moves,
    experience: experiencesOf(movements, expected),
    suspicious: [...unmatchedIds(outside("to"), outside("from"), before.members.count), ...movements.suspicions.list()],
  };
}

/** A valuation as this version makes it, and by how many centimes that moves its reserve. */
function restated(stored: Valuation): { readonly valuation: Valuation; readonly by: number } {
  const { members, assumptions, version } = stored;
  if (version === undefined || correctionsSince(version, { ...assumptions, provisions: [] }).length === 0)
    return { valuation: stored, by: 0 };
  const results = new Valuer(assumptions).value(
    { ...members, invalid: new Uint8Array(members.count) },
    (row, _field, found) => refuse(found, { value: idAt(members, row) }),
  );
  const [now, then] = [results, stored.results].map((each) => sumOf(reservesOf(each, members.count)));
  return { valuation: { ...stored, results }, by: now - then };
}

/**
 * Why the reserve changed. The opening members are rolled forward on the opening assumptions; each closing member is
 * set against that; and then the assumptions change, one at a time.
 * What an earlier version had wrong is a step of its own, so that it cannot pass for a gain or a loss.
 */
export function analyseChange(before: Valuation, after: Valuation, _books: PeriodBooks = {}): Change {
  const [opening, closing] = [restated(before), restated(after)];
  const change = changeBetween(opening.valuation, closing.valuation);
  if (opening.by === 0 && closing.by === 0) return change;
  return {
    ...change,
    opening: toCentime(change.opening - opening.by / 100),
    closing: toCentime(change.closing - closing.by / 100),
    steps: [{ name: "restatement", amount: (opening.by - closing.by) / 100 }, ...change.steps],
  };
}
