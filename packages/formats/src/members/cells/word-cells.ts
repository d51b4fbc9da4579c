import { type Finding, UNKNOWN } from "@barwert/core";
import type { Column } from "../layout/layout.ts";
import type { Cursor } from "./cursor.ts";

interface Word {
  readonly bytes: Uint8Array;
  /** Its code, or why it has none. */
  readonly meaning: number | Finding;
}

const CACHE_SIZE = 1024;

/**
 * Reads a column that repeats a few words, such as the status. A word is decoded and interpreted once, and then
 * recognised by its bytes. A word that loses its place in the cache to another is merely interpreted again.
 */
export class WordCells {
  readonly column: Column;
  private readonly cursor: Cursor;
  private readonly interpret: (text: string) => number | Finding;
  private readonly cache = new Array<Word | undefined>(CACHE_SIZE).fill(undefined);

  constructor(cursor: Cursor, column: Column, interpret: (text: string) => number | Finding) {
    this.cursor = cursor;
    this.column = column;
    this.interpret = interpret;
  }

  read(whereRejected = UNKNOWN): number {
    const { bytes, starts, ends } = this.cursor.scanner;
    const start = starts[this.column.index];
    const length = ends[this.column.index] - start;
    let hash = 0;
    for (let at = 0; at < length; at++) hash = (31 * hash + bytes[start + at]) & (CACHE_SIZE - 1);

    let word = this.cache[hash];
    let same = 0;
    if (word !== undefined && word.bytes.length === length) {
      const known = word.bytes;
      while (same < length && known[same] === bytes[start + same]) same++;
    }
    if (word === undefined || same !== length || word.bytes.length !== length) {
      word = { bytes: bytes.slice(start, start + length), meaning: this.interpret(this.cursor.text(this.column)) };
      this.cache[hash] = word;
    }
    if (typeof word.meaning === "number") return word.meaning;
    this.cursor.reject(this.column, word.meaning);
    return whereRejected;
  }

  /** For a column whose codes hold for one chunk only. */
  forget(): void {
    this.cache.fill(undefined);
  }
}
