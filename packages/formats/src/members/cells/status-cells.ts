import { STATUS_CODES, UNKNOWN } from "@barwert/core";
import { finding } from "#problems";
import { meaningIn } from "../../tabular/words.ts";
import { type Layout, statusColumnsOf } from "../layout/layout.ts";
import type { Mapping } from "../layout/mapping.ts";
import { BLANK_STATUS, SOME_PENSIONER, STATUS_MISSING, statusCodeOf, statusMeaning } from "../layout/word-meanings.ts";
import type { Cursor } from "./cursor.ts";
import { WordCells } from "./word-cells.ts";

const CONFLICT = finding("status-conflict");

export const KIND_UNKNOWN = finding("pensioners-taken-as-retired");

const FROM_NAME = finding("status-from-name");

/** A row's status: from its status and its kind of pension, and where there is neither, from the sheet's name. */
export class StatusCells {
  private readonly cursor: Cursor;
  readonly columns: readonly WordCells[];
  private readonly whereBlank: number;
  /** Among pensioners a blank may mean "as above". Among actives, such a row shows by its pension. */
  private readonly isBlankDoubtful: boolean;
  /** What the name says of a mere "pensioner". */
  private readonly namedKind: number | undefined;

  constructor(cursor: Cursor, { columns, namedStatus }: Layout, mapping: Mapping) {
    this.cursor = cursor;
    this.columns = statusColumnsOf({ columns }).map(
      (column) => new WordCells(cursor, column, (text) => statusMeaning(text, mapping)),
    );
    // On a sheet of "pensioners" with a column for their kind, a blank is a gap and not an old-age pension.
    const named = namedStatus === "pensioner" && this.columns.length > 0 ? undefined : namedStatus;
    const mapped = meaningIn(mapping.status, "");
    const word = mapped ?? named;
    this.isBlankDoubtful = this.columns.length > 0 && mapped === undefined && named !== undefined && named !== "active";
    this.whereBlank = word === undefined ? BLANK_STATUS : statusCodeOf(word);
    this.namedKind =
      namedStatus && namedStatus !== "active" && namedStatus !== "pensioner" ? statusCodeOf(namedStatus) : undefined;
  }

  /** Where the sheet's name gives the status, and no column does. */
  get ofEveryRow(): number | undefined {
    if (this.columns.length > 0 || this.whereBlank === BLANK_STATUS) return undefined;
    return this.read();
  }

  read(): number {
    const { columns } = this;
    let status = columns.length > 0 ? columns[0].read() : BLANK_STATUS;
    if (columns.length > 1) status = this.combine(status, columns[1].read());
    if (status === BLANK_STATUS) {
      if (this.isBlankDoubtful) this.cursor.warn(columns[0].column, FROM_NAME);
      status = this.whereBlank;
    }
    if (status === SOME_PENSIONER) return this.namedKind ?? this.takeAsRetired();
    if (status !== BLANK_STATUS) return status;
    this.cursor.reject(columns[0].column, STATUS_MISSING);
    return UNKNOWN;
  }

  /** With no column at all, the sheet as a whole is warned of. */
  private takeAsRetired(): number {
    if (this.columns.length > 0) this.cursor.warn(this.columns[this.columns.length - 1].column, KIND_UNKNOWN);
    return STATUS_CODES.retired;
  }

  private combine(first: number, second: number): number {
    if (first === UNKNOWN || second === UNKNOWN) return UNKNOWN;
    const [precise, vague] = [Math.min(first, second), Math.max(first, second)];
    if (precise === BLANK_STATUS) return vague;
    if (precise === vague || vague === BLANK_STATUS || (vague === SOME_PENSIONER && precise !== STATUS_CODES.active))
      return precise;
    this.cursor.reject(this.columns[1].column, CONFLICT);
    return UNKNOWN;
  }
}
