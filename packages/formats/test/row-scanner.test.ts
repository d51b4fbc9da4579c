import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { LIMITS, RowScanner } from "../src/index.ts";

function scan(text, delimiter) {
  const bytes = Buffer.from(`${text}\0`);
  const scanner = new RowScanner(bytes, 0, { delimiter: delimiter.charCodeAt(0), quote: 34 });
  const rows = [];
  while (scanner.position < bytes.length - 1 && scanner.fault === undefined) {
    scanner.scanRow();
    rows.push(
      Array.from({ length: scanner.cellCount }, (_, cell) =>
        scanner.unescape(cell, bytes.toString("utf8", scanner.starts[cell], scanner.ends[cell])),
      ),
    );
  }
  return scanner.fault ?? rows;
}

test("it reads what a CSV library reads", () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab1 ,;|\t""\n\rü€😀\''), maxLength: 8 });
  const table = fc.array(fc.array(cell, { minLength: 2, maxLength: 5 }), { minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(
      table,
      fc.constantFrom(..."\t,;|"),
      fc.constantFrom("\n", "\r\n", "\r"),
      fc.boolean(),
      (rows, delimiter, newline, quotes) => {
        const text = Papa.unparse(rows, { delimiter, newline, quotes });
        const trimmed = (table) => table.map((row) => row.map((text) => text.trim()));
        expect(trimmed(scan(text, delimiter))).toEqual(trimmed(Papa.parse(text, { delimiter, newline }).data));
      },
    ),
    { seed: 4180, numRuns: 3000 },
  );
});

test("a quote inside a cell is text", () => {
  expect(scan('"Joe" Miller,5" disk\n1,2', ",")).toEqual([
    ['"Joe" Miller', '5" disk'],
    ["1", "2"],
  ]);
});

test.each([
  ["a quote that is never closed", '1,"a\n2,b\n', "open-quote"],
  ["a quote that another row's opening one would close", '1,"a\n2,"b"\n', "open-quote"],
  ["a row past the limit", `1,${"a".repeat(70_000)}\n`, "too-long"],
  ["too many columns", ",".repeat(1024), "too-wide"],
])("%s is a fault", (_, text, fault) => {
  expect(scan(text, ",")).toBe(fault);
});

test("a row with no quotes is split as it is when a quoted cell follows", () => {
  const row = fc.string({ unit: fc.constantFrom(..."ab1 ,,;|\t!#\x01\x1a¬Àü€"), maxLength: 40 });
  fc.assert(
    fc.property(row, fc.constantFrom(..."\t,;|"), fc.constantFrom("\n", "\r\n", "\r"), (text, delimiter, newline) => {
      const [unquoted] = scan(`${text}${newline}next row`, delimiter);
      expect([[...unquoted, "x"]]).toEqual(scan(`${text}${delimiter}"x"`, delimiter));
    }),
    { seed: 4181, numRuns: 5000 },
  );
});

test.each([
  ["too-long", (excess) => "a".repeat(LIMITS.rowBytes + excess)],
  ["too-wide", (excess) => ",".repeat(LIMITS.columns - 1 + excess)],
])("a row is %s only past the limit", (fault, rowOf) => {
  expect(scan(`${rowOf(0)}\nnext row`, ",")).toHaveLength(2);
  expect(scan(`${rowOf(1)}\nnext row`, ",")).toBe(fault);
});
