import type { Problem } from "@barwert/core";
import { isAmountField } from "@barwert/core";
import { finding } from "#problems";
import type { ProblemGroup, ProblemLog } from "../../problems/problem-log.ts";
import { refuseRow } from "../../tabular/sheet.ts";
import type { Witness } from "../layout/conventions.ts";
import type { Layout } from "../layout/layout.ts";
import type { BlockTitle, ChunkReport } from "./chunk-reader.ts";
import { type Disagreement, disagreementsOf, isInBreakdown, type TotalsRow } from "./control-totals.ts";

/** Adds up a sheet's chunks, in their order, and gives their rows the sheet's numbers. */
export class SheetTally {
  readonly layout: Layout;
  /** Where the next chunk must start. */
  end: number;
  /** The last row read. */
  row: number;
  /** Valid or not. */
  members = 0;
  invalid = 0;
  readonly witnesses = new Map<number, Witness[]>();
  readonly wordsSeen = { sex: new Set<string>(), plan: new Set<string>() };
  hasUtf8Letters = false;
  strayBytes: Uint8Array | undefined;
  readonly blockTitles: BlockTitle[] = [];
  private readonly log: Pick<ProblemLog, "addGroup">;
  private readonly totalsRows: TotalsRow[] = [];
  private readonly disagreements: (Disagreement & { readonly index: number })[] = [];
  private sums: readonly number[] = [];

  constructor(layout: Layout, log: Pick<ProblemLog, "addGroup">) {
    this.layout = layout;
    this.log = log;
    this.end = layout.dataStart;
    this.row = layout.headerRow;
  }

  add(chunk: ChunkReport): void {
    const { place } = this.layout.sheet;
    if (chunk.fault !== undefined) refuseRow(chunk.fault, { ...place, row: this.row + chunk.rows });
    const placed = (problem: Problem) => ({ ...place, ...problem, row: this.row + (problem.row ?? 0) });
    for (const group of chunk.problems) this.log.addGroup({ ...group, examples: group.examples.map(placed) });
    for (const [column, witnesses] of chunk.witnesses) this.addWitnesses(column, witnesses);
    const withEarlierChunks = (sums: readonly number[]) => sums.map((sum, amount) => sum + (this.sums[amount] ?? 0));
    for (const totals of chunk.totalsRows)
      this.checkTotals({ ...totals, row: this.row + totals.row, sumsAbove: withEarlierChunks(totals.sumsAbove) });
    for (const field of ["sex", "plan"] as const)
      for (const word of chunk.wordsSeen[field]) this.wordsSeen[field].add(word);
    for (const { problem, membersAbove } of chunk.blockTitles) {
      const inSheet = membersAbove === undefined ? undefined : this.members + membersAbove;
      this.blockTitles.push({ problem: placed(problem), membersAbove: inSheet });
    }

    this.sums = withEarlierChunks(chunk.sums);
    this.hasUtf8Letters ||= chunk.hasUtf8Letters;
    this.strayBytes ??= chunk.strayBytes;
    this.end = chunk.end;
    this.row += chunk.rows;
    this.members += chunk.members;
    this.invalid += chunk.invalid;
  }

  private addWitnesses(column: number, witnesses: readonly Witness[]): void {
    const known = this.witnesses.get(column) ?? [];
    for (const witness of witnesses) {
      const index = known.findIndex(({ sign }) => sign === witness.sign);
      if (index < 0) known.push({ ...witness, row: this.row + witness.row });
      else known[index] = { ...known[index], count: known[index].count + witness.count };
    }
    this.witnesses.set(column, known);
  }

  private checkTotals(totals: TotalsRow): void {
    const disagreements = disagreementsOf(totals, this.totalsRows);
    const place = { ...this.layout.sheet.place, row: totals.row };
    if (!totals.isLabelled && (disagreements.length > 0 || totals.stated.every(Number.isNaN))) {
      this.members++;
      this.invalid++;
      this.logOne("error", { ...place, ...finding("amounts-of-nobody") });
      return;
    }
    const index = this.totalsRows.push(totals) - 1;
    this.disagreements.push(...disagreements.map((disagreement) => ({ ...disagreement, index })));
  }

  /** Known only at the sheet's end, as the rest of a breakdown may follow. */
  totalsWarnings(): Problem[] {
    const columns = this.layout.columns.filter(({ field }) => isAmountField(field));
    return this.disagreements
      .filter(({ index, amount }) => !isInBreakdown(this.totalsRows, index, amount))
      .map(({ index, amount, stated, sum }) => ({
        ...this.layout.sheet.place,
        row: this.totalsRows[index].row,
        column: columns[amount].heading,
        value: stated.toFixed(2),
        ...finding("totals-disagree", { sum: sum.toFixed(2) }),
      }));
  }

  private logOne(severity: ProblemGroup["severity"], problem: Problem): void {
    this.log.addGroup({ severity, code: problem.code, column: problem.column, count: 1, examples: [problem] });
  }
}
