import { isUtf8 } from "node:buffer";
import {
  allocateMembers,
  columnNameOf,
  type Finding,
  type Members,
  type Problem,
  quoted,
  type ReportFinding,
} from "@barwert/core";
import { finding } from "#problems";
import { readInto } from "../../files/byte-source.ts";
import { LIMITS } from "../../files/limits.ts";
import { type ProblemGroup, ProblemLog, type Severity } from "../../problems/problem-log.ts";
import { hasUtf8Letters } from "../../tabular/encoding.ts";
import { type RowFault, RowScanner } from "../../tabular/row-scanner.ts";
import { rowTexts } from "../../tabular/sheet.ts";
import { Cursor } from "../cells/cursor.ts";
import type { DisabledPart } from "../cells/partial-disability.ts";
import { RowReader } from "../cells/row-reader.ts";
import type { Witness } from "../layout/conventions.ts";
import { titleFinding } from "../layout/labels.ts";
import { type Column, columnOf, type Layout, type ReadingContext } from "../layout/layout.ts";
import { isQualifiedTotal, otherRowOf } from "../layout/other-rows.ts";
import type { TotalsRow } from "./control-totals.ts";

/** The rows that start between two offsets of a sheet. */
export interface ChunkRange {
  readonly from: number;
  readonly to: number;
  /** If not, the chunk starts at the next line. That is a guess, as the line may lie inside a quoted cell. */
  readonly isRowStart: boolean;
}

/** A title that puts the members below it in doubt. */
export interface BlockTitle {
  readonly problem: Problem;
  /** Missing if it concerns those above it too. */
  readonly membersAbove?: number;
}

/** All that a chunk tells about its sheet. Rows count from the chunk's start. Plain data. */
export interface ChunkReport {
  /** The chunk was read rightly only if it starts where the one before it ends. */
  readonly start: number;
  readonly end: number;
  readonly rows: number;
  readonly members: number;
  readonly invalid: number;
  /** It lies in the last of the rows. */
  readonly fault?: RowFault;
  readonly problems: readonly ProblemGroup[];
  /** By the column's index. */
  readonly witnesses: ReadonlyMap<number, readonly Witness[]>;
  readonly sums: readonly number[];
  readonly totalsRows: readonly TotalsRow[];
  /** The first of each kind. */
  readonly blockTitles: readonly BlockTitle[];
  readonly wordsSeen: Readonly<Record<"sex" | "plan", readonly string[]>>;
  readonly hasUtf8Letters: boolean;
  /** Some of the bytes above ASCII, if the chunk is taken for UTF-8 and is none. */
  readonly strayBytes?: Uint8Array;
}

const NOTE = finding("note-ignored");
const STRAY_BYTES_KEPT = 4096;
const SPARE_BYTES = 16;
const TYPICAL_ROW_BYTES = 40;

/** Reads a sheet's chunks into columns. It keeps its buffers, so each chunk's members last until the next is read. */
export class ChunkReader {
  private readonly layout: Layout;
  private readonly context: ReadingContext;
  private readonly keepsAllProblems: boolean;
  private readonly cursor: Cursor;
  private members = allocateMembers(0, 0);
  private rowReader: RowReader;
  private buffer = new Uint8Array(0);
  /** For each member: its row in the chunk, and where that starts in the buffer. */
  private rowNumbers = new Uint32Array(0);
  private rowStarts = new Uint32Array(0);
  private log = new ProblemLog();
  private totalsRows: TotalsRow[] = [];
  private blockTitles: BlockTitle[] = [];
  private span = { bufferOffset: 0, start: 0, end: 0, rows: 0 };

  constructor(layout: Layout, context: ReadingContext, keepsAllProblems = false) {
    this.layout = layout;
    this.context = context;
    this.keepsAllProblems = keepsAllProblems;
    this.cursor = new Cursor(layout.sheet);
    this.rowReader = new RowReader(this.cursor, layout, context, this.members);
  }

