import { ByteList } from "../../files/byte-list.ts";

const OPEN = 60;
const CLOSE = 62;
const SLASH = 47;
const COLON = 58;
const EQUALS = 61;
const SPACE = 32;
const BANG = 33;
const QUESTION = 63;
const DOUBLE_QUOTE = 34;
const SINGLE_QUOTE = 39;

const MOST_ATTRIBUTES = 256;
/** Of one tag with the text before it. A spreadsheet's longest cell is far shorter. */
const LONGEST_TOKEN = 1 << 24;

const ENDS_A_NAME = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(byte <= SPACE || [OPEN, CLOSE, SLASH, EQUALS].includes(byte)),
);

const mixed = (name: number, byte: number) => (Math.imul(name, 0x01000193) + byte) & 0x3fffffff;

/** The number that stands for a tag's or an attribute's name, without its prefix. */
export function nameOf(name: string): number {
  return Buffer.from(name).reduce(mixed, 0);
}

const XMLNS = nameOf("xmlns");

const ENTITIES: Readonly<Record<string, string>> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };
const MARKUP = /<!\[CDATA\[([\s\S]*?)\]\]>|<!--[\s\S]*?-->|<\?[\s\S]*?\?>|&(#x[\da-fA-F]+|#\d+|lt|gt|amp|quot|apos);/g;

function withoutMarkup(text: string): string {
  return text.replace(MARKUP, (_, literal?: string, entity?: string) => {
    if (entity === undefined) return literal ?? "";
    return ENTITIES[entity] ?? String.fromCodePoint(Number(`0${entity.slice(1)}`));
  });
}

/** Hears each tag. An empty element opens and closes. What the scanner holds lasts only for the call. */
export interface XmlVisitor {
  open(name: number, xml: XmlScanner): void;
  close?(name: number, xml: XmlScanner): void;
}

/**
 * Splits XML into tags, attributes and text, as ranges of its bytes. It is written by hand because the quickest XML
 * library needs as long for a sheet's tags alone as a whole valuation may take: this one makes no strings unless asked.
 */
export class XmlScanner {
  bytes: Buffer = Buffer.alloc(0);
  /** The text before the tag. */
  textStart = 0;
  textEnd = 0;
  attributeCount = 0;
  readonly names = new Int32Array(MOST_ATTRIBUTES);
  readonly starts = new Int32Array(MOST_ATTRIBUTES);
  readonly ends = new Int32Array(MOST_ATTRIBUTES);
  private readonly pending = new ByteList();
  private readonly visitor: XmlVisitor;
  private depth = 0;
  private hasRoot = false;

  constructor(visitor: XmlVisitor) {
    this.visitor = visitor;
  }

  add(piece: Uint8Array): void {
    const { pending } = this;
    pending.addBytes(piece);
    this.bytes = pending.view();
    const done = this.scan(this.bytes.lastIndexOf(OPEN));
    pending.bytes.copyWithin(0, done, pending.length);
    pending.length -= done;
    if (pending.length > LONGEST_TOKEN) throw new Error("a tag has no end");
  }

  end(): void {
    this.add(Uint8Array.of(OPEN));
    if (this.depth !== 0 || !this.hasRoot) throw new Error("the XML has no end");
  }

  text(): string {
    return this.decode(this.textStart, this.textEnd);
  }

  /** The first of that name. */
  attribute(name: number): string | undefined {
    for (let index = 0; index < this.attributeCount; index++)
      if (this.names[index] === name) return this.decode(this.starts[index], this.ends[index]);
    return undefined;
  }

  isTrue(name: number, unlessGiven = false): boolean {
    const value = this.attribute(name);
    return value === undefined ? unlessGiven : value === "1" || value === "true";
  }

  private decode(start: number, end: number): string {
    const text = this.bytes.toString("utf8", start, end);
    return text.includes("&") || text.includes("<") ? withoutMarkup(text) : text;
  }

  /**
   * No tag holds a `<`, so all before the last one are whole, and no loop needs another stop than that byte.
   * Returns where the rest starts.
   */
  private scan(last: number): number {
    const { bytes, visitor } = this;
    let textStart = 0;
    for (let at = 0; at < last; ) {
      while (bytes[at] !== OPEN) at++;
      if (at === last) break;
      const textEnd = at;
      let byte = bytes[++at];
      if (byte === BANG || byte === QUESTION) {
        at = this.afterAside(at, last);
        continue;
      }
      const isEndTag = byte === SLASH;
      if (isEndTag) byte = bytes[++at];
      let name = 0;
      for (; ENDS_A_NAME[byte] === 0; byte = bytes[++at]) name = byte === COLON ? 0 : mixed(name, byte);
      this.attributeCount = 0;
      if (byte !== CLOSE) at = this.scanAttributes(at);
      this.textStart = textStart;
      this.textEnd = textEnd;
      if (!isEndTag) {
        this.depth++;
        this.hasRoot = true;
        visitor.open(name, this);
        this.textStart = textEnd;
      }
      if (isEndTag || bytes[at - 1] === SLASH) {
        this.depth--;
        visitor.close?.(name, this);
      }
      textStart = ++at;
    }
    return textStart;
  }

  /** Returns the position of the tag's `>`. */
  private scanAttributes(start: number): number {
    const { bytes, names, starts, ends } = this;
    let count = 0;
    for (let at = start; ; at++) {
      let byte = bytes[at];
      while (byte <= SPACE || byte === SLASH) byte = bytes[++at];
      if (byte === CLOSE) {
        this.attributeCount = count;
        return at;
      }
      let name = 0;
      // `xmlns:r` keeps its prefix, so that it is not taken for `r`.
      for (; ENDS_A_NAME[byte] === 0; byte = bytes[++at])
        name = byte === COLON && name !== XMLNS ? 0 : mixed(name, byte);
      while (byte === EQUALS || byte <= SPACE) byte = bytes[++at];
      if ((byte !== DOUBLE_QUOTE && byte !== SINGLE_QUOTE) || count === MOST_ATTRIBUTES)
        throw new Error("a tag is damaged");
      const quote = byte;
      names[count] = name;
      starts[count] = ++at;
      for (byte = bytes[at]; byte !== quote; byte = bytes[++at]) if (byte === OPEN) throw new Error("a tag is damaged");
      ends[count++] = at;
    }
  }

  /** A comment, a declaration or literal text counts as part of the text around it. */
  private afterAside(at: number, last: number): number {
    const head = this.bytes.toString("latin1", at, at + 3);
    const mark = head === "!--" ? "-->" : head === "![C" ? "]]>" : head[0] === "?" ? "?>" : ">";
    const found = this.bytes.indexOf(mark, at);
    return found < 0 ? last : Math.min(last, found + mark.length);
  }
}

function decoderFor(head: Buffer): InstanceType<typeof TextDecoder> | undefined {
  const marked = { fffe: "utf-16le", feff: "utf-16be" }[head.toString("hex", 0, 2)];
  const declared = /^<\?xml[^>]*encoding=["']((?!utf)[\w-]+)/i.exec(head.toString("latin1", 0, 100))?.[1];
  return (marked ?? declared) ? new TextDecoder(marked ?? declared) : undefined;
}

export async function scanXml(pieces: AsyncIterable<Buffer>, visitor: XmlVisitor): Promise<void> {
  const scanner = new XmlScanner(visitor);
  let decoder: ReturnType<typeof decoderFor> | null = null;
  for await (const piece of pieces) {
    if (decoder === null) decoder = decoderFor(piece);
    scanner.add(decoder ? Buffer.from(decoder.decode(piece, { stream: true })) : piece);
  }
  scanner.end();
}
