import { attributes, MAIN_NAMESPACE, XML_HEAD } from "./xml-text.ts";

export interface CellStyle {
  /** Such as "#,##0.00". */
  readonly numberFormat?: string;
  readonly bold?: boolean;
  readonly italic?: boolean;
  /** In points. */
  readonly size?: number;
  readonly horizontal?: "left" | "right";
  readonly vertical?: "top";
  readonly wraps?: boolean;
  readonly hasRuleBelow?: boolean;
}

const FIRST_OWN_FORMAT = 164;
const BUILT_IN_FORMATS = new Map([
  ["General", 0],
  ["0", 1],
  ["#,##0", 3],
  ["#,##0.00", 4],
  ["0.00%", 10],
  ["@", 49],
]);

/** The format requires these two fills. */
const FILLS = ["none", "gray125"].map((pattern) => `<fill><patternFill patternType="${pattern}"/></fill>`);
const BORDERS = ["<bottom/>", '<bottom style="thin"/>'].map(
  (bottom) => `<border><left/><right/><top/>${bottom}<diagonal/></border>`,
);

function indexIn(list: string[], entry: string): number {
  const index = list.indexOf(entry);
  return index < 0 ? list.push(entry) - 1 : index;
}

const listXml = (name: string, entries: readonly string[]) =>
  entries.length === 0 ? "" : `<${name} count="${entries.length}">${entries.join("")}</${name}>`;

/** A workbook's styles, each once. The plain one has the number 0. */
export class StyleTable {
  private readonly formats: string[] = [];
  private readonly fonts: string[] = [];
  private readonly styles: string[] = [];

  constructor() {
    this.numberOf({});
  }

  numberOf({
    numberFormat = "General",
    bold,
    italic,
    size = 11,
    horizontal,
    vertical,
    wraps,
    hasRuleBelow,
  }: CellStyle): number {
    const font = `<font>${bold ? "<b/>" : ""}${italic ? "<i/>" : ""}<sz val="${size}"/><name val="Calibri"/><family val="2"/></font>`;
    const parts = attributes({
      numFmtId: BUILT_IN_FORMATS.get(numberFormat) ?? FIRST_OWN_FORMAT + indexIn(this.formats, numberFormat),
      fontId: indexIn(this.fonts, font),
      fillId: 0,
      borderId: hasRuleBelow ? 1 : 0,
      xfId: 0,
    });
    const applied = attributes({ applyNumberFormat: 1, applyFont: 1, applyBorder: 1, applyAlignment: 1 });
    const alignment = attributes({ horizontal, vertical, wrapText: wraps && 1 });
    return indexIn(this.styles, `<xf${parts}${applied}>${alignment && `<alignment${alignment}/>`}</xf>`);
  }

  xml(): string {
    const formats = this.formats.map(
      (formatCode, index) => `<numFmt${attributes({ numFmtId: FIRST_OWN_FORMAT + index, formatCode })}/>`,
    );
    return [
      `${XML_HEAD}<styleSheet ${MAIN_NAMESPACE}>`,
      listXml("numFmts", formats),
      listXml("fonts", this.fonts),
      listXml("fills", FILLS),
      listXml("borders", BORDERS),
      listXml("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
      listXml("cellXfs", this.styles),
      listXml("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
      "</styleSheet>",
    ].join("");
  }
}