  read(range: ChunkRange): Members {
    const scanner = this.load(range);
    const bufferOffset = range.from - 1;
    const start = scanner.position;
    const expectedRows = Math.ceil((range.to - range.from) / TYPICAL_ROW_BYTES);
    if (this.rowNumbers.length < expectedRows) this.makeRoom(expectedRows);
    while (!this.readRows(start, range.to - bufferOffset)) this.makeRoom(2 * this.rowNumbers.length + 1);
    this.span = { bufferOffset, start, end: scanner.position, rows: this.cursor.row };
    return this.members;
  }

  /** For findings about the members just read. They are given the row, the heading and the cell's own text. */
  reporter(severity: Severity): ReportFinding {
    return (member, field, found) => {
      const column =
        columnOf(this.layout, field) ?? (field === "status" ? columnOf(this.layout, "pensionType") : undefined);
      const heading = column?.heading ?? columnNameOf({ field });
      const lacksColumn = column === undefined && found.code === "amount-missing";
      this.log.count(severity, lacksColumn ? "column-missing" : found.code, heading, () => {
        this.cursor.scanner.position = this.rowStarts[member];
        this.cursor.scanner.scanRow();
        return {
          ...(lacksColumn ? finding("column-missing.amount", { lack: quoted(found), columnName: heading }) : found),
          row: this.rowNumbers[member],
          column: heading,
          value: column && this.cursor.text(column),
        };
      });
    };
  }

  /** The member's row, counted from the chunk's start. */
  rowOf(member: number): number {
    return this.rowNumbers[member];
  }

  /** Those among the members just read that are still valid. */
  disabledParts(): DisabledPart[] {
    return this.rowReader.disabledParts.filter(({ member }) => !this.members.invalid[member]);
  }

  /** Ends the chunk. */
  report(): ChunkReport {
    const { members, rowReader, span } = this;
    const bytes = this.buffer.subarray(span.start, span.end);
    const { isEncodingGuessed, encoding } = this.layout.sheet;
    const isTakenForUtf8 = isEncodingGuessed && encoding.highCharacters === undefined;
    let invalid = 0;
    for (let member = 0; member < members.count; member++) invalid += members.invalid[member];
    return {
      start: span.bufferOffset + span.start,
      end: span.bufferOffset + span.end,
      rows: span.rows,
      members: members.count,
      invalid,
      fault: this.cursor.scanner.fault,
      problems: this.log.groups(),
      witnesses: new Map(
        [...rowReader.amounts, ...rowReader.dates].map(({ column, evidence }) => [column.index, evidence.take()]),
      ),
      sums: [...rowReader.sums],
      totalsRows: this.totalsRows,
      blockTitles: this.blockTitles,
      wordsSeen: { sex: [...rowReader.wordsSeen.sex], plan: [...rowReader.wordsSeen.plan] },
      hasUtf8Letters: isTakenForUtf8 && hasUtf8Letters(bytes),
      strayBytes:
        isTakenForUtf8 && !isUtf8(bytes) ? bytes.filter((byte) => byte >= 128).slice(0, STRAY_BYTES_KEPT) : undefined,
    };
  }

  /** The byte before the range shows whether a line starts with it, and the last row may reach past its end. */
  private load({ from, to, isRowStart }: ChunkRange): RowScanner {
    const { source, dialect } = this.layout.sheet;
    const length = Math.min(source.size, Math.max(from, to) + LIMITS.rowBytes + 2) - (from - 1);
    if (this.buffer.length < length + SPARE_BYTES) {
      this.buffer = new Uint8Array(length + SPARE_BYTES);
      this.cursor.words = new DataView(this.buffer.buffer);
    }
    readInto(source, from - 1, this.buffer.subarray(0, length));
    const scanner = new RowScanner(this.buffer.subarray(0, length + 1), 1, dialect);
    scanner.delimitersInCell = this.layout.width - 2;
    if (!isRowStart) scanner.seekLineStart();
    this.cursor.scanner = scanner;
    return scanner;
  }

