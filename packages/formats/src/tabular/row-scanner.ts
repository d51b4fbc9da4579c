import { LIMITS } from "../files/limits.ts";

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;
const TAB = 9;
/** DOS programs end a file with it. */
const END_OF_FILE_MARK = 26;

/** What a byte is to a row with no quotes; 0 for text. */
const IS_DELIMITER = 1;
const IS_PADDING = 2;
const IS_STOP = 3;

const EACH_BYTE = 0x01010101;
const LOW_BITS = 0x7f7f7f7f;

/** The bytes of a table's separator and its quotation mark. */
export interface Dialect {
  readonly delimiter: number;
  readonly quote: number;
}

/** A row after which nobody can tell where the next one starts. */
export type RowFault = "too-long" | "too-wide" | "open-quote";

/**
 * Splits delimited text into rows and trimmed cells, as ranges of its bytes, in any encoding that extends ASCII.
 * It is written by hand because a CSV library alone takes longer than a whole valuation may: this one makes no strings.
 */
export class RowScanner {
  readonly bytes: Uint8Array;
  readonly starts = new Int32Array(LIMITS.columns);
  readonly ends = new Int32Array(LIMITS.columns);
  cellCount = 0;
  /** Where the next row starts. */
  position: number;
  fault: RowFault | undefined;
  /** The most delimiters that a cell with a line break may hold. Two stray quotes on different rows enclose more. */
  delimitersInCell = Number.POSITIVE_INFINITY;
  private readonly length: number;
  private readonly delimiter: number;
  private readonly quote: number;
  private readonly words: DataView;
  private readonly kinds = new Uint8Array(256);

  /** @param bytes With one spare byte at the end. A line feed goes there, so that the loops need no other stop. */
  constructor(bytes: Uint8Array, position: number, { delimiter, quote }: Dialect) {
    this.bytes = bytes;
    this.words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.length = bytes.length - 1;
    this.position = position;
    this.delimiter = delimiter;
    this.quote = quote;
    bytes[this.length] = LINE_FEED;
    for (const byte of [SPACE, TAB, END_OF_FILE_MARK]) this.kinds[byte] = IS_PADDING;
    this.kinds[delimiter] = this.isPadding(delimiter) ? IS_STOP : IS_DELIMITER;
    for (const byte of [LINE_FEED, CARRIAGE_RETURN, quote]) this.kinds[byte] = IS_STOP;
  }

  /** Moves on to the next start of a line, unless it stands at one. It cannot know whether that lies inside quotes. */
  seekLineStart(): void {
    const { bytes } = this;
    let at = this.position - 1;
    while (bytes[at] !== LINE_FEED && bytes[at] !== CARRIAGE_RETURN) at++;
    this.passLineEnd(at);
  }

  scanRow(): void {
    if (!this.scanUnquotedRow()) this.scanAnyRow();
  }

  /**
   * The usual row; false for any other. It tests four bytes at once for any that could matter, and looks only at those,
   * since a step for each byte costs as much as valuing the member.
   */
  private scanUnquotedRow(): boolean {
    const { bytes, words, starts, ends, kinds } = this;
    const rowStart = this.position | 0;
    const lastWord = Math.min(this.length - 3, rowStart + LIMITS.rowBytes - 3) | 0;
    const delimiters = Math.imul(this.delimiter, EACH_BYTE);
    const aboveSpecials = Math.imul(127 - Math.max(SPACE, this.quote), EACH_BYTE);
    let last = 0;
    let seen = 0;
    starts[0] = rowStart;
    for (let from = rowStart; from <= lastWord; from = (from + 4) | 0) {
      const word = words.getInt32(from);
      const others = word ^ delimiters;
      // Adding to its low seven bits carries into a byte's top bit unless the byte is small.
      const isLarge = ((word & LOW_BITS) + aboveSpecials) | word;
      const isNoDelimiter = ((others & LOW_BITS) + LOW_BITS) | others;
      for (let marks = ~((isLarge & isNoDelimiter) | LOW_BITS); marks !== 0; ) {
        const zeros = Math.clz32(marks);
        marks &= 0x7fffffff >> zeros;
        const at = (from + (zeros >> 3)) | 0;
        const kind = kinds[bytes[at]];
        ends[last] = at;
        if (kind === IS_DELIMITER) starts[++last] = at + 1;
        else if (kind === IS_STOP) return this.endUnquotedRow(at, last + 1, seen === IS_PADDING);
        else seen |= kind;
      }
    }
    return false;
  }

