import { setImmediate } from "node:timers/promises";
import {
  idAt,
  RESULT_AMOUNTS,
  type Result,
  type ResultAmount,
  resultAt,
  STATUS_CODES,
  STATUSES,
  type Status,
  type ValuedMembers,
} from "@barwert/core";
import type { Store } from "@barwert/store";
import quickselect from "quickselect";
import { partsOfRun } from "../../runs/export.ts";

export const SORT_KEYS = ["row", "age", ...RESULT_AMOUNTS] as const;

export interface ResultQuery {
  /** A part of an id. */
  readonly search?: string;
  readonly status?: Status;
  readonly sort: "row" | "age" | ResultAmount;
  readonly isDescending: boolean;
  readonly offset: number;
  readonly limit: number;
}

export interface ResultRow extends Result {
  /** Its place among the run's results, from 0. */
  readonly row: number;
  readonly id: string;
  readonly status: Status;
}

export interface ResultPage {
  readonly total: number;
  readonly rows: readonly ResultRow[];
}

/** A character for each byte, so that places stay as they are. */
const folded = (bytes: Buffer) => bytes.toString("latin1").toLowerCase();

/** The rows of a part whose id holds the text, in either case. The ids lie end to end, so one search goes through them all. */
function rowsWithId({ members: { idBytes, idOffsets, count } }: ValuedMembers, search: string): number[] {
  const [ids, text] = [Buffer.from(idBytes.buffer, idBytes.byteOffset, idOffsets[count]), Buffer.from(search)].map(
    folded,
  );
  const rows: number[] = [];
  for (let at = ids.indexOf(text), row = 0; at >= 0; ) {
    while (idOffsets[row + 1] <= at) row++;
    const isInside = at + text.length <= idOffsets[row + 1];
    if (isInside) rows.push(row);
    at = ids.indexOf(text, isInside ? idOffsets[row + 1] : at + 1);
  }
  return rows;
}

/** The places in `keys` of the ranks from `offset` on. Only the page is sorted; equal keys keep the file's order. */
function pageOf(keys: Float64Array, offset: number, limit: number): number[] {
  const last = Math.min(keys.length, offset + limit) - 1;
  if (last < offset) return [];
  const scratch = keys.slice();
  const keyOfRank = (rank: number, from: number) => {
    quickselect(scratch as unknown as number[], rank, from);
    return scratch[rank];
  };
  const [low, high] = [keyOfRank(offset, 0), keyOfRank(last, offset)];
  let tiesToPass = offset;
  for (let at = 0; at < keys.length; at++) if (keys[at] < low) tiesToPass--;
  const places: number[] = [];
  for (let at = 0, ties = 0; at < keys.length; at++) {
    if (keys[at] < low || keys[at] > high || (keys[at] === low && tiesToPass-- > 0)) continue;
    if (keys[at] < high || ties++ < limit) places.push(at);
  }
  return places.sort((a, b) => (keys[a] === keys[b] ? a - b : keys[a] - keys[b])).slice(0, limit);
}

/** A run's members and results in memory, to search, sort and page through. Its first rows can be had while the rest load. */
export class RunResults {
  readonly parts: ValuedMembers[] = [];
  readonly loaded: Promise<void>;
  private readonly count: number;
  private loadedRows = 0;

  constructor(store: Store, runId: number, count: number) {
    this.count = count;
    this.loaded = this.load(store, runId);
  }

  /** A row that the run does not have gives nothing. */
  async locate(row: number): Promise<[part: ValuedMembers, row: number] | undefined> {
    if (!(Number.isInteger(row) && row >= 0 && row < this.count)) return undefined;
    while (this.loadedRows <= row) await Promise.race([setImmediate(), this.loaded.then(() => setImmediate())]);
    let rest = row;
    for (const part of this.parts) {
      if (rest < part.members.count) return [part, rest];
      rest -= part.members.count;
    }
    return undefined;
  }

  async page(query: ResultQuery): Promise<ResultPage> {
    const { search, status, sort, isDescending, offset, limit } = query;
    if (!search && status === undefined && sort === "row" && !isDescending) {
      return {
        total: this.count,
        rows: await this.rowsAt(Array.from({ length: limit }, (_, index) => offset + index)),
      };
    }
    await this.loaded;
    const { rows, keys } = this.matches(query);
    return { total: rows.length, rows: await this.rowsAt(pageOf(keys, offset, limit).map((place) => rows[place])) };
  }

  private async load(store: Store, runId: number): Promise<void> {
    for await (const part of partsOfRun(store, runId)) {
      this.parts.push(part);
      this.loadedRows += part.members.count;
      await setImmediate();
    }
    if (this.loadedRows !== this.count) throw new Error("A run's stored results are incomplete.");
  }

  private matches({ search, status, sort, isDescending }: ResultQuery): { rows: Uint32Array; keys: Float64Array } {
    const [rows, keys] = [new Uint32Array(this.count), new Float64Array(this.count)];
    const amount = RESULT_AMOUNTS.indexOf(sort as ResultAmount);
    const statusCode = status === undefined ? -1 : STATUS_CODES[status];
    let [found, first] = [0, 0];
    for (const part of this.parts) {
      const { members, results } = part;
      const hits = search ? rowsWithId(part, search) : undefined;
      for (let index = 0, end = hits?.length ?? members.count; index < end; index++) {
        const row = hits === undefined ? index : hits[index];
        if (statusCode >= 0 && members.status[row] !== statusCode) continue;
        const key =
          amount >= 0
            ? results.centimes[row * RESULT_AMOUNTS.length + amount]
            : sort === "age"
              ? results.ageInMonths[row]
              : first + row;
        // A blank premium comes last either way.
        keys[found] = Number.isNaN(key) ? Number.MAX_VALUE : isDescending ? -key : key;
        rows[found++] = first + row;
      }
      first += members.count;
    }
    return { rows: rows.subarray(0, found), keys: keys.subarray(0, found) };
  }

  private async rowsAt(rows: readonly number[]): Promise<ResultRow[]> {
    const found: ResultRow[] = [];
    for (const row of rows) {
      const [part, at = 0] = (await this.locate(row)) ?? [];
      if (part !== undefined)
        found.push({
          row,
          id: idAt(part.members, at),
          status: STATUSES[part.members.status[at]],
          ...resultAt(part.results, at),
        });
    }
    return found;
  }
}