  private makeRoom(capacity: number): void {
    this.members = allocateMembers(capacity, 8 * capacity);
    this.rowNumbers = new Uint32Array(capacity);
    this.rowStarts = new Uint32Array(capacity);
    this.rowReader = new RowReader(this.cursor, this.layout, this.context, this.members);
  }

  /** Returns false if the members need more room. */
  private readRows(start: number, end: number): boolean {
    const { cursor, members, rowNumbers, rowStarts } = this;
    const { scanner } = cursor;
    const { splits } = this.rowReader;
    this.log = new ProblemLog(this.keepsAllProblems);
    this.totalsRows = [];
    this.blockTitles = [];
    this.rowReader.startChunk();
    members.count = 0;
    cursor.row = 0;
    scanner.position = start;
    while (scanner.position < end) {
      const member = members.count;
      if (member + Number(splits) >= rowNumbers.length) return false;
      rowStarts[member] = scanner.position;
      rowNumbers[member] = ++cursor.row;
      if (this.rowReader.readOrdinary(member)) {
        members.count++;
        continue;
      }
      scanner.scanRow();
      if (scanner.fault !== undefined) break;
      if (!this.readRow(member)) continue;
      members.count++;
      if (!(splits && this.rowReader.split(member))) continue;
      rowStarts[members.count] = rowStarts[member];
      rowNumbers[members.count++] = cursor.row;
    }
    return true;
  }

  /** Returns whether the row is a member, valid or not. */
  private readRow(member: number): boolean {
    const { cursor, rowReader } = this;
    const isWhole = cursor.scanner.cellCount === this.layout.width;
    if (!(isWhole && rowReader.readPerson(member)) && this.passOtherRow()) {
      cursor.findings.length = 0;
      return false;
    }
    this.members.invalid[member] = isWhole ? 0 : 1;
    if (isWhole) rowReader.readRest(member);
    else this.rejectWidth(member);
    if (cursor.findings.length > 0) this.logFindings(member);
    return true;
  }

  private rejectWidth(member: number): void {
    this.rowReader.clear(member);
    this.log.count("error", "cell-count", undefined, () => ({
      row: this.cursor.row,
      ...finding("cell-count.member", { count: this.cursor.scanner.cellCount, width: this.layout.width }),
    }));
  }

  private logFindings(member: number): void {
    for (const { column, finding, isError } of this.cursor.findings) {
      if (isError) this.members.invalid[member] = 1;
      this.logCell(isError ? "error" : "warning", column, finding);
    }
    this.cursor.findings.length = 0;
  }

  private logCell(severity: Severity, column: Column, finding: Finding): void {
    const { cursor } = this;
    this.log.count(severity, finding.code, column.heading, () => ({
      ...finding,
      row: cursor.row,
      column: column.heading,
      value: cursor.text(column),
    }));
  }

  private passNote(value: string): void {
    const place = { row: this.cursor.row, value };
    this.log.add("warning", { ...NOTE, ...place });
    const found = titleFinding(value, this.layout);
    if (found === undefined || this.blockTitles.some(({ problem }) => problem.code === found.code)) return;
    const { concernsAll, ...ofTitle } = found;
    this.blockTitles.push({
      problem: { ...ofTitle, ...place },
      membersAbove: concernsAll ? undefined : this.members.count,
    });
  }

  private passOtherRow(): boolean {
    const { cursor, rowReader } = this;
    const cells = rowTexts(cursor.scanner, cursor.encoding);
    const kind = otherRowOf(cells, this.layout);
    if (kind === "note") this.passNote(cells.find(Boolean) ?? "");
    if (kind === "totals" || kind === "bare-totals") {
      const stated = rowReader.amounts.map((amounts) => amounts.readings()[amounts.column.convention]);
      const isLabelled = kind === "totals";
      const isQualified = isLabelled && isQualifiedTotal(cells);
      this.totalsRows.push({ row: cursor.row, isLabelled, isQualified, stated, sumsAbove: [...rowReader.sums] });
    }
    return kind !== undefined;
  }
}
