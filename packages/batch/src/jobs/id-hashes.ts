import { type Finding, type Members, type Place, printable, UNKNOWN } from "@barwert/core";
import { finding, phrase } from "#problems";

const BUCKET_BITS = 8;
const BUCKETS = 1 << BUCKET_BITS;

/**
 * A chunk's hashes of id and status: all that is kept of a member, at 8 bytes. They are sorted into buckets, so that
 * one bucket of all chunks can be searched within the processor's cache. A hash is two words, side by side.
 */
export interface IdHashes {
  readonly words: Int32Array<ArrayBuffer>;
  /** Bucket b holds the hashes from `bucketStarts[b]` to `bucketStarts[b + 1]`. */
  readonly bucketStarts: Uint32Array;
}

export function hasIdentity({ idOffsets, status }: Members, row: number): boolean {
  return idOffsets[row + 1] > idOffsets[row] && status[row] !== UNKNOWN;
}

/** Writes the hash of the row's id and a status to `words`, at `at` and the place after it. */
export function hashRow(
  { idBytes, idOffsets }: Members,
  row: number,
  status: number,
  words: Int32Array,
  at: number,
): void {
  let high = Math.imul(status + 1, 0x9e3779b1);
  let low = Math.imul(status + 1, 0x7feb352d);
  for (let index = idOffsets[row], end = idOffsets[row + 1]; index < end; index++) {
    high = Math.imul(high ^ idBytes[index], 0x85ebca6b);
    high ^= high >>> 15;
    low = Math.imul(low + idBytes[index], 0xc2b2ae35);
    low ^= low >>> 13;
  }
  words[at] = Math.imul(high, 0x846ca68b);
  words[at + 1] = low;
}

const bucketOf = (high: number) => high >>> (32 - BUCKET_BITS);

/** The hash as one number, for a Set. It keeps 53 of the 64 bits, and the low word is its lowest 32. */
export function hashNumber(high: number, low: number): number {
  return (high >> 11) * 2 ** 32 + low;
}

/** Returns how many words it wrote. Each bucket's count goes to the place after its own. */
function hashRows(members: Members, words: Int32Array, counts: Uint32Array): number {
  let length = 0;
  for (let row = 0; row < members.count; row++) {
    if (!hasIdentity(members, row)) continue;
    hashRow(members, row, members.status[row], words, length);
    counts[bucketOf(words[length]) + 1]++;
    length += 2;
  }
  return length;
}

function sortInto(words: Int32Array, unsorted: Int32Array, free: Uint32Array): void {
  for (let from = 0; from < words.length; from += 2) {
    const to = 2 * free[bucketOf(unsorted[from])]++;
    words[to] = unsorted[from];
    words[to + 1] = unsorted[from + 1];
  }
}

export function hashIds(members: Members): IdHashes {
  const unsorted = new Int32Array(2 * members.count);
  const bucketStarts = new Uint32Array(BUCKETS + 1);
  const words = new Int32Array(hashRows(members, unsorted, bucketStarts));
  for (let bucket = 0; bucket < BUCKETS; bucket++) bucketStarts[bucket + 1] += bucketStarts[bucket];
  sortInto(words, unsorted, bucketStarts.slice());
  return { words, bucketStarts };
}

/** For each chunk that has any, its hashes that occur more than once in all the chunks. */
export function repeatedHashes(chunks: readonly IdHashes[]): Map<number, Set<number>> {
  const repeated = new Map<number, Set<number>>();
  const note = (chunk: number, hash: number) =>
    repeated.set(chunk, (repeated.get(chunk) ?? new Set<number>()).add(hash));
  // An open-addressed table of three words to a slot: the hash, and its chunk counted from 1.
  let table = new Int32Array(0);
  for (let bucket = 0; bucket < BUCKETS; bucket++) {
    const count = chunks.reduce((sum, { bucketStarts }) => sum + bucketStarts[bucket + 1] - bucketStarts[bucket], 0);
    const slots = 2 ** Math.ceil(Math.log2(2 * count + 1));
    table = table.length < 3 * slots ? new Int32Array(3 * slots) : table.fill(0);
    for (let chunk = 0; chunk < chunks.length; chunk++) {
      const { words, bucketStarts } = chunks[chunk];
      for (let at = 2 * bucketStarts[bucket]; at < 2 * bucketStarts[bucket + 1]; at += 2) {
        const other = insert(table, slots - 1, words[at], words[at + 1], chunk);
        if (other < 0) continue;
        note(other, hashNumber(words[at], words[at + 1]));
        note(chunk, hashNumber(words[at], words[at + 1]));
      }
    }
  }
  return repeated;
}

/** Returns the chunk that had the hash before, or −1. */
function insert(table: Int32Array, mask: number, high: number, low: number, chunk: number): number {
  for (let slot = low & mask; ; slot = (slot + 1) & mask) {
    const at = 3 * slot;
    if (table[at + 2] === 0) {
      table[at] = high;
      table[at + 1] = low;
      table[at + 2] = chunk + 1;
      return -1;
    }
    if (table[at] === high && table[at + 1] === low) return table[at + 2] - 1;
  }
}

const SIEVE_MASK = (1 << 20) - 1;

/** Those of the hash numbers that no chunk has. A sieve on their lowest bits spares most members the slower look into the Set. */
export function absentHashes(chunks: readonly IdHashes[], sought: readonly number[]): Set<number> {
  const absent = new Set(sought);
  if (absent.size === 0) return absent;
  const sieve = new Uint8Array(SIEVE_MASK + 1);
  for (const hash of sought) sieve[hash & SIEVE_MASK] = 1;
  for (const { words } of chunks) {
    for (let at = 0; at < words.length; at += 2)
      if (sieve[words[at + 1] & SIEVE_MASK]) absent.delete(hashNumber(words[at], words[at + 1]));
  }
  return absent;
}

/** It names a file and a sheet only if they are others than the repeat's. */
export type FirstPlace = Pick<Place, "file" | "sheet"> & { readonly row: number };

/** A chunk's members that repeat an earlier row, and where that is. */
export type Repeats = ReadonlyMap<number, FirstPlace>;

export function repeatFinding({ file, sheet, row }: FirstPlace): Finding {
  const first = [
    ...(file === undefined ? [] : [phrase("repeat.file", { file: printable(file) })]),
    ...(sheet === undefined ? [] : [phrase("repeat.sheet", { sheet: printable(sheet) })]),
    phrase("repeat.row", { row }),
  ];
  return finding("id-repeated", { first });
}
