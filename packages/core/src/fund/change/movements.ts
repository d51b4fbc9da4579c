import { monthOf } from "../../life/calendar.ts";
import { IS_CERTAIN, type Members, STATUS_CODES, STATUSES, type Status } from "../../members/members.ts";
import type { Plan } from "../../plan/plan.ts";
import { forEachPerson, NONE } from "./matching.ts";
import type { Period } from "./period.ts";
import type { Expectation } from "./roll-forward.ts";
import { Suspicions } from "./suspicions.ts";

export type Cause =
  "entries" | "exits" | "retirements" | "mortality" | "disability" | "changed-amounts" | "corrections";

/** The causes of a change of status. Any other is a correction of the data. */
const CAUSES_OF_MOVES: Readonly<Partial<Record<`${Status}>${Status}`, Cause>>> = {
  "active>retired": "retirements",
  "active>disabled": "disability",
  "active>bridging": "retirements",
  "disabled>retired": "retirements",
  "disabled>active": "disability",
  "child>orphan": "mortality",
  "bridging>retired": "retirements",
  // Some funds keep a member's id for the survivor.
  "active>survivor": "mortality",
  "disabled>survivor": "mortality",
  "retired>survivor": "mortality",
};

/** Beside the codes of STATUSES: not in the fund. */
const ABSENT = STATUSES.length;

export interface Sides {
  readonly opening: Members;
  readonly closing: Members;
  readonly expected: Expectation;
  /** Of each closing row, in centimes and on the opening assumptions. */
  readonly closingReserves: Float64Array;
  readonly openingPlans: readonly Plan[];
  readonly period: Period;
}

/** Matches the rows by id, and gives each difference between what was expected and what is its cause. */
export class Movements {
  /** In centimes. */
  readonly amounts: Record<Cause, number> = {
    entries: 0,
    exits: 0,
    retirements: 0,
    mortality: 0,
    disability: 0,
    "changed-amounts": 0,
    corrections: 0,
  };
  /** `counts[from][to]`, by the codes of the statuses and ABSENT. */
  readonly counts = Array.from({ length: ABSENT + 1 }, () => new Array<number>(ABSENT + 1).fill(0));
  /** By the status's code. */
  readonly deaths = new Float64Array(STATUSES.length);
  disablements = 0;
  reactivations = 0;
  readonly suspicions: Suspicions;
  private readonly sides: Sides;

  constructor(sides: Sides) {
    this.sides = sides;
    this.suspicions = new Suspicions(sides.opening, sides.closing, sides.period.years);
    forEachPerson(sides.opening, sides.closing, (before, after) => this.addPerson(before, after));
  }

  private addPerson(before: number[], after: number[]): void {
    const { opening, closing } = this.sides;
    if (before.length === 1 && after.length === 1 && opening.status[before[0]] === closing.status[after[0]]) {
      this.addStay(before[0], after[0]);
      return;
    }
    const gone = before.filter((row) => !after.some((other) => closing.status[other] === opening.status[row]));
    const come = after.filter((row) => !before.some((other) => opening.status[other] === closing.status[row]));
    gone.sort((a, b) => opening.status[a] - opening.status[b]);
    come.sort((a, b) => closing.status[a] - closing.status[b]);
    const had = before.map((row) => STATUSES[opening.status[row]]);
    const has = after.map((row) => STATUSES[closing.status[row]]);

    // A partial disablement or retirement also cuts the row that stays, so that goes to the same cause.
    let partial: Cause | undefined;
    for (let index = 0; index < Math.max(gone.length, come.length); index++) {
      const [from, to] = [gone[index] ?? NONE, come[index] ?? NONE];
      const cause =
        to === NONE
          ? this.causeOfLeaving(from, has)
          : from === NONE
            ? this.causeOfJoining(to, had)
            : this.causeOfMove(from, to);
      this.add(cause, from, to);
      if (cause === "disability" || cause === "retirements") partial ??= cause;
    }
    for (const from of before.filter((row) => !gone.includes(row))) {
      this.addStay(from, after.find((row) => closing.status[row] === opening.status[from]) ?? NONE, partial);
    }
  }

  private causeOfMove(from: number, to: number): Cause {
    const cause =
      CAUSES_OF_MOVES[`${STATUSES[this.sides.opening.status[from]]}>${STATUSES[this.sides.closing.status[to]]}`];
    if (cause === undefined) this.suspicions.noteMove(from, to);
    else if (cause !== "mortality") this.suspicions.checkPerson(from, to);
    return cause ?? "corrections";
  }

  /** The files do not tell an active's death from a change of job, so either is an exit. */
  private causeOfLeaving(from: number, has: readonly Status[]): Cause {
    const status = this.sides.opening.status[from];
    if (IS_CERTAIN[status]) return "exits";
    const move = has
      .map((kept) => CAUSES_OF_MOVES[`${STATUSES[status]}>${kept}`])
      .find((cause) => cause !== undefined && cause !== "mortality");
    return move ?? (status === STATUS_CODES.active ? "exits" : "mortality");
  }

  /** A new survivor or orphan comes of a death, unless the pension is much older than the period, as in a takeover. */
  private causeOfJoining(to: number, had: readonly Status[]): Cause {
    const { closing, period } = this.sides;
    const status = STATUSES[closing.status[to]];
    if (status === "survivor" || status === "orphan") {
      const start = closing.pensionStart[to];
      return start !== 0 && monthOf(start) < period.from - 12 ? "entries" : "mortality";
    }
    return had.map((before) => CAUSES_OF_MOVES[`${before}>${status}`]).find(Boolean) ?? "entries";
  }

  private addStay(from: number, to: number, partial?: Cause): void {
    const { opening, closing, expected, openingPlans } = this.sides;
    if (this.suspicions.checkPerson(from, to)) {
      this.add("corrections", from, to, false);
      return;
    }
    const lostSpouse =
      closing.married[to] === 0 &&
      opening.married[from] !== 0 &&
      (opening.married[from] === 1 || opening.spouseBirthDate[from] !== 0) &&
      opening.status[from] === STATUS_CODES.retired &&
      openingPlans[opening.plan[from]].spouse.method === "individual";
    const cause = partial ?? (expected.retires[from] ? "retirements" : lostSpouse ? "mortality" : "changed-amounts");
    if (cause === "changed-amounts") this.suspicions.checkAmounts(from, to);
    this.add(cause, from, to, false);
  }

  private add(cause: Cause, from: number, to: number, isEvent = true): void {
    const { opening, closing, expected, closingReserves } = this.sides;
    const before = from === NONE ? ABSENT : opening.status[from];
    const after = to === NONE ? ABSENT : closing.status[to];
    this.amounts[cause] += (to === NONE ? 0 : closingReserves[to]) - (from === NONE ? 0 : expected.rolled[from]);
    this.counts[before][after]++;
    if (!isEvent) return;
    if (cause === "mortality" && before !== ABSENT) this.deaths[before]++;
    if (cause === "disability" && after === STATUS_CODES.disabled) this.disablements++;
    if (cause === "disability" && before === STATUS_CODES.disabled) this.reactivations++;
  }
}
