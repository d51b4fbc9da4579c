/** One way in which a life can go, and what it then costs today. */
export interface Outcome {
  readonly probability: number;
  /** For 1 franc of the pension, and of a temporarily disabled member's second amount: the salary, or else Po. */
  readonly perPension: number;
  readonly perSecond?: number;
  /** The spouse who is left, and what 1 of the value of the spouse's outcome costs for each of the two amounts. */
  readonly spouse?: { readonly table: Table; readonly perPension: number; readonly perSecond: number };
  /** Σ vᵗ over the whole years that the life completes, for a reversion to a known spouse. */
  readonly yearsLived?: number;
}

/** A distribution of outcomes: SIZE_LIMIT times the index of its first, plus their number. The limit is a power of two. */
export type Table = number;
export const SIZE_LIMIT = 1024;

/** An outcome's numbers, side by side so that a draw touches one line of the cache. */
export const FIELDS = {
  threshold: 0,
  alias: 1,
  perPension: 2,
  perSecond: 3,
  spouseTable: 4,
  spousePerPension: 5,
  spousePerSecond: 6,
  yearsLived: 7,
} as const;
export const STRIDE = 8;

/** Distributions in the form of Walker's alias method, by which a draw takes the same time whatever their size. */
export class OutcomeTables {
  outcomes = new Float64Array(1024 * STRIDE);
  private count = 0;
  /** Has the one outcome of no cost. It stands for "no spouse", so that a draw needs no branch. */
  private readonly nobody: Table = 1;

  constructor() {
    this.add([{ probability: 1, perPension: 0 }]);
  }

  add(all: readonly Outcome[]): Table {
    const possible = all.filter(({ probability }) => probability > 0);
    const first = this.count;
    this.count += possible.length;
    if (this.count * STRIDE > this.outcomes.length) {
      const larger = new Float64Array(2 * this.count * STRIDE);
      larger.set(this.outcomes);
      this.outcomes = larger;
    }
    possible.forEach(({ perPension, perSecond = 0, spouse, yearsLived = 0 }, index) => {
      const fields = [
        1,
        first + index,
        perPension,
        perSecond,
        spouse?.table ?? this.nobody,
        spouse?.perPension ?? 0,
        spouse?.perSecond ?? 0,
        yearsLived,
      ];
      this.outcomes.set(fields, (first + index) * STRIDE);
    });
    this.pairOff(
      first,
      possible.map(({ probability }) => probability * possible.length),
    );
    return first * SIZE_LIMIT + possible.length;
  }

  /** Vose's construction: each outcome with less than an even share is filled up from one with more. */
  private pairOff(first: number, shares: number[]): void {
    const indices = [...shares.keys()];
    const small = indices.filter((index) => shares[index] < 1);
    const large = indices.filter((index) => shares[index] >= 1);
    while (small.length > 0 && large.length > 0) {
      const [less, more] = [small.pop() ?? 0, large.pop() ?? 0];
      this.outcomes[(first + less) * STRIDE + FIELDS.threshold] = shares[less];
      this.outcomes[(first + less) * STRIDE + FIELDS.alias] = first + more;
      shares[more] -= 1 - shares[less];
      (shares[more] < 1 ? small : large).push(more);
    }
  }
}
