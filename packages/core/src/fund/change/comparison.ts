import { idAt, STATUSES } from "../../members/members.ts";
import { type Apparent, apparentInterest } from "./apparent-interest.ts";
import { batchesOf } from "./batches.ts";
import { Booked, type Booking, ENDINGS, firstOf, NO_BOOKINGS } from "./booked.ts";
import type { PeriodBooks } from "./books.ts";
import type { ComparedFund, WholeFund } from "./compared-fund.ts";
import { Events, flowsOf, type Tools } from "./events.ts";
import { Expectation } from "./expectation.ts";
import { HeadCounts } from "./head-counts.ts";
import { ACTIVES, Journal } from "./journal.ts";
import type { LineName } from "./lines.ts";
import { People, type Person } from "./matching.ts";
import { type Move, movesOf, outlivesDisability, type Stay } from "./moves.ts";
import { joinNewIds } from "./new-ids.ts";
import { Pensions } from "./pensions.ts";
import { periodBetween } from "./period.ts";
import { Projections } from "./projections.ts";
import { Savings } from "./savings.ts";
import type { Holding, Side } from "./side.ts";
import { closingStages, restatementOf, type Stages } from "./stages.ts";
import { Suspicions } from "./suspicions.ts";

/** Some people of both funds, with their rows at each stage. */
export interface Batch {
  readonly before: WholeFund;
  readonly after: WholeFund;
  readonly people: People;
  readonly opening: readonly Side[];
  readonly closing: readonly Side[];
}

/** Goes through the people of two funds, and posts each one's change to the journal. */
export class Comparison {
  readonly journal = new Journal();
  readonly heads = new HeadCounts();
  readonly expectation: Expectation;
  readonly suspicions: Suspicions;
  /** For each opening plan. */
  readonly apparentInterest: readonly (Apparent | undefined)[];
  /** Whether the books tell an active's death from an exit. */
  readonly seesDeaths: boolean;
  readonly closingStages: Stages;
  private readonly openingStages: Stages;
  private readonly batches: Iterator<[WholeFund, WholeFund], void>;
  private batch: Batch | undefined;
  private readonly tools: Tools;

  /** @param batchSize How many people of a fund in parts are in memory at a time. */
  constructor(before: ComparedFund, after: ComparedFund, books: PeriodBooks, batchSize?: number) {
    const { journal } = this;
    const period = periodBetween(before.assumptions, after.assumptions.date);
    this.openingStages = restatementOf(before, books);
    this.closingStages = closingStages(period.atEnd, after, books);
    this.suspicions = new Suspicions(period.years);
    const booked = new Booked(books.movements ?? [], period, this.suspicions);
    this.seesDeaths = booked.lists("exit") || booked.lists("death");
    this.batches = batchesOf(before, after, period, batchSize);
    const first = this.nextBatch() as Batch;
    this.batch = first;
    // Both on the opening assumptions, by today's rules.
    const [opening, closing] = [first.opening[first.opening.length - 1], first.closing[0]];
    joinNewIds(first.people, { opening, closing, period, booked, suspicions: this.suspicions });
    this.apparentInterest = apparentInterest(first.people, opening, closing, period);
    const projections = new Projections(before.assumptions, period, books.credited, this.apparentInterest);
    this.expectation = new Expectation(before.assumptions, period, projections);
    this.tools = {
      period,
      journal,
      booked,
      projections,
      savings: new Savings(period, projections, this.expectation, journal),
      pensions: new Pensions(before.assumptions, closing.assumptions, period, this.expectation, journal),
    };
  }

  /** @param done Is told of each person once all of it is posted. One who is in neither fund has only an id. */
  run(done?: (person: (Person & { readonly batch: Batch }) | string) => void): void {
    for (; this.batch !== undefined; this.batch = this.nextBatch()) {
      const { batch } = this;
      batch.people.forEach((person) => {
        this.journal.settle(this.postPerson(person, batch));
        done?.({ ...person, batch });
      });
    }
    for (const [id, bookings] of this.tools.booked.left) {
      this.postPasserBy(id, bookings);
      done?.(id);
    }
  }

  private nextBatch(): Batch | undefined {
    const { done, value } = this.batches.next();
    if (done) return undefined;
    const [before, after] = value;
    const [opening, closing] = [this.openingStages.sidesOf(before), this.closingStages.sidesOf(after)];
    return { before, after, opening, closing, people: new People(before.members, after.members) };
  }

