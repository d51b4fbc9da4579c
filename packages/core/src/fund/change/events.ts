import { instantOf, type Month } from "../../life/calendar.ts";
import { type Booked, type Booking, firstOf, sumOfKind } from "./booked.ts";
import type { MovementKind } from "./books.ts";
import { type Account, CAPITAL_COUNT, type Journal, PENSIONERS } from "./journal.ts";
import type { LineName } from "./lines.ts";
import type { Cause, Move, Stay } from "./moves.ts";
import type { Pensions } from "./pensions.ts";
import { ifWithin, type Period, within } from "./period.ts";
import type { Projections } from "./projections.ts";
import { splitSavings } from "./retirement.ts";
import type { Flow, Savings } from "./savings.ts";
import { type Holding, retirementMonthOf } from "./side.ts";

export interface Tools {
  readonly period: Period;
  readonly journal: Journal;
  readonly booked: Booked;
  readonly projections: Projections;
  readonly savings: Savings;
  readonly pensions: Pensions;
}

/** Where several things happened to one person, the savings follow the first of these. */
const CAUSES_OF_SAVINGS: readonly Cause[] = [
  "retirements",
  "disability",
  "mortality",
  "exits",
  "entries",
  "corrections",
];

const KINDS_OF_CAUSES: Partial<Record<Cause, MovementKind>> = {
  retirements: "retirement",
  disability: "disablement",
  mortality: "death",
  exits: "exit",
  entries: "entry",
};

const FLOWS_OF_KINDS: Readonly<Record<MovementKind, readonly [line: LineName, sign: number]>> = {
  entry: ["entries", 1],
  purchase: ["purchases", 1],
  disablement: ["entries", 1],
  withdrawal: ["withdrawals", -1],
  exit: ["exits", -1],
  retirement: ["lump-sums", -1],
  death: ["lump-sums", -1],
};

export function flowsOf(bookings: readonly Booking[], period: Period): Flow[] {
  return bookings.flatMap(({ kind, month = period.middle, centimes }) => {
    const [line, sign] = FLOWS_OF_KINDS[kind];
    return centimes ? [{ line, month, amount: sign * centimes }] : [];
  });
}

const monthOfDay = (day: number) => (day === 0 ? undefined : instantOf(day));

/** What happened to a person whose rows changed. The savings are cut at the event's date, and what that releases goes to its cause. */
export class Events {
  private readonly tools: Tools;
  private readonly moves: readonly Move[];
  private readonly stays: readonly Stay[];
  private readonly bookings: readonly Booking[];
  /** The move that decides what becomes of the savings, if any does. */
  readonly main: Move | undefined;

  constructor(tools: Tools, moves: readonly Move[], stays: readonly Stay[], bookings: readonly Booking[]) {
    this.tools = tools;
    this.moves = moves;
    this.stays = stays;
    this.bookings = bookings;
    const concernsSavings = ({ from, to, cause }: Move) =>
      from?.holdsSavings || to?.holdsSavings || cause === "retirements" || cause === "disability";
    this.main = moves
      .filter(concernsSavings)
      .sort(
        (a, b) =>
          CAUSES_OF_SAVINGS.indexOf(a.cause) - CAUSES_OF_SAVINGS.indexOf(b.cause) || Number(!a.to) - Number(!b.to),
      )[0];
  }

  /** Posts the savings, if they took part in an event. */
  postSavings(main: Move): void {
    const { savings, period } = this.tools;
    const { cause } = main;
    const month = this.monthOf(main);
    const rows = [...this.moves, ...this.stays];
    const savers = (side: "from" | "to") =>
      rows
        .flatMap((each) => (each[side]?.holdsSavings ? [each[side]] : []))
        .sort((a, b) => Number(b.status === "active") - Number(a.status === "active"));
    const [had, has] = [savers("from"), savers("to")];
    const own = cause === "entries" || cause === "disability" ? undefined : KINDS_OF_CAUSES[cause];
    const flows = flowsOf(
      this.bookings.filter(({ kind }) => kind !== own),
      period,
    );

    if (
      cause === "entries" &&
      had.length === 0 &&
      has.length === 1 &&
      sumOfKind(this.bookings, "entry") !== undefined
    ) {
      savings.through(undefined, has[0], month, flows);
      return;
    }
    const isEarlier = (flow: Flow) => has.length === 0 || (had.length > 0 && flow.month <= month);
    const released = new Float64Array(CAPITAL_COUNT);
    had.forEach((holding, index) => {
      released[holding.savingsAccount] += savings.forward(holding, month, index === 0 ? flows.filter(isEarlier) : []);
    });
    has.forEach((holding, index) => {
      released[holding.savingsAccount] -= savings.backward(
        holding,
        month,
        index === 0 ? flows.filter((flow) => !isEarlier(flow)) : [],
      );
    });
    const paid = own && sumOfKind(this.bookings, own);
    if (cause === "retirements") this.retire(had[0], month, released, paid);
    else this.release(main, (had[0] ?? has[0])?.savingsAccount, released, paid);
  }

