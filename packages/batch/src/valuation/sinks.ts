import { extname } from "node:path";
import { refuse } from "@barwert/core";
import {
  csvLine,
  loadResultWorkbook,
  OutputFile,
  PROBLEM_CSV_HEADER,
  type ProblemGroup,
  problemCsvLines,
  RESULT_HEADINGS,
} from "@barwert/formats";
import { finding } from "#problems";
import type { ValuedChunk, Wanted } from "../jobs/valuation-job.ts";

/** Takes one reading of the files, in order. If they must be read again, it is discarded and another is opened. */
export interface Sink<Item> {
  add(item: Item): void | Promise<void>;
  commit(): void | Promise<void>;
  discard(): void;
}

/** `csv` lasts only until `add` is done. */
export type ChunkResults = Pick<ValuedChunk, "csv" | "lines" | "columns" | "parts" | "ias19"> &
  Partial<Pick<ValuedChunk, "totals">>;

type About = readonly (readonly string[])[];

export interface ResultOutput {
  readonly needs: Pick<Wanted, "csv" | "lines" | "columns" | "partsKey" | "ias19">;
  /** @param about Lines that say whose results these are. A CSV has no place for them. */
  open(about?: About): Sink<ChunkResults> | Promise<Sink<ChunkResults>>;
}

function textSink<Item>(path: string, header: string, contentOf: (item: Item) => Uint8Array | string): Sink<Item> {
  const file = new OutputFile(path);
  file.write(header);
  return { add: (item) => file.write(contentOf(item)), commit: () => file.commit(), discard: () => file.discard() };
}

async function workbookSink(path: string, headings: readonly string[], about?: About): Promise<Sink<ChunkResults>> {
  const ResultWorkbook = await loadResultWorkbook();
  const file = new OutputFile(path);
  const workbook = new ResultWorkbook((bytes) => file.write(bytes), headings);
  return {
    add: ({ columns, lines = columns }) => lines && workbook.add(lines.members, lines.results),
    async commit() {
      await workbook.finish(about);
      file.commit();
    },
    discard: () => file.discard(),
  };
}

/** The name's ending picks the format. */
export function resultFile(path: string, headings: readonly string[] = RESULT_HEADINGS): ResultOutput {
  const ending = extname(path).toLowerCase();
  if (ending === ".xlsx") return { needs: { lines: true }, open: (about) => workbookSink(path, headings, about) };
  if (ending === ".csv" || ending === ".txt" || ending === "") {
    return { needs: { csv: true }, open: () => textSink(path, csvLine(headings), ({ csv }) => csv ?? "") };
  }
  return refuse(finding("format-unknown.results", { ending }), { file: path });
}

/** Keeps what `pick` takes from each chunk in `items`. */
export function resultsInMemory<Item>(
  needs: ResultOutput["needs"],
  pick: (chunk: ChunkResults) => Item | undefined,
): ResultOutput & { readonly items: readonly Item[] } {
  const items: Item[] = [];
  function add(chunk: ChunkResults): void {
    const item = pick(chunk);
    if (item !== undefined) items.push(item);
  }
  return {
    items,
    needs,
    open() {
      items.length = 0;
      return { add, commit() {}, discard() {} };
    },
  };
}

export interface ProblemLines {
  readonly header: string;
  linesOf(group: ProblemGroup): string;
}

export function problemFile(path: string, lines?: ProblemLines): Sink<ProblemGroup> {
  return textSink(path, lines?.header ?? PROBLEM_CSV_HEADER, lines?.linesOf ?? problemCsvLines);
}
