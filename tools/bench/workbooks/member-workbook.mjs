// Writes a sample as a spreadsheet saves it: shared strings, dates as numbers, and 17 digits to a fraction.
// It is bundled, and run with the paths of the CSV file and the workbook.
import { openSync, readFileSync, writeSync } from "node:fs";
import { packageParts, sheetPath } from "../../../packages/formats/src/xlsx/package-parts.ts";
import { StyleTable } from "../../../packages/formats/src/xlsx/style-table.ts";
import { columnLetters, MAIN_NAMESPACE, XML_HEAD } from "../../../packages/formats/src/xlsx/xml-text.ts";
import { ZipWriter } from "../../../packages/formats/src/xlsx/zip-writer.ts";

const MEMBERS_TO_A_SHEET = 700_000;
const ENTRIES_TO_A_PIECE = 5000;

const [header, ...lines] = readFileSync(process.argv[2], "utf8").trimEnd().split("\n");
const out = openSync(process.argv[3], "w");
const zip = new ZipWriter((bytes) => writeSync(out, bytes));
const styles = new StyleTable();
const dateStyle = styles.numberOf({ numberFormat: "dd.mm.yyyy" });
const strings = new Map();

function cellXml(text, reference) {
  if (text === "") return "";
  if (/^\d{4}-/.test(text))
    return `<c r="${reference}" s="${dateStyle}"><v>${Date.parse(text) / 864e5 + 25_569}</v></c>`;
  if (/^\d/.test(text))
    return `<c r="${reference}"><v>${Number(text)
      .toPrecision(17)
      .replace(/\.?0*$/, "")}</v></c>`;
  if (!strings.has(text)) strings.set(text, strings.size);
  return `<c r="${reference}" t="s"><v>${strings.get(text)}</v></c>`;
}

function rowXml(line, index) {
  const cells = line.split(",").map((text, column) => cellXml(text, columnLetters(column) + (index + 1)));
  return `<row r="${index + 1}" spans="1:${cells.length}">${cells.join("")}</row>`;
}

async function addList(path, [opening, closing], entries, xmlOf) {
  zip.startPart(path);
  await zip.add(Buffer.from(XML_HEAD + opening));
  for (let first = 0; first < entries.length; first += ENTRIES_TO_A_PIECE) {
    const xml = entries.slice(first, first + ENTRIES_TO_A_PIECE).map((entry, at) => xmlOf(entry, first + at));
    await zip.add(Buffer.from(xml.join("")));
  }
  await zip.add(Buffer.from(closing));
  await zip.endPart();
}

const names = [];
for (let first = 0; first < lines.length; first += MEMBERS_TO_A_SHEET) {
  const path = sheetPath(names.push(`Sheet${names.length + 1}`));
  const tags = [`<worksheet ${MAIN_NAMESPACE}><sheetData>`, "</sheetData></worksheet>"];
  await addList(path, tags, [header, ...lines.slice(first, first + MEMBERS_TO_A_SHEET)], rowXml);
}
await addList(
  "xl/sharedStrings.xml",
  [`<sst ${MAIN_NAMESPACE}>`, "</sst>"],
  [...strings.keys()],
  (text) => `<si><t>${text}</t></si>`,
);
for (const [path, xml] of Object.entries({ "xl/styles.xml": styles.xml(), ...packageParts(names, "") })) {
  // The strings are declared as the styles are.
  const withStrings = xml.replace(
    /<(Relationship|Override) [^>]*styles\.xml[^>]*>/,
    (entry) => entry + entry.replaceAll("styles", "sharedStrings").replace("rId", "sId"),
  );
  await zip.addPart(path, withStrings);
}
zip.finish();
