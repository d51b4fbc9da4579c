import type { Members } from "../../members/members.ts";

export const NONE = -1;

function hashOfId({ idBytes, idOffsets }: Members, row: number): number {
  let hash = 0x811c9dc5;
  for (let at = idOffsets[row]; at < idOffsets[row + 1]; at++) hash = Math.imul(hash ^ idBytes[at], 0x01000193);
  return hash ^ (hash >>> 16);
}

function haveSameId(a: Members, rowOfA: number, b: Members, rowOfB: number): boolean {
  const startOfA = a.idOffsets[rowOfA];
  const startOfB = b.idOffsets[rowOfB];
  const length = a.idOffsets[rowOfA + 1] - startOfA;
  if (b.idOffsets[rowOfB + 1] - startOfB !== length) return false;
  for (let at = 0; at < length; at++) if (a.idBytes[startOfA + at] !== b.idBytes[startOfB + at]) return false;
  return true;
}

/**
 * Links each row to the next with its id, counting the closing rows on from the opening ones, and marks the rows that
 * are linked to. It hashes into typed arrays, as a million strings in a Map would take seconds.
 */
function linkRows(opening: Members, closing: Members): { nexts: Int32Array; isLater: Uint8Array } {
  const count = opening.count + closing.count;
  const fundOf = (row: number) => (row < opening.count ? opening : closing);
  const inFund = (row: number) => (row < opening.count ? row : row - opening.count);
  const nexts = new Int32Array(count).fill(NONE);
  const isLater = new Uint8Array(count);
  // Open addressing, two words to a slot: an id's hash, and its latest row counted from 1.
  const slots = new Int32Array(2 * 2 ** Math.ceil(Math.log2(1.5 * count + 1)));
  const mask = slots.length - 2;
  for (let row = 0; row < count; row++) {
    const hash = hashOfId(fundOf(row), inFund(row));
    let slot = hash & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      const earlier = slots[slot + 1] - 1;
      if (slots[slot] !== hash || !haveSameId(fundOf(earlier), inFund(earlier), fundOf(row), inFund(row))) continue;
      nexts[earlier] = row;
      isLater[row] = 1;
      break;
    }
    slots[slot] = hash;
    slots[slot + 1] = row + 1;
  }
  return { nexts, isLater };
}

/** Visits each id once, with its rows in the opening and in the closing fund. One of the two may have none. */
export function forEachPerson(
  opening: Members,
  closing: Members,
  visit: (before: number[], after: number[]) => void,
): void {
  const { nexts, isLater } = linkRows(opening, closing);
  for (let first = 0; first < nexts.length; first++) {
    if (isLater[first]) continue;
    const before: number[] = [];
    const after: number[] = [];
    for (let row = first; row !== NONE; row = nexts[row]) {
      if (row < opening.count) before.push(row);
      else after.push(row - opening.count);
    }
    visit(before, after);
  }
}
