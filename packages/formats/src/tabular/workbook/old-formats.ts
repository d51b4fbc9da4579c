import { type CellObject, read, type WorkSheet } from "@e965/xlsx";
import { type Sheet, UNCALCULATED } from "../sheet.ts";
import { type NumberKind, numberCell, numberKindOf, textCell } from "./cell-text.ts";
import { SheetBuilder } from "./sheet-builder.ts";
import { readRecords, type SheetRecords } from "./xls-records.ts";

const ERROR_NAMES: Readonly<Record<number, string>> = {
  0: "#NULL!",
  7: "#DIV/0!",
  15: "#VALUE!",
  23: "#REF!",
  29: "#NAME?",
  36: "#NUM!",
  42: "#N/A",
};

const kinds = new Map<CellObject["z"], NumberKind>();

function kindOf(format: CellObject["z"]): NumberKind {
  const kind = kinds.get(format) ?? numberKindOf(String(format ?? ""));
  kinds.set(format, kind);
  return kind;
}

/** An error, or a formula that was never calculated, stays visible: as a blank it could pass for "not given". */
function cellOf({ t, v, f, z }: CellObject, column: number, sheet: SheetBuilder, countsDaysFrom1904: boolean): string {
  if (t === "e") return ERROR_NAMES[Number(v)] ?? "#ERROR!";
  const stored = t === "z" || v === undefined ? undefined : v instanceof Date ? v.toISOString() : String(v);
  if (f !== undefined && !sheet.formulas.isCalculated(column, stored)) return UNCALCULATED;
  return t === "n" && typeof v === "number" ? numberCell(v, kindOf(z), countsDaysFrom1904) : textCell(stored ?? "");
}

function build(parsed: WorkSheet, place: Sheet["place"], countsDaysFrom1904: boolean, records?: SheetRecords) {
  const sheet = new SheetBuilder(place, records?.awaitsCalculation);
  const concealment = records?.isFiltered ? "filtered" : "hidden";
  parsed["!data"]?.forEach((cells, row) => {
    sheet.startRow(row, parsed["!rows"]?.[row]?.hidden ? concealment : undefined);
    cells.forEach((cell, column) => {
      sheet.addCell(column, cellOf(cell, column, sheet, countsDaysFrom1904), records?.struckRows.has(row));
    });
  });
  for (const { s, e } of parsed["!merges"] ?? []) sheet.merges.push({ top: s.r, left: s.c, bottom: e.r, right: e.c });
  return sheet;
}

/** The library prints each record that it does not know, and has no setting against it. */
function quietly<T>(work: () => T): T {
  const { error, log } = console;
  Object.assign(console, { error() {}, log() {} });
  try {
    return work();
  } finally {
    Object.assign(console, { error, log });
  }
}

/**
 * The sheets of an .xls, .xlsb or .numbers file, which is read whole. The library is SheetJS Community Edition, under the
 * Apache 2.0 licence. Its makers no longer publish on npm, and @e965/xlsx is a third party's copy of their releases.
 */
export function oldFormatSheets(bytes: Buffer, file: string): Sheet[] {
  const records = bytes.toString("latin1", 0, 2) === "PK" ? [] : readRecords(bytes);
  const options = { dense: true, cellNF: true, cellText: false, cellHTML: false, sheetStubs: true };
  const { SheetNames, Sheets, Workbook } = quietly(() => read(bytes, options));
  const countsDaysFrom1904 = Boolean(Workbook?.WBProps?.date1904);
  return SheetNames.map((name, index) => {
    // The library leaves out a sheet that it cannot parse, and says nothing.
    if (Sheets[name] === undefined) throw new Error("a sheet is damaged");
    const sheet = build(Sheets[name], { file, sheet: name }, countsDaysFrom1904, records[index]);
    return sheet.finish({ isHidden: Boolean(Workbook?.Sheets?.[index]?.Hidden), countsDaysFrom1904 });
  });
}
