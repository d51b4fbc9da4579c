import { ByteList } from "../files/byte-list.ts";
import { writeFrancs, writeWhole } from "../files/decimal-digits.ts";
import { cellXml, columnLetters } from "./xml-text.ts";

/** What a spreadsheet's cell holds. */
const LONGEST_TEXT = 32_767;
/** Room for a cell's tags and a number. */
const CELL_ROOM = 128;
const MINUS = 45;

/** Short ASCII, which is copied four bytes at a time. Up to three bytes past its end are overwritten. */
class Tag {
  private readonly words: Int32Array;
  private readonly length: number;

  constructor(text: string) {
    const padded = Buffer.from(`${text}   `);
    this.words = Int32Array.from({ length: padded.length >> 2 }, (_, word) => padded.readInt32LE(4 * word));
    this.length = text.length;
  }

  write(out: DataView, at: number): number {
    const { words } = this;
    for (let word = 0; word < words.length; word++) out.setInt32(at + 4 * word, words[word], true);
    return at + this.length;
  }
}

const [ROW_START, TAG_END, ROW_END] = ['<row r="', '">', "</row>"].map((text) => new Tag(text));
const NUMBER_END = new Tag("</v></c>");
const TEXT_END = new Tag("</t></is></c>");

/**
 * A sheet's rows as XML, in bytes, since a string for each cell would take several times as long as valuing the member.
 * Columns count from 0, and must come in order. A style is a number from `WorkbookWriter.style`.
 */
export class SheetRows {
  /** The number of the last row, from 1. */
  count = 0;
  private out = new ByteList();
  /** The other list may still be being packed. */
  private spare = new ByteList();
  private viewed = this.out.bytes;
  private view = new DataView(this.viewed.buffer);
  private readonly cellStarts: Tag[] = [];
  private readonly numberStarts: Tag[] = [];
  private readonly textStarts: Tag[] = [];

  /** @param height In points. */
  startRow(height?: number): void {
    const view = this.room();
    this.out.length = writeWhole(view, ROW_START.write(view, this.out.length), ++this.count);
    if (height !== undefined) this.out.addText(`" ht="${height}" customHeight="1`);
    this.add(TAG_END);
  }

  endRow(): void {
    this.add(ROW_END);
  }

  /** It is stored as text, so none can become a formula. An empty one leaves a blank cell in that style. */
  text(column: number, text: string, style: number): void {
    if (text === "") {
      this.startCell(column, new Tag(`" s="${style}"/>`));
      return;
    }
    this.textStarts[style] ??= new Tag(`" s="${style}" t="inlineStr"><is><t`);
    this.startCell(column, this.textStarts[style]);
    const isPlain = /^[A-Za-z\d.-]*$/.test(text);
    this.out.addText(isPlain ? ">" : ' xml:space="preserve">');
    this.out.addText(isPlain ? text.slice(0, LONGEST_TEXT) : cellXml(text.slice(0, LONGEST_TEXT)));
    this.add(TEXT_END);
  }

  /** No cell for NaN or an infinity, which a workbook cannot hold. */
  number(column: number, value: number, style: number): void {
    if (!Number.isFinite(value)) return;
    this.startNumber(column, style);
    this.out.addText(String(value));
    this.add(NUMBER_END);
  }

  /** Whole centimes, as a number of francs. */
  francs(column: number, centimes: number, style: number): void {
    const size = Math.abs(centimes);
    if (!(size < 2 ** 31)) {
      this.number(column, centimes / 100, style);
      return;
    }
    this.startNumber(column, style);
    const { view, out } = this;
    view.setUint8(out.length, MINUS);
    const at = out.length + (centimes < 0 ? 1 : 0);
    out.length = NUMBER_END.write(view, size === 0 ? writeWhole(view, at, 0) : writeFrancs(view, at, size | 0));
  }

  /** XML around the rows. */
  addXml(xml: string): void {
    this.out.addText(xml);
  }

  /** The bytes since the last call. They last until the call after this one. */
  take(): Uint8Array {
    const taken = this.out.view();
    [this.out, this.spare] = [this.spare, this.out];
    this.out.length = 0;
    return taken;
  }

  private startNumber(column: number, style: number): void {
    this.numberStarts[style] ??= new Tag(`" s="${style}"><v>`);
    this.startCell(column, this.numberStarts[style]);
  }

  private startCell(column: number, afterReference: Tag): void {
    const view = this.room();
    this.cellStarts[column] ??= new Tag(`<c r="${columnLetters(column)}`);
    const at = writeWhole(view, this.cellStarts[column].write(view, this.out.length), this.count);
    this.out.length = afterReference.write(view, at);
  }

  private add(tag: Tag): void {
    this.out.length = tag.write(this.room(), this.out.length);
  }

  private room(): DataView {
    this.out.reserve(CELL_ROOM);
    if (this.viewed !== this.out.bytes) {
      this.viewed = this.out.bytes;
      this.view = new DataView(this.viewed.buffer);
    }
    return this.view;
  }
}
