import { SSF, utils, write } from "@e965/xlsx";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readRateFile } from "../src/index.ts";
import { readGrids } from "../src/tabular/grid.ts";
import { numberCell, numberKindOf } from "../src/tabular/workbook/cell-text.ts";
import { LONGEST_NUMBER, writeDate, writeNumber } from "../src/tabular/workbook/xlsx/number-bytes.ts";
import { nameOf, XmlScanner } from "../src/tabular/workbook/xml-scanner.ts";
import { scratch } from "./scratch.ts";
import { firstSheet, xlsxOf, zipOf } from "./workbook-support.ts";

function bookOf(rows, { merges = [], date1904 = false, ...options } = {}) {
  const book = { ...utils.book_new(), Workbook: { WBProps: { date1904 } } };
  utils.book_append_sheet(book, { ...utils.aoa_to_sheet(rows), "!merges": merges.map(utils.decode_range) }, "A & B");
  return write(book, { type: "buffer", bookType: "xlsx", ...options });
}

const linesOf = async (rows, parts?) => (await firstSheet(xlsxOf(`<sheetData>${rows}</sheetData>`, parts))).lines;

test("random workbooks that a library wrote give the cells that it was given", async () => {
  const text = fc.string({ unit: fc.constantFrom(..."ab ,;\"'<>&_x09üé€語😀"), maxLength: 70 });
  const fraction = fc.double({ min: -1e12, max: 1e12, noNaN: true }).filter((value) => Math.abs(value) > 1e-9);
  const date = fc.integer({ min: 61, max: 80_000 }).map((v) => ({ t: "n", v, z: "dd.mm.yyyy" }));
  const centimes = fc.integer().map((value) => value / 100);
  const cell = fc.oneof(text, fraction, centimes, fc.integer(), date, fc.boolean(), fc.constant(null));
  const settings = fc.record({ bookSST: fc.boolean(), compression: fc.boolean(), date1904: fc.boolean() });
  const path = scratch().file;
  const property = fc.asyncProperty(
    fc.array(fc.array(cell, { maxLength: 30, size: "max" })),
    settings,
    async (rows, options) => {
      const shown = (value) => {
        if (value?.z) return SSF.format("yyyy-mm-dd", value.v, options);
        if (typeof value !== "number") return String(value ?? "").trim();
        return Number.isInteger(value) ? String(value) : Number(value.toPrecision(15));
      };
      const filled = (table) =>
        table.flatMap((cells, row) => cells.flatMap((value, at) => (value === "" ? [] : [[row, at, value]])));
      const expected = filled(rows.map((cells) => cells.map(shown)));
      const [grid] = await readGrids(path("random.xlsx", bookOf(structuredClone(rows), options)));
      expect([grid.place.sheet, filled(grid.rows)]).toEqual(["A & B", expected]);
      expect(new Set(grid.rows.filter((cells) => cells.length > 1).map(({ length }) => length)).size).toBeLessThan(2);
    },
  );
  await fc.assert(property, { seed: 18, numRuns: 150 });
});

describe("numbers that go from bytes to bytes are those of numberCell", () => {
  const cell = Buffer.alloc(LONGEST_NUMBER);

  test("for every day", () => {
    const serials = Array.from({ length: 74_000 }, (_, serial) => serial).filter(
      (serial) => writeDate(cell, serial) > 0,
    );
    const written = (serial) => cell.toString("latin1", 0, writeDate(cell, serial));
    expect(serials.filter((serial) => written(serial) !== numberCell(serial, "date", false))).toEqual([]);
    expect([written(serials[0]), written(serials.at(-1))]).toEqual(["1900-03-01", "2100-02-28"]);
  });

  test("for amounts with a spreadsheet's noise, and for any digits", () => {
    const noisy = fc.nat().map((centimes) => (centimes / 100).toPrecision(17));
    const any = fc.string({ unit: fc.constantFrom(..."000999912345678."), minLength: 1, maxLength: 22, size: "max" });
    const pairs = fc
      .sample(fc.oneof(noisy, any), { seed: 18, numRuns: 40_000, unbiased: true })
      .map((text) => [text, cell.toString("latin1", 0, writeNumber(cell, Buffer.from(text), 0, text.length))])
      .filter(([, written]) => written !== "");
    expect(pairs.filter(([text, written]) => written !== numberCell(Number(text), "plain", false))).toEqual([]);
    expect(pairs.length).toBeGreaterThan(25_000);
  });
});

