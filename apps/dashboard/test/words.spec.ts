import { wordsIn } from "@barwert/report";
import { flagWords, problemWords } from "../src/words/words.ts";
import { actAs, expect, test } from "./fixtures.ts";

const german = wordsIn("de");

test("a refusal is in the user's language", async ({ page, server }) => {
  await actAs(page, "root", "de");
  await page.goto("/administration");
  const form = page.locator("form", { has: page.getByRole("button", { name: german("addFund") }) });
  await form.getByLabel("Vorsorgeeinrichtung").fill(server.fund.name);
  await form.getByRole("button").click();
  await expect(form.getByRole("alert")).toHaveText(
    "Es gibt bereits eine Einrichtung mit diesem Namen. Wählen Sie einen anderen Namen, oder ändern Sie jene Einrichtung.",
  );
  await expect(form.locator("[lang=en]")).toHaveCount(0);
});

test("what version 0.1 stored has a translated title, and its particulars marked as English", () => {
  const stored = { code: "id-repeated", message: "the id is in row 2 too", remedy: "Give each its own." };
  expect(problemWords(stored, wordsIn("fr"))).toEqual([
    { text: `${wordsIn("fr")("title.id-repeated")}.` },
    { text: "The id is in row 2 too.", lang: "en" },
    { text: "Give each its own.", lang: "en" },
  ]);
  const flag = { code: "rows-skipped", message: "2 invalid rows were skipped" };
  expect(flagWords(flag, german)).toBe("Ungültige Zeilen wurden übersprungen und fehlen im Vorsorgekapital.");
  expect(flagWords({ ...flag, values: { count: 2 } }, german)).toBe(
    "2 ungültige Zeilen wurden übersprungen und fehlen im Vorsorgekapital.",
  );
});

test("a stored remedy that names a flag points to the upload's form instead", () => {
  const problem = { code: "column-missing", message: "a column is missing", remedy: "Add it." };
  const ofCommand = { ...problem, remedy: "Name its heading in a --mapping file." };
  expect(problemWords(ofCommand, german).at(-1).text).toMatch(/^Korrigieren Sie die Datei/);
  expect(problemWords(problem, german).at(-1).text).toBe("Add it.");
});
