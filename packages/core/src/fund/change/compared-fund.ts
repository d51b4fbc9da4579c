import { DATE_FIELDS, NUMBER_FIELDS, WORD_FIELDS } from "../../members/columns.ts";
import { allocateMembers, type Members } from "../../members/members.ts";
import type { Assumptions } from "../../valuation/assumptions.ts";
import { RESULT_AMOUNTS } from "../../valuation/results.ts";
import type { ValuedMembers } from "../../valuation/select-rows.ts";

/** A fund's valid members, valued on its assumptions. */
export interface Valuation extends ValuedMembers {
  readonly assumptions: Assumptions;
  /** Of the Barwert that stored the results, if they were stored. */
  readonly version?: string;
}

/** What the analysis of change needs of some members. A row that is marked invalid does not count. */
export interface FundPart {
  readonly members: Members;
  /** In centimes. */
  readonly reserves: Float64Array;
}

/** Valid members only. Its blank columns may share their memory, so it is only to be read. */
export type WholeFund = FundPart & Omit<Valuation, "members" | "results">;

/** A fund that is never in memory as a whole. A part that is loaded lasts only until the next one is. */
export interface FundInParts extends Omit<Valuation, "members" | "results"> {
  readonly parts: readonly { readonly rows: number; load(): FundPart }[];
}

export type ComparedFund = Valuation | WholeFund | FundInParts;

export function withReserves({ members, results }: ValuedMembers): FundPart {
  const reserves = new Float64Array(members.count);
  for (let row = 0; row < members.count; row++) reserves[row] = results.centimes[row * RESULT_AMOUNTS.length];
  return { members, reserves };
}

export function wholeFund(fund: ComparedFund): WholeFund {
  if ("reserves" in fund) return fund;
  if ("results" in fund) return { ...fund, ...withReserves(fund) };
  const gatherer = new FundGatherer(rowsOf(fund));
  for (const part of fund.parts) gatherer.add(part.load());
  return { ...fund, ...gatherer.take() };
}

export function rowsOf({ parts }: FundInParts): number {
  return parts.reduce((sum, { rows }) => sum + rows, 0);
}

type Column = Float64Array | Int32Array | Uint32Array | Uint16Array | Uint8Array;
const KEPT_COLUMNS = [...NUMBER_FIELDS, ...DATE_FIELDS, ...WORD_FIELDS, "plan"] as const;
const BLANK = allocateMembers(1, 0);

function like<Kind extends Column>(column: Kind, length: number): Kind {
  return new (column.constructor as new (length: number) => Kind)(length);
}

function isBlank(values: Column, count: number, blank: number): boolean {
  for (let row = 0; row < count; row++) if (!Object.is(values[row], blank)) return false;
  return true;
}

/**
 * Gathers a fund part by part, in a third of the memory of its members and results: of the results it keeps the reserve,
 * and of the columns those that some member has.
 */
export class FundGatherer {
  private readonly columns = new Map<string, Column>();
  private readonly expectedRows: number;
  private count = 0;
  private idLength = 0;

  /** @param expectedRows Better too many than too few, since memory that is never written to costs nothing. */
  constructor(expectedRows: number) {
    this.expectedRows = expectedRows;
  }

  add({ members, reserves }: FundPart, keeps: (row: number) => boolean = () => true): void {
    const { idBytes, idOffsets } = members;
    const rows: number[] = [];
    for (let row = 0; row < members.count; row++) if (members.invalid[row] === 0 && keeps(row)) rows.push(row);
    const copy = (name: string, values: Column, blank: number) => {
      const column = this.roomFor(name, values, this.count, rows.length, blank);
      for (let at = 0; at < rows.length; at++) column[this.count + at] = values[rows[at]];
    };
    for (const name of KEPT_COLUMNS) {
      if (this.columns.has(name) || !isBlank(members[name], members.count, BLANK[name][0]))
        copy(name, members[name], BLANK[name][0]);
    }
    copy("reserves", reserves, 0);
    const ids = this.roomFor("idBytes", idBytes, this.idLength, idOffsets[members.count], 0);
    const ends = this.roomFor("idOffsets", idOffsets, this.count + 1, rows.length, 0);
    for (const row of rows) {
      for (let at = idOffsets[row]; at < idOffsets[row + 1]; at++) ids[this.idLength++] = idBytes[at];
      ends[++this.count] = this.idLength;
    }
  }

  /** What was gathered. It lasts until more is added, which begins a new fund in the same memory. */
  take(): FundPart {
    const { count, columns } = this;
    [this.count, this.idLength] = [0, 0];
    const blanks = new Map<unknown, Column>();
    const blankLike = (name: (typeof KEPT_COLUMNS)[number]) => {
      const blank = BLANK[name];
      const shared = blanks.get(blank.constructor) ?? like(blank, count);
      if (!blanks.has(blank.constructor) && blank[0] !== 0) shared.fill(blank[0]);
      blanks.set(blank.constructor, shared);
      return shared;
    };
    const kept = KEPT_COLUMNS.map((name) => [name, columns.get(name)?.subarray(0, count) ?? blankLike(name)]);
    const members: Members = {
      ...BLANK,
      ...Object.fromEntries(kept),
      count,
      idBytes: columns.get("idBytes") ?? BLANK.idBytes,
      idOffsets: columns.get("idOffsets") ?? BLANK.idOffsets,
      group: new Uint32Array(count),
      invalid: new Uint8Array(count),
    };
    const reserves = columns.get("reserves");
    return { members, reserves: reserves instanceof Float64Array ? reserves.subarray(0, count) : new Float64Array() };
  }

  /** The column of that name, with room for `more` values after the `filled` ones. */
  private roomFor(name: string, kind: Column, filled: number, more: number, blank: number): Column {
    const known = this.columns.get(name);
    if (known !== undefined && known.length >= filled + more) return known;
    const column = like(kind, filled + more <= this.expectedRows + 1 ? this.expectedRows + 1 : 2 * (filled + more));
    if (known === undefined) column.fill(blank, 0, filled);
    else column.set(known.subarray(0, filled));
    this.columns.set(name, column);
    return column;
  }
}
