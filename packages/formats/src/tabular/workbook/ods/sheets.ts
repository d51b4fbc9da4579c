import { LIMITS } from "../../../files/limits.ts";
import type { Sheet } from "../../sheet.ts";
import type { Archive } from "../archive.ts";
import { SheetBuilder } from "../sheet-builder.ts";
import { nameOf, scanXml, type XmlScanner, type XmlVisitor } from "../xml-scanner.ts";
import { OdsCell } from "./cell.ts";
import { OdsStyles } from "./styles.ts";

const [SPREADSHEET, TABLE, COLUMN, ROW] = ["spreadsheet", "table", "table-column", "table-row"].map(nameOf);
const [CELL, COVERED_CELL, LINKS] = ["table-cell", "covered-table-cell", "dde-links"].map(nameOf);
const [NAME, STYLE, CELL_STYLE, VISIBILITY] = ["name", "style-name", "default-cell-style-name", "visibility"].map(
  nameOf,
);
const [COLUMNS_REPEATED, ROWS_REPEATED] = ["number-columns-repeated", "number-rows-repeated"].map(nameOf);
const [COLUMNS_SPANNED, ROWS_SPANNED] = ["number-columns-spanned", "number-rows-spanned"].map(nameOf);
const [NULL_DATE, DATE, ENCRYPTION] = ["null-date", "date-value", "encryption-data"].map(nameOf);

const MANIFEST = "META-INF/manifest.xml";
const CONCEALMENTS = new Map<string | undefined, "hidden" | "filtered">([
  ["collapse", "hidden"],
  ["filter", "filtered"],
]);

const countOf = (xml: XmlScanner, name: number) => Math.max(1, Number(xml.attribute(name) ?? 1));

/** One table. Equal cells and equal rows are stored once, with their count. */
class OdsTable implements XmlVisitor {
  readonly sheet: SheetBuilder;
  readonly isHidden: boolean;
  private readonly styles: OdsStyles;
  private readonly columnStyles: (string | undefined)[] = [];
  private row = 0;
  private rowCount = 1;
  private rowStyle: string | undefined;
  private concealment: "hidden" | "filtered" | undefined;
  private filled: { column: number; text: string; isStruck: boolean }[] = [];
  private column = 0;
  private columnCount = 1;
  cell: OdsCell | undefined;

  constructor(xml: XmlScanner, styles: OdsStyles, file: string) {
    this.sheet = new SheetBuilder({ file, sheet: xml.attribute(NAME) ?? "" });
    this.isHidden = styles.hiddenTables.has(xml.attribute(STYLE));
    this.styles = styles;
  }

  open(name: number, xml: XmlScanner): void {
    if (this.cell !== undefined) this.cell.open(name, xml);
    else if (name === CELL || name === COVERED_CELL) this.startCell(xml);
    else if (name === ROW) {
      this.rowCount = countOf(xml, ROWS_REPEATED);
      this.rowStyle = xml.attribute(CELL_STYLE);
      this.concealment = CONCEALMENTS.get(xml.attribute(VISIBILITY));
    } else if (name === COLUMN) {
      const count = Math.min(countOf(xml, COLUMNS_REPEATED), LIMITS.columns - this.columnStyles.length);
      this.columnStyles.push(...new Array(count).fill(xml.attribute(CELL_STYLE)));
    }
  }

  close(name: number, xml: XmlScanner): void {
    if (this.cell?.close(xml)) this.endCell(this.cell);
    else if (this.cell === undefined && name === ROW) this.endRow();
  }

  private startCell(xml: XmlScanner): void {
    const { row: top, column: left } = this;
    this.cell = new OdsCell(xml, this.styles, this.rowStyle ?? this.columnStyles[left]);
    this.columnCount = countOf(xml, COLUMNS_REPEATED);
    const [rows, columns] = [countOf(xml, ROWS_SPANNED), countOf(xml, COLUMNS_SPANNED)];
    if (rows * columns > 1) this.sheet.merges.push({ top, left, bottom: top + rows - 1, right: left + columns - 1 });
  }

  private endCell(cell: OdsCell): void {
    const text = cell.text(this.sheet.formulas, this.column);
    const count = text === "" ? 0 : Math.min(this.columnCount, LIMITS.columns + 1);
    for (let index = 0; index < count; index++)
      this.filled.push({ column: this.column + index, text, isStruck: cell.isStruck });
    this.column += this.columnCount;
    this.cell = undefined;
  }

  private endRow(): void {
    for (let index = 0; this.filled.length > 0 && index < this.rowCount; index++) {
      this.sheet.startRow(this.row + index, this.concealment);
      for (const { column, text, isStruck } of this.filled) this.sheet.addCell(column, text, isStruck);
    }
    this.row += this.rowCount;
    this.column = 0;
    this.filled = [];
  }
}

export function isOpenDocument(archive: Archive): boolean {
  return archive.has(MANIFEST) && (archive.has("content.xml") || archive.has("encrypted-package"));
}

export async function odsSheets(archive: Archive, file: string): Promise<Sheet[]> {
  await scanXml(archive.read(MANIFEST), {
    open(name) {
      if (name === ENCRYPTION) throw new Error("a part is encrypted");
    },
  });
  const styles = new OdsStyles();
  if (archive.has("styles.xml")) await scanXml(archive.read("styles.xml"), styles);

  const sheets: Sheet[] = [];
  let table: OdsTable | undefined;
  let isAmongSheets = false;
  let countsDaysFrom1904 = false;
  await scanXml(archive.read("content.xml"), {
    open(name, xml) {
      if (table !== undefined) table.open(name, xml);
      else if (name === TABLE && isAmongSheets) table = new OdsTable(xml, styles, file);
      else if (name === SPREADSHEET || name === LINKS) isAmongSheets = name === SPREADSHEET;
      else if (name === NULL_DATE) countsDaysFrom1904 = xml.attribute(DATE)?.startsWith("1904") ?? false;
      else styles.open(name, xml);
    },
    close(name, xml) {
      if (table === undefined) styles.close(name);
      else if (name !== TABLE || table.cell !== undefined) table.close(name, xml);
      else {
        sheets.push(table.sheet.finish({ isHidden: table.isHidden, countsDaysFrom1904 }));
        table = undefined;
      }
    },
  });
  if (sheets.length === 0) throw new Error("there is no sheet");
  return sheets;
}
