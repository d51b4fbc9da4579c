import { quoted } from "@barwert/core";
import { impersonal } from "@barwert/formats";
import { describe, expect, test } from "vitest";
import { computeRun, impersonalGroups, readToParts, valueFund } from "../../batch/src/index.ts";
import { workbookOf } from "../../batch/test/dialects.ts";
import { ASSUMPTIONS, lines, read, refusal, scratch } from "../../batch/test/support.ts";
import { findingWords, wordsIn } from "../src/index.ts";

const HEADER = "id,sex,birth_date,status,pension";
const ROW = "1,m,1950-03-15,retired,24000";
const said = (problem, language) => findingWords(JSON.parse(JSON.stringify(problem)), wordsIn(language));

describe("a member file's problems are translated", () => {
  test("a cell's, with the braces of its example", async () => {
    const [problem] = await refusal(lines(HEADER, ROW, "2,q,1950-03-15,retired,24000"));
    expect(said(problem, "fr")).toEqual({
      message: "ce sexe est inconnu",
      remedy: 'Écrivez m ou f, ou expliquez le mot dans un fichier --mapping : {"sex": {"0": "m", "1": "f"}}.',
    });
  });

  test("a row of one cell, in the singular", async () => {
    const [problem] = await refusal(lines(HEADER, ROW, "2"));
    expect(problem.message).toBe("the row has 1 cell where 5 are expected, so its columns cannot be told apart");
    expect(said(problem, "it").message).toBe(
      "la riga ha 1 cella anziché 5, perciò le colonne non si possono distinguere",
    );
  });

  test("the place of an id's first row, in another file", async () => {
    const [problem] = await refusal({ "a.csv": lines(HEADER, ROW), "b.csv": lines(HEADER, ROW) });
    expect(problem.message).toMatch(/first in .*a\.csv, row 2$/);
    expect(said(impersonal(problem), "de").message).toMatch(/^die Nummer .* zuerst in .*a\.csv, Zeile 2$/);
  });

  test("the system's error", async () => {
    const files = [scratch().file("none.csv")];
    const { problems } = await valueFund({ files, assumptions: ASSUMPTIONS }).catch((error) => error);
    expect(problems[0].message).toBe("it cannot be read: there is no such file or folder");
    expect(said(impersonal(problems[0]), "de")).toEqual({
      message: "das Lesen ist nicht möglich: Die Datei oder der Ordner existiert nicht",
      remedy: "Prüfen Sie den Pfad.",
    });
  });
});

