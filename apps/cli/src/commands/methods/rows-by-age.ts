import { csvLine } from "@barwert/formats";
import { tell } from "../../output.ts";
import { formatTable, section } from "../../text/table.ts";
import { formatValue, tellNotices } from "./report.ts";

export type Row = Record<string, number | undefined>;

export function agesFrom(first: number, last: number): number[] {
  return Array.from({ length: last + 1 - first }, (_, index) => first + index);
}

/** Some columns of the rows. A stacked heading has one word to a line. */
export function block(
  title: string,
  decimals: number,
  columns: readonly string[],
  rows: readonly Row[],
  isStacked = false,
): string {
  const depth = isStacked ? Math.max(...columns.map((column) => column.split("_").length)) : 1;
  const words = ["age", ...columns].map((column) => (isStacked ? column.split("_") : [column]));
  const header = Array.from({ length: depth }, (_, line) =>
    words.map((parts) => parts[parts.length - depth + line] ?? ""),
  );
  const body = rows.map((row) => [String(row.age), ...columns.map((column) => formatValue(row[column], decimals))]);
  return section(title, formatTable([...header, ...body]));
}

/** The assumptions and notices go to standard error, so that the output is the table alone. */
export function printCsv(rows: readonly Row[], assumptions: string, notices: readonly string[]): void {
  tell(assumptions);
  tellNotices(notices);
  process.stdout.write([Object.keys(rows[0]), ...rows.map(Object.values)].map(csvLine).join(""));
}
