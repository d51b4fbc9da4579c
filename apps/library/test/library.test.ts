import { expect, test } from "vitest";
import { scratch } from "../../../packages/formats/test/scratch.ts";
import { InputError, parsePlan, valueFiles, valueMembers } from "../src/index.ts";

const date = "2025-12-31";
const PENSIONER = { id: "1003", sex: "m", birthDate: "1949-11-12", status: "retired", pension: 31_440 };
const FILE = "id,sex,birth_date,status,pension\n1003,m,1949-11-12,retired,31440\n";

test("a list and a file give the reference value", async () => {
  expect(await valueMembers([PENSIONER], { date })).toMatchObject([{ reserve: 437_599.52 }]);
  const file = scratch().file("members.csv", `${FILE}2,m,1949-13-45,retired,1\n`);
  await expect(valueFiles([file], { date })).rejects.toBeInstanceOf(InputError);
  expect(await valueFiles([file], { date, skipInvalid: true })).toMatchObject({ reserve: 437_599.52, skipped: 1 });
});

test.each([
  ["a misspelt option", PENSIONER, { intrest: 0.02 }],
  ["interest in per cent", PENSIONER, { interest: 1.75 }],
  ["interest as text", PENSIONER, { interest: "0.02" }],
  [
    "a curve out of order",
    PENSIONER,
    { interest: { name: "c", points: [10, 1].map((term) => ({ term, rate: 0.01 })) } },
  ],
  ["a plan in per cent", PENSIONER, { plans: [{ ...parsePlan({}), conversionRate: 6.8 }] }],
  ["a basis by its name", PENSIONER, { basis: "swiss-open" }],
  ["no date", PENSIONER, { date: undefined }],
  ["an amount as text", { ...PENSIONER, savings: "1'000" }, {}],
  ["a yes as text", { ...PENSIONER, married: "yes" }, {}],
])("%s is refused", async (_, member, options) => {
  await expect(valueMembers([member], { date, ...options })).rejects.toBeInstanceOf(InputError);
});

test("a list of members takes the shadow account and the plan's further keys", async () => {
  const woman = { id: "1", sex: "f", birthDate: "1960-12-15", status: "active", salary: 0, savings: 100_000 };
  const plans = [parsePlan({ retirementAge: "ahv", conversionRate: { 65: 0.05, 70: 0.06 } })];
  const oldAgeOf = async (member) => (await valueMembers([member], { date, plans }))[0].oldAge;
  // All of her savings are mandatory, so the legal 6.8 % replaces the plan's 5 %.
  expect((await oldAgeOf({ ...woman, bvgSavings: 100_000 })) / (await oldAgeOf(woman))).toBeCloseTo(6.8 / 5, 6);
});