  private endUnquotedRow(at: number, cellCount: number, hasPadding: boolean): boolean {
    const isLineEnd = this.bytes[at] === LINE_FEED || this.bytes[at] === CARRIAGE_RETURN;
    if (!isLineEnd || cellCount > LIMITS.columns) return false;
    if (hasPadding) for (let cell = 0; cell < cellCount; cell++) this.trim(cell);
    this.cellCount = cellCount;
    this.passLineEnd(at);
    return true;
  }

  private trim(cell: number): void {
    const { bytes, starts, ends, kinds } = this;
    while (starts[cell] < ends[cell] && kinds[bytes[starts[cell]]] === IS_PADDING) starts[cell]++;
    while (starts[cell] < ends[cell] && kinds[bytes[ends[cell] - 1]] === IS_PADDING) ends[cell]--;
  }

  private scanAnyRow(): void {
    const { bytes, starts, ends, delimiter, quote } = this;
    const rowStart = this.position;
    let at = rowStart;
    let count = 0;
    let byte: number;
    do {
      if (count === LIMITS.columns) {
        this.fault = "too-wide";
        return;
      }
      byte = bytes[at];
      while (byte <= SPACE && this.isPadding(byte)) byte = bytes[++at];
      const afterQuotes = byte === quote ? this.scanQuotedCell(at, count) : 0;
      if (afterQuotes > 0) {
        at = afterQuotes;
        byte = bytes[at];
      } else {
        const start = at;
        while (byte !== delimiter && byte !== LINE_FEED && byte !== CARRIAGE_RETURN) byte = bytes[++at];
        let end = at;
        while (end > start && bytes[end - 1] <= SPACE && this.isPadding(bytes[end - 1])) end--;
        starts[count] = start;
        ends[count] = end;
      }
      count++;
      at++;
    } while (byte === delimiter);
    this.cellCount = count;
    this.passLineEnd(at - 1);
    if (at - 1 - rowStart > LIMITS.rowBytes) this.fault ??= "too-long";
  }

  /** A quoted cell's bytes still hold each of its quotes twice. This undoes that in its decoded text. */
  unescape(cell: number, text: string): string {
    let before = this.starts[cell] - 1;
    while (this.bytes[before] === SPACE && this.delimiter !== SPACE) before--;
    const quote = String.fromCharCode(this.quote);
    return this.bytes[before] === this.quote ? text.replaceAll(quote + quote, quote) : text;
  }

  passLineEnd(at: number): void {
    const isPair = this.bytes[at] === CARRIAGE_RETURN && this.bytes[at + 1] === LINE_FEED;
    this.position = Math.min(this.length, at + (isPair ? 2 : 1));
  }

  private isPadding(byte: number): boolean {
    return byte === SPACE || byte === END_OF_FILE_MARK || (byte === TAB && this.delimiter !== TAB);
  }

  /** Returns the position of the cell's delimiter or line end; or 0 if the quote is mere text, as in `"Joe" Miller`. */
  private scanQuotedCell(opening: number, cell: number): number {
    const { bytes, quote, delimiter, length } = this;
    let closing = opening + 1;
    let lineBreaks = 0;
    for (; closing < length; closing++) {
      const byte = bytes[closing];
      if (byte === LINE_FEED || byte === CARRIAGE_RETURN) lineBreaks++;
      if (byte !== quote) continue;
      if (bytes[closing + 1] !== quote) break;
      closing++;
    }
    let after = closing + 1;
    while (after < length && bytes[after] !== delimiter && this.isPadding(bytes[after])) after++;
    const follows = closing < length ? bytes[after] : quote;
    if (follows !== delimiter && follows !== LINE_FEED && follows !== CARRIAGE_RETURN) {
      if (lineBreaks > 0 || closing >= length) this.fault = "open-quote";
      return 0;
    }

    let start = opening + 1;
    let end = closing;
    while (start < end && bytes[start] === SPACE) start++;
    while (start < end && bytes[end - 1] === SPACE) end--;
    this.starts[cell] = start;
    this.ends[cell] = end;
    if (lineBreaks > 0) this.checkSwallowedRows(start, end);
    return after;
  }

  private checkSwallowedRows(start: number, end: number): void {
    let delimiters = 0;
    for (let at = start; at < end; at++) if (this.bytes[at] === this.delimiter) delimiters++;
    if (delimiters > this.delimitersInCell) this.fault = "open-quote";
  }
}
