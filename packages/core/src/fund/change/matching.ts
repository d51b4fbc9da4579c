import type { Members } from "../../valuation/members.ts";

export const NONE = -1;

function hashOfId({ idBytes, idOffsets }: Members, row: number): number {
  let hash = 0x811c9dc5;
  for (let at = idOffsets[row]; at < idOffsets[row + 1]; at++) hash = Math.imul(hash ^ idBytes[at], 0x01000193);
  return (hash ^ (hash >>> 16)) >>> 0;
}

function haveSameId(a: Members, rowOfA: number, b: Members, rowOfB: number): boolean {
  const [startOfA, startOfB] = [a.idOffsets[rowOfA], b.idOffsets[rowOfB]];
  const length = a.idOffsets[rowOfA + 1] - startOfA;
  if (b.idOffsets[rowOfB + 1] - startOfB !== length) return false;
  for (let at = 0; at < length; at++) if (a.idBytes[startOfA + at] !== b.idBytes[startOfB + at]) return false;
  return true;
}

/** Chains the rows by the hash of their id, in typed arrays, as a million strings in a Map would take seconds. */
class RowsById {
  private readonly members: Members;
  private readonly firsts: Int32Array;
  private readonly nexts: Int32Array;

  constructor(members: Members) {
    this.members = members;
    this.firsts = new Int32Array(2 * members.count + 1).fill(NONE);
    this.nexts = new Int32Array(members.count);
    for (let row = members.count - 1; row >= 0; row--) {
      const slot = hashOfId(members, row) % this.firsts.length;
      this.nexts[row] = this.firsts[slot];
      this.firsts[slot] = row;
    }
  }

  rowsWithIdOf(other: Members, otherRow: number): number[] {
    const rows: number[] = [];
    for (let row = this.firsts[hashOfId(other, otherRow) % this.firsts.length]; row !== NONE; row = this.nexts[row]) {
      if (haveSameId(this.members, row, other, otherRow)) rows.push(row);
    }
    return rows;
  }
}

/** Visits each id once, with its rows in the opening and in the closing fund. One of the two may have none. */
export function forEachPerson(
  opening: Members,
  closing: Members,
  visit: (before: number[], after: number[]) => void,
): void {
  const [inOpening, inClosing] = [new RowsById(opening), new RowsById(closing)];
  const isVisited = new Uint8Array(closing.count);
  for (let row = 0; row < opening.count; row++) {
    const before = inOpening.rowsWithIdOf(opening, row);
    if (before[0] !== row) continue;
    const after = inClosing.rowsWithIdOf(opening, row);
    for (const closingRow of after) isVisited[closingRow] = 1;
    visit(before, after);
  }
  for (let row = 0; row < closing.count; row++) {
    if (isVisited[row]) continue;
    const after = inClosing.rowsWithIdOf(closing, row);
    if (after[0] === row) visit([], after);
  }
}
