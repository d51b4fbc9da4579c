import { type Finding, UNKNOWN } from "@barwert/core";
import type { Column } from "../layout/layout.ts";
import type { Cursor } from "./cursor.ts";

interface Word {
  /** Its first eight bytes, filled up with zeros. */
  readonly first: number;
  readonly second: number;
  readonly length: number;
  readonly bytes: Uint8Array;
  /** Its code, or why it has none. */
  readonly meaning: number | Finding;
}

const CACHE_BITS = 10;
const HEAD_BYTES = 8;
/** What is kept of two little-endian words, by the number of bytes that count. */
const HEAD_MASKS = Int32Array.from({ length: 2 * (HEAD_BYTES + 1) }, (_, at) => {
  const count = (at >> 1) - 4 * (at & 1);
  return 256 ** Math.max(0, Math.min(4, count)) - 1;
});

/**
 * Reads a column that repeats a few words, such as the status. A word is decoded and interpreted once, and then
 * recognised by its bytes. A word that loses its place in the cache to another is merely interpreted again.
 */
export class WordCells {
  readonly column: Column;
  private readonly cursor: Cursor;
  private readonly interpret: (text: string) => number | Finding;
  private readonly cache = new Array<Word | undefined>(1 << CACHE_BITS).fill(undefined);

  constructor(cursor: Cursor, column: Column, interpret: (text: string) => number | Finding) {
    this.cursor = cursor;
    this.column = column;
    this.interpret = interpret;
  }

  /** Most words fit their head, and then no loop runs whose length the processor would have to guess. */
  read(whereRejected = UNKNOWN): number {
    const { scanner, words } = this.cursor;
    const { index } = this.column;
    const start = scanner.starts[index];
    const length = (scanner.ends[index] - start) | 0;
    const masks = (length < HEAD_BYTES ? length : HEAD_BYTES) << 1;
    const first = words.getInt32(start, true) & HEAD_MASKS[masks];
    const second = words.getInt32((start + 4) | 0, true) & HEAD_MASKS[masks | 1];
    let hash = Math.imul(first ^ Math.imul(second, 0x2c1b3c6d), 0x297a2d39);
    for (let at = HEAD_BYTES; at < length; at++) hash = Math.imul(hash ^ words.getUint8(start + at), 0x297a2d39);

    const slot = hash >>> (32 - CACHE_BITS);
    let word = this.cache[slot];
    const hasHead = word !== undefined && word.first === first && word.second === second && word.length === length;
    if (word === undefined || !hasHead || (length > HEAD_BYTES && !this.hasTail(word, start))) {
      const bytes = scanner.bytes.slice(start, start + length);
      word = { first, second, length, bytes, meaning: this.interpret(this.cursor.text(this.column)) };
      this.cache[slot] = word;
    }
    if (typeof word.meaning === "number") return word.meaning;
    this.cursor.reject(this.column, word.meaning);
    return whereRejected;
  }

  /** For a column whose codes hold for one chunk only. */
  forget(): void {
    this.cache.fill(undefined);
  }

  private hasTail({ bytes: known, length }: Word, start: number): boolean {
    const { bytes } = this.cursor.scanner;
    for (let at = HEAD_BYTES; at < length; at++) if (known[at] !== bytes[start + at]) return false;
    return true;
  }
}
