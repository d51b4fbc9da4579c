import type { ProblemGroup } from "../problems/problem-log.ts";
import { csvLine } from "../tabular/csv-text.ts";

/** With a byte-order mark, so that a spreadsheet shows the umlauts. */
export const PROBLEM_CSV_HEADER = `\ufeff${csvLine(["severity", "code", "file", "sheet", "row", "column", "value", "message", "remedy"])}`;

export function problemCsvLines({ severity, examples }: ProblemGroup): string {
  return examples
    .map(({ code, file, sheet, row, column, value, message, remedy }) =>
      csvLine([severity, code, file, sheet, row, column, value, message, remedy]),
    )
    .join("");
}