  /** Posts the pensions that ended and began. */
  postPensions(): void {
    const { pensions, journal } = this.tools;
    for (const move of this.moves) {
      const { from, to, cause } = move;
      const month = this.monthOf(cause === this.main?.cause && !to ? this.main : move);
      if (from && from.status !== "active") {
        const left = pensions.forward(from, month);
        // What a disability pension leaves at the retirement age is no part of the conversion.
        if (cause === "retirements" && from.holdsSavings) journal.post("disability", from.account, -left, "expected");
        else this.postCause(cause, from.account, -left);
      }
      if (to && to.status !== "active") this.postCause(cause, to.account, pensions.begin(to, month, isOldAge(move)));
    }
    const ended = this.moves.find(({ from, cause }) => from && cause === "mortality")?.from;
    const capital = ended && sumOfKind(this.bookings, "death");
    if (!ended || !capital) return;
    const account = ended.holdsSavings ? ended.savingsAccount : ended.account;
    journal.post("mortality", account, -journal.post("lump-sums", account, -capital));
  }

  private postCause(cause: Cause, account: Account, amount: number): void {
    const { journal } = this.tools;
    if (cause === "entries" || cause === "exits") journal.infer(cause, account, amount);
    else journal.post(cause, account, amount);
  }

  private release(
    { cause, from, to }: Move,
    first: Account | undefined,
    released: Float64Array,
    paid: number | undefined,
  ): void {
    const { journal } = this.tools;
    if (cause === "exits" && paid !== undefined && first !== undefined) {
      journal.post("exits", first, -paid);
      return;
    }
    const ofPension = [to, from].find((holding) => holding?.status === "disabled")?.account ?? PENSIONERS;
    released.forEach((amount, account) => {
      if (cause === "disability")
        journal.post(cause, ofPension, -journal.transfer("disabled-savings", account, ofPension, amount));
      else this.postCause(cause, account, -amount);
    });
  }

  private retire(saver: Holding | undefined, month: Month, released: Float64Array, paid: number | undefined): void {
    const { journal, pensions, projections } = this.tools;
    if (saver === undefined) return;
    const began = this.moves.filter(isOldAge).flatMap(({ to }) => to ?? []);
    const total = released.reduce((a, b) => a + b);
    const { likely } = projections.of(saver, this.tools.period.from, month);
    const balance =
      (saver.savings / 100) * likely.growth + saver.members.salary[saver.row] * likely.creditsWithInterest;
    // A lifelong disability pension that becomes an old-age pension was not converted from savings.
    const carriedOn = this.moves.reduce(
      (sum, { from }) =>
        sum +
        (from?.status === "disabled" && from.plan.disability.term !== "temporary" ? from.members.pension[from.row] : 0),
      0,
    );
    const { converted, lumpSum } = splitSavings({
      saver,
      month,
      pension: Math.max(0, began.reduce((sum, holding) => sum + pensions.oldAgePensionOf(holding), 0) - carriedOn),
      released: total,
      shadowShare: Math.min(1, projections.shadowAt(saver, month) / balance),
      paid,
      isBalanceKnown: projections.knownInterest(saver.plan) !== undefined,
    });
    const ofPension = began[0]?.account ?? PENSIONERS;
    released.forEach((amount, account) => {
      const share = total > 0 ? amount / total : Number(account === saver.savingsAccount);
      journal[paid === undefined ? "infer" : "post"]("lump-sums", account, -share * lumpSum);
      const moved = journal.transfer("conversions", account, ofPension, share * converted);
      journal[paid === undefined && !this.tools.booked.lists("retirement") ? "infer" : "post"](
        "retirements",
        ofPension,
        -moved,
      );
    });
  }

  /** From the member file if it tells, else from the books; else at the retirement age, or in the middle of the period. */
  private monthOf({ from, to, cause }: Move): Month {
    const { period } = this.tools;
    const followsTerm = from?.status === "child" || from?.status === "orphan";
    if (cause === "corrections" || followsTerm) return period.to;
    const kind = KINDS_OF_CAUSES[cause];
    const booked = kind && firstOf(this.bookings, kind)?.month;
    if (to?.status === "active")
      return booked ?? ifWithin(period, monthOfDay(to.members.entryDate[to.row])) ?? period.middle;
    const retirement = ifWithin(period, retirementMonthOf(from ?? (to as Holding)));
    if (cause === "retirements" && to?.status === "disabled") return retirement ?? period.to;
    const start = to && monthOfDay(to.members.pensionStart[to.row]);
    // An earlier start is that of a pension which was taken over or went before, or else the award came late.
    const isOwnStart =
      to?.share === 1 && cause !== "entries" && from?.status !== "disabled" && from?.status !== "retired";
    const stated = start !== undefined && (isOwnStart || start >= period.from) ? within(period, start) : undefined;
    return stated ?? booked ?? (cause === "retirements" ? retirement : undefined) ?? period.middle;
  }
}

function isOldAge({ to, cause }: Move): boolean {
  return cause === "retirements" && (to?.status === "retired" || to?.status === "disabled");
}
