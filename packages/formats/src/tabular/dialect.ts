import { type Dialect, RowScanner } from "./row-scanner.ts";

const DOUBLE_QUOTE = 34;
const SINGLE_QUOTE = 39;
const SPACE = 32;

/** An earlier one wins a tie, as it is less often part of a cell. */
const DELIMITERS = ["\t", ";", "|", ","].map((delimiter) => delimiter.charCodeAt(0));
const SAMPLE_ROWS = 200;

export const COMMA_SEPARATED: Dialect = { delimiter: 44, quote: DOUBLE_QUOTE };

/** The cells in the rows of the commonest width above one. */
function evenlySplitCells(sample: Uint8Array, dialect: Dialect): number {
  const bytes = new Uint8Array(sample.length + 1);
  bytes.set(sample);
  const scanner = new RowScanner(bytes, 0, dialect);
  const cellsByWidth = new Map<number, number>();
  for (let row = 0; row < SAMPLE_ROWS && scanner.position < sample.length; row++) {
    scanner.scanRow();
    if (scanner.fault !== undefined) break;
    const width = scanner.cellCount;
    if (width > 1) cellsByWidth.set(width, (cellsByWidth.get(width) ?? 0) + width);
  }
  return Math.max(0, ...cellsByWidth.values());
}

/** Excel's `sep=;` line decides. Otherwise it is the delimiter that splits the first rows most evenly. */
export function guessDialect(sample: Buffer): Dialect {
  const head = sample.toString("latin1", 0, 2048);
  const quote = /^'[^'\r\n]+'[,;|\t] ?'/m.test(head) && !/^"/m.test(head) ? SINGLE_QUOTE : DOUBLE_QUOTE;
  const declared = /^"?sep=([^\r\n"])/i.exec(head);
  if (declared !== null) return { delimiter: declared[1].charCodeAt(0), quote };

  const scores = DELIMITERS.map((delimiter) => evenlySplitCells(sample, { delimiter, quote }));
  const best = Math.max(...scores);
  const lines = head.split(/[\r\n]+/).length;
  const isSpaced = best < lines && evenlySplitCells(sample, { delimiter: SPACE, quote }) > 2 * best;
  return { delimiter: isSpaced ? SPACE : DELIMITERS[scores.indexOf(best)], quote };
}

export function describeDelimiter({ delimiter }: Dialect): string {
  const character = String.fromCharCode(delimiter);
  return { "\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces" }[character] ?? `"${character}"`;
}
