import { formatFrancs } from "@barwert/core";
import { type Cell, cellText, type Exhibit } from "@barwert/report";
import { formatTable, section } from "./table.ts";

/** To the centime, so that a column can be added up. */
function textOf(cell: Cell): string {
  return typeof cell === "object" && cell?.format === "francs" ? formatFrancs(cell.value) : cellText(cell);
}

/** A table of the report, as text. */
export function formatExhibit({ title, headings, rows, shortRows = rows, note }: Exhibit): string {
  const textColumns =
    1 +
    headings.findLastIndex(
      (_, column) => column === 0 || shortRows.some(({ cells }) => typeof cells[column] === "string"),
    );
  const lines = [...(headings.some(Boolean) ? [headings] : []), ...shortRows.map(({ cells }) => cells.map(textOf))];
  return section(title, formatTable(lines, textColumns), ...(note === undefined ? [] : [`  ${note}`]));
}
