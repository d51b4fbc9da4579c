import { UNCALCULATED } from "../../sheet.ts";
import { isoDateCell, numberCell, SERIAL_OF_1904, textCell } from "../cell-text.ts";
import type { SheetBuilder } from "../sheet-builder.ts";
import { nameOf, type XmlScanner, type XmlVisitor } from "../xml-scanner.ts";
import { LONGEST_NUMBER, writeDate, writeNumber } from "./number-bytes.ts";
import type { CellStyle } from "./styles.ts";
import { RichText, type SharedStrings, unescaped } from "./text.ts";

const ROW = nameOf("row");
const CELL = nameOf("c");
const VALUE = nameOf("v");
const FORMULA = nameOf("f");
const INLINE = nameOf("is");
const ROWS = nameOf("sheetData");
const REFERENCE = nameOf("r");
const STYLE = nameOf("s");
const TYPE = nameOf("t");
const HIDDEN = nameOf("hidden");
const HEIGHT = nameOf("ht");

/** A cell's type, by its first letter; but `str` shares that with `s`. */
const [NUMBER, SHARED, BOOLEAN, DATE, TEXT] = [..."nsbdi"].map((letter) => letter.charCodeAt(0));

const ZERO = 48;
const LETTER_T = 116;
const NO_STYLE: CellStyle = { kind: "plain", isStruck: false };

/** −1 unless the bytes are a few digits. */
function wholeNumberIn(bytes: Uint8Array, start: number, end: number): number {
  if (start === end || end - start > 9) return -1;
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return -1;
    value = 10 * value + digit;
  }
  return value;
}

/** The column of a reference such as AB12, from 0. */
export function columnAt(bytes: Uint8Array, start: number): number {
  let column = 0;
  for (let at = start; at < start + 4 && bytes[at] > 64; at++) column = 26 * column + (bytes[at] & 31);
  return column - 1;
}

/** What all sheets of a workbook share. */
export interface Book {
  readonly strings: SharedStrings;
  readonly styles: readonly CellStyle[];
  readonly countsDaysFrom1904: boolean;
}

/** Reads the rows of a sheet's XML. Shared strings and the usual numbers go from bytes to bytes, with no string between. */
export class XlsxCells implements XmlVisitor {
  private readonly sheet: SheetBuilder;
  private readonly book: Book;
  private readonly outsideRows: XmlVisitor;
  private readonly inline = new RichText();
  private readonly digits = Buffer.alloc(LONGEST_NUMBER);
  private isInRows = false;
  private row = -1;
  private column = -1;
  private style = NO_STYLE;
  private type = NUMBER;
  /** Whether the cell has a formula whose result is still to come. */
  private awaitsResult = false;

  constructor(sheet: SheetBuilder, book: Book, outsideRows: XmlVisitor) {
    this.sheet = sheet;
    this.book = book;
    this.outsideRows = outsideRows;
  }

  open(name: number, xml: XmlScanner): void {
    if (!this.isInRows) {
      this.isInRows = name === ROWS;
      this.outsideRows.open(name, xml);
    } else if (name === CELL) this.startCell(xml);
    else if (name === ROW) this.startRow(xml);
    else if (name === FORMULA) this.awaitsResult = true;
    else if (name === INLINE) this.inline.start();
    else if (name !== VALUE) this.inline.open(name, xml);
  }

  close(name: number, xml: XmlScanner): void {
    if (!this.isInRows) return;
    if (name === VALUE) this.addValue(xml);
    else if (name === CELL) {
      if (this.awaitsResult) this.add(UNCALCULATED);
    } else if (name === INLINE) this.addInline();
    else if (name === ROWS) this.isInRows = false;
    else this.inline.close(name, xml);
  }

  private startRow(xml: XmlScanner): void {
    const { bytes, names, starts, ends } = xml;
    let isHidden = false;
    this.row++;
    this.column = -1;
    for (let index = 0; index < xml.attributeCount; index++) {
      const first = bytes[starts[index]];
      if (names[index] === REFERENCE) this.row = wholeNumberIn(bytes, starts[index], ends[index]) - 1;
      else if (names[index] === HIDDEN) isHidden ||= first === ZERO + 1 || first === LETTER_T;
      else if (names[index] === HEIGHT) isHidden ||= first === ZERO;
    }
    this.sheet.startRow(this.row, isHidden ? "hidden" : undefined);
  }

  private startCell({ bytes, attributeCount, names, starts, ends }: XmlScanner): void {
    let style = 0;
    this.column++;
    this.type = NUMBER;
    this.awaitsResult = false;
    for (let index = 0; index < attributeCount; index++) {
      const name = names[index];
      const start = starts[index];
      if (name === REFERENCE) this.column = columnAt(bytes, start);
      else if (name === STYLE) style = wholeNumberIn(bytes, start, ends[index]);
      else if (name === TYPE) this.type = ends[index] - start === 1 ? bytes[start] : TEXT;
    }
    this.style = this.book.styles[style] ?? NO_STYLE;
  }

  private add(cell: string): void {
    this.sheet.addCell(this.column, cell, this.style.isStruck);
  }

  private addBytes(bytes: Uint8Array, start: number, end: number, isStruck: boolean): void {
    if (end > start) this.sheet.startCell(this.column, isStruck || this.style.isStruck).addBytes(bytes, start, end);
  }

  private addInline(): void {
    const { bytes, length } = this.inline.finish();
    if (length > 0) this.awaitsResult = false;
    this.addBytes(bytes, 0, length, this.inline.isStruck);
  }

  private addValue(xml: XmlScanner): void {
    const { bytes, textStart, textEnd } = xml;
    if (this.awaitsResult && !this.takesResult(xml.text())) return;
    if (textStart === textEnd) return;
    if (this.type === SHARED) {
      const index = wholeNumberIn(bytes, textStart, textEnd);
      this.addShared(index < 0 ? Number(xml.text()) : index);
    } else if (this.type !== NUMBER || !this.addDigits(bytes, textStart, textEnd)) this.add(this.cellOf(xml.text()));
  }

  /** Only text can be calculated and empty. */
  private takesResult(text: string): boolean {
    const stored = this.type === SHARED ? "text" : text === "" && this.type !== TEXT ? undefined : text;
    this.awaitsResult = !this.sheet.formulas.isCalculated(this.column, stored);
    return !this.awaitsResult;
  }

  private addShared(index: number): void {
    const { cells, offsets, struck } = this.book.strings;
    if (!(index >= 0 && index + 1 < offsets.length)) throw new Error("a string is missing");
    this.addBytes(cells.bytes, offsets[index], offsets[index + 1], struck.size > 0 && struck.has(index));
  }

  private addDigits(bytes: Uint8Array, start: number, end: number): boolean {
    const { digits, style } = this;
    let length = style.kind === "plain" ? writeNumber(digits, bytes, start, end) : 0;
    const serial = style.kind === "date" ? wholeNumberIn(bytes, start, end) : 0;
    if (serial > 0) length = writeDate(digits, serial + (this.book.countsDaysFrom1904 ? SERIAL_OF_1904 : 0));
    this.addBytes(digits, 0, length, false);
    return length > 0;
  }

  private cellOf(text: string): string {
    if (this.type === BOOLEAN) return String(/1|true/i.test(text));
    if (this.type === DATE) return isoDateCell(text.trim());
    const value = this.type === NUMBER && text.trim() !== "" ? Number(text) : Number.NaN;
    return Number.isNaN(value)
      ? textCell(unescaped(text))
      : numberCell(value, this.style.kind, this.book.countsDaysFrom1904);
  }
}
