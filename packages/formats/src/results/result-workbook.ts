import { Writable } from "node:stream";
import { idAt, type Members, RESULT_AMOUNTS, type Results, STATUSES } from "@barwert/core";
import ExcelJS from "exceljs";
import { RESULT_HEADINGS } from "./result-columns.ts";

/** A spreadsheet's sheet holds 1,048,576 rows, so a larger fund goes on in further sheets. */
const MEMBERS_TO_A_SHEET = 1_000_000;

const FORMATS = ["@", "@", "0.0000", ...RESULT_AMOUNTS.map(() => "#,##0.00")];

/** Streams results into an .xlsx file. Amounts are numbers, and an id is text whatever it begins with. */
export class ResultWorkbook {
  private readonly workbook: ExcelJS.stream.xlsx.WorkbookWriter;
  private readonly failed: Promise<never>;
  private sheet: ExcelJS.Worksheet;
  private rows = 0;

  constructor(write: (bytes: Uint8Array) => void) {
    const stream = new Writable({
      write(bytes: Uint8Array, _encoding, done) {
        try {
          write(bytes);
          done();
        } catch (error) {
          done(error as Error);
        }
      },
    });
    this.failed = new Promise((_, reject) => stream.on("error", reject));
    // The failure is awaited later, and must not count as unhandled until then.
    this.failed.catch(() => undefined);
    this.workbook = new ExcelJS.stream.xlsx.WorkbookWriter({ stream, useStyles: true, useSharedStrings: true });
    this.workbook.creator = "Barwert";
    this.sheet = this.addSheet("Results");
  }

  async add(members: Members, { ageInMonths, centimes }: Results): Promise<void> {
    for (let row = 0; row < members.count; row++) {
      if (members.invalid[row]) continue;
      if (this.rows > 0 && this.rows % MEMBERS_TO_A_SHEET === 0) {
        this.sheet.commit();
        this.sheet = this.addSheet(`Results ${this.rows / MEMBERS_TO_A_SHEET + 1}`);
      }
      const amounts = centimes.subarray(row * RESULT_AMOUNTS.length, (row + 1) * RESULT_AMOUNTS.length);
      const francs = Array.from(amounts, (amount) => (Number.isNaN(amount) ? null : amount / 100));
      const age = Number((ageInMonths[row] / 12).toFixed(4));
      this.sheet.addRow([idAt(members, row), STATUSES[members.status[row]], age, ...francs]).commit();
      // The library compresses in the background, and would pile up all rows if it never got a turn.
      if (++this.rows % 200 === 0) await Promise.race([new Promise(setImmediate), this.failed]);
    }
  }

  async finish(): Promise<void> {
    await Promise.race([this.workbook.commit(), this.failed]);
  }

  private addSheet(name: string): ExcelJS.Worksheet {
    const sheet = this.workbook.addWorksheet(name, { views: [{ state: "frozen", ySplit: 1 }] });
    sheet.columns = RESULT_HEADINGS.map((header, column) => ({
      header,
      width: column === 2 ? 10 : 18,
      style: { numFmt: FORMATS[column] },
    }));
    sheet.getRow(1).eachCell((cell, column) => {
      cell.style = { font: { bold: true }, alignment: { horizontal: column <= 2 ? "left" : "right" } };
    });
    return sheet;
  }
}
