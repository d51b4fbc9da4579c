/** A spreadsheet would run text that begins like this as a formula. */
const FORMULA_START = /^[=+\-@\t\r]/;

/** Text as a CSV cell. An apostrophe keeps text that begins like a formula from being run. */
export function csvText(text: string): string {
  const inert = FORMULA_START.test(text) ? `'${text}` : text;
  // A semicolon or a tab is quoted too, as a Swiss spreadsheet would split the cell there.
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function csvLine(cells: readonly (string | number | undefined)[]): string {
  return `${cells.map((cell) => (typeof cell === "string" ? csvText(cell) : (cell ?? ""))).join(",")}\n`;
}
