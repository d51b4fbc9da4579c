import {
  type Members,
  PLAIN_COLUMNS,
  partOf,
  pensionShareOf,
  STATUS_CODES,
  valuesSavingsOfDisabled,
} from "@barwert/core";
import { finding } from "#problems";
import { type Column, columnOf, type Layout, type ReadingContext } from "../layout/layout.ts";
import { shareMeaning } from "../layout/word-meanings.ts";
import type { Cursor } from "./cursor.ts";
import { WordCells } from "./word-cells.ts";

const NOT_SPLIT = finding("partly-disabled");
const SPLIT_AMOUNTS = [
  "salary",
  "savings",
  "bvgSavings",
  "bvgSalary",
  "vestedBenefit",
  "oldAgePension",
  "disabilityPension",
] as const;

/** Those that tell how much of a whole pension a member draws, the more exact one first. */
export function shareColumnsOf(layout: Pick<Layout, "columns">): Column[] {
  return (["pensionShare", "disabilityDegree"] as const).flatMap((field) => columnOf(layout, field) ?? []);
}

/** A partly disabled member whose salary and savings are valued as disabled. That is right if another row has the active part. */
export interface DisabledPart {
  /** Its place among the chunk's members, and its row counted from the chunk's start. */
  readonly member: number;
  readonly row: number;
  /** The heading and the text of the cell that gives the share. */
  readonly column: string;
  readonly value: string;
}

/** A partly disabled member on one row: split into two as Art. 15 BVV 2 does if the mapping says so, and else warned of. */
export class PartialDisability {
  readonly splits: boolean;
  /** Of the chunk. Only the whole fund can tell which of them to warn of. */
  readonly disabledParts: DisabledPart[] = [];
  private readonly cursor: Cursor;
  private readonly context: ReadingContext;
  private readonly columns: readonly WordCells[];
  /** Of the row in hand, if it is to be split. */
  private share = Number.NaN;

  constructor(cursor: Cursor, columns: readonly Column[], context: ReadingContext) {
    this.cursor = cursor;
    this.context = context;
    this.splits = context.mapping.splitPartlyDisabled === true;
    this.columns = columns.map(
      (column) =>
        new WordCells(cursor, column, (text) => {
          const share = shareMeaning(text);
          if (typeof share !== "number" || share > 1) return this.splits ? finding("share-invalid") : Number.NaN;
          return column.field === "disabilityDegree" ? pensionShareOf(share) : share;
        }),
    );
  }

  /** Once the row's other columns are read. */
  read(members: Members, row: number): void {
    const status = members.status[row];
    this.share = members.part[row] = Number.NaN;
    const drawsPension =
      status === STATUS_CODES.disabled || (this.splits && status === STATUS_CODES.active && members.pension[row] > 0);
    if (!drawsPension || !(members.salary[row] > 0 || members.savings[row] > 0)) return;
    for (const cells of this.columns) {
      const share = cells.read(Number.NaN);
      if (Number.isNaN(share)) continue;
      if (share === 0 || share === 1) return;
      if (this.splits) this.share = share;
      else if (valuesSavingsOfDisabled(this.context.plans[members.plan[row]])) this.noteDisabledPart(row, cells.column);
      else this.cursor.warn(cells.column, NOT_SPLIT);
      return;
    }
  }

  private noteDisabledPart(member: number, column: Column): void {
    const { cursor } = this;
    this.disabledParts.push({ member, row: cursor.row, column: column.heading, value: cursor.text(column) });
  }

  /** Leaves the disabled part in the row, and puts the active part in the next, all but its id. Returns whether it did. */
  split(members: Members, row: number): boolean {
    const { share } = this;
    if (Number.isNaN(share) || members.invalid[row]) return false;
    const active = row + 1;
    for (const column of [...PLAIN_COLUMNS, "group"] as const) members[column][active] = members[column][row];
    for (const [part, ofRow] of [
      [share, row],
      [partOf(1, 1 - share), active],
    ]) {
      members.part[ofRow] = part;
      for (const amount of SPLIT_AMOUNTS) members[amount][ofRow] = partOf(members[amount][ofRow], part);
    }
    members.status[row] = STATUS_CODES.disabled;
    members.status[active] = STATUS_CODES.active;
    members.pension[active] = Number.NaN;
    members.pensionStart[active] = members.pensionEnd[active] = 0;
    if (members.insured[active] === 1) members.insured[active] = 0;
    return true;
  }
}
