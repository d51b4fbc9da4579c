import {
  type ColumnName,
  type Coordination,
  columnNameOf,
  formatPercent,
  isAdvisoryField,
  isAmountField,
  isDateField,
} from "@barwert/core";
import { describeDelimiter } from "../../tabular/dialect.ts";
import { DATE_ORDERS, type DateOrder, DECIMAL_MARKS, type DecimalMark, SWAPPABLE } from "../layout/conventions.ts";
import { type Column, type Layout, statusColumnsOf } from "../layout/layout.ts";
import type { Mapping } from "../layout/mapping.ts";
import { addsBvgSavings } from "../layout/savings-parts.ts";
import type { SheetTally } from "./sheet-tally.ts";

/** How one column was read. */
export interface ColumnReading {
  readonly heading: string;
  readonly readAs: ColumnName | "ignore";
  /** Given where the column has cells that depend on it. */
  readonly dateOrder?: DateOrder;
  readonly decimalMark?: DecimalMark;
  /** In words. */
  readonly note?: string;
}

/** How one sheet was read. */
export interface SheetReading {
  readonly file?: string;
  readonly sheet?: string;
  /** Such as "windows-1252, semicolons". */
  readonly format: string;
  readonly headerRow: number;
  readonly members: number;
  /** Where the status comes from the sheet's or the file's name. */
  readonly status?: string;
  readonly columns: readonly ColumnReading[];
}

const ORDER_NOTES = { dmy: "day first", mdy: "month first", ymd: "year first" };
const MARK_NOTES = { ".": "decimal point", ",": "decimal comma" };

function describeCoordination({
  entryThreshold,
  upperLimit,
  deduction,
  deductionRate,
  minimum,
  byEmployment,
}: Coordination): string {
  return [
    `above ${entryThreshold}`,
    upperLimit === null ? "with no upper limit" : `up to ${upperLimit}`,
    deductionRate === undefined ? `less ${deduction}` : `less ${formatPercent(deductionRate)} up to ${deduction}`,
    `at least ${minimum}`,
    ...(byEmployment ? ["at full time"] : []),
  ].join(", ");
}

function meaningNote(
  { field, form }: Column,
  { coordination = [], columns }: Layout,
  splits: boolean,
): string | undefined {
  if (form === "part" || (field === "bvgSavings" && addsBvgSavings(columns))) return "added to the savings";
  if (splits && (field === "disabilityDegree" || field === "pensionShare")) return "splits the partly disabled";
  if (field === "bvgSalary" && form === "gross") return "gross, coordinated by law";
  if (isAdvisoryField(field)) return "for warnings only";
  if (field === "pension") return form === "monthly" ? "monthly, times 12" : "yearly";
  if (field !== "salary") return undefined;
  if (form !== "gross") return "insured";
  const rules = coordination.map(describeCoordination);
  return `gross, coordinated: ${[...new Set(rules)].join(" or ")}`;
}

function columnReading(column: Column, { layout, witnesses }: SheetTally, splits: boolean): ColumnReading {
  const hasConvention = (witnesses.get(column.index) ?? []).some(({ sign }) => sign < SWAPPABLE);
  const dateOrder = hasConvention && isDateField(column.field) ? DATE_ORDERS[column.convention] : undefined;
  const decimalMark = hasConvention && isAmountField(column.field) ? DECIMAL_MARKS[column.convention] : undefined;
  const notes = [
    meaningNote(column, layout, splits),
    dateOrder && ORDER_NOTES[dateOrder],
    decimalMark && MARK_NOTES[decimalMark],
  ];
  return {
    heading: column.heading,
    readAs: columnNameOf(column),
    dateOrder,
    decimalMark,
    note: notes.filter(Boolean).join("; ") || undefined,
  };
}

export function readingOf(tally: SheetTally, { splitPartlyDisabled = false }: Mapping = {}): SheetReading {
  const { sheet, headerRow, headings, columns, namedStatus } = tally.layout;
  const hasStatusColumn = statusColumnsOf(tally.layout).length > 0;
  return {
    ...sheet.place,
    format: sheet.workbook ? "workbook" : `${sheet.encoding.name}, ${describeDelimiter(sheet.dialect)}`,
    headerRow,
    members: tally.members,
    status: hasStatusColumn ? undefined : namedStatus === "pensioner" ? "retired" : namedStatus,
    columns: headings.flatMap((heading, index): ColumnReading[] => {
      const column = columns.find((candidate) => candidate.index === index);
      if (column !== undefined) return [columnReading(column, tally, splitPartlyDisabled)];
      return heading === "" ? [] : [{ heading, readAs: "ignore" }];
    }),
  };
}
