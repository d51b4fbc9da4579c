// The forms in which administration systems and spreadsheets hand members over.

import { lawOf } from "@barwert/formats";
import { describe, expect, test } from "vitest";
import { ASSUMPTIONS, lines, read as readWithoutLaw, refusal } from "./support.ts";

const assumptions = { ...ASSUMPTIONS, law: await lawOf(ASSUMPTIONS.plans, 2025) };
const read = (content, request = {}) => readWithoutLaw(content, { assumptions, ...request });

const PERSON = "Vers.-Nr.;Geschlecht;Geburtsdatum;Status";
const ACTIVE = "1;M;14.03.1971;Aktiv";
const codesOf = (problems) => problems.map(({ code }) => code);

describe("a header of several rows", () => {
  test.each([
    [
      "a common heading over the amounts",
      [`${PERSON};Beträge;;`, ";;;;Versicherter Lohn;BVG-Altersguthaben;Altersguthaben"],
    ],
    ["a heading that two columns share", [`${PERSON};Versicherter Lohn;Altersguthaben;`, ";;;;;BVG;Total"]],
    [
      "the same, merged",
      [`${PERSON};Versicherter Lohn;Altersguthaben;Altersguthaben`, `${PERSON};Versicherter Lohn;BVG;Total`],
    ],
    ["the same, above the others", [";;;;;Altersguthaben;", `${PERSON};Versicherter Lohn;BVG;Total`]],
    [
      "broken words",
      ["Vers.-;;Geburts-;;Versicherter;BVG;Alters-", "Nr.;Geschlecht;datum;Status;Lohn;Altersguthaben;guthaben"],
    ],
    ["three rows", [`${PERSON};Beträge;;`, ";;;;Versicherter Lohn;Altersguthaben;", ";;;;CHF;BVG;Total"]],
    ["a title that is no part of it", ["BVG;;;;;;", `${PERSON};Versicherter Lohn;BVG-Altersguthaben;Altersguthaben`]],
  ])("is read with %s, also where a page repeats it", async (_form, header) => {
    const fund = await read(
      lines(...header, `${ACTIVE};72000;90000;250000`, ...header, "2;F;25.03.1971;Aktiv;50000;1;99000"),
    );
    expect(fund.list).toMatchObject([{ salary: 72_000, bvgSavings: 90_000, savings: 250_000 }, { savings: 99_000 }]);
    expect(fund.warningCodes).toEqual([]);
  });

  test("says whose date it is, of which year, and for what period", async () => {
    const header = [
      ";;;;Ehegatte;Rente;31.12.2024;31.12.2025",
      `${PERSON};Geburtsdatum;pro Monat;Altersguthaben;Altersguthaben`,
    ];
    const { list } = await read(lines(...header, "1;M;14.03.1951;Altersrente;15.06.1955;2000;5;7"));
    expect(list).toMatchObject([
      { birthDate: "1951-03-14", spouseBirthDate: "1955-06-15", pension: 24_000, savings: 7 },
    ]);
  });

  test.each([
    [[`${PERSON};in 1000 CHF;`, ";;;;Versicherter Lohn;Altersguthaben"], "unit-other"],
    [[`${PERSON};pro Monat;`, ";;;;Versicherter Lohn;Altersguthaben"], "unit-other"],
    [[`${PERSON};Versicherter Lohn;Altersguthaben`, ";;;;in TCHF;in TCHF"], "unit-other"],
    [[`${PERSON};Versicherter Lohn;Vorjahr`, ";;;;;Altersguthaben"], "column-missing"],
    [[`${PERSON};Vorjahr;`, ";;;;Versicherter Lohn;Altersguthaben"], "column-missing"],
  ])("%j is refused", async (header, code) => {
    const problems = await refusal(lines(...header, `${ACTIVE};72;250`));
    expect(codesOf(problems)).toContain(code);
    if (code === "column-missing") expect(problems.map(({ column }) => column)).toContain("savings");
  });
});

