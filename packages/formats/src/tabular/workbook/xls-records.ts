import { CFB } from "@e965/xlsx";

const BEGIN = 0x0809;
const END = 0x000a;
const SHEET = 0x0085;
const FONT = 0x0031;
const STYLE = 0x00e0;
const UNCALCULATED = 0x005e;
const FILTER_MODE = 0x009b;
/** A string, a shared string, a number, a short number, a boolean and a formula: each starts with row, column and style. */
const CELLS = [0x0204, 0x00fd, 0x0203, 0x027e, 0x0205, 0x0006];
const SHORT_NUMBERS = 0x00bd;
const LAST_TYPE = 0x1068;
const LONGEST_RECORD = 8224;

const IS_STRUCK = 0x08;
/** The numbers of fonts leave this one out. */
const MISSING_FONT = 4;

/** What the library does not tell of a sheet. */
export interface SheetRecords {
  readonly struckRows: Set<number>;
  awaitsCalculation: boolean;
  isFiltered: boolean;
}

/** An .xls file has no checksum. But damage breaks its chain of records, where the library would just stop reading. */
function* recordsOf(stream: Buffer): Generator<{ type: number; at: number; body: Buffer }> {
  let open = 0;
  for (let at = 0; at + 4 <= stream.length; at += 4 + stream.readUInt16LE(at + 2)) {
    const [type, length] = [stream.readUInt16LE(at), stream.readUInt16LE(at + 2)];
    if (open > 0 && !(type > 0 && type <= LAST_TYPE && length <= LONGEST_RECORD))
      throw new Error("a record is damaged");
    open += Number(type === BEGIN) - Number(type === END);
    if (open === 1) yield { type, at, body: stream.subarray(at + 4, at + 4 + length) };
  }
  if (open !== 0) throw new Error("a sheet has no end");
}

/** Checks an .xls file's records, and returns its sheets' in their order. */
export function readRecords(bytes: Buffer): SheetRecords[] {
  const container = CFB.read(bytes, { type: "buffer" });
  const stream = CFB.find(container, "/Workbook") ?? CFB.find(container, "/Book");
  const byOffset = new Map<number, SheetRecords>();
  const struckFonts: boolean[] = [];
  const struckStyles: boolean[] = [];
  let sheet: SheetRecords | undefined;
  for (const { type, at, body } of recordsOf(Buffer.from(stream?.content ?? []))) {
    const word = (offset: number) => (offset + 2 <= body.length ? body.readUInt16LE(offset) : 0);
    if (type === BEGIN) sheet = byOffset.get(at);
    if (type === SHEET)
      byOffset.set(word(0) + 0x10000 * word(2), { struckRows: new Set(), awaitsCalculation: false, isFiltered: false });
    if (type === FONT && struckFonts.push((word(2) & IS_STRUCK) !== 0) === MISSING_FONT) struckFonts.push(false);
    if (type === STYLE) struckStyles.push(struckFonts[word(0)]);
    if (sheet === undefined) continue;
    if ((CELLS.includes(type) || type === SHORT_NUMBERS) && struckStyles[word(4)]) sheet.struckRows.add(word(0));
    sheet.awaitsCalculation ||= type === UNCALCULATED;
    sheet.isFiltered ||= type === FILTER_MODE;
  }
  return [...byOffset.values()];
}
