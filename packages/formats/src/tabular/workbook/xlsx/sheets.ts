import { posix } from "node:path";
import type { Sheet } from "../../sheet.ts";
import type { Archive } from "../archive.ts";
import type { CellRange } from "../merged-cells.ts";
import { SheetBuilder } from "../sheet-builder.ts";
import { nameOf, scanXml, type XmlScanner, type XmlVisitor } from "../xml-scanner.ts";
import { type Book, columnAt, XlsxCells } from "./cells.ts";
import { relationsOf } from "./parts.ts";
import { readStyles } from "./styles.ts";
import { SharedStrings, unescaped } from "./text.ts";

const [SHEET, NAME, STATE, ID] = ["sheet", "name", "state", "id"].map(nameOf);
const [SETTINGS, DATE_1904, CALCULATION] = ["workbookPr", "date1904", "calcPr"].map(nameOf);
const [ON_LOAD, COMPLETED, MODE, ON_SAVE] = ["fullCalcOnLoad", "calcCompleted", "calcMode", "calcOnSave"].map(nameOf);
const [MERGE, FILTER, FILTER_COLUMN, RANGE] = ["mergeCell", "autoFilter", "filterColumn", "ref"].map(nameOf);

async function readContents(part: AsyncIterable<Buffer>) {
  const contents = {
    sheets: [] as { name: string; id?: string; isHidden: boolean }[],
    countsDaysFrom1904: false,
    awaitsCalculation: false,
  };
  await scanXml(part, {
    open(name, xml) {
      if (name === SETTINGS) contents.countsDaysFrom1904 ||= xml.isTrue(DATE_1904);
      if (name === CALCULATION) {
        const isSavedUncalculated = xml.attribute(MODE) === "manual" && !xml.isTrue(ON_SAVE, true);
        contents.awaitsCalculation = xml.isTrue(ON_LOAD) || !xml.isTrue(COMPLETED, true) || isSavedUncalculated;
      }
      if (name !== SHEET) return;
      const isHidden = /hidden/i.test(xml.attribute(STATE) ?? "");
      contents.sheets.push({ name: unescaped(xml.attribute(NAME) ?? ""), id: xml.attribute(ID), isHidden });
    },
  });
  if (contents.sheets.length === 0) throw new Error("there is no sheet");
  return contents;
}

function rangesOf(xml: XmlScanner): CellRange[] {
  const corners = /^([A-Z]+)([1-9]\d*):([A-Z]+)([1-9]\d*)$/.exec(xml.attribute(RANGE)?.replaceAll("$", "") ?? "");
  if (corners === null) return [];
  const [left, right] = [corners[1], corners[3]].map((letters) => columnAt(Buffer.from(letters), 0));
  return [{ top: Number(corners[2]) - 1, left, bottom: Number(corners[4]) - 1, right }];
}

async function readSheet(archive: Archive, part: string, sheet: SheetBuilder, book: Book): Promise<void> {
  const filtered: CellRange[] = [];
  let filter: CellRange[] = [];
  const ranges: XmlVisitor = {
    open(name, xml) {
      if (name === MERGE) sheet.merges.push(...rangesOf(xml));
      else if (name === FILTER) filter = rangesOf(xml);
      else if (name === FILTER_COLUMN) filtered.push(...filter.splice(0));
    },
  };
  await scanXml(archive.read(part), new XlsxCells(sheet, book, ranges));
  for (const table of await relationsOf(archive, part))
    if (table.kind === "table" && archive.has(table.part)) await scanXml(archive.read(table.part), ranges);
  sheet.markFiltered(filtered);
}

/** @param workbookPart As `workbookPartOf` finds it. */
export async function xlsxSheets(archive: Archive, workbookPart: string, file: string): Promise<Sheet[]> {
  const { sheets: listed, countsDaysFrom1904, awaitsCalculation } = await readContents(archive.read(workbookPart));
  const relations = await relationsOf(archive, workbookPart);
  const [stylesPart, stringsPart] = ["styles", "sharedStrings"].map(
    (kind) => relations.find((other) => other.kind === kind)?.part ?? posix.join(workbookPart, "..", `${kind}.xml`),
  );
  const styles = archive.has(stylesPart) ? await readStyles(archive.read(stylesPart)) : [];
  const strings = new SharedStrings();
  if (archive.has(stringsPart)) await scanXml(archive.read(stringsPart), strings);

  const sheets: Sheet[] = [];
  const read = new Set<string>();
  for (const { name, id, isHidden } of listed) {
    const relation = relations.find((other) => other.id === id);
    // A sheet of macros may have no part.
    if (id === "" || (relation !== undefined && relation.kind !== "worksheet")) continue;
    if (relation === undefined || read.has(relation.part)) throw new Error("a sheet is missing");
    read.add(relation.part);
    const sheet = new SheetBuilder({ file, sheet: name }, awaitsCalculation);
    await readSheet(archive, relation.part, sheet, { strings, styles, countsDaysFrom1904 });
    sheets.push(sheet.finish({ isHidden, countsDaysFrom1904 }));
  }
  if (sheets.length === 0) throw new Error("there is no sheet of cells");
  return sheets;
}