describe("dates that a spreadsheet has half converted", () => {
  const fileOf = (...dates) =>
    lines(`${PERSON};Jahresrente`, ...dates.map((date, id) => `${id};M;${date};Altersrente;24000`));

  test.each([
    [["1951-04-03", "29/02/1948"], {}],
    [["18721", "1951-05-05", "02/29/1948"], {}],
    [["1951-04-03", "29/02/1948"], { mapping: { dateOrder: "dmy" }, skipInvalid: true }],
  ])("%j are refused, whatever the options %j", async (dates, request) => {
    expect(codesOf(await refusal(fileOf(...dates), request))).toEqual(["dates-half-converted"]);
  });

  test.each([
    [[...Array(20).fill("1951-04-03"), "1951-04-13", "29/02/1948"]],
    [["1951-04-03", "03/04/1951", "29/02/1948"]],
    [["1951-04-01", "29.02.1948"]],
    [["1951-04-03"]],
  ])("are told from dates that are only written in two ways (%#)", async (dates) => {
    expect((await read(fileOf(...dates), { chunkBytes: 100 })).list).toHaveLength(dates.length);
  });
});

describe("savings in several columns", () => {
  const fileOf = (headings, cells) => lines(`${PERSON};Versicherter Lohn;${headings}`, `${ACTIVE};72000;${cells}`);
  const parts = (...headings) => ({
    mapping: { columns: Object.fromEntries(headings.map((one) => [one, "savings_part"])) },
  });

  test.each([
    ["Altersguthaben Obligatorium;Altersguthaben Überobligatorium", "100000.10;150000.20", {}],
    ["Sparkapital AN;Sparkapital AG;BVG-Altersguthaben", "100000.10;150000.20;90000", {}],
    ["Altersguthaben;AGH BVG;AGH Überobligatorium", "250000.30;100000;150000.30", {}],
    ["A;B;C", "250100.30;-100;", parts("A", "B", "C")],
    ["Altersguthaben;Zusatzkonto;AGH BVG", "250000;0.30;90000", parts("Altersguthaben", "Zusatzkonto")],
    ["AGH BVG;AGH Überobligatorium;Zusatzkonto", "100000;150000;0.30", parts("Zusatzkonto")],
  ])("%s make up the savings once", async (headings, cells, request) => {
    expect((await read(fileOf(headings, cells), request)).list[0].savings).toBe(250_000.3);
  });

  test.each([
    ["Sparkapital AN;X", {}, "column-missing"],
    ["Altersguthaben;X", parts("X"), "column-repeated"],
    ["X;Y", parts("X"), "column-repeated"],
  ])("%s leave the whole in doubt", async (headings, request, code) => {
    expect(codesOf(await refusal(fileOf(headings, "100000;150000"), request))).toEqual([code]);
  });

  test("a further account is not passed over in silence", async () => {
    const { warningCodes } = await read(fileOf("Altersguthaben;Konto vorzeitige Pensionierung", "250000;40000"));
    expect(warningCodes).toEqual(["payments-ignored"]);
  });
});

describe("totals of a part of the members", () => {
  const MEMBERS = [
    "1;M;14.03.1951;Altersrente;24000",
    "2;F;14.03.1941;Witwenrente;9000",
    "3;F;14.03.1950;Altersrente;12000",
    "4;M;14.03.1970;Invalidenrente;20000",
  ];
  async function disagreeing(...totals) {
    const { warnings } = await read(lines(`${PERSON};Jahresrente`, ...MEMBERS, ...totals), { chunkBytes: 50 });
    return warnings.flatMap(({ code, examples }) => (code === "totals-disagree" ? examples.map(({ row }) => row) : []));
  }

  test("agree by status, and as any breakdown that adds up", async () => {
    expect(await disagreeing("Total Altersrenten;;;;36000", "Total;;;Witwenrente;9000", "Total Aktive;;;;0")).toEqual(
      [],
    );
    expect(await disagreeing("Total Männer;;;;44000", "Total Frauen;;;;21000", "Total;;;;65000")).toEqual([]);
  });

  test("still show a row that is missing", async () => {
    expect(await disagreeing("Total Altersrenten;;;;48000", "Total Witwen;;;;9000")).toEqual([6]);
    expect(await disagreeing("Total Männer;;;;44000", "Total Frauen;;;;33000")).toEqual([6, 7]);
    expect(await disagreeing("Total;;;;36000")).toEqual([6]);
  });
});

