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

  read(whereRejected = UNKNOWN): number {
    const { starts, ends } = this.cursor.scanner;
    const { index } = this.column;
    const { meaning } = this.wordAt(starts[index], ends[index] - starts[index], true);
    if (typeof meaning === "number") return meaning;
    this.cursor.reject(this.column, meaning);
    return whereRejected;
  }

  /**
   * Most words fit their head, and then no loop runs whose length the processor would have to guess.
   *
   * @param learns Whether the bytes are the scanned row's cell, so that a new word can be interpreted.
   */
  wordAt(start: number, length: number, learns: true): Word;
  wordAt(start: number, length: number, learns: false): Word | undefined;
  wordAt(start: number, length: number, learns: boolean): Word | undefined {
    const { words } = this.cursor;
    const masks = Math.min(length, HEAD_BYTES) << 1;
    const first = words.getInt32(start, true) & HEAD_MASKS[masks];
    const second = words.getInt32((start + 4) | 0, true) & HEAD_MASKS[masks | 1];
    let hash = Math.imul(first ^ Math.imul(second, 0x2c1b3c6d), 0x297a2d39);
    for (let at = HEAD_BYTES; at < length; at++) hash = Math.imul(hash ^ words.getUint8(start + at), 0x297a2d39);

    const slot = hash >>> (32 - CACHE_BITS);
    const word = this.cache[slot];
    const hasHead = word !== undefined && word.first === first && word.second === second && word.length === length;
    if (hasHead && (length <= HEAD_BYTES || this.hasTail(word, start))) return word;
    if (!learns) return undefined;
    const bytes = this.cursor.scanner.bytes.slice(start, start + length);
    this.cache[slot] = { first, second, length, bytes, meaning: this.interpret(this.cursor.text(this.column)) };
    return this.cache[slot];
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