test("a format is a date where the library says so", () => {
  const formats = [
    ...Object.values(SSF.get_table()),
    ...[
      '"CHF" #,##0.00',
      '#,##0.00\\ "Mio. days"',
      "[$CHF-807]\\ #,##0",
      "[Red]0;[>9]0",
      "[$-807]d\\.\\ mmmm\\ yyyy;@",
      "0\\m",
      "_-* 0_-",
    ],
  ];
  expect(formats.map((format) => numberKindOf(format) === "date")).toEqual(
    formats.map((format) => SSF.is_date(format)),
  );
  expect(["0.0%", '0" %"', "0\\%"].map(numberKindOf)).toEqual(["percent", "plain", "plain"]);
});

test("XML gives the same tags wherever it is cut", () => {
  const xml = Buffer.from(
    `<?xml v="1"?><x:a xmlns:r="n" r = 'p>"q'><!-- <b> --><b/>ü&#228;&#x26;lt;<![CDATA[<i>&amp;]]></x:a >`,
  );
  for (let size = 1; size <= xml.length; size++) {
    const heard = [];
    const scanner = new XmlScanner({
      open: (name, tag) => heard.push(name, tag.attribute(nameOf("r"))),
      close: (_, tag) => heard.push(tag.text()),
    });
    for (let at = 0; at < xml.length; at += size) scanner.add(xml.subarray(at, at + size));
    scanner.end();
    expect(heard).toEqual([nameOf("a"), 'p>"q', nameOf("b"), undefined, "", "üä&lt;<i>&amp;"]);
  }
});

describe("an .xlsx file as other programs write it", () => {
  test("with prefixes, line breaks, and no references", async () => {
    const rows = `<x:row>\n <x:c><x:v> 1.50 </x:v></x:c>\n <x:c/><x:c t='str'><x:v>a_x000D_\nb</x:v></x:c></x:row><row/>
      <row><c r="B3"><v>1.0E3</v></c><c><v>248350.54999999999</v></c></row>`;
    expect(await linesOf(rows)).toEqual(["~1.5,,a b", "", ",1000,~248350.55"]);
  });

  test("with text in runs, and its pronunciation", async () => {
    const strings = `<si/><si><r><t>Zü</t></r><r><rPr><b/></rPr><t xml:space="preserve">rich, </t></r><rPh><t>no</t></rPh></si>`;
    expect(await linesOf(`<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c></row>`, { strings })).toEqual([',"Zürich,"']);
  });

  test("with dates as text, of which one lies in another time zone", async () => {
    const cells = ["1971-03-04T00:00:00Z", "1971-03-04T10:30:00", "1971-03-03T23:00:00Z"].map(
      (date) => `<c t="d"><v>${date}</v></c>`,
    );
    expect(await linesOf(`<row>${cells.join("")}</row>`)).toEqual(["1971-03-04,1971-03-04,1971-03-03T23:00:00Z"]);
  });

  test("in UTF-16", async () => {
    const xml = '\ufeff<worksheet><sheetData><row><c t="str"><v>Genève</v></c></row></sheetData></worksheet>';
    expect((await firstSheet(xlsxOf(Buffer.from(xml, "utf16le")))).lines).toEqual(["Genève"]);
  });

  test("with formats of conditions and of named styles, which are not the cells' own", async () => {
    const styles = `<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="10"/><xf numFmtId="22"/></cellXfs>
      <dxfs><dxf><numFmt numFmtId="10" formatCode="yy"/></dxf></dxfs>`;
    const rows = `<row><c><v>2</v></c><c s="1"><v>0.07</v></c><c s="2"><v>25996.75</v></c></row>`;
    expect(await linesOf(rows, { styles })).toEqual(["2,7%,1971-03-04"]);
  });

  test.each([
    ["rows out of order", '<sheetData><row r="2"/><row r="1"/></sheetData>'],
    ["a cell twice", '<sheetData><row><c r="A1"><v>1</v></c><c r="A1"><v>2</v></c></row></sheetData>'],
    ["a string that is missing", '<sheetData><row><c t="s"><v>0</v></c></row></sheetData>'],
    ["no end", "<sheetData><row><c><v>1</v></c></row>"],
    ["an open quote", '<sheetData><row r="1><c/></row></sheetData>'],
  ])("is refused with %s", async (_, sheet) => {
    await expect(firstSheet(xlsxOf(sheet))).rejects.toThrow("the file is damaged");
  });

  test("a row past the last column is refused when it is read", async () => {
    const book = await xlsxOf('<sheetData><row><c><v>1</v></c></row><row><c r="XFD2"><v>1</v></c></row></sheetData>');
    expect((await firstSheet(book)).lines.map(({ length }) => length)).toEqual([1, 1025]);
  });
});

