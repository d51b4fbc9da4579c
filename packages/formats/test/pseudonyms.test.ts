import { membersOf } from "@barwert/core";
import { expect, test } from "vitest";
import { storedId, withStoredIds } from "../src/index.ts";

const stored = (id) => {
  const members = membersOf([{ id, sex: "m", birthDate: "1950-01-01", status: "retired" }], []);
  return Buffer.from(withStoredIds(members, "key").idBytes).toString();
};

test.each([
  "756.1234.5678.97",
  "756-1234-5678-97",
  "756 1234 5678 97",
  "7561234567897.0",
  "'7561234567897",
  "7'561'234'567'897",
])("%s gets the pseudonym of the bare AHV number", (id) => {
  expect(stored(id)).toMatch(/^AHV-/);
  expect(stored(id)).toBe(storedId("7561234567897", "key"));
});

test.each(["756123456789", "75612345678971", "7571234567897"])("%s is kept", (id) => expect(stored(id)).toBe(id));
