import { type NumberKind, numberKindOf } from "../cell-text.ts";
import { nameOf, scanXml } from "../xml-scanner.ts";

export interface CellStyle {
  readonly kind: NumberKind;
  readonly isStruck: boolean;
}

const [FORMATS, FONTS, STYLES, CHOICE] = ["numFmts", "fonts", "cellXfs", "Choice"].map(nameOf);
const [FORMAT, FONT, STRIKE, STYLE] = ["numFmt", "font", "strike", "xf"].map(nameOf);
const [FORMAT_ID, FORMAT_CODE, FONT_ID, VALUE] = ["numFmtId", "formatCode", "fontId", "val"].map(nameOf);

/** ECMA-376, part 1, 18.8.30, with the formats of East Asia and Thailand. */
const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];
const BUILT_IN_PERCENTAGES = [9, 10, 67, 68];

function builtInKind(id: number): NumberKind {
  if (BUILT_IN_DATES.some(([first, last]) => id >= first && id <= last)) return "date";
  return BUILT_IN_PERCENTAGES.includes(id) ? "percent" : "plain";
}

/** By the number that cells refer to. */
export async function readStyles(part: AsyncIterable<Buffer>): Promise<CellStyle[]> {
  const kinds = new Map<number, NumberKind>();
  const struckFonts: boolean[] = [];
  const styles: { format: number; font: number }[] = [];
  let list = 0;
  // Of two forms of one entry, the fallback is read.
  let isInChoice = false;
  await scanXml(part, {
    open(name, xml) {
      const number = (attribute: number) => Number(xml.attribute(attribute) ?? 0);
      isInChoice ||= name === CHOICE;
      if (isInChoice) return;
      if ([FORMATS, FONTS, STYLES].includes(name)) list = name;
      if (list === FORMATS && name === FORMAT)
        kinds.set(number(FORMAT_ID), numberKindOf(xml.attribute(FORMAT_CODE) ?? ""));
      if (list === FONTS && name === FONT) struckFonts.push(false);
      if (list === FONTS && name === STRIKE) struckFonts[struckFonts.length - 1] = xml.isTrue(VALUE, true);
      if (list === STYLES && name === STYLE) styles.push({ format: number(FORMAT_ID), font: number(FONT_ID) });
    },
    close(name) {
      if (name === CHOICE) isInChoice = false;
      if (name === list) list = 0;
    },
  });
  return styles.map(({ format, font }) => ({
    kind: kinds.get(format) ?? builtInKind(format),
    isStruck: struckFonts[font] ?? false,
  }));
}
