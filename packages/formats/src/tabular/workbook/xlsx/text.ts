import { ByteList } from "../../../files/byte-list.ts";
import { textCell } from "../cell-text.ts";
import { nameOf, type XmlScanner, type XmlVisitor } from "../xml-scanner.ts";

const TEXT = nameOf("t");
const PHONETIC = nameOf("rPh");
const STRIKE = nameOf("strike");
const VALUE = nameOf("val");
const ITEM = nameOf("si");

const SPACE = 32;
const UNDERSCORE = 95;
/** In UTF-8, the second byte of Â, Ã and â, with which mangled text begins. */
const MANGLED = [0x82, 0x83, 0xa2];

/** 1 for the bytes that neither XML nor `textCell` treat in any special way inside a text. */
const IS_PLAIN = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(
    byte >= SPACE && byte !== UNDERSCORE && !MANGLED.includes(byte) && !'&<",'.includes(String.fromCharCode(byte)),
  ),
);

const isSolid = (byte: number) => byte > SPACE && byte < 128;

/** The format's own escape, for what XML cannot hold. */
export function unescaped(text: string): string {
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

/** Collects a string from its runs. Plain ones go from bytes to bytes; all others through `textCell`, which is the definition. */
export class RichText {
  isStruck = false;
  private readonly cell = new ByteList();
  /** All of it so far, once it is not plain. */
  private text: string | undefined;
  private isPhonetic = false;

  start(): void {
    this.cell.length = 0;
    this.text = undefined;
    this.isStruck = false;
  }

  open(name: number, xml: XmlScanner): void {
    if (name === PHONETIC) this.isPhonetic = true;
    else if (name === STRIKE) this.isStruck ||= xml.isTrue(VALUE, true);
  }

  close(name: number, xml: XmlScanner): void {
    if (name === PHONETIC) this.isPhonetic = false;
    if (name !== TEXT || this.isPhonetic) return;
    const { bytes, textStart, textEnd } = xml;
    let isPlain = Number(this.text === undefined);
    for (let at = textStart; at < textEnd; at++) isPlain &= IS_PLAIN[bytes[at]];
    if (isPlain) this.cell.addBytes(bytes, textStart, textEnd);
    else this.text = this.soFar() + unescaped(xml.text());
  }

  /** The cell's bytes, until the next start. */
  finish(): ByteList {
    const { cell } = this;
    if (
      this.text === undefined &&
      (cell.length === 0 || (isSolid(cell.bytes[0]) && isSolid(cell.bytes[cell.length - 1])))
    )
      return cell;
    const text = textCell(this.soFar());
    cell.length = 0;
    cell.addText(text);
    return cell;
  }

  private soFar(): string {
    return this.text ?? this.cell.bytes.toString("utf8", 0, this.cell.length);
  }
}

/** The strings that a workbook's cells refer to by number, as cells' bytes end to end. */
export class SharedStrings implements XmlVisitor {
  readonly cells = new ByteList();
  /** String n lies between offsets n and n + 1. */
  readonly offsets = [0];
  readonly struck = new Set<number>();
  private readonly text = new RichText();

  open(name: number, xml: XmlScanner): void {
    if (name === ITEM) this.text.start();
    else this.text.open(name, xml);
  }

  close(name: number, xml: XmlScanner): void {
    this.text.close(name, xml);
    if (name !== ITEM) return;
    const { bytes, length } = this.text.finish();
    if (this.text.isStruck) this.struck.add(this.offsets.length - 1);
    this.cells.addBytes(bytes, 0, length);
    this.offsets.push(this.cells.length);
  }
}
