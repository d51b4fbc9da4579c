import { isUtf8 } from "node:buffer";
import { InputError, refuse } from "@barwert/core";
import { type CellObject, read, SSF, type WorkBook } from "@e965/xlsx";
import iconv from "iconv-lite";
import { finding } from "#problems";
import { type ByteSource, memorySource, readBytes } from "../files/byte-source.ts";
import { LIMITS, refuseSize } from "../files/limits.ts";
import { COMMA_SEPARATED } from "./dialect.ts";
import { refuseRow, type Sheet, TYPED_NUMBER_MARK } from "./sheet.ts";
import { checkArchive, checkRecords } from "./workbook-checks.ts";

async function parseWorkbook(bytes: Buffer, file: string): Promise<WorkBook> {
  try {
    if (bytes.toString("latin1", 0, 2) === "PK") await checkArchive(bytes, file);
    else checkRecords(bytes);
    const workbook = read(bytes, { dense: true, cellNF: true, cellText: false, cellHTML: false, sheetStubs: true });
    // The library leaves out a sheet that it cannot parse, and says nothing.
    if (workbook.SheetNames.some((name) => workbook.Sheets[name] === undefined)) throw new Error("a sheet is damaged");
    return workbook;
  } catch (error) {
    if (error instanceof InputError) throw error;
    const isLocked = error instanceof Error && /password|encrypt/i.test(error.message);
    return refuse(finding(isLocked ? "workbook-unreadable.locked" : "workbook-unreadable.damaged"), { file });
  }
}

const ERROR_NAMES: Readonly<Record<number, string>> = {
  0: "#NULL!",
  7: "#DIV/0!",
  15: "#VALUE!",
  23: "#REF!",
  29: "#NAME?",
  36: "#NUM!",
  42: "#N/A",
};

const dateFormats = new Map<string, boolean>();

function isDateFormat(format: CellObject["z"]): boolean {
  if (typeof format !== "string") return false;
  if (!dateFormats.has(format)) dateFormats.set(format, SSF.is_date(format));
  return dateFormats.get(format) === true;
}

function numberText(value: number, format: CellObject["z"], date1904: boolean): string {
  const date = value >= 1 && isDateFormat(format) ? SSF.parse_date_code(value, { date1904 }) : null;
  if (date) return `${date.y}-${String(date.m).padStart(2, "0")}-${String(date.d).padStart(2, "0")}`;
  // As it is shown: under a heading with a per cent sign, the bare fraction would be divided by 100 again.
  if (typeof format === "string" && format.includes("%") && /%/.test(format.replace(/"[^"]*"|\\./g, "")))
    return `${Number((100 * value).toPrecision(15))}%`;
  if (Number.isSafeInteger(value)) return String(value);
  // Fifteen digits are what a spreadsheet shows; the rest is the noise of its arithmetic.
  return String.fromCharCode(TYPED_NUMBER_MARK) + Number(value.toPrecision(15));
}

/** A spreadsheet that opens UTF-8 text as Windows-1252 shows "ZÃ¼rich", and saves it so. No true text looks like that. */
function unmangled(text: string): string {
  if (!/[ÂÃ][^ -~]|â€/.test(text)) return text;
  const bytes = iconv.encode(text, "windows-1252");
  return isUtf8(bytes) && iconv.decode(bytes, "windows-1252") === text ? bytes.toString() : text;
}

/** An error, or a formula that was never calculated, stays visible: as a blank it could pass for "not given". */
function csvCell(cell: CellObject | undefined, date1904: boolean): string {
  if (cell === undefined) return "";
  if (cell.t === "e") return ERROR_NAMES[Number(cell.v)] ?? "#ERROR!";
  if (cell.t === "z" || cell.v === undefined) return cell.f ? "#UNCALCULATED" : "";
  if (typeof cell.v === "number") return numberText(cell.v, cell.z, date1904);
  const text =
    cell.v instanceof Date
      ? cell.v.toISOString()
      : unmangled(String(cell.v))
          .replace(/[\r\n]+/g, " ")
          .trim();
  return /[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const LINES_TO_A_PART = 10_000;

function csvOf(
  rows: readonly (readonly CellObject[] | undefined)[],
  place: Sheet["place"],
  date1904: boolean,
): ByteSource {
  let width = 0;
  const cellRows = Array.from(rows, (row = [], index) => {
    const cells = Array.from({ length: Math.min(row.length, LIMITS.columns) }, (_, column) =>
      csvCell(row[column], date1904),
    );
    if (row.slice(LIMITS.columns).some((cell) => cell.t !== "z")) refuseRow("too-wide", { ...place, row: index + 1 });
    cells.length = cells.findLastIndex((cell) => cell !== "") + 1;
    width = Math.max(width, cells.length);
    return cells;
  });
  const parts: Buffer[] = [];
  for (let first = 0; first < cellRows.length; first += LINES_TO_A_PART) {
    const lines = cellRows
      .slice(first, first + LINES_TO_A_PART)
      .map((cells) => (cells.length === 0 ? "\n" : `${cells.join(",")}${",".repeat(width - cells.length)}\n`));
    parts.push(Buffer.from(lines.join("")));
  }
  return memorySource(parts);
}

/** Every sheet of an .xlsx or .xls file, with the rows numbered as the spreadsheet numbers them. */
export async function workbookSheets(source: ByteSource, file: string): Promise<Sheet[]> {
  if (source.size > LIMITS.workbookBytes) refuseSize(file, LIMITS.workbookBytes);
  const workbook = await parseWorkbook(readBytes(source), file);
  const countsDaysFrom1904 = Boolean(workbook.Workbook?.WBProps?.date1904);
  return workbook.SheetNames.map((sheet, index) => ({
    place: { file, sheet },
    source: csvOf(workbook.Sheets[sheet]["!data"] ?? [], { file, sheet }, countsDaysFrom1904),
    start: 0,
    encoding: { name: "workbook" },
    isEncodingGuessed: false,
    dialect: COMMA_SEPARATED,
    workbook: { isHidden: Boolean(workbook.Workbook?.Sheets?.[index]?.Hidden), countsDaysFrom1904 },
  }));
}
