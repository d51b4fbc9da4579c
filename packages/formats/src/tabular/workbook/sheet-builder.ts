import { ByteList } from "../../files/byte-list.ts";
import { memorySource } from "../../files/byte-source.ts";
import { LIMITS, refuseSize } from "../../files/limits.ts";
import { COMMA_SEPARATED } from "../dialect.ts";
import type { RowMark, Sheet } from "../sheet.ts";
import { Formulas } from "./formulas.ts";
import { type CellRange, resolveMerges } from "./merged-cells.ts";

const COMMA = 44;
const LINE_FEED = 10;

/** Sixteen times what a spreadsheet holds. */
const MOST_ROWS = 1 << 24;

/**
 * Writes a workbook's sheet out as comma-separated text, a line to a row, whatever the file's format. Rows and columns
 * count from 0, and must come in order.
 */
export class SheetBuilder {
  readonly merges: CellRange[] = [];
  readonly formulas: Formulas;
  private readonly place: Sheet["place"];
  private readonly out = new ByteList();
  private readonly markedRows: Record<RowMark, number[]> = { hidden: [], filtered: [], struck: [] };
  /** Each line is as wide as the widest so far. These are the stretches of text before the width grew. */
  private readonly narrower: { readonly end: number; readonly width: number }[] = [];
  private width = 0;
  private lines = 0;
  private lineStart = 0;
  private row = -1;
  /** Of the row's last filled cell. */
  private column = -1;
  private concealment: RowMark | undefined;
  private isStruck = false;

  constructor(place: Sheet["place"], awaitsCalculation = false) {
    this.place = place;
    this.formulas = new Formulas(awaitsCalculation);
  }

  startRow(row: number, concealment?: Exclude<RowMark, "struck">): void {
    if (!(row > this.row && row < MOST_ROWS)) throw new Error("the rows are out of order");
    this.endRow();
    this.row = row;
    this.concealment = concealment;
  }

  /** Returns the list to which the cell's bytes are then added. There must be some. */
  startCell(column: number, isStruck: boolean): ByteList {
    const { out } = this;
    if (!(column > this.column) || this.row < 0) throw new Error("the cells are out of order");
    if (this.column < 0) {
      for (; this.lines < this.row; this.lines++) out.addByte(LINE_FEED);
      this.lineStart = out.length;
    }
    // One cell past the limit is enough for the row to be refused, and only by a reader that wants this sheet.
    const last = Math.min(column, Math.max(LIMITS.columns, this.column + 1));
    for (let at = Math.max(0, this.column); at < last; at++) out.addByte(COMMA);
    this.column = column;
    if (isStruck) this.isStruck = true;
    return out;
  }

  /** @param cell As `textCell` or `numberCell` make it. */
  addCell(column: number, cell: string, isStruck = false): void {
    if (cell !== "") this.startCell(column, isStruck).addText(cell);
  }

  /** For a format that names its filters after its rows. */
  markFiltered(ranges: readonly CellRange[]): void {
    this.endRow();
    const isFiltered = (row: number) => ranges.some(({ top, bottom }) => row > top + 1 && row <= bottom + 1);
    const { hidden } = this.markedRows;
    this.markedRows.filtered = hidden.filter(isFiltered);
    this.markedRows.hidden = hidden.filter((row) => !isFiltered(row));
  }

  finish(facts: { readonly isHidden: boolean; readonly countsDaysFrom1904: boolean }): Sheet {
    this.endRow();
    const even = this.evenText();
    const { parts, repeatedFigures } =
      this.merges.length === 0
        ? { parts: even, repeatedFigures: new Map<number, number[]>() }
        : resolveMerges(Buffer.concat(even), this.merges);
    return {
      place: this.place,
      source: memorySource(parts),
      start: 0,
      encoding: { name: "workbook" },
      isEncodingGuessed: false,
      dialect: COMMA_SEPARATED,
      workbook: {
        ...facts,
        doubts: { markedRows: this.markedRows, repeatedFigures, staleColumns: this.formulas.staleColumns() },
      },
    };
  }

  private endRow(): void {
    const { out } = this;
    const count = this.column + 1;
    if (count === 0) return;
    if (count > this.width && count <= LIMITS.columns) {
      this.narrower.push({ end: this.lineStart, width: this.width });
      this.width = count;
    }
    for (let at = count; at < this.width; at++) out.addByte(COMMA);
    out.addByte(LINE_FEED);
    this.checkSize(out);
    this.lines++;
    if (this.concealment !== undefined) this.markedRows[this.concealment].push(this.lines);
    else if (this.isStruck) this.markedRows.struck.push(this.lines);
    this.column = -1;
    this.isStruck = false;
  }

  /** With every filled line as wide as the widest. */
  private evenText(): Buffer[] {
    const text = this.out.view();
    const head = new ByteList();
    let start = 0;
    for (const stretch of this.narrower) {
      const padding = Buffer.from(`${",".repeat(this.width - stretch.width)}\n`);
      while (start < stretch.end) {
        const end = text.indexOf(LINE_FEED, start);
        head.addBytes(text, start, end);
        head.addBytes(padding, end > start ? 0 : padding.length - 1);
        this.checkSize(head);
        start = end + 1;
      }
    }
    return [head.view(), text.subarray(start)];
  }

  /** A text that many cells share takes little room in the file. */
  private checkSize({ length }: ByteList): void {
    if (length > LIMITS.unpackedWorkbookBytes) refuseSize(this.place.file ?? "", LIMITS.unpackedWorkbookBytes);
  }
}
