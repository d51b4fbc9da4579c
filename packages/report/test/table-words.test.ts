import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  analyseChange,
  BVG_PLAN,
  basisFigures,
  lifeAnnuity,
  noticesOfTable,
  tabulateLifeTable,
  Valuer,
} from "@barwert/core";
import {
  basisFromJson,
  basisToJson,
  importBasis,
  readBasis,
  readBasisSource,
  readLifeTable,
  reportDataFromJson,
  writeBasis,
} from "@barwert/formats";
import { afterAll, describe, expect, test } from "vitest";
import { basisNotice, findingWords, wordsIn } from "../src/index.ts";

const [de, fr, it] = (["de", "fr", "it"] as const).map(wordsIn);
const scratch = mkdtempSync(join(tmpdir(), "barwert-table-words-"));
afterAll(() => rmSync(scratch, { recursive: true }));

function fileWith(content: string): string {
  const file = join(mkdtempSync(join(scratch, "rates-")), "rates.csv");
  writeFileSync(file, content);
  return file;
}

const imported = async (content: string, options = {}) =>
  importBasis([await readBasisSource(fileWith(content))], { name: "test", sex: "m", ...options });

/** Through JSON, as a stored problem goes. */
async function problemOf(act) {
  const { problems } = await Promise.resolve()
    .then(act)
    .catch((error) => error);
  return JSON.parse(JSON.stringify(problems[0]));
}

describe("problems", () => {
  const table = tabulateLifeTable("flat", 60, 70, () => 0.1);

  test.each([-1, Number.NaN, null])("a term of %s is refused, and named in the language", async (term) => {
    const problem = await problemOf(() => lifeAnnuity({ table, age: 60 }, { interest: 0, term }));
    expect(problem.message).toBe(`the term cannot be ${term}`);
    expect(findingWords(problem, de)).toEqual({
      message: `die Dauer kann nicht ${term} sein`,
      remedy: "Geben Sie eine ganze Zahl von 0 bis 200 an.",
    });
  });

  test("a wrong rate is named with its age", async () => {
    const problem = await problemOf(() => tabulateLifeTable("wrong", 60, 70, () => 2));
    expect(problem.message).toBe("the death rate at age 60 cannot be 2");
    expect(findingWords(problem, fr).message).toBe("la probabilité de décès à l'âge de 60 ans ne peut pas valoir 2");
  });

  test("an import keeps the basis's message, with a remedy of its own", async () => {
    const problem = await problemOf(() => imported("x,qx\n90,0.2\n93,1\n"));
    expect(problem).toMatchObject({ code: "age-gap", row: 3, column: '"qx"' });
    expect(findingWords(problem, it)).toEqual({
      message: "c'è una lacuna nelle età: per il sesso m mancano le età da 91 a 92",
      remedy: "Indichi un valore per ogni età intera, 0 se necessario; i tassi non vengono mai interpolati.",
    });
  });

  test("a closing member that cannot be valued keeps the code of the cause", async () => {
    const valued = async (date: string, rates: string, birthDate: string) => {
      const { basis } = await imported(rates);
      const assumptions = { date, basis, plans: [BVG_PLAN], interest: 0, model: "rational" };
      const member = { id: birthDate, status: "survivor", sex: "m", birthDate, pension: 1000 };
      return { ...new Valuer(assumptions).valueList([member]), assumptions };
    };
    const before = await valued("2025-12-31", "x,qx\n90,0.2\n91,0.2\n92,1\n", "1935-12-01");
    const after = await valued("2026-12-31", "x,qx\n89,0.2\n90,0.2\n91,1\n", "1937-12-01");
    const problem = await problemOf(() => analyseChange(before, after));
    expect(problem).toMatchObject({ code: "age-outside-basis", value: "1937-12-01" });
    expect(findingWords(problem, de).message).toMatch(
      /^diese Person des Endbestands lässt sich mit den Anfangsannahmen nicht bewerten: .*90/,
    );
  });

  test("a figure's obstacle is translated", async () => {
    const { basis } = await imported("x,qx\n90,0.2\n91,1\n");
    const { obstacle } = basisFigures({ basis, sex: "m", interest: 0 }, BVG_PLAN, 65);
    expect(de.phrase(obstacle)).toBe("das Alter kann nicht 65 sein");
  });
});

