import { describePlace } from "@barwert/core";
import type { SheetReading } from "@barwert/formats";
import { countOf } from "./count.ts";
import { formatTable, section } from "./table.ts";

/** Ignored columns are left out, since a warning names them. */
export function formatReading({ file, sheet, format, headerRow, members, status, columns }: SheetReading): string {
  const rows = columns
    .filter(({ readAs }) => readAs !== "ignore")
    .map(({ heading, readAs, note }) => [heading, `→ ${readAs}`, note ?? ""]);
  if (status !== undefined) rows.push(["(by its name)", "→ status", status]);
  return section(
    `How ${describePlace({ file, sheet })} was read: ${format}, header in row ${headerRow}, ${countOf(members, "row")}`,
    formatTable(rows, 3),
  );
}

/** Whether the sheet is in the clean form, of which there is nothing to tell. */
export function isPlainReading({ columns, status }: SheetReading): boolean {
  return (
    status === undefined &&
    columns.every(
      ({ heading, readAs, dateOrder, decimalMark }) =>
        readAs === "ignore" || (heading === readAs && dateOrder === undefined && decimalMark !== ","),
    )
  );
}
