import type { Finding } from "@barwert/core";
import { finding } from "#problems";
import type { Encoding } from "../../tabular/encoding.ts";
import { RowScanner } from "../../tabular/row-scanner.ts";
import { cellText, type Sheet, UNCALCULATED } from "../../tabular/sheet.ts";
import { Evidence } from "../layout/conventions.ts";
import type { Column } from "../layout/layout.ts";

export interface CellFinding {
  readonly column: Column;
  readonly finding: Finding;
  readonly isError: boolean;
}

const CELL_IGNORED = finding("cell-ignored");
const NO_RESULT = finding("formula-uncalculated");

/** The row that is being read, which the readers of all columns share. */
export class Cursor {
  scanner: RowScanner;
  /** The scanner's bytes, and a few more, for readers that take several at once. */
  words = new DataView(new ArrayBuffer(0));
  /** Counted from the start of the chunk. */
  row = 0;
  /** What the readers found in this row. */
  readonly findings: CellFinding[] = [];
  readonly encoding: Encoding;

  constructor({ dialect, encoding }: Sheet) {
    this.scanner = new RowScanner(new Uint8Array(1), 0, dialect);
    this.encoding = encoding;
  }

  text({ index }: Column): string {
    return index < this.scanner.cellCount ? cellText(this.scanner, index, this.encoding) : "";
  }

  reject(column: Column, found: Finding): void {
    if (column.isLenient) this.warn(column, CELL_IGNORED);
    else this.findings.push({ column, finding: this.text(column) === UNCALCULATED ? NO_RESULT : found, isError: true });
  }

  warn(column: Column, found: Finding): void {
    this.findings.push({ column, finding: found, isError: false });
  }

  evidenceFor(column: Column): Evidence {
    return new Evidence(() => ({ row: this.row, value: this.text(column) }));
  }
}