describe("notices", () => {
  const MATRIX = "age,2020,2021\n90,0.3,0.2\n";
  const OPTIONS = { years: "calendar", notice: "Licensed." };
  const CLOSED =
    "Männer: q endet im Alter 90 mit q = 0.2. Die Tafel wurde im Alter 91 mit q = 1 geschlossen: Niemand erreicht das Alter 92, was lebenslängliche Renten senkt.";
  const HELD =
    "Die Sterbewahrscheinlichkeiten der Männer sind für 2020 bis 2021 tabelliert; ausserhalb gilt das nächstliegende Jahr.";
  const SHIPPED =
    "This is no statutory basis. It is for trials and plausibility checks: a statutory valuation needs the fund's own basis.";

  test("an import's are translated beside the user's own, also from a folder and from the store", async () => {
    const { basis, warnings, readings } = await imported(MATRIX, OPTIONS);
    const folder = join(scratch, "written");
    writeBasis(folder, basis);
    for (const one of [basis, await readBasis(folder), basisFromJson(basisToJson(basis))])
      expect(basisNotice(one, de)).toBe(`Licensed. ${CLOSED} ${HELD}`);
    expect(warnings.map(fr.phrase)).toEqual([
      "Hommes: il n'y a pas de taux pour l'invalidité, les conjoints, les enfants; ces prestations sont donc évaluées à 0.",
    ]);
    expect(readings[0].conversions.map(de.phrase)).toEqual(["nach Kalenderjahr"]);
  });

  test.each([
    ["rewritten", { notice: "Mine." }],
    ["given damaged phrases", { notice: "Mine.", noticePhrases: [{ key: 1 }] }],
  ])("one that a user has %s stands as written", async (name, changes) => {
    const folder = join(scratch, name);
    writeBasis(folder, (await imported(MATRIX, OPTIONS)).basis);
    const file = join(folder, "basis.json");
    writeFileSync(file, JSON.stringify({ ...JSON.parse(readFileSync(file, "utf8")), ...changes }));
    expect(basisNotice(await readBasis(folder), de)).toBe(`Mine. ${HELD}`);
  });

  test("one that a program has replaced stands as written", async () => {
    expect(basisNotice({ ...(await readBasis("swiss-open")), notice: "Mine." }, de)).toBe("Mine.");
  });

  test.each(["swiss-open", "evk-1970", "evk-1980"])(
    "%s is stored as version 0.1 stored it, and translated",
    async (name) => {
      const basis = await readBasis(name);
      const json = basisToJson(basis);
      expect(Object.keys(JSON.parse(json))).not.toContain("noticePhrases");
      for (const one of [basis, basisFromJson(json)])
        expect(basisNotice(one, de)).toMatch(/^Dies sind keine anerkannten/);
    },
  );

  test("a run of version 0.1 keeps what follows the shipped notice", () => {
    const stored = (notice: string) =>
      reportDataFromJson(JSON.stringify({ assumptions: { basis: { name: "old", notice } } })).assumptions.basis;
    expect(basisNotice(stored(`${SHIPPED} More.`), de)).toMatch(/^Dies sind keine anerkannten.*\. More\.$/);
    expect(basisNotice(stored("This is no statutory basis of ours."), de)).toBe("This is no statutory basis of ours.");
  });

  test("a life table's are translated, and a program's own is not", async () => {
    const table = await readLifeTable(fileWith("age,q per mille\n90,200\n91,1000\n"));
    expect(noticesOfTable({ ...table, notices: [...table.notices, "Mine."] }).map(de.phrase)).toEqual([
      "Die Werte wurden in Promille gelesen, wie es die Datei angibt.",
      "Mine.",
    ]);
  });
});
