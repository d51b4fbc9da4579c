import { DATE_FIELDS, NUMBER_FIELDS, WORD_FIELDS } from "../../members/columns.ts";
import { allocateMembers, type Members } from "../../members/members.ts";
import type { Assumptions } from "../../valuation/assumptions.ts";
import { RESULT_AMOUNTS } from "../../valuation/results.ts";
import { type ValuedMembers, validOnly } from "../../valuation/select-rows.ts";

/** A fund's valid members, valued on its assumptions. */
export interface Valuation extends ValuedMembers {
  readonly assumptions: Assumptions;
  /** Of the Barwert that stored the results, if they were stored. */
  readonly version?: string;
}

/** What the analysis of change needs of a valuation. Its blank columns may share their memory, so it is only to be read. */
export interface ComparedFund extends Omit<Valuation, "results"> {
  /** In centimes. */
  readonly reserves: Float64Array;
}

function reservesOf({ members, results }: ValuedMembers): Float64Array {
  const reserves = new Float64Array(members.count);
  for (let row = 0; row < members.count; row++) reserves[row] = results.centimes[row * RESULT_AMOUNTS.length];
  return reserves;
}

export function comparedFund(valuation: Valuation | ComparedFund): ComparedFund {
  return "reserves" in valuation ? valuation : { ...valuation, reserves: reservesOf(valuation) };
}

type Column = Float64Array | Int32Array | Uint32Array | Uint16Array | Uint8Array;
const KEPT_COLUMNS = [...NUMBER_FIELDS, ...DATE_FIELDS, ...WORD_FIELDS, "plan"] as const;
const BLANK = allocateMembers(1, 0);

function like<Kind extends Column>(column: Kind, length: number): Kind {
  return new (column.constructor as new (length: number) => Kind)(length);
}

function isBlank(values: Column, blank: number): boolean {
  for (let row = 0; row < values.length; row++) if (!Object.is(values[row], blank)) return false;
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

  add(part: ValuedMembers): void {
    const valid = validOnly(part);
    const { members } = valid;
    const { count, idOffsets } = members;
    for (const name of KEPT_COLUMNS) {
      const values = members[name].subarray(0, count);
      if (this.columns.has(name) || !isBlank(values, BLANK[name][0]))
        this.append(name, values, this.count, BLANK[name][0]);
    }
    this.append("reserves", reservesOf(valid), this.count);
    this.append(
      "idOffsets",
      idOffsets.subarray(1, count + 1).map((offset) => offset + this.idLength),
      this.count + 1,
    );
    this.append("idBytes", members.idBytes.subarray(0, idOffsets[count]), this.idLength);
    this.count += count;
    this.idLength += idOffsets[count];
  }

  take(): Pick<ComparedFund, "members" | "reserves"> {
    const { count, columns } = this;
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

  private append(name: string, values: Column, at: number, blank = 0): void {
    const known = this.columns.get(name);
    const needed = at + values.length;
    let column = known;
    if (column === undefined || column.length < needed) {
      column = like(values, Math.max(2 * needed, this.expectedRows + 1));
      if (known === undefined) column.fill(blank, 0, at);
      else column.set(known.subarray(0, at));
      this.columns.set(name, column);
    }
    column.set(values, at);
  }
}