  /** Returns the line for whatever is left unexplained. */
  private postPerson({ before, after }: Person, { opening, closing }: Batch): LineName {
    const { journal } = this;
    const { booked, period } = this.tools;
    const had = before.map((row) => this.postStages(opening, row, true));
    const has = after.map((row) => this.postStages(closing, row, false));
    let bookings = had.length === 0 ? NO_BOOKINGS : booked.take(had[0].members, had[0].row);
    for (const { members, row } of has) {
      const more = booked.take(members, row);
      if (more.length > 0) bookings = [...bookings, ...more];
    }
    for (const holding of had) this.expectation.expect(holding, journal, this.seesDeaths);

    const isPlain =
      had.length === 1 && has.length === 1 && had[0].status === has[0].status && !outlivesDisability(had[0], period);
    if (isPlain) return this.postStay({ from: had[0], to: has[0] }, this.withoutContradictions(bookings, [], had[0]));

    const { moves, stays } = movesOf({ had, has, bookings, period });
    for (const move of moves) this.countMove(move);
    bookings = this.withoutContradictions(bookings, moves, had[0] ?? has[0]);
    const events = new Events(this.tools, moves, stays, bookings);
    const { main } = events;
    if (main !== undefined) events.postSavings(main);
    events.postPensions();
    const saver = stays.find(({ from }) => from.status === "active") ?? stays.find(({ from }) => from.holdsSavings);
    const rests = stays.map((stay) => this.postStay(stay, stay === saver ? bookings : NO_BOOKINGS, main));
    return main?.cause === "corrections" || rests.includes("corrections") ? "corrections" : "changed-amounts";
  }

  /** Posts a row's reserve and what leads from one stage to the next, and returns the row as it is compared. */
  private postStages(sides: readonly Side[], row: number, isOpening: boolean): Holding {
    const { lines } = isOpening ? this.openingStages : this.closingStages;
    const { journal } = this;
    const first = sides[0].holdingAt(row);
    let last = first;
    for (let stage = 0; stage < lines.length; stage++) {
      const next = sides[stage + 1].holdingAt(row);
      const isOneAccount = next.savingsAccount === next.account;
      const ofSavings = isOneAccount ? 0 : journal.post(lines[stage], next.savingsAccount, next.savings - last.savings);
      journal.post(lines[stage], next.account, next.savings + next.capital - last.savings - last.capital - ofSavings);
      last = next;
    }
    if (isOpening) {
      journal.open(first.savingsAccount, first.savings);
      journal.open(first.account, first.capital);
      return last;
    }
    journal.close(last.savingsAccount, last.savings);
    journal.close(last.account, last.capital);
    return first;
  }

  /** @param event What happened to the person's other rows. It has dealt with the savings. */
  private postStay({ from, to }: Stay, bookings: readonly Booking[], event?: Move): LineName {
    const { savings, pensions, period, booked, journal } = this.tools;
    this.heads.addStay({ from, to });
    const isCorrected = this.suspicions.checkPerson(from, to);
    const flows = bookings.length === 0 ? [] : flowsOf(bookings, period);
    if (event === undefined && from.holdsSavings) {
      const difference = to.savings - savings.through(from, to, period.from, flows);
      const isListed = booked.lists(difference > 0 ? "purchase" : "withdrawal");
      if (from.status === "active" && !isCorrected && !isListed) savings.inferFlow(from, difference);
    } else if (event === undefined) {
      for (const { line, amount } of flows) journal.post(line, from.account, amount);
    }
    if (from.status !== "active") {
      const difference = to.capital - pensions.through(from);
      if (event?.cause === "disability" && from.status === "disabled")
        journal.post("disability", to.account, difference);
      else if (!isCorrected && hasLostSpouse(from, to)) journal.post("mortality", to.account, difference);
    }
    if (event === undefined && !isCorrected) this.suspicions.checkAmounts(from, to, flows.length > 0);
    return isCorrected ? "corrections" : "changed-amounts";
  }

  private countMove(move: Move): void {
    this.heads.addMove(move);
    const { from, to, cause } = move;
    if (from && to && cause === "corrections") this.suspicions.noteMove(from, to);
    else if (from && to && cause !== "mortality") this.suspicions.checkPerson(from, to);
  }

  /** An exit or a death of someone whose rows all go on is left out, unless the member came back. */
  private withoutContradictions(
    bookings: readonly Booking[],
    moves: readonly Move[],
    { members, row }: Holding,
  ): readonly Booking[] {
    if (bookings.length === 0) return bookings;
    return bookings.filter(({ kind }) => {
      const isBorneOut =
        kind === "death"
          ? moves.some(({ from, cause }) => from && cause === "mortality")
          : kind !== "exit" || firstOf(bookings, "entry") !== undefined || moves.some(({ cause }) => cause === "exits");
      if (!isBorneOut)
        this.suspicions.note("movement-contradicted", () => ({
          id: idAt(members, row),
          before: kind,
          after: STATUSES[members.status[row]],
        }));
      return isBorneOut;
    });
  }

  /** Someone who came and went within the period took along what was brought in, and the credits. */
  private postPasserBy(id: string, bookings: readonly Booking[]): void {
    if (firstOf(bookings, "entry") && bookings.some(({ kind }) => ENDINGS.includes(kind))) {
      for (const { line, amount } of flowsOf(bookings, this.tools.period)) this.journal.post(line, ACTIVES, amount);
    } else {
      for (const { kind } of bookings)
        this.suspicions.note("movement-unmatched", () => ({ id, before: kind, after: "" }));
    }
    this.journal.settle(bookings.every(({ centimes }) => centimes !== undefined) ? "credits" : "changed-amounts");
  }
}

function hasLostSpouse({ members, row, status, plan }: Holding, to: Holding): boolean {
  const hadSpouse = members.married[row] === 1 || (members.married[row] !== 0 && members.spouseBirthDate[row] !== 0);
  return status === "retired" && plan.spouse.method === "individual" && hadSpouse && to.members.married[to.row] === 0;
}
