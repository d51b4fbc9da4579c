import { truncateSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { valueFund } from "../src/index.ts";
import { workbookOf } from "./dialects.ts";
import { ASSUMPTIONS, lines, read, refusal, scratch } from "./support.ts";

const HEADER = "id,sex,birth_date,status,salary,savings,pension";
const retiree = (id, pension = 24_000) => `${id},m,1950-05-05,retired,,,${pension}`;

describe("no row slips through", () => {
  test.each([
    ["a decimal comma that splits a cell", "2,m,1980-05-05,active,72000,50,61200,", "cell-count"],
    ["a row cut short", "2,m,1980-05-05,active,72000,612", "cell-count"],
    ["an id alone", "M0000002", "cell-count"],
    ["a row with another separator", "2; m; 1950-05-05; retired; ; ; 24000", "cell-count"],
    ["a member who is commented out", "# 2,m,1950-05-05,retired,,,24000 old", "number-invalid"],
    ["a member called Total", "Total,x,1950-05-05,retired,,,24000", "word-unknown"],
    ["amounts that belong to nobody", ",,,,,,777", "amounts-of-nobody"],
    ["a quote that is not closed", '2,m,1950-05-05,"retired,,,24000', "row-open-quote"],
  ])("%s", async (_, row, code) => {
    expect(await refusal(lines(HEADER, retiree(1), row, retiree(3)))).toMatchObject([{ code, row: 3 }]);
  });

  test("two stray quotes that enclose whole rows", async () => {
    const file = lines(`${HEADER},name`, `${retiree(1)},"A`, `${retiree(2)},B"`, `${retiree(3)},C`);
    expect(await refusal(file, { skipInvalid: true })).toMatchObject([{ code: "row-open-quote", row: 2 }]);
  });

  test("a member above the header", async () => {
    expect(await refusal(lines(retiree(1), HEADER, retiree(2)))).toMatchObject([
      { code: "member-above-header", row: 1 },
    ]);
  });

  test("a status that the kind of pension contradicts", async () => {
    const header = "id;sex;birth_date;Status;Rentenart;pension";
    expect((await read(lines(header, "1;f;5.5.1950;Rentner;Witwenrente;9000"))).list[0].status).toBe("survivor");
    expect((await refusal(lines(header, "1;f;5.5.1970;Aktiv;Invalidenrente;9000")))[0].code).toBe("status-conflict");
  });

  test("a group in another encoding than the file's", async () => {
    const bytes = Buffer.concat([
      Buffer.from(lines(`${HEADER},group`, `${retiree(1)},Zürich`)),
      Buffer.from(`${retiree(2)},Zürich`, "latin1"),
    ]);
    expect(await refusal(bytes)).toMatchObject([{ code: "text-garbled", row: 3 }]);
  });
});

describe("a totals row", () => {
  const codes = async (...rows) => (await read(lines(HEADER, ...rows), { chunkBytes: 50 })).warningCodes;

  test("may follow subtotals, and may have no label", async () => {
    expect(
      await codes(retiree(1), "Subtotal,,,,,,24000", retiree(2, 9000), "Subtotal,,,,,,9000", ",,,,,,33000"),
    ).toEqual([]);
  });

  test("warns with the true sum where it disagrees", async () => {
    const { warnings } = await read(lines(HEADER, retiree(1), retiree(2), "Total,,,,,,72000", "Printed on 3 January"));
    expect(warnings.map(({ examples }) => examples[0])).toMatchObject([
      { code: "note-ignored", row: 5 },
      { code: "totals-disagree", row: 4, message: expect.stringContaining("48000.00") },
    ]);
  });
});

describe("an id", () => {
  const rows = Array.from({ length: 3000 }, (_, id) => retiree(id));

  test("twice in one status is found across chunks and files, and the first row stays", async () => {
    const files = {
      "a.csv": lines(HEADER, ...rows, retiree(17, 5000)),
      "b.csv": lines(HEADER, retiree("x"), retiree(2999, 5000)),
    };
    expect(await refusal(files, { chunkBytes: 2000 })).toMatchObject([
      { code: "id-repeated", row: 3002, value: "17", message: expect.stringMatching(/first in row 19$/) },
      { code: "id-repeated", row: 3, message: expect.stringMatching(/a\.csv, row 3001$/) },
    ]);
    const { summary, invalid } = await read(files, { chunkBytes: 2000, skipInvalid: true });
    expect([summary.members, invalid, summary.byStatus.retired.pension]).toEqual([3001, 2, 3001 * 24_000]);
  });

  test("may have two statuses", async () => {
    expect(
      (await read(lines(HEADER, "1,m,1970-05-05,active,30000,90000,", "1,m,1970-05-05,disabled,,,9000"))).summary
        .members,
    ).toBe(2);
  });

  test("is the same in two encodings", async () => {
    const text = lines(HEADER, retiree("Zürich-1"));
    expect((await refusal({ "a.csv": text, "b.csv": Buffer.from(text, "latin1") }))[0].code).toBe("id-repeated");
  });
});

test("thousands of like problems are counted, and only the first are kept", async () => {
  const { errors } = await read(
    lines(HEADER, retiree("ok"), ...Array.from({ length: 5000 }, (_, id) => retiree(id, -1))),
    { skipInvalid: true, chunkBytes: 9000 },
  );
  expect(errors).toMatchObject([{ code: "amount-negative", count: 5000 }]);
  expect(errors[0].examples.map(({ row }) => row)).toEqual(Array.from({ length: 100 }, (_, index) => index + 3));
});

test.each([
  ["1,m,1985-05-05,retired,,,24000", "age-unusual"],
  ["1,m,1950-05-05,retired,,,2000", "pension-looks-monthly"],
  ["1,m,2000-05-05,active,60000,900000,", "savings-high"],
  ["1,m,1970-05-05,active,60000,500,", "savings-low"],
  ["1,m,1970-05-05,active,60000,200000,9000", "active-with-pension"],
  ["1,m,1995-05-05,orphan,,,4000", "child-too-old"],
])("%s is valued with the warning %s", async (row, code) => {
  expect((await read(lines(HEADER, row))).warningCodes).toEqual([code]);
});

test("a file for another date, and a member who has left or died, are warned of", async () => {
  const file = lines(
    "Bestand per 31.12.2024",
    `${HEADER},Austritt,Todesdatum`,
    `${retiree(1)},31.05.2015,01.11.2025`,
    "2,m,1980-05-05,active,60000,90000,,30.06.2025,",
  );
  expect((await read(file)).warningCodes.sort()).toEqual(["member-dead", "member-left", "other-valuation-date"]);
});

describe("several sheets or files are one fund", () => {
  const actives = [
    ["ID", "Geschlecht", "Geburtsdatum", "Versicherter Lohn", "Altersguthaben"],
    [1, "m", "04.03.1971", 72_000.125, "248 350,55"],
  ];
  const widows = [
    ["Matricule", "Sexe", "Naissance", "Rente mensuelle"],
    [2, "F", { t: "n", v: 15_182, z: "dd.mm.yyyy" }, 1572],
  ];
  const expected = [
    { id: "1", sex: "m", birthDate: "1971-03-04", status: "active", salary: 72_000.125, savings: 248_350.55 },
    { id: "2", sex: "f", birthDate: "1941-07-25", status: "survivor", pension: 18_864 },
  ];

  test.each(["xlsx", "xls"])("with the status from each sheet's name, in .%s", async (type) => {
    const { list, warningCodes } = await read(
      workbookOf({ Hinweise: [["Export vom 3.1.2026"]], "Aktive 2025": actives, Veuves: widows, Leer: [] }, type),
    );
    expect([list, warningCodes]).toEqual([expected, ["sheet-ignored"]]);
  });

  test("with the status from each file's name", async () => {
    const files = {
      "Bestand_Aktive_2025.xlsx": workbookOf({ Tabelle1: actives }),
      "witwen.csv": lines("id;sex;birth_date;pension", "2;f;25.7.1941;18864"),
    };
    expect((await read(files)).list).toEqual(expected);
  });

  test.each(["nicht_aktive.csv", "aktive_und_rentner.csv", "export.csv"])("but %s gives none", async (name) => {
    expect((await refusal({ [name]: lines("id;sex;birth_date;pension", "2;f;25.7.1941;18864") }))[0].message).toContain(
      '"status" is missing',
    );
  });

  test("a workbook that counts days from 1904 gives the same dates", async () => {
    const rows = [
      widows[0],
      [2, "F", { t: "n", v: 15_182 - 1462, z: "dd.mm.yyyy" }, 1572],
      [3, "F", 15_182 - 1462, 1572],
    ];
    const { list } = await read(workbookOf({ Veuves: rows }, "xlsx", { WBProps: { date1904: true } }));
    expect(list.map(({ birthDate }) => birthDate)).toEqual(["1941-07-25", "1941-07-25"]);
  });

  test("a workbook that was made from UTF-8 text, read as Windows-1252, gets its letters back", async () => {
    const rows = [
      ["Matricule", "Sexe", "Naissance", "Statut", "Rente annuelle", "Groupe"],
      [1, "F", "25.07.1941", "retraitÃ©e", "18â€™864.50", "GenÃ¨ve"],
      [2, "F", "25.07.1941", "retraitée", 18_864.5, "Genève"],
      [3, "F", "25.07.1941", "retraitée", 18_864.5, "CittÃ\u00a0"],
      [4, "F", "25.07.1941", "retraitée", 18_864.5, "CHÂTEL ÂÉ"],
    ];
    const { list } = await read(workbookOf({ Export: rows }));
    expect(list.map(({ status, pension, group }) => [status, pension, group])).toEqual(
      ["Genève", "Genève", "Città", "CHÂTEL ÂÉ"].map((group) => ["retired", 18_864.5, group]),
    );
  });

  test("an error in an optional cell is no blank", async () => {
    const rows = [
      [...actives[0], "Austrittsleistung"],
      [...actives[1], { t: "e", v: 42 }],
    ];
    expect(await refusal(workbookOf({ Aktive: rows }))).toMatchObject([{ sheet: "Aktive", row: 2, value: "#N/A" }]);
  });

  test("a sheet of members is never passed over: not if hidden, and not if it has no header", async () => {
    const hidden = workbookOf({ Aktive: actives, Veuves: widows }, "xlsx", { Sheets: [{}, { Hidden: 1 }] });
    expect((await refusal(hidden))[0].code).toBe("sheet-hidden");
    expect((await read(hidden, { mapping: { sheets: { Veuves: "ignore" } } })).list).toEqual([expected[0]]);
    expect(
      (await refusal(workbookOf({ Aktive: actives, "Aktive 2": [[3, "m", "04.03.1971", 1, 2]] })))[0],
    ).toMatchObject({ sheet: "Aktive 2", code: "column-missing" });
  });
});

describe("what is no member file is refused with the cause", () => {
  test.each([
    ["", "file-empty"],
    [lines(HEADER), "fund-empty"],
    ["%PDF-1.7\n", "file-kind-unknown"],
    ["<html><table></table></html>", "file-kind-unknown"],
    [Buffer.from("504b0304deadbeef", "hex"), "workbook-unreadable"],
    [lines("id,sex,status,pension", "1,m,retired,1"), "column-missing"],
    [lines(`${HEADER},pension`, `${retiree(1)},1`), "column-repeated"],
  ])("%#: %s", async (content, code) => {
    expect((await refusal(content))[0].code).toBe(code);
  });

  test("a file past the size limit, without reading it", async () => {
    const path = scratch().file("huge.csv", lines(HEADER));
    truncateSync(path, 17 * 2 ** 30);
    await expect(valueFund({ files: [path], assumptions: ASSUMPTIONS, workers: 1 })).rejects.toThrow("limit of 16 GiB");
  });

  test("a workbook that states an unpacked size past the limit", async () => {
    const archive = workbookOf({ Members: [HEADER.split(",")] }, "xlsx", {}, true);
    archive.writeUInt32LE(2 ** 30, archive.indexOf("PK\u0001\u0002") + 24);
    expect((await refusal(archive))[0].code).toBe("workbook-too-large");
    archive.writeUInt32LE(10, archive.indexOf("PK\u0001\u0002") + 24);
    expect((await refusal(archive))[0].code).toBe("workbook-unreadable");
  });

  test("a workbook in which one digit has flipped", async () => {
    const archive = workbookOf({ Members: [HEADER.split(","), [1, "m", "1950-05-05", "retired", "", "", 24_000]] });
    expect((await read(archive)).list[0].pension).toBe(24_000);
    archive.write("9", archive.indexOf("24000"));
    expect((await refusal(archive))[0].code).toBe("workbook-unreadable");
  });
});
