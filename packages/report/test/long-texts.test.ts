import { extractText } from "unpdf";
import { expect, test } from "vitest";
import { renderComposed } from "../src/files/index.ts";

test("the PDF cuts no finding short, however many come before it", async () => {
  const findings = [...Array(10).fill(`Underfunded is ${"a long name ".repeat(12)}.`), "The deficit is CHF 1'234'567."];
  const report = { title: "T", subtitle: "", keyFigures: [], findings, notices: [], sections: [], closing: [] };
  const { text } = await extractText(new Uint8Array(await renderComposed({ ...report, version: "1" }, "pdf", "en")));
  expect(text.join(" ")).toContain("1'234'567");
});