describe("a stored problem holds nothing of a member's row", () => {
  test("not where a file with no header has a member for its headings", async () => {
    const problems = await refusal(lines("Muster,m,1950-03-15,retired,24000", "Meier,f,1951-04-16,retired,12000"));
    expect(problems[0].message).toBe(
      'the column "id" is missing; the headings are: Muster, m, 1950-03-15, retired, 24000',
    );
    const stored = problems.map(impersonal);
    expect(JSON.stringify(stored)).not.toMatch(/Muster|1950-03|24000/);
    expect(stored[0].message).toBe('the column "id" is missing');
    expect(said(stored[0], "de").message).toBe("die Spalte «id» fehlt");
  });

  test("nor on one of several sheets, whose way out stays", async () => {
    const sheets = {
      Bestand: [HEADER.split(","), ROW.split(",")],
      Rest: [["Muster", "m", "1950-03-15", "x", "24000"]],
    };
    const [problem] = await refusal({ "fund.xlsx": workbookOf(sheets) });
    const stored = impersonal(problem);
    expect(problem.message).toContain("Muster");
    expect(JSON.stringify(stored)).not.toContain("Muster");
    expect(stored.remedy).toBe(
      'Add it, or name its heading in a --mapping file: {"columns": {"Your heading": "id"}}. If the sheet holds no members, delete it, or map {"sheets": {"Rest": "ignore"}}.',
    );
    expect(said(stored, "de").remedy).toContain("Enthält das Blatt keine Versicherten");
  });

  test("not the cell that a message quotes, while the remedy can still be translated", async () => {
    const dates = ["25/03/1950", "26/03/1950", "03/27/1951", "04/05/1952"];
    const problems = await refusal(lines(HEADER, ...dates.map((date, id) => `${id},m,${date},retired,24000`)));
    const mixed = problems.find(({ code }) => code === "date-order-mixed");
    expect(said(mixed, "de").message).toContain("«03/27/1951» in Zeile 4");
    expect(JSON.stringify(problems.map(impersonal))).not.toMatch(/\d\/195/);
    expect(impersonal(mixed).message).toBe("column mixes orders of day and month");
    expect(said(impersonal(mixed), "de")).toEqual({
      message: undefined,
      remedy:
        "Schreiben Sie die ganze Spalte einheitlich, oder geben Sie --date-order dmy, mdy oder ymd an, um die abweichenden Zeilen aufzulisten.",
    });
  });

  test("not the words of a plan column", async () => {
    const { warnings } = await read(lines(`${HEADER},plan`, `${ROW},Direktion`));
    expect(JSON.stringify(warnings)).toContain("Direktion");
    const stored = impersonalGroups(warnings);
    expect(JSON.stringify(stored)).not.toContain("Direktion");
    expect(said(stored[0].examples[0], "it").remedy).toContain('indichi --ignore-column "plan"');
  });

  test("not the finding that a missing column quotes", async () => {
    const [problem] = await refusal(lines("id,sex,birth_date,status", "1,m,1950-03-15,retired"));
    const { message, values } = impersonal(problem);
    expect(message).toBe(
      'the amount is missing: status retired needs a yearly pension, and the file has no column "pension"',
    );
    expect(values).toEqual({ columnName: "pension" });
  });

  test("not the age of a member whom the earlier basis lacks", async () => {
    const { file } = scratch();
    const source = (name, row) => ({ files: [file(name, lines(HEADER, ROW, row))], mapping: {}, idKey: "key" });
    const { basis } = ASSUMPTIONS;
    const opening = {
      ...ASSUMPTIONS,
      date: "2024-12-31",
      basis: { ...basis, rates: { ...basis.rates, m: { ...basis.rates.m, lastAge: 100 } } },
    };
    const { members, results } = await readToParts(source("old.csv", ""), { assumptions: opening, workers: 1 });
    const previous = { assumptions: opening, coordination: [null], members: members.parts, results };
    const input = {
      source: source("new.csv", "2,m,1922-03-15,retired,24000"),
      assumptions: ASSUMPTIONS,
      coordination: [null],
      skipInvalid: false,
      previous,
    };
    const { changeProblem } = await computeRun(input, { workers: 1 });
    expect(changeProblem).toMatchObject({ code: "age-outside-basis", message: "age lies outside the bases" });
    expect(JSON.stringify(changeProblem)).not.toContain("103");
  });

  const phrase = (values, key = "some.phrase") => ({ key, values, text: Object.values(values).join() });
  const aged = {
    code: "age-outside-basis",
    values: { age: 16, date: "2025-12-31" },
    message: "16",
    remedy: "Mend it.",
  };

  test.each([
    ["an age, a status or a sex", { age: 16, status: "active", sex: "f", date: "2025-12-31" }, { date: "2025-12-31" }],
    ["the usual ages, which give the status away", { youngest: 16, oldest: 70 }, {}],
    ["a value of a new name", { surname: "Muster" }, {}],
    ["a phrase of a new name", { kind: phrase({}, "status.disabled") }, {}],
    ["a phrase with a personal value deep inside", { what: phrase({ what: phrase({ age: 16 }) }) }, {}],
    ["a list with one such phrase", { what: [phrase({}), phrase({ sex: "f" })] }, {}],
    ["a phrase with no key", { what: { key: "", values: {}, text: "age 16" } }, {}],
    ["nothing of an impersonal phrase", { what: phrase({ years: 50 }) }, { what: phrase({ years: 50 }) }],
    [
      "a quoted message, and the personal values of a quoted remedy",
      { cause: quoted(aged), advice: quoted(aged, "remedy") },
      { advice: { key: "age-outside-basis:remedy", values: { date: "2025-12-31" }, text: "Mend it." } },
    ],
  ])("it drops %s", (_, values, kept) => {
    for (const code of ["age-unusual", "amount-missing", "rate-missing", "not-yet-invented"])
      expect(impersonal({ code, values, message: "", remedy: "" }).values).toEqual(kept);
  });

  test("one of version 0.1 gains no values, and loses its headings", () => {
    const old = {
      code: "column-missing",
      message: 'the column "id" is missing; the headings are: Muster',
      remedy: "Add it.",
    };
    expect(impersonal(old)).toEqual({ code: "column-missing", message: "a column is missing", remedy: "Add it." });
  });
});
