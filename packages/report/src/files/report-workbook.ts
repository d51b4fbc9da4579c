import { type CellStyle, loadWorkbookWriter, type WorkbookWriter } from "@barwert/formats";
import type { Cell, Figure, Report, Table } from "../exhibits/content.ts";

const NUMBER_FORMATS: Readonly<Record<Figure["format"], string>> = {
  francs: "#,##0.00",
  count: "#,##0",
  percent: "0.0%",
  rate: "0.00%",
  fineRate: "0.000%",
  decimal: "#,##0.00",
  points: "0.00",
  year: "0",
};
const COLUMN_WIDTHS = Array.from({ length: 10 }, (_, column) => (column === 0 ? 52 : 22));

function addRow(
  workbook: WorkbookWriter,
  cells: readonly Cell[],
  styleOf: (column: number) => CellStyle,
  height?: number,
): void {
  const { rows } = workbook;
  rows.startRow(height);
  cells.forEach((cell, column) => {
    if (typeof cell === "string") rows.text(column, cell, workbook.style(styleOf(column)));
    else if (cell !== null) {
      const horizontal = column === 0 ? "left" : undefined;
      const style = workbook.style({ ...styleOf(column), numberFormat: NUMBER_FORMATS[cell.format], horizontal });
      rows.number(column, cell.format === "francs" ? Math.round(100 * cell.value) / 100 : cell.value, style);
    }
  });
  rows.endRow();
}

function addTable(workbook: WorkbookWriter, { title, headings, rows, note }: Table): void {
  addRow(workbook, [title], () => ({ bold: true, size: 13 }));
  if (headings.some(Boolean)) {
    addRow(workbook, headings, (column) => {
      const isFigures = column > 0 && rows.every(({ cells }) => typeof cells[column] !== "string");
      return { bold: true, horizontal: isFigures ? "right" : "left", wraps: true, hasRuleBelow: true };
    });
  }
  for (const { cells, isTotal } of rows) addRow(workbook, cells, () => ({ bold: isTotal }));
  if (note !== undefined) addRow(workbook, [note], () => ({ italic: true }));
  addRow(workbook, [], () => ({}));
}

/** The report's tables in full, a sheet for each section, with numbers as numbers. */
export async function reportWorkbook(report: Report, overviewName: string): Promise<Buffer> {
  const pieces: Uint8Array[] = [];
  const workbook = new (await loadWorkbookWriter())((piece) => pieces.push(piece), `Barwert ${report.version}`);
  const stamps = (report.stamps ?? []).map(({ text }) => text).join(" · ");
  async function startSheet(name: string): Promise<void> {
    await workbook.startSheet({ name, columnWidths: COLUMN_WIDTHS, hidesGrid: true });
    if (stamps !== "") addRow(workbook, [stamps], () => ({ bold: true }));
  }
  await startSheet(overviewName);
  addTable(workbook, {
    title: [report.title, report.fundName, report.subtitle].filter(Boolean).join(", "),
    headings: [],
    rows: report.keyFigures.map(({ label, figure }) => ({ cells: [label, figure] })),
  });
  const written = (report.statements ?? []).flatMap(({ heading, paragraphs }) => [heading, ...paragraphs]);
  for (const text of [...report.findings, ...report.notices, ...written, ...report.closing]) {
    addRow(workbook, [text], () => ({ wraps: true, vertical: "top" }), 15 * Math.ceil(text.length / 115) + 6);
    workbook.mergeAcross(4);
  }
  for (const { title, exhibits } of report.sections) {
    await startSheet(title);
    for (const exhibit of exhibits) addTable(workbook, exhibit);
  }
  await workbook.finish();
  return Buffer.concat(pieces);
}
