export const XML_HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const SCHEMAS = "http://schemas.openxmlformats.org";
export const MAIN_NAMESPACE = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** A spreadsheet's own escape, _x0001_, takes what XML cannot hold, and text that looks like that escape. */
export function cellXml(text: string): string {
  return escaped(text).replace(
    /[^\t\n -\ufffd]|_(?=x[\da-fA-F]{4}_)/g,
    (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
}

/** The attributes that have a value. */
export function attributes(values: Readonly<Record<string, string | number | false | undefined>>): string {
  return Object.entries(values)
    .map(([name, value]) => (value === undefined || value === false ? "" : ` ${name}="${escaped(String(value))}"`))
    .join("");
}

/** A to Z, AA and so on, from 0. */
export function columnLetters(column: number): string {
  return (column < 26 ? "" : columnLetters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}
