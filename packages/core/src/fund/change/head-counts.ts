import { STATUS_CODES, STATUSES, type Status } from "../../members/members.ts";
import type { Move, Stay } from "./moves.ts";

/** Beside the codes of STATUSES: not in the fund. */
const ABSENT = STATUSES.length;

/** Rows from status to status; null is outside the fund. */
export interface HeadMove {
  readonly from: Status | null;
  readonly to: Status | null;
  readonly members: number;
}

/** Counts the rows that stayed and moved, and the events among them. */
export class HeadCounts {
  /** By the status's code. */
  readonly deaths = new Float64Array(STATUSES.length);
  disablements = 0;
  reactivations = 0;
  /** `counts[from][to]`, by the codes of the statuses and ABSENT. */
  private readonly counts = Array.from({ length: ABSENT + 1 }, () => new Array<number>(ABSENT + 1).fill(0));

  addStay({ from: { members, row } }: Stay): void {
    this.counts[members.status[row]][members.status[row]]++;
  }

  addMove({ from, to, cause }: Move): void {
    // A further part of a pension has no row of its own.
    if (to !== undefined && to.share < 1) return;
    const [before, after] = [from, to].map((holding) => (holding ? STATUS_CODES[holding.status] : ABSENT));
    this.counts[before][after]++;
    if (cause === "mortality" && from) this.deaths[before]++;
    if (cause === "disability" && after === STATUS_CODES.disabled) this.disablements++;
    if (cause === "disability" && before === STATUS_CODES.disabled) this.reactivations++;
  }

  list(): HeadMove[] {
    return this.counts.flatMap((row, from) =>
      row.flatMap((members, to) =>
        members === 0 ? [] : [{ from: STATUSES[from] ?? null, to: STATUSES[to] ?? null, members }],
      ),
    );
  }
}
