import { instantOfDate, type Month } from "../../life/calendar.ts";
import { idAt, type Members } from "../../members/members.ts";
import type { Movement, MovementKind } from "./books.ts";
import { hashOfId } from "./matching.ts";
import type { Period } from "./period.ts";
import type { Suspicions } from "./suspicions.ts";

/** A movement of the period. What the file leaves blank is undefined. */
export interface Booking {
  readonly kind: MovementKind;
  readonly month: Month | undefined;
  readonly centimes: number | undefined;
}

export const ENDINGS: readonly MovementKind[] = ["exit", "death", "retirement"];
export const NO_BOOKINGS: readonly Booking[] = [];

export function firstOf(bookings: readonly Booking[], kind: MovementKind): Booking | undefined {
  return bookings.find((booking) => booking.kind === kind);
}

/** Undefined unless one of them states an amount. */
export function sumOfKind(bookings: readonly Booking[], kind: MovementKind): number | undefined {
  const amounts = bookings.flatMap((booking) => (booking.kind === kind ? (booking.centimes ?? []) : []));
  return amounts.length === 0 ? undefined : amounts.reduce((a, b) => a + b);
}

/** The movements of the period, by member. */
export class Booked {
  private readonly byId = new Map<string, Booking[]>();
  /** So that the many members with no movement need no string for their id. */
  private readonly hashes = new Set<number>();
  private readonly kinds = new Set<MovementKind>();

  constructor(movements: readonly Movement[], { from, to, fromDate, toDate }: Period, suspicions: Suspicions) {
    const encoder = new TextEncoder();
    for (const { id, kind, date, amount } of movements) {
      const month = date === undefined ? undefined : instantOfDate(date);
      // Who leaves on the opening date may still be in its file, and a pension may begin the day after the closing date.
      const isInside = date === undefined || (date > fromDate && date <= toDate);
      const isAtEdge = (month === from && ENDINGS.includes(kind)) || (month === to && kind === "retirement");
      if (!isInside && !isAtEdge) {
        suspicions.note("movement-outside-period", () => ({ id, before: kind, after: date }));
        continue;
      }
      const booking = { kind, month, centimes: amount === undefined ? undefined : Math.round(100 * amount) };
      const idBytes = encoder.encode(id);
      this.hashes.add(hashOfId({ idBytes, idOffsets: Uint32Array.of(0, idBytes.length) }, 0));
      const earlier = this.byId.get(id);
      if (earlier === undefined) this.byId.set(id, [booking]);
      else earlier.push(booking);
      this.kinds.add(kind);
    }
  }

  /** A file that has one movement of a kind is taken to have them all. */
  lists(kind: MovementKind): boolean {
    return this.kinds.has(kind);
  }

  peek(members: Members, row: number): readonly Booking[] {
    const isListed = this.hashes.size > 0 && this.hashes.has(hashOfId(members, row));
    return (isListed && this.byId.get(idAt(members, row))) || NO_BOOKINGS;
  }

  /** Each movement is handed out once. */
  take(members: Members, row: number): readonly Booking[] {
    const bookings = this.peek(members, row);
    if (bookings.length > 0) this.byId.delete(idAt(members, row));
    return bookings;
  }

  /** Those that nobody took, of ids in neither member file. */
  get left(): ReadonlyMap<string, readonly Booking[]> {
    return this.byId;
  }
}
