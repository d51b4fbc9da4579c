import { readBytes } from "../src/files/byte-source.ts";
import { openSheets } from "../src/tabular/open-sheets.ts";
import { ZipWriter } from "../src/xlsx/zip-writer.ts";
import { scratch } from "./scratch.ts";

export async function zipOf(parts) {
  const pieces = [];
  const zip = new ZipWriter((piece) => pieces.push(piece));
  for (const [path, content] of Object.entries(parts)) await zip.addPart(path, content);
  zip.finish();
  return Buffer.concat(pieces);
}

/** A workbook of one sheet, from the XML of its parts. */
export function xlsxOf(sheet, { strings = "", styles = "", settings = "", ...otherParts } = {}) {
  return zipOf({
    "xl/workbook.xml": `<workbook><sheets><sheet name="Members" r:id="a"/></sheets>${settings}</workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="x/worksheet" Target="/xl/Sheet.xml"/></Relationships>`,
    "xl/sheet.xml": typeof sheet === "string" ? `<worksheet>${sheet}</worksheet>` : sheet,
    "xl/sharedStrings.xml": `<sst>${strings}</sst>`,
    "xl/styles.xml": `<styleSheet>${styles}</styleSheet>`,
    ...otherParts,
  });
}

/** The first sheet, with its lines. A fraction's mark is shown as ~. */
export async function firstSheet(bytes) {
  const [sheet] = await openSheets(scratch().file("book", await bytes));
  return { ...sheet, lines: readBytes(sheet.source).toString().replaceAll("\u0001", "~").split("\n").slice(0, -1) };
}
