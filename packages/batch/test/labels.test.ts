import { statusOfName } from "@barwert/formats";
import { describe, expect, test } from "vitest";
import { workbookOf } from "./dialects.ts";
import { lines, read, refusal } from "./support.ts";

const PERSON = "Nr;Geschlecht;Geburtsdatum";
const ACTIVES = `${PERSON};Status;Versicherter Lohn;Altersguthaben`;
const ACTIVE = "1;M;15.03.1970;Aktiv;60000;200000";
const retiree = (id) => `${id};F;20.07.1950;24000`;

describe("amounts in another unit are refused", () => {
  test.each([
    "Aktive (in TCHF)",
    "Beträge in CHF 1'000",
    "Montants en milliers",
    "in Tsd. Franken",
    "CHF '000",
    "(CHF thousands)",
  ])("under the title %s", async (title) => {
    expect(await refusal(lines(title, ACTIVES, ACTIVE))).toMatchObject([{ code: "unit-other", row: 1 }]);
  });

  test.each(["Versicherter Lohn (TCHF)", "Versicherter Lohn monatlich"])("under the heading %s", async (column) => {
    const file = lines(ACTIVES.replace("Versicherter Lohn", column), ACTIVE);
    expect(await refusal(file)).toMatchObject([{ code: "unit-other", column }]);
  });

  test("above a footer that says so", async () => {
    expect(await refusal(lines(ACTIVES, ACTIVE, "Beträge in TCHF"))).toMatchObject([{ code: "unit-other", row: 3 }]);
  });

  test("also where a harmless note comes before that footer", async () => {
    const file = lines(ACTIVES, ACTIVE, "Austritte folgen", "Beträge in TCHF");
    for (const chunkBytes of [10, 10_000])
      expect(await refusal(file, { chunkBytes })).toMatchObject([{ code: "unit-other", row: 4 }]);
  });

  test("but not beside a column in francs, or under a title with a figure", async () => {
    const file = lines(
      "Sitz in 1000 Lausanne, Bilanzsumme 412 MCHF",
      `${ACTIVES};Jahreslohn monatlich`,
      `${ACTIVE};5000`,
    );
    expect((await read(file)).list).toMatchObject([{ salary: 60_000 }]);
  });
});

test.each([
  [["Matricule;Sexe;Date de naissance;Statut;Pension"]],
  [["Monthly amounts in CHF", "id;sex;birth_date;status;pension"]],
])("the heading Pension leaves the period open in %j", async (top) => {
  const file = lines(...top, "1;F;20.07.1950;retired;3000");
  expect(await refusal(file)).toMatchObject([{ code: "pension-period-ambiguous" }]);
  expect((await read(file, { mapping: { pensionPeriod: "monthly" } })).list[0].pension).toBe(36_000);
});

describe("savings of another date", () => {
  const dated = `${ACTIVES} 31.12.2024`;

  test("give way to those of the valuation date", async () => {
    const { list } = await read(lines(`${dated};Altersguthaben per 31.12.2025`, `${ACTIVE};215000`));
    expect(list[0].savings).toBe(215_000);
  });

  test("are warned of, by their heading or by the file's name", async () => {
    expect((await read(lines(dated, ACTIVE))).warningCodes).toEqual(["other-valuation-date"]);
    const warningsOf = async (name) => (await read({ [name]: lines(ACTIVES, ACTIVE) })).warningCodes;
    expect(await warningsOf("bestand-2024-12-31.csv")).toEqual(["other-valuation-date"]);
    for (const name of ["bestand_20251231.csv", "export-2026-01-15.csv"]) expect(await warningsOf(name)).toEqual([]);
  });
});

test("a mapped column is read, whatever date its heading has", async () => {
  const file = { "Altersrentner.csv": lines(`${PERSON};Jahresrente;Betrag 31.12.2024`, `${retiree(1)};30000`) };
  const { list } = await read(file, { mapping: { columns: { "Betrag 31.12.2024": "pension" } } });
  expect(list[0].pension).toBe(30_000);
});

test("each ignored column of pensions has a warning of its own", async () => {
  const file = lines(`${PERSON};Jahresrente;Teuerungszulage;Kinderrente;Name`, `${retiree(1)};3000;4800;X`);
  const { warnings } = await read({ "Altersrentner.csv": file });
  expect(warnings.map(({ code, column }) => column ?? code)).toEqual([
    "Teuerungszulage",
    "Kinderrente",
    "columns-ignored",
  ]);
});

