import { ByteList } from "../../files/byte-list.ts";

/** Counted from 0, with both ends. */
export interface CellRange {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

const LINE_FEED = 10;
const CELL = /(?<=^|,)(?:"(?:[^"]|"")*"|[^,]*)/g;

/** Each as it is written, with its quotes. */
function cellsOf(line: string): string[] {
  if (line === "") return [];
  return line.includes('"') ? (line.match(CELL) ?? []) : line.split(",");
}

const isFigure = (cell: string) => /[1-9]/.test(cell) && !/\p{L}{4}/u.test(cell);

/** Whether a cell that is merged across heads several cells of the row beneath, and is no mere title above them. */
function headsColumns({ left, right }: CellRange, cells: readonly string[], beneath: readonly string[]): boolean {
  if (beneath.slice(left, right + 1).filter(Boolean).length < 2) return false;
  const isAlone = cells.filter(Boolean).length === 1;
  return !isAlone || (left > beneath.findIndex(Boolean) && !beneath.some(isFigure));
}

/**
 * Gives a sheet's cells the values that they show. A merged cell is repeated in each of its rows that holds anything else,
 * and in each of its columns if it is their common heading. Any other cell that is merely wide stays in its first column.
 *
 * @param text Lines that are empty or equally wide.
 * @returns Also the rows, counted from 1, in which each column got a figure. As an amount it would count twice.
 */
export function resolveMerges(text: Buffer, merges: readonly CellRange[]) {
  const waiting = merges.toSorted((a, b) => b.top - a.top);
  const open = new Map<number, { bottom: number; cell: string }>();
  const repeatedFigures = new Map<number, number[]>();
  const out = new ByteList(text.length);
  const cellsAt = (start: number) =>
    cellsOf(text.toString("utf8", start, Math.max(start, text.indexOf(LINE_FEED, start))));
  let copied = 0;

  for (let row = 0, start = 0; start < text.length && waiting.length + open.size > 0; row++) {
    const end = text.indexOf(LINE_FEED, start);
    if (open.size > 0 || waiting.at(-1)?.top === row) {
      const own = cellsAt(start);
      const cells = [...own];
      const repeat = (column: number, cell: string) => {
        if (column >= cells.length) return;
        cells[column] = cell;
        if (!isFigure(cell)) return;
        if (!repeatedFigures.has(column)) repeatedFigures.set(column, []);
        repeatedFigures.get(column)?.push(row + 1);
      };
      for (const [column, { bottom, cell }] of open) {
        repeat(column, cell);
        if (bottom === row) open.delete(column);
      }
      let beneath: string[] | undefined;
      for (let merge = waiting.at(-1); merge?.top === row; waiting.pop(), merge = waiting.at(-1)) {
        const { left, right, bottom } = merge;
        const cell = own[left];
        if (!cell) continue;
        if (bottom > row) open.set(left, { bottom, cell });
        if (right === left || bottom > row) continue;
        beneath ??= cellsAt(end + 1);
        if (!headsColumns(merge, own, beneath)) continue;
        for (let column = left + 1; column <= right && column < cells.length; column++)
          if (beneath[column]) repeat(column, cell);
      }
      out.addBytes(text, copied, start);
      out.addText(cells.join(","));
      copied = end;
    }
    start = end + 1;
  }
  return { parts: [out.view(), text.subarray(copied)], repeatedFigures };
}
