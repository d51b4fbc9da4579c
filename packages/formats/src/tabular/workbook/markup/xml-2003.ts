import { type Sheet, UNCALCULATED } from "../../sheet.ts";
import { isoDateCell, type NumberKind, numberCell, numberKindOf, textCell } from "../cell-text.ts";
import { SheetBuilder } from "../sheet-builder.ts";
import { nameOf, XmlScanner, type XmlVisitor } from "../xml-scanner.ts";

const [WORKSHEET, ROW, CELL, DATA, COMMENT] = ["Worksheet", "Row", "Cell", "Data", "Comment"].map(nameOf);
const [STYLE, NUMBER_FORMAT, FONT, VISIBLE, DATE_1904] = ["Style", "NumberFormat", "Font", "Visible", "Date1904"].map(
  nameOf,
);
const [ID, NAME, INDEX, SPAN, HIDDEN, TYPE] = ["ID", "Name", "Index", "Span", "Hidden", "Type"].map(nameOf);
const [STYLE_ID, FORMAT, FORMULA, STRIKE] = ["StyleID", "Format", "Formula", "StrikeThrough"].map(nameOf);
const [MERGE_ACROSS, MERGE_DOWN] = ["MergeAcross", "MergeDown"].map(nameOf);

interface Style {
  kind: NumberKind;
  isStruck: boolean;
}

/** The usual formats have names, such as "Fixed" and "Short Date". */
function kindOf(format: string): NumberKind {
  if (!/^[A-Z][a-z]{2}/.test(format)) return numberKindOf(format);
  return format.endsWith("Date") ? "date" : format === "Percent" ? "percent" : "plain";
}

class WorkbookVisitor implements XmlVisitor {
  readonly sheets: Sheet[] = [];
  private readonly file: string;
  private readonly styles = new Map<string | undefined, Style>();
  private style: Style = { kind: "plain", isStruck: false };
  private sheet: SheetBuilder | undefined;
  private facts = { isHidden: false, countsDaysFrom1904: false };
  private nextRow = 0;
  private row = 0;
  private nextColumn = 0;
  private cell: { column: number; style?: Style; isFormula: boolean; type?: string; text?: string } | undefined;
  private isInData = false;
  private isInComment = false;

  constructor(file: string) {
    this.file = file;
  }

  open(name: number, xml: XmlScanner): void {
    if (this.isInData) this.addText(xml);
    else if (name === CELL) this.openCell(xml);
    else if (name === DATA && this.cell !== undefined && !this.isInComment) {
      this.isInData = true;
      this.cell.type = xml.attribute(TYPE);
    } else if (name === ROW) {
      this.row = Number(xml.attribute(INDEX) ?? this.nextRow + 1) - 1;
      [this.nextRow, this.nextColumn] = [this.row + 1 + Number(xml.attribute(SPAN) ?? 0), 0];
      this.sheet?.startRow(this.row, xml.isTrue(HIDDEN) ? "hidden" : undefined);
    } else if (name === COMMENT) this.isInComment = true;
    else if (name === WORKSHEET) {
      this.sheet = new SheetBuilder({ file: this.file, sheet: xml.attribute(NAME) });
      [this.nextRow, this.facts.isHidden] = [0, false];
    } else if (name === STYLE) {
      this.style = { kind: "plain", isStruck: false };
      this.styles.set(xml.attribute(ID), this.style);
    } else if (name === NUMBER_FORMAT) this.style.kind = kindOf(xml.attribute(FORMAT) ?? "");
    else if (name === FONT && this.sheet === undefined) this.style.isStruck = xml.isTrue(STRIKE);
    else if (name === DATE_1904) this.facts.countsDaysFrom1904 = true;
  }

  close(name: number, xml: XmlScanner): void {
    if (this.isInData) this.addText(xml);
    if (name === DATA) this.isInData = false;
    else if (name === CELL) this.closeCell();
    else if (name === COMMENT) this.isInComment = false;
    else if (name === VISIBLE) this.facts.isHidden = xml.text().includes("Hidden");
    else if (name === WORKSHEET && this.sheet !== undefined) this.sheets.push(this.sheet.finish(this.facts));
  }

  private addText(xml: XmlScanner): void {
    if (this.cell !== undefined) this.cell.text = (this.cell.text ?? "") + xml.text();
  }

  private openCell(xml: XmlScanner): void {
    const left = Number(xml.attribute(INDEX) ?? this.nextColumn + 1) - 1;
    const right = left + Number(xml.attribute(MERGE_ACROSS) ?? 0);
    const bottom = this.row + Number(xml.attribute(MERGE_DOWN) ?? 0);
    if (right > left || bottom > this.row) this.sheet?.merges.push({ top: this.row, left, bottom, right });
    this.nextColumn = right + 1;
    const style = this.styles.get(xml.attribute(STYLE_ID));
    this.cell = { column: left, style, isFormula: xml.attribute(FORMULA) !== undefined };
  }

  private closeCell(): void {
    const { sheet, cell } = this;
    this.cell = undefined;
    if (sheet === undefined || cell === undefined) return;
    const { column, style, type, text = "" } = cell;
    const stored = type !== "String" && text === "" ? undefined : text;
    if (cell.isFormula && !sheet.formulas.isCalculated(column, stored)) sheet.addCell(column, UNCALCULATED);
    else if (type === "Number" && text.trim() !== "" && !Number.isNaN(Number(text)))
      sheet.addCell(
        column,
        numberCell(Number(text), style?.kind ?? "plain", this.facts.countsDaysFrom1904),
        style?.isStruck,
      );
    else sheet.addCell(column, type === "DateTime" ? isoDateCell(text) : textCell(text), style?.isStruck);
  }
}

const PIECE_BYTES = 1 << 20;

/** The sheets of an "XML Spreadsheet 2003". */
export function xmlSheets(text: string, file: string): Sheet[] {
  const visitor = new WorkbookVisitor(file);
  const scanner = new XmlScanner(visitor);
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) scanner.add(bytes.subarray(at, at + PIECE_BYTES));
  scanner.end();
  return visitor.sheets;
}
