import { describe, expect, test } from "vitest";
import { workbookOf } from "./dialects.ts";
import { lines, read } from "./support.ts";

const PERSON = "Nr;Geschlecht;Geburtsdatum";

describe("a pensioner's row that also holds an active part", () => {
  const HEADER = `${PERSON};Status;IV-Grad;Versicherter Lohn;Altersguthaben;Jahresrente`;
  const disabled = (degree, amounts = "40000;200000") => `1;M;15.03.1970;Invalid;${degree};${amounts};15000`;
  const codesOf = async (row, request) => (await read(lines(HEADER, row), request)).warningCodes;

  test.each(["50", "50%", "50 %", "0.5", "62,5", "69"])("is warned of at a degree of %s", async (degree) => {
    expect(await codesOf(disabled(degree))).toEqual(["partly-disabled"]);
  });

  test("is warned of in a workbook, and with a salary or savings alone", async () => {
    const rows = [HEADER.split(";"), disabled("").split(";").with(4, 0.5)];
    expect((await read({ "members.xlsx": workbookOf({ Bestand: rows }) })).warningCodes).toEqual(["partly-disabled"]);
    for (const amounts of ["40000;", ";200000"])
      expect(await codesOf(disabled(50, amounts))).toEqual(["partly-disabled"]);
  });

  test.each(["70", "100%", "1", "0", "", "voll"])("is not at a degree of '%s'", async (degree) => {
    expect(await codesOf(disabled(degree))).toEqual([]);
  });

  test("is not where that part has a row of its own", async () => {
    const twoRows = lines(HEADER, disabled(50, ";"), "1;M;15.03.1970;Aktiv;50;40000;200000;");
    expect((await read(twoRows)).warningCodes).toEqual([]);
  });

  test("is warned of for a retired member who is young enough to work", async () => {
    expect(await codesOf("1;F;15.03.1963;Altersrentner;;40000;200000;15000")).toEqual(["retired-with-savings"]);
    expect(await codesOf("1;F;15.03.1943;Altersrentner;;40000;200000;15000")).toEqual([]);
    expect(await codesOf("1;F;15.03.1963;Altersrentner;;40000;;15000")).toEqual([]);
  });
});

test("a blank kind of pension, as below a merged cell, is warned of unless a mapping explains it", async () => {
  const rows = ["1;F;20.07.1950;Witwenrente;24000", "2;F;20.07.1951;;24000"];
  const file = { "Altersrentner.csv": lines(`${PERSON};Rentenart;Jahresrente`, ...rows) };
  expect((await read(file)).warnings).toMatchObject([{ code: "status-from-name", examples: [{ row: 3 }] }]);
  expect((await read(file, { mapping: { status: { "": "retired" } } })).warningCodes).toEqual([]);
});

test.each([
  ["7.56922E+12", ["id-rounded"]],
  ["7,56922E+12", ["id-rounded"]],
  ["1e+15", ["id-rounded"]],
  ["A+12", []],
  ["7569217076985", []],
])("the id %s gives the warnings %j", async (id, codes) => {
  const file = { "Witwen.csv": lines(`${PERSON};Jahresrente`, `${id};F;20.07.1950;24000`) };
  expect((await read(file)).warningCodes).toEqual(codes);
});
