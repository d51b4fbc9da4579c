import ExcelJS from "exceljs";
import type { Cell, Figure, Report, Table } from "../exhibits/content.ts";

const NUMBER_FORMATS: Readonly<Record<Figure["format"], string>> = {
  francs: "#,##0.00",
  count: "#,##0",
  percent: "0.0%",
  rate: "0.00%",
  fineRate: "0.000%",
  decimal: "#,##0.00",
  year: "0",
};
const LONGEST_SHEET_NAME = 31;

function addRow(sheet: ExcelJS.Worksheet, cells: readonly Cell[], font: Partial<ExcelJS.Font> = {}): ExcelJS.Row {
  const row = sheet.addRow([]);
  cells.forEach((cell, index) => {
    const target = row.getCell(index + 1);
    target.font = { name: "Calibri", size: 11, ...font };
    if (cell === null || typeof cell === "string") {
      // A string is stored as a string, so none can become a formula.
      target.value = cell || null;
    } else {
      target.value = cell.format === "francs" ? Math.round(100 * cell.value) / 100 + 0 : cell.value;
      target.numFmt = NUMBER_FORMATS[cell.format];
      if (index === 0) target.alignment = { horizontal: "left" };
    }
  });
  return row;
}

function addTable(sheet: ExcelJS.Worksheet, { title, headings, rows, note }: Table): void {
  addRow(sheet, [title], { bold: true, size: 13 });
  if (headings.some(Boolean)) {
    addRow(sheet, headings, { bold: true }).eachCell((cell, column) => {
      const isFigures = column > 1 && rows.every(({ cells }) => typeof cells[column - 1] !== "string");
      cell.alignment = { horizontal: isFigures ? "right" : "left", wrapText: true };
      cell.border = { bottom: { style: "thin" } };
    });
  }
  for (const { cells, isTotal } of rows) addRow(sheet, cells, { bold: isTotal });
  if (note !== undefined) addRow(sheet, [note], { italic: true });
  sheet.addRow([]);
}

function addSheet(workbook: ExcelJS.Workbook, name: string): ExcelJS.Worksheet {
  const cut =
    name.length <= LONGEST_SHEET_NAME ? name : name.slice(0, LONGEST_SHEET_NAME + 1).replace(/( \S{1,2})? \S*$|.$/, "");
  const sheet = workbook.addWorksheet(cut, { views: [{ showGridLines: false }] });
  sheet.columns = Array.from({ length: 10 }, (_, column) => ({ width: column === 0 ? 52 : 22 }));
  return sheet;
}

/** The report's tables in full, a sheet for each section, with numbers as numbers. */
export async function reportWorkbook(report: Report, overviewName: string): Promise<Buffer> {
  const workbook = new ExcelJS.Workbook();
  workbook.creator = `Barwert ${report.version}`;
  const overview = addSheet(workbook, overviewName);
  addTable(overview, {
    title: [report.title, report.fundName, report.subtitle].filter(Boolean).join(", "),
    headings: [],
    rows: report.keyFigures.map(({ label, figure }) => ({ cells: [label, figure] })),
  });
  for (const text of [
    ...report.findings,
    ...report.notices,
    ...(report.statements ?? []).flatMap(({ heading, paragraphs }) => [heading, ...paragraphs]),
    ...report.closing,
  ]) {
    const row = addRow(overview, [text]);
    overview.mergeCells(row.number, 1, row.number, 4);
    row.getCell(1).alignment = { wrapText: true, vertical: "top" };
    row.height = 15 * Math.ceil(text.length / 115) + 6;
  }
  for (const { title, exhibits } of report.sections) {
    const sheet = addSheet(workbook, title);
    for (const exhibit of exhibits) addTable(sheet, exhibit);
  }
  return Buffer.from(await workbook.xlsx.writeBuffer());
}
