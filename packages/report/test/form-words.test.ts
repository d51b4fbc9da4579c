import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { argumentsOf, flattened, parseMessage, readCatalogues } from "../../../tools/catalogues/read.mjs";
import { findingWords, formWordsIn, LANGUAGES } from "../src/index.ts";

const { en } = readCatalogues(fileURLToPath(new URL("../catalogues", import.meta.url)));

/** A flag, a command, JSON, a key in camel or snake case, `kind=FILE`, `FILE#part`, or a settings file. */
const SYNTAX = /--[a-z]|\bbarwert [a-z]|\{\s*"|\b[a-z]+[A-Z]\w+|\b[a-z]+_[a-z]+|\w=|\w#\w|FILE|\.json|JSON|[Mm]apping/;

/** Only the API, the command line or a settings file can raise these. */
const NEVER_IN_A_FORM = new RegExp(
  `^(${`unauthorised(.key)?: query-invalid file-too-large.body json-invalid file-kind-unknown.form method-not-allowed not-found.path
  database-driver-missing basis-unknown.folder column-missing.basis plan-name-repeated.files members.sheetWayOut
  expected.(returns|provision|changes)`
    .split(/\s+/)
    .join("|")})`,
);

const messages = Object.entries(en)
  .filter(([file]) => /^problems\/(?!cli|library)/.test(file))
  .flatMap(([, entries]) => flattened(entries))
  .filter(([key]) => !NEVER_IN_A_FORM.test(key));

test.each(LANGUAGES)(
  "in %s, no problem that a form can meet speaks of flags, commands or a file's keys",
  (language) => {
    const words = formWordsIn(language);
    expect(messages.length).toBeGreaterThan(500);
    const faulty = messages.flatMap(([key, english]) => {
      const names = [...argumentsOf(parseMessage(english)).keys()];
      const values = Object.fromEntries(names.map((name) => [name, name === "example" ? "FILE#2" : 2]));
      const text = words.known(key, values);
      return text === undefined || SYNTAX.test(text) ? [`${key}: ${text}`] : [];
    });
    expect(faulty).toEqual([]);
  },
);

test("every wording for forms stands for a problem that there is", () => {
  const keys = new Set(Object.values(en).flatMap((entries) => Object.keys(entries)));
  const replaced = [...keys].flatMap((key) => /^(?:message|remedy|phrase)\.(.+)$/.exec(key)?.[1] ?? []);
  expect(replaced.filter((key) => !keys.has(key))).toEqual([]);
});

test("a key becomes its field's label, and the user's own heading stays", () => {
  const said = (code, variant, values, language = "en") =>
    findingWords({ code, variant, values, message: "", remedy: "" }, formWordsIn(language));
  const invalid = (path) => said("key-missing", undefined, { subject: `"${path}"`, expected: "" }).message;
  expect(["spouse.rate", "credits.25", "provisions.0.amount", "groups.1.assets", "interest"].map(invalid)).toEqual([
    `"Spouses' pensions: Rate" is missing`,
    '"Retirement credits" is missing',
    '"Amount" is missing',
    '"Total assets" is missing',
    '"Technical interest rate" is missing',
  ]);
  expect(said("column-repeated", "rivals", { first: "costs", second: "assets", columnName: "savings" }).message).toBe(
    'two columns, "costs" and "assets", could both be the Retirement savings',
  );
  const values = { date: "30.06.2026", membersDate: "31.12.2025" };
  expect(said("estimate-transfers-missing", "accounts", values, "de").remedy).toContain(
    formWordsIn("de")("accounts.netTransfers"),
  );
});