describe("a web page or XML that is called a workbook", () => {
  const page = (...rows) =>
    `<html><head><title>x</title><style>td{}</style></head><body><h1>Bestand</h1><table>${rows.join("")}</table></body></html>`;
  const ROWS = [
    "<tr><th rowspan=2>Nr.<th rowspan=2>Geschlecht<th rowspan=2>Geburts<br>datum<th rowspan=2>Gruppe<th colspan=2>Leistung",
    "<tr><th>Rentenart<th>Jahresrente",
    `<tr><td>007<td>M<td x:num="18721">4/3/51<td rowspan=2>Z&uuml;rich &amp; Genève<td>Altersrente<td x:num="24000.4">24'000`,
    '<tr style="display:none"><td>8<td>F<td>1941-03-14<td><b>Witwen</b>rente<td>9&nbsp;000,50',
  ];
  const quotedPrintable = (text) =>
    Buffer.from(text)
      .toString("latin1")
      .replace(/[=\x80-\xff]/g, (byte) => `=${byte.charCodeAt(0).toString(16).toUpperCase()}`)
      .replace("Jahres", "Jah=\r\nres");
  const archive = (encoding, body) =>
    `MIME-Version: 1.0\r\nContent-Type: multipart/related;\r\n boundary="a=b"\r\n\r\n--a=b\r\nContent-Transfer-Encoding: ${encoding}\r\n` +
    `Content-Type: text/html\r\n\r\n${body}\r\n--a=b\r\nContent-Type: text/css\r\n\r\ntable{}\r\n--a=b--\r\n`;
  const cell = (text, attributes = "", type = "String") =>
    `<Cell ${attributes}><Data ss:Type="${type}">${text}</Data></Cell>`;
  const XML =
    '<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Styles><Style ss:ID="a">' +
    '<NumberFormat ss:Format="Fixed"/></Style></Styles><Worksheet ss:Name="Bestand"><Table><Row ss:Index="3">' +
    ["Nr.", "Geschlecht", "Geburtsdatum", "Gruppe", "Rentenart", "Jahresrente"]
      .map((heading) => cell(heading))
      .join("") +
    `</Row><Row>${cell("007")}${cell("M")}${cell("1951-04-03T00:00:00.000", "", "DateTime")}` +
    `${cell("Zürich &amp; Genève", 'ss:MergeDown="1"')}${cell("Altersrente")}${cell(24000.4, 'ss:StyleID="a"', "Number")}</Row>` +
    `<Row ss:Hidden="1"><Cell><Data ss:Type="Number">8</Data><Comment><ss:Data>9</ss:Data></Comment></Cell>${cell("F")}` +
    `${cell("1941-03-14T00:00:00.000", "", "DateTime")}${cell("<B>Witwen</B>rente", 'ss:Index="5"')}${cell(9000.5, "", "Number")}</Row>` +
    "</Table></Worksheet></Workbook>";
  const FILES = {
    HTML: page(...ROWS),
    "HTML in Windows-1252": Buffer.from(page(...ROWS), "latin1"),
    "HTML in UTF-16": Buffer.from(`\ufeff${page(...ROWS)}`, "utf16le"),
    "HTML in a table of layout": `<table><tr><td>Kasse<table>${ROWS.join("")}</table></td></tr></table>`,
    MHTML: archive("quoted-printable", quotedPrintable(page(...ROWS))),
    "MHTML in base64": archive("base64", Buffer.from(page(...ROWS)).toString("base64")),
    XML,
  };

  test.each(Object.keys(FILES))("is read as %s, with what its cells hold beyond their text", async (form) => {
    const { list, warningCodes } = await read({ "members.xls": FILES[form] });
    expect(list).toMatchObject([
      { id: "007", birthDate: "1951-04-03", group: "Zürich & Genève", status: "retired", pension: 24_000.4 },
      { id: "8", birthDate: "1941-03-14", group: "Zürich & Genève", status: "survivor", pension: 9000.5 },
    ]);
    expect(warningCodes).toEqual(["rows-hidden"]);
  });

  test.each(["HTML", "MHTML", "XML"])("is refused if the %s is cut off", async (form) => {
    const cut = FILES[form].slice(0, FILES[form].search(/<tr style|<Row ss:Hidden/));
    expect(codesOf(await refusal(cut))).toEqual(["workbook-unreadable"]);
  });
});
