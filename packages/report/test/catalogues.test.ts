import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError, parseIsoDate } from "@barwert/core";
import { afterAll, describe, expect, test } from "vitest";
import { argumentsOf, flattened, parseMessage, readCatalogues } from "../../../tools/catalogues/read.mjs";
import { findingWords, LANGUAGES, wordsIn } from "../src/index.ts";

const root = fileURLToPath(new URL("../../..", import.meta.url));
const { en: english } = readCatalogues(join(root, "packages/report/catalogues"));
const scratch = mkdtempSync(join(tmpdir(), "barwert-catalogues-"));
afterAll(() => rmSync(scratch, { recursive: true }));

/** Values that lead through each branch of the messages. */
function valueSets(...messages) {
  const names = [...argumentsOf(messages.flatMap(parseMessage))];
  const choices = [...messages.join().matchAll(/([\w-]+) \{/g)].map(([, choice]) => choice);
  return [0, 1, 2.5, 12_345].flatMap((number) =>
    ["other", ...new Set(choices)].map((word) =>
      Object.fromEntries(names.map(([name, type]) => [name, { number, string: word }[type] ?? `<${name}'{>`])),
    ),
  );
}

const problemFiles = Object.entries(english).filter(([file]) => file.startsWith("problems/"));

test.each(problemFiles)("the compiled English of %s is what the library makes of it", async (file, entries) => {
  const name = /\/([a-z]+)\./.exec(file)[1];
  const folder = ["cli", "dashboard", "library"].includes(name) ? "apps" : "packages";
  const { finding, phrase } = await import(join(root, folder, name, "generated/problems.ts"));
  for (const [key, entry] of Object.entries(entries)) {
    const isPhrase = typeof entry === "string";
    for (const values of valueSets(...(isPhrase ? [entry] : [entry.message, entry.remedy]))) {
      if (isPhrase) expect(phrase(key, values).text).toBe(wordsIn("en").known(key, values));
      else expect(finding(key, values)).toMatchObject(findingWords(finding(key, values), wordsIn("en")));
    }
  }
});

test.each(LANGUAGES)("every message can be written in %s", (language) => {
  for (const [key, message] of Object.values(english).flatMap(flattened))
    for (const values of valueSets(message)) expect(wordsIn(language).known(key, values), key).toBeTypeOf("string");
});

test("a problem is translated from its code and values, and one stored without values is not", () => {
  let thrown = new InputError([]);
  try {
    parseIsoDate("2025-02-30");
  } catch (error) {
    thrown = error;
  }
  const [problem] = JSON.parse(JSON.stringify(thrown.problems));
  expect(problem.message).toBe("this is not a date of the calendar");
  expect(findingWords(problem, wordsIn("de")).message).toBe("dieses Datum gibt es im Kalender nicht");
  expect(findingWords({ ...problem, values: undefined }, wordsIn("de"))).toEqual({});
});

describe("catalogues that disagree stop the build", () => {
  test.each([
    ["a missing key", {}, /"rows" is missing/],
    ["a key too many", { rows: "{count} Zeilen", lines: "Zeilen" }, /"lines" has no English entry/],
    ["another argument", { rows: "{anzahl} Zeilen" }, /has the arguments \(anzahl\)/],
    ["an argument that an apostrophe hides", { rows: "l'{count} Zeilen" }, /has the arguments \(\)/],
    ["a plural of what may be text", { rows: "{count, plural, one {Zeile} other {Zeilen}}" }, /counts \{count\}/],
    ["a broken message", { rows: "{count Zeilen" }, /no ICU message/],
  ])("%s", (name, german, fault) => {
    for (const [language, entries] of Object.entries({ en: { rows: "{count} rows" }, de: german })) {
      mkdirSync(join(scratch, name, language), { recursive: true });
      writeFileSync(join(scratch, name, language, "report.json"), JSON.stringify(entries));
    }
    expect(() => readCatalogues(join(scratch, name))).toThrow(fault);
  });
});
