export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const DECIMAL_MARKS = [".", ","] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/**
 * What one cell says about its column's convention. Bit i is set where the i-th of DATE_ORDERS or DECIMAL_MARKS can
 * read it. A cell that reads the same under all, or under none, says nothing.
 */
export type Sign = number;

/** Added where the conventions that can read the cell give different values. */
export const DIFFERS = 8;
/** Added for a date with dots, which is day first unless the column proves otherwise. */
export const PRESUMED_FIRST = 16;
/** The signs of a date that is written in no order, such as a workbook's: its day could be a month, or it could not. */
export const SWAPPABLE = 32 | 7;
export const UNSWAPPABLE = 64 | 7;

/** How many cells gave a sign, and the first of them. */
export interface Witness {
  readonly sign: Sign;
  readonly count: number;
  readonly row: number;
  readonly value: string;
}

/** The sign of a cell's readings, one for each convention and NaN where it cannot read it. */
export function signOf(readings: readonly number[]): Sign {
  let sign = 0;
  let first = Number.NaN;
  readings.forEach((reading, convention) => {
    if (Number.isNaN(reading)) return;
    if (Number.isNaN(first)) first = reading;
    sign |= (1 << convention) | (reading === first ? 0 : DIFFERS);
  });
  return sign;
}

/** Counts a column's signs while a chunk is read. */
export class Evidence {
  /** By sign. One that is above 0 may be raised directly. */
  readonly counts = new Uint32Array(UNSWAPPABLE + 1);
  private readonly firsts: Omit<Witness, "count">[] = [];
  private readonly locate: () => { row: number; value: string };

  /** @param locate Gives the cell that is being read. */
  constructor(locate: () => { row: number; value: string }) {
    this.locate = locate;
  }

  note(sign: Sign): void {
    if (this.counts[sign]++ === 0) this.firsts.push({ sign, ...this.locate() });
  }

  /** Hands over what was noted, and starts afresh. */
  take(): Witness[] {
    const witnesses = this.firsts.splice(0).map((first) => ({ ...first, count: this.counts[first.sign] }));
    this.counts.fill(0);
    return witnesses;
  }
}

export type Verdict =
  | { readonly kind: "settled"; readonly convention: number }
  | { readonly kind: "ambiguous"; readonly convention: number; readonly doubtful: Witness }
  | { readonly kind: "mixed"; readonly convention: number; readonly doubtful: Witness; readonly contrary: Witness };

const canRead = (witness: Witness, convention: number) => (witness.sign & (1 << convention)) !== 0;

/**
 * A spreadsheet that expects the other order turns 04/03/1971 into 3 April, and leaves 29/02/1988 as text. So no finished
 * date has a day above 12, and every text has one. Returns one of each.
 */
export function halfConverted(witnesses: readonly Witness[]): { converted: Witness; text: Witness } | undefined {
  const converted = witnesses.find(({ sign }) => sign === SWAPPABLE);
  const texts = witnesses.filter((witness) => witness !== converted);
  const fitsOneOrder = (text: Witness) => canRead(text, 0) !== canRead(text, 1);
  return converted && texts.length > 0 && texts.every(fitsOneOrder) ? { converted, text: texts[0] } : undefined;
}

/** Those of the conventions that read the most cells. */
function bestConventions(witnesses: readonly Witness[], conventions: readonly number[]): number[] {
  const readable = conventions.map((convention) =>
    witnesses.reduce((cells, witness) => cells + (canRead(witness, convention) ? witness.count : 0), 0),
  );
  return conventions.filter((_, index) => readable[index] === Math.max(...readable));
}

/**
 * The one convention for a whole column. Where its own cells leave several, the file's other columns of its kind decide.
 * Cells that the winner cannot read are invalid rows. But if there are also cells that depend on the choice, no reading
 * of those can be trusted, and the column is mixed.
 */
export function judge(
  own: readonly Witness[],
  others: readonly (readonly Witness[])[],
  conventionCount: number,
): Verdict {
  const all = Array.from({ length: conventionCount }, (_, convention) => convention);
  const fitting = bestConventions(own, all);
  const agreed = fitting.filter((convention) =>
    others.every((column) => bestConventions(column, all).includes(convention)),
  );
  const candidates = agreed.length > 0 ? agreed : fitting;
  const convention = candidates[0];
  const inDoubt = own.filter(({ sign }) => sign & DIFFERS && !(sign & PRESUMED_FIRST && convention === 0));

  const contrary = own.find((witness) => !canRead(witness, convention));
  if (contrary !== undefined && inDoubt.length > 0)
    return { kind: "mixed", convention, doubtful: inDoubt[0], contrary };
  const doubtful = inDoubt.find(
    (witness) => witness.sign & PRESUMED_FIRST || candidates.filter((other) => canRead(witness, other)).length > 1,
  );
  return doubtful === undefined ? { kind: "settled", convention } : { kind: "ambiguous", convention, doubtful };
}
