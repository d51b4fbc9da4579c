import { idAt, type Results, STATUSES } from "@barwert/core";
import { WorkbookWriter } from "../xlsx/workbook-writer.ts";
import type { LineColumns } from "./line-columns.ts";

/** A spreadsheet's sheet holds 1,048,576 rows, so a larger fund goes on in further sheets. */
const MEMBERS_TO_A_SHEET = 1_000_000;
/** About two megabytes of XML. */
const MEMBERS_TO_A_PIECE = 4000;
const FIRST_AMOUNT = 3;

/** Streams results into an .xlsx file. Amounts are numbers, and an id is text whatever it begins with. */
export class ResultWorkbook {
  private readonly workbook: WorkbookWriter;
  private readonly styles: { readonly text: number; readonly age: number; readonly francs: number };
  private readonly headings: readonly string[];
  private members = 0;

  constructor(write: (bytes: Uint8Array) => void, headings: readonly string[]) {
    this.headings = headings;
    this.workbook = new WorkbookWriter(write, "Barwert");
    const [text, age, francs] = ["@", "0.0000", "#,##0.00"].map((numberFormat) =>
      this.workbook.style({ numberFormat }),
    );
    this.styles = { text, age, francs };
  }

  async add(members: LineColumns, results: Results): Promise<void> {
    for (let row = 0; row < members.count; row++) {
      if (members.invalid[row]) continue;
      if (this.members % MEMBERS_TO_A_SHEET === 0) await this.startSheet();
      this.addMember(members, results, row);
      if (++this.members % MEMBERS_TO_A_PIECE === 0) await this.workbook.flush();
    }
  }

  /** @param about Labels and texts for a last sheet, which says whose results these are. */
  async finish(about: readonly (readonly string[])[] = []): Promise<void> {
    if (this.members === 0) await this.startSheet();
    if (about.length > 0) await this.workbook.startSheet({ name: "Run", columnWidths: [18, 90] });
    for (const line of about) {
      this.workbook.rows.startRow();
      for (const [column, text] of line.entries()) this.workbook.rows.text(column, text, this.styles.text);
      this.workbook.rows.endRow();
    }
    await this.workbook.finish();
  }

  private addMember(members: LineColumns, { ageInMonths, centimes }: Results, row: number): void {
    const { styles } = this;
    const { rows } = this.workbook;
    const width = this.headings.length - FIRST_AMOUNT;
    rows.startRow();
    rows.text(0, idAt(members, row), styles.text);
    rows.text(1, STATUSES[members.status[row]], styles.text);
    rows.number(2, Math.round((ageInMonths[row] * 10_000) / 12) / 10_000, styles.age);
    for (let amount = 0; amount < width; amount++)
      rows.francs(FIRST_AMOUNT + amount, centimes[row * width + amount], styles.francs);
    rows.endRow();
  }

  private async startSheet(): Promise<void> {
    const { workbook } = this;
    const columnWidths = this.headings.map((heading) => (heading === "age" ? 10 : 18));
    await workbook.startSheet({ name: "Results", columnWidths, freezesHeader: true });
    workbook.rows.startRow();
    for (const [column, heading] of this.headings.entries())
      workbook.rows.text(column, heading, workbook.style({ bold: true, horizontal: column < 2 ? "left" : "right" }));
    workbook.rows.endRow();
  }
}
