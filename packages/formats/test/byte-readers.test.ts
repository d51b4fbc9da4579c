import { amountReadings, BVG_PLAN } from "@barwert/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ChunkReader, DATE_ORDERS, DECIMAL_MARKS, dateReadings, openMemberFiles } from "../src/index.ts";
import { scratch } from "./scratch.ts";

const HEADER = "id;sex;birth_date;status;salary\r\n";
const SAMPLES = { seed: 1960, numRuns: 20_000 };

/** Each cell is a row's birth date or salary. Returns what the reader made of it, and NaN where it refused it. */
async function readCells(field, cells, mapping, encoding = "UTF-8") {
  const rowOf = (cell) => (field === "salary" ? `a;m;1960-12-31;active;${cell}\r\n` : `a;m;${cell};active;1\r\n`);
  const text = HEADER + cells.map(rowOf).join("");
  const bytes = encoding === "UTF-8" ? Buffer.from(text) : Buffer.from(text.replaceAll("’", "\x92"), "latin1");
  const context = { date: "2025-12-31", plans: [BVG_PLAN], mapping };
  const [layout] = (await openMemberFiles([scratch().file("members.csv", bytes)], context)).layouts;
  const members = new ChunkReader(layout, context).read({ from: layout.dataStart, to: bytes.length, isRowStart: true });
  expect(layout.sheet.encoding.name).toBe(encoding);
  expect(members.count).toBe(cells.length);
  return cells.map((cell, row) => [cell, members.invalid[row] ? Number.NaN : members[field][row]]);
}

const digits = (minLength, maxLength) => fc.string({ unit: fc.constantFrom(..."0123456789"), minLength, maxLength });
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));

/** Mostly well formed, or a digit or a mark away from it. */
const amount = joined(
  fc.oneof(digits(1, 3), digits(1, 17)),
  fc
    .array(joined(fc.constantFrom(..."''''’ .,"), fc.oneof(digits(3, 3), digits(3, 3), digits(0, 4))), { maxLength: 3 })
    .map((groups) => groups.join("")),
  fc.oneof(fc.constant(""), joined(fc.constantFrom(...".,"), digits(0, 5))),
).map((text) => text.trim());

test.each(
  DECIMAL_MARKS.flatMap((mark) => [
    [mark, "UTF-8"],
    [mark, "windows-1252"],
  ]),
)(
  "amounts read from bytes are those of amountReadings, with the mark %s and the encoding %s",
  async (decimalMark, encoding) => {
    const cells = fc.sample(amount, SAMPLES);
    const expected = cells.map((cell) => [cell, amountReadings(cell)[DECIMAL_MARKS.indexOf(decimalMark)]]);
    expect(await readCells("salary", cells, { decimalMark }, encoding)).toEqual(expected);
  },
);

const padded = (min, max, length) => fc.integer({ min, max }).map((value) => String(value).padStart(length, "0"));
const part = fc.oneof(padded(0, 13, 2), padded(0, 13, 2), padded(27, 32, 2), fc.constantFrom("02", "29", "1:", "/1"));
const year = fc.oneof(
  padded(1890, 2110, 4),
  padded(0, 9999, 4),
  fc.constantFrom("1799", "1800", "1900", "2900", "19x0"),
);
const marks = fc.constantFrom("--", "--", "..", "//", "./", "-.");
const date = fc
  .tuple(year, part, part, marks, fc.boolean())
  .map(([year, a, b, [first, second], isYearFirst]) =>
    isYearFirst ? year + first + a + second + b : a + first + b + second + year,
  );

test.each(DATE_ORDERS)("dates read from bytes are those of dateReadings, in the order %s", async (dateOrder) => {
  const cells = fc.sample(date, SAMPLES);
  const expected = cells.map((cell) => {
    const { days } = dateReadings(cell, { latestYear: 2035, countsDaysFrom1904: false });
    // A birth date may not be blank.
    return [cell, days[days.length > 1 ? DATE_ORDERS.indexOf(dateOrder) : 0] || Number.NaN];
  });
  expect(await readCells("birthDate", cells, { dateOrder })).toEqual(expected);
});
