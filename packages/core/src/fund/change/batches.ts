import type { Members } from "../../members/members.ts";
import { SAMPLE } from "./apparent-interest.ts";
import {
  type ComparedFund,
  FundGatherer,
  type FundInParts,
  rowsOf,
  type WholeFund,
  wholeFund,
} from "./compared-fund.ts";
import { hashOfId } from "./matching.ts";
import { lifeKey, mayHaveNewId } from "./new-ids.ts";
import type { Period } from "./period.ts";

/** The people who are in memory at a time. */
const BATCH_PEOPLE = 40_000;
const SECOND_PRIME = 0x5bd1e995;

/** Gives each id a slot without keeping the id: one hash says where to look, and another what to look for. */
class IdSlots {
  readonly size: number;
  private readonly marks: Int32Array;

  constructor(rows: number) {
    this.size = Math.ceil(1.25 * rows);
    this.marks = new Int32Array(this.size);
  }

  of(members: Members, row: number): number {
    const mark = hashOfId(members, row, SECOND_PRIME) || 1;
    let slot = (hashOfId(members, row) >>> 0) % this.size;
    while (this.marks[slot] !== 0 && this.marks[slot] !== mark) slot = (slot + 1) % this.size;
    this.marks[slot] = mark;
    return slot;
  }
}

const [UNSEEN, FIRST_BATCH] = [0, 1];

/**
 * The batch of each row, the opening rows first. People follow the files' order, so a batch needs few of the parts. The
 * first batch has those who must be seen together: pensions under a new id with whomever they may belong to, and a
 * sample of the accounts.
 */
function assignBatches(before: FundInParts, after: FundInParts, period: Period, size: number): Int32Array {
  const openingRows = rowsOf(before);
  const [slotOfRow, lives] = [new Int32Array(openingRows + rowsOf(after)), new Int32Array(openingRows)];
  const slots = new IdSlots(slotOfRow.length);
  const [batchOfSlot, isOpeningId] = [new Uint16Array(slots.size), new Uint8Array(slots.size)];
  const newLives = new Set<number>();
  let [at, people] = [0, 0];
  for (const part of [...before.parts, ...after.parts]) {
    const { members } = part.load();
    for (let row = 0; row < members.count; row++, at++) {
      const slot = slots.of(members, row);
      slotOfRow[at] = slot;
      if (batchOfSlot[slot] === UNSEEN) batchOfSlot[slot] = FIRST_BATCH + 1 + Math.floor(people++ / size);
      if (members.invalid[row]) continue;
      if (at < openingRows) {
        lives[at] = lifeKey(members, row);
        isOpeningId[slot] = 1;
      } else if (!isOpeningId[slot] && mayHaveNewId(members, row, period)) {
        newLives.add(lifeKey(members, row));
        batchOfSlot[slot] = FIRST_BATCH;
      }
    }
  }
  const stride = Math.ceil(openingRows / SAMPLE / before.assumptions.plans.length);
  for (let row = 0; row < openingRows; row++)
    if (row % stride === 0 || newLives.has(lives[row])) batchOfSlot[slotOfRow[row]] = FIRST_BATCH;
  for (let row = 0; row < slotOfRow.length; row++) slotOfRow[row] = batchOfSlot[slotOfRow[row]];
  return slotOfRow;
}

function gather(fund: FundInParts, batchOfRow: Int32Array, batch: number, gatherer: FundGatherer): WholeFund {
  let first = 0;
  for (const part of fund.parts) {
    const batches = batchOfRow.subarray(first, first + part.rows);
    if (batches.includes(batch)) gatherer.add(part.load(), (row) => batches[row] === batch);
    first += part.rows;
  }
  return { ...fund, ...gatherer.take() };
}

/** Two funds, some people at a time, and each with all of their rows. A batch lasts until the next; there is at least one. */
export function* batchesOf(
  before: ComparedFund,
  after: ComparedFund,
  period: Period,
  size = BATCH_PEOPLE,
): Generator<[WholeFund, WholeFund], void> {
  if (!("parts" in before && "parts" in after) || rowsOf(before) + rowsOf(after) <= 4 * size) {
    yield [wholeFund(before), wholeFund(after)];
    return;
  }
  const batchOfRow = assignBatches(before, after, period, size);
  const [opening, closing] = [batchOfRow.subarray(0, rowsOf(before)), batchOfRow.subarray(rowsOf(before))];
  const [ofOpening, ofClosing] = [new FundGatherer(2 * size), new FundGatherer(2 * size)];
  const last = batchOfRow.reduce((most, batch) => Math.max(most, batch));
  for (let batch = FIRST_BATCH; batch <= last; batch++)
    yield [gather(before, opening, batch, ofOpening), gather(after, closing, batch, ofClosing)];
}
