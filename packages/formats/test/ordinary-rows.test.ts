import { BVG_PLAN } from "@barwert/core";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { ChunkReader, openMemberFiles } from "../src/index.ts";
import { OrdinaryRows } from "../src/members/cells/ordinary-rows.ts";
import { scratch } from "./scratch.ts";

/** Mostly one of the usual spellings, and now and then one of the others. */
const mostly = (usual, ...others) => fc.oneof({ arbitrary: usual, weight: 25 }, fc.constantFrom(...others));
const oneOf = (...texts) => fc.constantFrom(...texts);
const padded = (min, max) => fc.integer({ min, max }).map((value) => String(value).padStart(2, "0"));

const date = mostly(
  fc
    .tuple(fc.integer({ min: 1899, max: 2030 }), padded(1, 12), padded(1, 31), fc.boolean())
    .map(([year, month, day, isIso]) => (isIso ? `${year}-${month}-${day}` : `${day}.${month}.${year}`)),
  ...[
    "",
    "1900-01-01",
    "30.12.1899",
    "9999-12-31",
    "1960-13-01",
    "1960-00-10",
    "1960-01.01",
    "01.01-1960",
    "01/02/1960",
  ],
  ...["02.13.1960", "1960-01-011", "1960", "19x0-01-01", "1960-0x-01", "1.1.60", " 1960-01-01", "1799-01-01"],
);

const amountWith = (mark, apostrophe) =>
  mostly(
    fc.oneof(
      fc.constant(""),
      fc
        .tuple(fc.nat(2e9), oneOf(1, 1e3, 1e6), oneOf("", "", "5", "05", "50", "99"), fc.boolean())
        .map(([value, scale, decimals, isGrouped]) => {
          const whole = String(Math.floor(value / scale));
          return (isGrouped ? whole.replace(/\B(?=(\d{3})+$)/g, apostrophe) : whole) + (decimals && mark + decimals);
        }),
    ),
    ...[
      "-",
      "-5",
      "007",
      "1.234",
      "1,234",
      "1.5",
      "1,5",
      "1.",
      ".5",
      "1.x",
      "1.:",
      "1'23",
      "1'2345",
      "0'123",
      "1234'567",
      "'123",
    ],
    ...["1'234’567", "\u00011.5", "\u00011.234", "\u0001", "4294967297", "1e3", "5 ", '"5"'],
  );

const columnsWith = (amount) => ({
  id: mostly(fc.nat().map(String), "", "a b", "7.56922E+12", "Zoë", "x".repeat(200), "x".repeat(201), '"1"', "Total"),
  sex: mostly(oneOf("m", "f"), "", "x", " m", '"m"'),
  birth_date: date,
  status: mostly(oneOf("active", "retired", "Altersrente", "Altersrentner"), "", "Rentner", "gone"),
  gross_salary: amount,
  savings: amount,
  monthly_pension: amount,
  pension_start: fc.oneof(date, oneOf("", "2020-05-01")),
  married: mostly(oneOf("", "yes", "no"), "perhaps"),
  employment: mostly(oneOf("", "80%", "1"), "much"),
  group: mostly(oneOf("", "Employer 1", "Employer 2", "Zürich"), '""', '"a""b"', 'a"b', '"two\nlines"'),
  remark: mostly(oneOf("", "some words"), '"a;b,c"', "a;b,c\t"),
});

test.each([
  [",", "\n", ".", "UTF-8"],
  [";", "\r\n", ".", "windows-1252"],
  [";", "\r", ",", "UTF-8"],
  [",", "\n", ",", "UTF-8"],
  ["\t", "\r\n", ".", "UTF-8"],
])(
  "one pass gives what the columns' own readers give: %j, %j, %s, %s",
  async (delimiter, lineEnd, decimalMark, encoding) => {
    const columns = columnsWith(amountWith(decimalMark, encoding === "UTF-8" ? "'" : "’"));
    const seed = delimiter.charCodeAt(0) + decimalMark.charCodeAt(0);
    const headings = Object.keys(columns);
    const [order] = fc.sample(fc.shuffledSubarray(headings, { minLength: headings.length }), { seed, numRuns: 1 });
    const rows = fc.sample(fc.tuple(...order.map((heading) => columns[heading])), {
      seed,
      numRuns: 4000,
      unbiased: true,
    });
    const text = [order, ...rows].map((cells) => cells.join(delimiter)).join(lineEnd);
    const bytes = encoding === "UTF-8" ? Buffer.from(text) : Buffer.from(text.replaceAll("’", "\x92"), "latin1");
    const context = { date: "2025-12-31", plans: [BVG_PLAN], mapping: { decimalMark, dateOrder: "dmy" } };
    const [found] = (await openMemberFiles([scratch().file("members.csv", bytes)], context)).layouts;
    const layout = { ...found, width: order.length };

    function read() {
      const reader = new ChunkReader(layout, context, true);
      const members = reader.read({ from: layout.dataStart, to: bytes.length, isRowStart: true });
      const { count, invalid, idBytes, idOffsets, groupNames } = members;
      const ofValidRows = Object.values(members)
        .filter((column) => ArrayBuffer.isView(column) && column !== idBytes)
        .map((column) => [...column.subarray(0, count)].filter((_, row) => !invalid[row]).join());
      const ids = Buffer.from(idBytes.subarray(0, idOffsets[count])).toString();
      return { ofValidRows, ids, groupNames, report: reader.report() };
    }
    const spy = vi.spyOn(OrdinaryRows.prototype, "read");
    const quick = read();
    const taken = spy.mock.results.filter(({ value }) => value).length;
    spy.mockReturnValue(false);
    const plain = read();
    spy.mockRestore();
    expect(taken).toBeGreaterThan(delimiter === decimalMark ? 200 : 1000);
    expect(quick).toEqual(plain);
  },
);
