import { IS_CERTAIN, type Status } from "../../members/members.ts";
import { type Booking, firstOf } from "./booked.ts";
import type { LineName } from "./lines.ts";
import { isNewAward } from "./new-ids.ts";
import type { Period } from "./period.ts";
import { type Holding, retirementMonthOf } from "./side.ts";

export type Cause = Extract<
  LineName,
  "entries" | "new-pensions" | "exits" | "ended-pensions" | "retirements" | "mortality" | "disability" | "corrections"
>;

/** A row that ended, one that began, or one that became the other. */
export interface Move {
  readonly from?: Holding;
  readonly to?: Holding;
  readonly cause: Cause;
}

export interface Stay {
  readonly from: Holding;
  readonly to: Holding;
}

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

/** An old-age pension that rose by more, while the member's savings fell, has had a further part awarded. */
const LEAST_FURTHER_PART = 0.05;

interface Story {
  readonly had: readonly Holding[];
  readonly has: readonly Holding[];
  readonly bookings: readonly Booking[];
  readonly period: Period;
}

/** Without a movement, an active who is gone has left: the files do not tell that from a death, or from taking all as capital. */
function causeOfLeaving({ status, members, row }: Holding, { has, bookings }: Story): Cause {
  if (IS_CERTAIN[members.status[row]]) return "ended-pensions";
  const move = has
    .map((kept) => CAUSES_OF_MOVES[`${status}>${kept.status}`])
    .find((cause) => cause && cause !== "mortality");
  if (move !== undefined) return move;
  if (firstOf(bookings, "death")) return "mortality";
  if (firstOf(bookings, "retirement") && status !== "retired" && status !== "survivor") return "retirements";
  return status === "active" || firstOf(bookings, "exit") ? "exits" : "mortality";
}

function causeOfJoining({ status, members, row }: Holding, { had, has, bookings, period }: Story): Cause {
  const ofMove = had.map((before) => CAUSES_OF_MOVES[`${before.status}>${status}`]).find(Boolean);
  if (ofMove !== undefined) return ofMove;
  if (status === "active") return "entries";
  if (status === "disabled" && firstOf(bookings, "disablement")) return "disability";
  const isTakenOver =
    !isNewAward(members, row, period) || (firstOf(bookings, "entry") && has.every((each) => each.status !== "active"));
  if (isTakenOver || status === "retired") return "entries";
  return status === "disabled"
    ? "disability"
    : status === "survivor" || status === "orphan"
      ? "mortality"
      : "new-pensions";
}

/** Whether a temporary disability pension gave way to the old-age pension, though the row is still listed as disabled. */
export function outlivesDisability(from: Holding, period: Period): boolean {
  if (from.status !== "disabled" || from.plan.disability.term !== "temporary") return false;
  const month = retirementMonthOf(from);
  return month > period.from && month <= period.to;
}

function furtherPartOf({ from, to }: Stay, { had, has }: Story): number {
  const savingsOf = (holdings: readonly Holding[]) => holdings.reduce((sum, { savings }) => sum + savings, 0);
  if (from.status !== "retired" || savingsOf(has) >= savingsOf(had)) return 0;
  const part = 1 - from.members.pension[from.row] / to.members.pension[to.row];
  return part > LEAST_FURTHER_PART ? part : 0;
}

/** Pairs one person's rows, and gives each change its cause. */
export function movesOf(story: Story): { moves: Move[]; stays: Stay[] } {
  const byStatus = (a: Holding, b: Holding) => a.members.status[a.row] - b.members.status[b.row];
  const lacking = (holdings: readonly Holding[], others: readonly Holding[]) =>
    holdings.filter(({ status }) => !others.some((other) => other.status === status)).sort(byStatus);
  const [gone, come] = [lacking(story.had, story.has), lacking(story.has, story.had)];
  const moves = Array.from({ length: Math.max(gone.length, come.length) }, (_, index): Move => {
    const [from, to]: (Holding | undefined)[] = [gone[index], come[index]];
    if (from && to) return { from, to, cause: CAUSES_OF_MOVES[`${from.status}>${to.status}`] ?? "corrections" };
    return { from, to, cause: from ? causeOfLeaving(from, story) : causeOfJoining(come[index], story) };
  });
  const stays: Stay[] = [];
  for (const from of story.had) {
    const to = story.has.find(({ status }) => status === from.status);
    if (to === undefined) continue;
    const part = furtherPartOf({ from, to }, story);
    const further = Math.round(part * to.capital);
    if (outlivesDisability(from, story.period)) moves.push({ from, to, cause: "retirements" });
    else stays.push({ from, to: part === 0 ? to : { ...to, capital: to.capital - further, share: 1 - part } });
    if (part > 0) moves.push({ to: { ...to, capital: further, share: part }, cause: "retirements" });
  }
  return { moves, stays };
}
