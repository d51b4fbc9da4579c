import type { Members } from "../../members/members.ts";

const NONE = -1;

/** One person's rows in the opening and in the closing fund. One of the two may have none. */
export interface Person {
  readonly first: number;
  readonly before: number[];
  readonly after: number[];
}

export function hashOfId(
  { idBytes, idOffsets }: Pick<Members, "idBytes" | "idOffsets">,
  row: number,
  prime = 0x01000193,
): number {
  let hash = 0x811c9dc5;
  for (let at = idOffsets[row]; at < idOffsets[row + 1]; at++) hash = Math.imul(hash ^ idBytes[at], prime);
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

/** The rows of both funds, gathered by person: by their id, unless two ids are joined. */
export class People {
  private readonly opening: Members;
  /** The person's next row. The closing rows count on from the opening ones. */
  private readonly nexts: Int32Array;
  /** 1 for each row but a person's first. */
  private readonly isLater: Uint8Array;

  /** It hashes into typed arrays, as a million strings in a Map would take seconds. */
  constructor(opening: Members, closing: Members) {
    const count = opening.count + closing.count;
    const fundOf = (row: number) => (row < opening.count ? opening : closing);
    const inFund = (row: number) => (row < opening.count ? row : row - opening.count);
    this.opening = opening;
    this.nexts = new Int32Array(count).fill(NONE);
    this.isLater = new Uint8Array(count);
    // Open addressing, two words to a slot: an id's hash, and its latest row counted from 1.
    const slots = new Int32Array(2 * 2 ** Math.ceil(Math.log2(1.5 * count + 1)));
    const mask = slots.length - 2;
    for (let row = 0; row < count; row++) {
      const hash = hashOfId(fundOf(row), inFund(row));
      let slot = hash & mask;
      for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
        const earlier = slots[slot + 1] - 1;
        if (slots[slot] !== hash || !haveSameId(fundOf(earlier), inFund(earlier), fundOf(row), inFund(row))) continue;
        this.nexts[earlier] = row;
        this.isLater[row] = 1;
        break;
      }
      slots[slot] = hash;
      slots[slot + 1] = row + 1;
    }
  }

  /** The person whose first row this is, if it is one. */
  at(first: number): Person | undefined {
    if (this.isLater[first]) return undefined;
    const person: Person = { first, before: [], after: [] };
    for (let row = first; row !== NONE; row = this.nexts[row]) {
      if (row < this.opening.count) person.before.push(row);
      else person.after.push(row - this.opening.count);
    }
    return person;
  }

  forEach(visit: (person: Person) => void): void {
    for (let first = 0; first < this.nexts.length; first++) {
      const person = this.at(first);
      if (person !== undefined) visit(person);
    }
  }

  /** Those whose id is not in the opening fund, and whose rows `matters` accepts. */
  newcomers(matters: (closingRow: number) => boolean): Person[] {
    const found: Person[] = [];
    for (let first = this.opening.count; first < this.nexts.length; first++) {
      const person = this.at(first);
      if (person?.after.some(matters)) found.push(person);
    }
    return found;
  }

  join(earlier: Person, newcomer: Person): void {
    let last = earlier.first;
    while (this.nexts[last] !== NONE) last = this.nexts[last];
    this.nexts[last] = newcomer.first;
    this.isLater[newcomer.first] = 1;
  }
}