describe("those who have left or died are not valued unasked", () => {
  const header = `${PERSON};Jahresrente`;
  const rows = (id) => [header.split(";"), retiree(id).split(";")];

  test("on a sheet of their own", async () => {
    const workbook = workbookOf({ Altersrentner: rows(1), "Verstorbene Rentner": rows(2) });
    expect(await refusal(workbook)).toMatchObject([{ code: "list-of-leavers", sheet: "Verstorbene Rentner" }]);
    const { list } = await read(workbook, { mapping: { sheets: { "Verstorbene Rentner": "ignore" } } });
    expect(list.map(({ id }) => id)).toEqual(["1"]);
  });

  test.each([
    ["Todesfälle 2025", "list-of-leavers"],
    ["Austritte 01.01.2025 - 31.12.2025 (nur zur Information)", "list-of-leavers"],
    ["Hinterlassene", "block-of-other-status"],
    ["Witwen", "block-of-other-status"],
  ])("nor is a block titled %s, wherever the chunks end", async (title, code) => {
    const file = { "Altersrentner.csv": lines(header, retiree(1), "", title, header, retiree(2)) };
    for (const chunkBytes of [10, 10_000])
      expect(await refusal(file, { chunkBytes, skipInvalid: true })).toMatchObject([{ code, row: 4 }]);
  });

  test("but a note below the last member, or one that excludes them, is only a note", async () => {
    const file = lines(header, retiree(1), "ohne Todesfälle", retiree(2), "Todesfälle folgen");
    expect((await read({ "Altersrentner.csv": file })).list).toHaveLength(2);
  });
});

test("an AHV number is the id only where there is no other", async () => {
  const file = (heading) => lines(`AHV-Nr.;${ACTIVES.replace("Nr", heading)}`, `756.9217.0769.85;${ACTIVE}`);
  expect((await read(file("Nr"))).list[0].id).toBe("1");
  expect((await read(file("Zeile"))).list[0].id).toBe("756.9217.0769.85");
});

test("savings may be blank until the year in which a member turns 25", async () => {
  const file = (birthDate) => lines(ACTIVES, `1;M;${birthDate};Aktiv;50000;`);
  expect((await read(file("01.01.2001"))).summary.reserve).toBe(0);
  expect(await refusal(file("31.12.2000"))).toMatchObject([{ code: "amount-missing" }]);
});

test.each([
  ["20.07.1970;survivor;24000;31.12.2027", ["pension-ends-earlier"]],
  ["20.07.2012;orphan;4800;31.07.2030", ["pension-ends-earlier"]],
  ["20.07.2012;orphan;4800;31.07.2037", []],
  ["20.07.1962;bridging;24000;31.07.2026", []],
])("the end date of %s gives %j", async (row, codes) => {
  expect((await read(lines(`${PERSON};Status;Jahresrente;Rentenende`, `1;F;${row}`))).warningCodes).toEqual(codes);
});

test.each([
  ["Bestand_IV-Rentner_2025", "disabled"],
  ["Rentner Altersrenten", "retired"],
  ["Aktive ohne Austritte", "active"],
  ["Aktive_Meier_Partner_AG", "active"],
  ["Conjoints survivants 2025", "survivor"],
  ["PK Rentes d'enfant d'invalide", "child"],
  ["Alters- und Ehegattenrenten", undefined],
  ["Altersrenten und Hinterlassene", undefined],
  ["Rentner und Witwen", undefined],
  ["Renten Meier & Partner AG", undefined],
  ["Caisse de retraite rentes", undefined],
  ["Geschiedene Ehegatten", undefined],
  ["Pont retraite", undefined],
])("the name %s gives the status %s", (name, status) => {
  expect(statusOfName(name)).toBe(status);
});

test("a mere pensioner has the kind that the file's name gives, or else is retired with a warning", async () => {
  const file = lines(`${PERSON};Jahresrente;Status`, `${retiree(1)};Rentner`);
  const [named, unnamed] = [await read({ "Witwen.csv": file }), await read(file)];
  expect([named.list[0].status, named.warningCodes]).toEqual(["survivor", []]);
  expect([unnamed.list[0].status, unnamed.warningCodes]).toEqual(["retired", ["pensioners-taken-as-retired"]]);
});

test("a workbook's only sheet takes its status from the file, whatever it is called", async () => {
  const rows = [`${PERSON};Jahresrente`, retiree(1)].map((row) => row.split(";"));
  expect((await read({ "Witwen.xlsx": workbookOf({ Abfrage1: rows }) })).list[0].status).toBe("survivor");
});

test.each(["Versicherter Lohn 2025", "Versicherter Lohn p.a.", "Salaire assuré annuel", "Versicherter Lohn¹"])(
  "%s is the insured salary, and goes before a gross one",
  async (heading) => {
    const file = lines(`${ACTIVES.replace("Versicherter Lohn", heading)};AHV-Lohn`, `${ACTIVE};150000`);
    expect((await read(file)).list[0].salary).toBe(60_000);
  },
);

test("a report's title and footers are no members, but a member called Page is", async () => {
  const top = ["Bestandesliste;Datum:;15.01.2026;Seite;1", ACTIVES, ACTIVE];
  const footers = ["Muster AG Total;;;;60000;200000", "0;;;;0;0", "Anzahl;1;;;;", "Erstellt am;15.01.2026;;;;"];
  expect((await read(lines(...top, ...footers))).list).toHaveLength(1);
  expect(await refusal(lines(...top, "Page 2;;;;50000;1000"))).not.toEqual([]);
});
