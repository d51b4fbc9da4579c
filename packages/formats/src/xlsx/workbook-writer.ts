import { packageParts, sheetPath } from "./package-parts.ts";
import { SheetRows } from "./sheet-rows.ts";
import { type CellStyle, StyleTable } from "./style-table.ts";
import { attributes, columnLetters, MAIN_NAMESPACE, XML_HEAD } from "./xml-text.ts";
import { ZipWriter } from "./zip-writer.ts";

export interface SheetSettings {
  /** It is changed as far as a spreadsheet's rules for names require. */
  readonly name: string;
  /** In characters. */
  readonly columnWidths: readonly number[];
  readonly freezesHeader?: boolean;
  readonly hidesGrid?: boolean;
}

const LONGEST_NAME = 31;
const FROZEN_HEADER = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';

/** A long name is cut after a word. */
function freeName(wanted: string, taken: readonly string[]): string {
  const name = wanted.replace(/[[\]:*?/\\\p{Cc}\s]+/gu, " ");
  for (let count = 1; ; count++) {
    const suffix = count === 1 ? "" : ` ${count}`;
    const room = LONGEST_NAME - suffix.length;
    const cut = name.length <= room ? name : name.slice(0, room + 1).replace(/( \S{1,2})? \S*$|.$/, "");
    const candidate = (cut.replace(/^[' ]+|[' ]+$/g, "") || "Sheet") + suffix;
    if (!taken.some((other) => other.toLowerCase() === candidate.toLowerCase())) return candidate;
  }
}

/** Streams an .xlsx file, one sheet after the other. Each call must be awaited before the next row is added. */
export class WorkbookWriter {
  /** Of the sheet that was started last. */
  readonly rows = new SheetRows();
  private readonly zip: ZipWriter;
  private readonly creator: string;
  private readonly styles = new StyleTable();
  private readonly sheetNames: string[] = [];
  private readonly merges: string[] = [];

  constructor(write: (bytes: Uint8Array) => void, creator: string) {
    this.zip = new ZipWriter(write);
    this.creator = creator;
  }

  style(style: CellStyle): number {
    return this.styles.numberOf(style);
  }

  async startSheet({ name, columnWidths, freezesHeader, hidesGrid }: SheetSettings): Promise<void> {
    await this.endSheet();
    this.zip.startPart(sheetPath(this.sheetNames.push(freeName(name, this.sheetNames))));
    const view = attributes({ showGridLines: hidesGrid && 0, workbookViewId: 0 });
    const columns = columnWidths.map(
      (width, index) => `<col${attributes({ min: index + 1, max: index + 1, width, customWidth: 1 })}/>`,
    );
    this.rows.count = 0;
    this.rows.addXml(
      `${XML_HEAD}<worksheet ${MAIN_NAMESPACE}><sheetViews><sheetView${view}>${freezesHeader ? FROZEN_HEADER : ""}</sheetView></sheetViews><sheetFormatPr defaultRowHeight="15"/><cols>${columns.join("")}</cols><sheetData>`,
    );
  }

  /** Joins the first cells of the last row. */
  mergeAcross(cells: number): void {
    this.merges.push(`<mergeCell ref="A${this.rows.count}:${columnLetters(cells - 1)}${this.rows.count}"/>`);
  }

  /** Hands on the rows so far, so that a long sheet takes no more memory than a short one. */
  flush(): Promise<void> {
    return this.zip.add(this.rows.take());
  }

  async finish(): Promise<void> {
    await this.endSheet();
    const parts = { "xl/styles.xml": this.styles.xml(), ...packageParts(this.sheetNames, this.creator) };
    for (const [path, content] of Object.entries(parts)) await this.zip.addPart(path, content);
    this.zip.finish();
  }

  private async endSheet(): Promise<void> {
    if (this.sheetNames.length === 0) return;
    const merges = this.merges.splice(0).join("");
    this.rows.addXml(`</sheetData>${merges && `<mergeCells>${merges}</mergeCells>`}</worksheet>`);
    await this.flush();
    await this.zip.endPart();
  }
}