describe("a formula", () => {
  const rows = `<row><c><f>A</f><v>0</v></c><c><f>A</f><v>7</v></c><c t="str"><f>A</f><v></v></c><c><f>A</f><v/></c><c><f t="shared"/></c></row>`;

  test("with no result is never a blank", async () => {
    expect(await linesOf(rows)).toEqual(["0,7,,#UNCALCULATED,#UNCALCULATED"]);
  });

  test.each(['fullCalcOnLoad="1"', 'calcCompleted="0"', 'calcMode="manual" calcOnSave="false"'])(
    "has no result of 0 or nothing under %s",
    async (setting) => {
      const [line] = await linesOf(rows, { settings: `<calcPr ${setting}/>` });
      expect(line.replaceAll("#UNCALCULATED", "?")).toBe("?,7,?,?,?");
    },
  );
});

test("rows are marked as hidden, filtered by a table, or struck through in part", async () => {
  const row = (number, settings, string = 0) => `<row r="${number}" ${settings}><c t="s"><v>${string}</v></c></row>`;
  const rows = [row(1, ""), row(2, 'hidden="true"'), row(3, 'hidden="0"', 1), '<row hidden="1"/>', row(7, 'ht="0"')];
  const { workbook } = await firstSheet(
    xlsxOf(`<sheetData>${rows.join("")}</sheetData><autoFilter ref="A5:A9"/>`, {
      strings: '<si><r><rPr><strike val="0"/></rPr><t>a</t></r></si><si><r><rPr><strike/></rPr><t>b</t></r></si>',
      "xl/_rels/sheet.xml.rels":
        '<Relationships><Relationship Type="x/table" Target="../xl/table.xml"/></Relationships>',
      "xl/table.xml": '<table><autoFilter ref="A1:A4"><filterColumn/></autoFilter></table>',
    }),
  );
  expect(workbook.doubts.markedRows).toEqual({ hidden: [7], filtered: [2], struck: [3] });
});

test("an .ods file's repeated cells and rows are spelt out, and its empty ones cost nothing", async () => {
  const content = `<document><spreadsheet><table name="A"><table-row number-rows-repeated="2">
    <table-cell number-columns-repeated="2" value-type="float" value="1.5"><p>2</p></table-cell>
    <table-cell><p>a<s c="2"/><span>b</span>c</p><p>d</p></table-cell><table-cell formula="of:=1"/>
    </table-row><table-row number-rows-repeated="1048574"><table-cell number-columns-repeated="16384"/></table-row></table></spreadsheet></document>`;
  const { lines } = await firstSheet(zipOf({ "META-INF/manifest.xml": "<manifest/>", "content.xml": content }));
  expect(lines).toEqual(["~1.5,~1.5,a  bc d,#UNCALCULATED", "~1.5,~1.5,a  bc d,#UNCALCULATED"]);
});

describe.each(["xlsx", "xls", "xlsb", "ods"])("a merged cell in .%s", (bookType) => {
  const resolved = async (rows, ...merges) => (await firstSheet(bookOf(rows, { merges, bookType }))).lines;

  test("is repeated down its rows, and across the columns that it heads", async () => {
    const rows = [
      ["Title"],
      ["id", "Amounts", null, "group"],
      [null, "salary", "savings"],
      [1, 2, 3, "A, B"],
      [4, 5, 6],
      [7, 8, 9],
    ];
    expect(await resolved(rows, "A1:D1", "A2:A3", "B2:C2", "D2:D3", "D4:D5")).toEqual([
      "Title,,,",
      "id,Amounts,Amounts,group",
      "id,salary,savings,group",
      '1,2,3,"A, B"',
      '4,5,6,"A, B"',
      "7,8,9,",
    ]);
  });

  test("that is only wide or tall stands once", async () => {
    const rows = [["id", null, "pension"], [1, null, 2], [], [null, "A note"], [3, 4, 5]];
    expect(await resolved(rows, "A1:B1", "A2:B3", "C2:C3", "B4:C4")).toEqual([
      "id,,pension",
      "1,,2",
      "",
      ",A note,",
      "3,4,5",
    ]);
  });
});

test("a life table's header may be merged down and across", async () => {
  const rows = [
    ["Alter", "Männer", null, "Frauen"],
    [null, "qx", "lx", "qx", "lx"],
    [60, 0.01, 1000, 0.005, 1000],
    [61, 0.02, 990, 0.006, 995],
  ];
  const { series } = await readRateFile(
    scratch().file("table.xlsx", bookOf(rows, { merges: ["A1:A2", "B1:C1", "D1:E1"] })),
  );
  expect(series.map(({ sex, quantity }) => `${sex} ${quantity}`)).toEqual(["m q", "m l", "f q", "f l"]);
});
