import { BOOK_KEYS, FUND_KEYS, kindOf, PLAN_KEYS, PROVISION_TYPES, settingsOf } from "@barwert/core";
import { parsePlan } from "@barwert/formats";
import { expect, test } from "vitest";
import { planAssumptions } from "../src/exhibits/assumptions.ts";
import { wordsIn } from "../src/index.ts";

const words = wordsIn("en");

test("every declared key, group and choice has a label", () => {
  const keys = [
    ...settingsOf(PLAN_KEYS).map((key) => ({ ...key, name: `plan.${key.path}` })),
    ...settingsOf({ ...BOOK_KEYS, ...FUND_KEYS }).map((key) => ({ ...key, name: `accounts.${key.path}` })),
    ...PROVISION_TYPES.flatMap((type) =>
      settingsOf(kindOf(type).keys).map((key) => ({ ...key, name: `provision.${type}.${key.path}` })),
    ),
  ];
  const needed = keys.flatMap(({ name, setting }) => [
    name,
    name.split(".", 2).join("."),
    ...(setting.words ?? []).map((word) => (words.known(word) ? word : `${name}.${word}`)),
  ]);
  expect(needed.filter((key) => words.known(key) === undefined)).toEqual([]);
});

const LEGAL_AMOUNTS = { year: 2030, minimumInterest: 0.01 };

/** A valid value that is not the usual one. */
function otherValue({ kind, words: choices, greatest = 1000 }) {
  return { word: choices?.at(-1), text: "Kader", bands: { 60: 0.01 }, flag: true }[kind] ?? greatest;
}

test.each(settingsOf(PLAN_KEYS))("the report states a plan's $path", ({ path, setting }) => {
  const plain = { indexation: { rate: 0.01 } };
  const given = structuredClone(plain);
  const names = path.split(".");
  const holder = names
    .slice(0, -1)
    .reduce((outer, name) => Object.assign(outer, { [name]: { ...outer[name] } })[name], given);
  holder[names.at(-1)] = otherValue(setting);
  if (path === "type" || path === "pensionRate") Object.assign(given, { type: "defined-benefit", pensionRate: 0.5 });
  if (names[0] === "legalAmounts") given.legalAmounts = LEGAL_AMOUNTS;
  expect(planAssumptions(parsePlan(given), words)).not.toEqual(planAssumptions(parsePlan(plain), words));
});
