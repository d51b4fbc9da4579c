import { readFileSync } from "node:fs";
import { utils, write } from "@e965/xlsx";
import { describe, expect, test, vi } from "vitest";
import { workbookOf } from "./dialects.ts";
import { read, refusal } from "./support.ts";

const fixture = (name) => readFileSync(new URL(`fixtures/workbooks/${name}`, import.meta.url));

const HEADER = ["id", "sex", "birth_date", "status", "pension"];
const retiree = (id, ...rest) => [id, "m", "1949-11-12", "retired", ...rest];

function merged(rows, ...ranges) {
  const sheet = { ...utils.aoa_to_sheet(rows), "!merges": ranges.map(utils.decode_range) };
  return write({ SheetNames: ["A"], Sheets: { A: sheet } }, { type: "buffer", bookType: "xlsx" });
}

describe("formulas", () => {
  test("that were never calculated are refused, though they hold 0", async () => {
    expect(await refusal(fixture("members-uncalculated.xlsx"))).toMatchObject([
      { code: "formula-uncalculated", row: 2, column: "savings" },
      { code: "formula-uncalculated", row: 3, column: "savings" },
    ]);
  });

  test("with no result name no group", async () => {
    const rows = [[...HEADER, "group"], retiree(1, 24_000, { t: "n", f: "A2" })];
    expect(await refusal(workbookOf({ A: rows }))).toMatchObject([{ code: "formula-uncalculated", column: "group" }]);
  });

  test("that all give 0 are warned of, and a 0 among other results is not", async () => {
    const warnings = async (...results) => {
      const rows = results.map((v, id) => retiree(id, { t: "n", f: "1+1", v }));
      return (await read(workbookOf({ A: [HEADER, ...rows] }))).warningCodes;
    };
    expect(await warnings(0, 0)).toContain("formulas-stale");
    expect(await warnings(0, 24_000)).not.toContain("formulas-stale");
  });
});

describe.each(["xlsx", "xls", "ods"])("in .%s", (type) => {
  test("a filtered row is valued, with a warning", async () => {
    const { list, warnings } = await read(fixture(`members-filtered.${type}`));
    expect(list).toHaveLength(7);
    expect(warnings).toMatchObject([
      { code: "rows-hidden", examples: [{ row: 8, values: { count: 1, filtered: 1 } }] },
    ]);
  });

  test("merged groups, a formula, per cent, and hidden and struck rows are read as LibreOffice shows them", async () => {
    const { list, warnings } = await read(fixture(`marked.${type}`), { mapping: { sheets: { Notes: "ignore" } } });
    expect(list.map(({ group }) => group)).toEqual([...Array(3).fill("Müller  & Söhne, AG"), ...Array(3).fill("4711")]);
    expect(list.slice(0, 2)).toMatchObject([
      { birthDate: "1949-11-01", pension: 12_006, employment: 0.8 },
      { birthDate: "1949-11-02", pension: 12_000.25 },
    ]);
    expect(warnings.map(({ examples }) => examples[0].values)).toEqual([
      { count: 2, hidden: 1, filtered: 0, struck: 1, rows: "4, 6" },
    ]);
  });

  test("a password is named as the cause", async () => {
    expect(await refusal(fixture(`locked.${type}`))).toMatchObject([
      { code: "workbook-unreadable", variant: "locked" },
    ]);
  });
});

test("an .ods file is read without a word on the console", async () => {
  const noise = vi.spyOn(console, "error");
  const { summary, warnings } = await read(fixture("members.ods"));
  expect([summary.reserve, warnings, noise.mock.calls]).toEqual([1_458_794.24, [], []]);
  noise.mockRestore();
});

describe("merged cells", () => {
  test("an amount over two members is refused", async () => {
    expect(await refusal(merged([HEADER, retiree(1, 24_000), retiree(2)], "E2:E3"))).toMatchObject([
      { code: "amount-merged", row: 3, column: "pension" },
    ]);
  });

  test("headings may reach down beside a row of units", async () => {
    const rows = [HEADER, [null, null, null, null, "CHF"], retiree(1, 24_000)];
    expect((await read(merged(rows, "A1:A2", "B1:B2", "C1:C2", "D1:D2"))).list).toMatchObject([{ pension: 24_000 }]);
  });
});

describe("a large workbook", () => {
  const rows = Array.from({ length: 3000 }, (_, id) => retiree(id, 24_000 + id / 8));
  const large = workbookOf({ A: [HEADER, ...rows] });

  test("is read on another thread, to the same members as its CSV", async () => {
    const threads = vi.fn();
    process.once("worker", threads);
    const { list } = await read(large);
    expect(threads).toHaveBeenCalled();
    expect(list).toEqual((await read([HEADER, ...rows].join("\n"))).list);
  });

  test("that is damaged is refused from there", async () => {
    const damaged = Buffer.from(large);
    damaged.write("9", damaged.indexOf("24001"));
    expect(await refusal(damaged)).toMatchObject([{ code: "workbook-unreadable", variant: "damaged" }]);
  });

  test("can be cancelled while it is read", async () => {
    const controller = new AbortController();
    process.once("worker", () => controller.abort(new Error("cancelled")));
    await expect(read(large, { signal: controller.signal })).rejects.toThrow("cancelled");
  });
});
