import { type Handler, Parser } from "htmlparser2";
import { LIMITS } from "../../../files/limits.ts";
import type { Sheet } from "../../sheet.ts";
import { numberCell, textCell } from "../cell-text.ts";
import { SheetBuilder } from "../sheet-builder.ts";

type Attributes = Readonly<Record<string, string | undefined>>;

const UNSHOWN = new Set(["title", "script", "style", "xml", "comment"]);
const ENDS_A_LINE = new Set(["p", "div", "br", "li", "caption", "h1", "h2", "h3", "h4", "h5", "h6"]);
const STRUCK = new Set(["s", "strike", "del"]);

/** Excel and LibreOffice keep the number beside its text, which may be rounded, or a date in either order. */
function cellOf(shown: string, { "x:num": ofExcel, sdval }: Attributes): string {
  const number = Number((ofExcel ?? sdval) || Number.NaN);
  if (Number.isNaN(number)) return textCell(shown);
  // A date's serial number is read as a date where the column is one of dates.
  return numberCell(number, shown.endsWith("%") ? "percent" : "plain", false);
}

/** Lays a page out as a spreadsheet does: its tables one below the other, and each line of other text as a row. */
class PageLayout implements Partial<Handler> {
  readonly sheet: SheetBuilder;
  openTables = 0;
  private row = -1;
  private column = 0;
  private text = "";
  private cell: Attributes | undefined;
  private isStruck = false;
  private unshown = 0;
  /** For each column, the last row that a cell from above reaches. */
  private coveredTo: number[] = [];

  constructor(place: Sheet["place"]) {
    this.sheet = new SheetBuilder(place);
  }

  onopentag(name: string, attributes: Attributes): void {
    if (UNSHOWN.has(name)) this.unshown++;
    else if (name === "table") {
      this.flush();
      this.openTables++;
      this.coveredTo = [];
    } else if (name === "tr") {
      this.flush();
      this.startRow("hidden" in attributes || /display: *none/i.test(attributes.style ?? ""));
    } else if (name === "td" || name === "th") {
      this.flush();
      this.cell = attributes;
    } else if (ENDS_A_LINE.has(name)) this.endLine();
    if (STRUCK.has(name) || attributes.style?.includes("line-through")) this.isStruck = true;
  }

  ontext(text: string): void {
    if (this.unshown === 0) this.text += text;
  }

  onclosetag(name: string, isImplied: boolean): void {
    if (UNSHOWN.has(name)) this.unshown--;
    else if (name === "td" || name === "th") this.flush();
    else if (name === "table" && !isImplied) this.openTables--;
    else if (ENDS_A_LINE.has(name)) this.endLine();
  }

  onend(): void {
    this.flush();
  }

  private endLine(): void {
    if (this.cell === undefined) this.flush();
    else this.text += " ";
  }

  private startRow(isHidden: boolean): void {
    this.sheet.startRow(++this.row, isHidden ? "hidden" : undefined);
    this.column = 0;
  }

  private flush(): void {
    const shown = this.text.replace(/\s+/g, " ").trim();
    if (this.cell !== undefined) this.addCell(cellOf(shown, this.cell), this.cell);
    else if (shown !== "") {
      this.startRow(false);
      this.sheet.addCell(this.column++, textCell(shown));
    }
    [this.text, this.cell] = ["", undefined];
  }

  private addCell(cell: string, { colspan, rowspan }: Attributes): void {
    if (this.row < 0) this.startRow(false);
    while (this.coveredTo[this.column] >= this.row) this.column++;
    const span = (given?: string) => Math.max(1, Number.parseInt(given ?? "", 10) || 1);
    const [top, left] = [this.row, this.column];
    const [bottom, right] = [top + span(rowspan) - 1, left + Math.min(span(colspan), LIMITS.columns) - 1];
    this.sheet.addCell(left, cell, this.isStruck);
    if (bottom > top || right > left) this.sheet.merges.push({ top, left, bottom, right });
    for (; this.column <= right; this.column++) if (bottom > top) this.coveredTo[this.column] = bottom;
    this.isStruck = false;
  }
}

export function sheetOfPage(html: string, place: Sheet["place"]): SheetBuilder {
  const layout = new PageLayout(place);
  new Parser(layout, { recognizeSelfClosing: true }).end(html);
  // A page that was cut off would lose members without a sign.
  if (layout.openTables > 0 && !/<\/(body|html)>\s*$/i.test(html.slice(-100))) throw new Error("a table has no end");
  return layout.sheet;
}
