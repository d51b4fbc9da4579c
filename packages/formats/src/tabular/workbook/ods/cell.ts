import { UNCALCULATED } from "../../sheet.ts";
import { isoDateCell, numberCell, textCell } from "../cell-text.ts";
import type { Formulas } from "../formulas.ts";
import { nameOf, type XmlScanner } from "../xml-scanner.ts";
import type { OdsStyles } from "./styles.ts";

const [TYPE, FORMULA, STYLE, COUNT] = ["value-type", "formula", "style-name", "c"].map(nameOf);
const [PARAGRAPH, SPAN, SPACES, TAB, LINE_BREAK] = ["p", "span", "s", "tab", "line-break"].map(nameOf);
const VALUE_ATTRIBUTES = new Map(
  Object.entries({
    float: "value",
    currency: "value",
    percentage: "value",
    date: "date-value",
    boolean: "boolean-value",
    string: "string-value",
  }).map(([type, attribute]) => [type, nameOf(attribute)]),
);
const MOST_SPACES = 1000;

/** One cell of an .ods file, from its opening tag to its closing one. */
export class OdsCell {
  isStruck: boolean;
  private readonly styles: OdsStyles;
  private readonly type: string | undefined;
  private readonly value: string | undefined;
  private readonly hasFormula: boolean;
  private shown: string | undefined;
  private depth = 0;
  /** The cell's own paragraphs are its children. Those of a comment or a drawing lie deeper. */
  private isInParagraph = false;

  constructor(xml: XmlScanner, styles: OdsStyles, defaultStyle: string | undefined) {
    this.styles = styles;
    this.type = xml.attribute(TYPE);
    this.value = xml.attribute(VALUE_ATTRIBUTES.get(this.type ?? "") ?? 0) || undefined;
    this.hasFormula = xml.attribute(FORMULA) !== undefined;
    this.isStruck = styles.struck.size > 0 && styles.struck.has(xml.attribute(STYLE) ?? defaultStyle);
  }

  open(name: number, xml: XmlScanner): void {
    if (this.depth++ === 0 && name === PARAGRAPH) {
      this.isInParagraph = true;
      this.shown = this.shown === undefined ? "" : `${this.shown}\n`;
    } else if (this.isInParagraph) {
      this.shown += xml.text();
      if (name === SPACES) this.shown += " ".repeat(Math.min(MOST_SPACES, Number(xml.attribute(COUNT) ?? 1)));
      if (name === TAB || name === LINE_BREAK) this.shown += name === TAB ? "\t" : "\n";
      if (name === SPAN) this.isStruck ||= this.styles.struck.has(xml.attribute(STYLE));
    }
  }

  /** Returns whether the tag is the cell's own. */
  close(xml: XmlScanner): boolean {
    if (this.isInParagraph) this.shown += xml.text();
    if (--this.depth === 0) this.isInParagraph = false;
    return this.depth < 0;
  }

  /** As a cell of the sheet's text. */
  text(formulas: Formulas, column: number): string {
    const { type, value, shown } = this;
    // An error is stored as 0, and shown by its name.
    if (this.hasFormula && /^(#[A-Z]|Err:)/.test(shown ?? "")) return textCell(shown ?? "");
    const stored = value ?? shown ?? (type === "string" ? "" : undefined);
    if (this.hasFormula && !formulas.isCalculated(column, stored)) return UNCALCULATED;
    if (value === undefined || type === "string" || type === "boolean") return textCell(stored ?? "");
    if (type === "date") return isoDateCell(value);
    return numberCell(Number(value), type === "percentage" ? "percent" : "plain", false);
  }
}
