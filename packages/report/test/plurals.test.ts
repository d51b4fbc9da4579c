import { describe, expect, test } from "vitest";
import { LANGUAGES, wordsIn } from "../src/index.ts";

describe("one of a thing is in the singular", () => {
  test.each([
    [
      "findingReserve",
      { date: "31.12.2025", reserve: "9", actives: 1, pensioners: 1 },
      [
        "for 1 active member and 1 pension in payment.",
        "bei 1 aktiven versicherten Person und 1 laufenden Rente.",
        "pour 1 assuré actif et 1 rente en cours.",
        "per 1 assicurato attivo e 1 rendita in corso.",
      ],
    ],
    [
      "provision.longevity.rule",
      { yearlyShare: "0.5%", capital: "9", years: 1, tableYear: 2024 },
      [
        "for 1 year since the end of 2024",
        "für 1 Jahr seit Ende 2024",
        "pour 1 an depuis fin 2024",
        "per 1 anno dalla fine del 2024",
      ],
    ],
    ["otherGroups", { count: 1 }, ["1 other group", "1 weitere Gruppe", "1 autre groupe", "Un altro gruppo"]],
    [
      "lumpSum",
      { years: 1, age: 45 },
      [
        "1 yearly pension if under 45 with no child",
        "1 Jahresrente unter 45 ohne Kind",
        "1 rente annuelle avant 45 ans sans enfant",
        "1 rendita annua sotto i 45 anni senza figli",
      ],
    ],
    ["indexed", { rate: "1%", years: 1 }, ["after 1 year", "nach 1 Jahr", "après 1 an", "dopo 1 anno"]],
    [
      "rowsValid",
      { count: 1 },
      [
        "1 row can be valued.",
        "1 Zeile kann bewertet werden.",
        "1 ligne peut être évaluée.",
        "1 riga può essere valutata.",
      ],
    ],
    ["andMore", { count: 1 }, ["and 1 more", "und 1 weitere", "et 1 autre", "e un altro"]],
  ])("%s", (key, values, endings) => {
    const written = LANGUAGES.map((language, index) => wordsIn(language)(key, values).slice(-endings[index].length));
    expect(written).toEqual(endings);
  });
});

test("many are in the plural, and are written the Swiss way", () => {
  expect(wordsIn("en")("findingReserve", { date: "31.12.2025", reserve: "9", actives: 12_000, pensioners: 0 })).toBe(
    "At 31.12.2025 the pension capital is CHF 9, for 12'000 active members and 0 pensions in payment.",
  );
  expect(wordsIn("fr")("rowsValid", { count: 1_000_000 })).toBe("1'000'000 lignes peuvent être évaluées.");
});
