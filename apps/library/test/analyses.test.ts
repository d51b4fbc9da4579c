import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { yearFile as year } from "../../cli/test/example-year.ts";
import {
  balanceSheetOfFiles,
  cashFlowsOfFiles,
  compareFiles,
  estimateFiles,
  InputError,
  readPlan,
} from "../src/index.ts";

const files = [year("2025.csv")];
const accounts = JSON.parse(readFileSync(year("fund.json"), "utf8"));
const options = { date: "2025-12-31", plans: [await readPlan(year("plan.json"))], workers: 1 };
const { francs: books } = JSON.parse(readFileSync(year("truth.json"), "utf8"));

test("the balance sheet has the books' savings, and the cash flows add up to its pensioners' capital", async () => {
  const balance = await balanceSheetOfFiles(files, { ...options, accounts });
  expect(balance.activeCapital).toBeCloseTo(books.active_closing, 0);
  const { pensioners } = await cashFlowsOfFiles(files, options);
  expect(pensioners.presentValue / balance.pensionerCapital).toBeCloseTo(1, 8);
  expect(pensioners.years[0].total / 1e6).toBeCloseTo(66, 0);
});

test("an estimate at no return falls to about 117.5 %", async () => {
  const returns = Array.from({ length: 11 }, (_, month) => ({
    date: new Date(Date.UTC(2026, month + 1, 0)).toISOString().slice(0, 10),
    return: 0,
  }));
  expect((await estimateFiles(files, { ...options, accounts, to: "2026-11-30", returns })).coverageRatio).toBeCloseTo(
    1.175,
    2,
  );
});

test("the analysis of change takes the credited interest from the accounts", async () => {
  const opening = { files: [year("2024.csv")], date: "2024-12-31", accounts: { assets: 2_330_000_000 } };
  const { steps, coverage } = await compareFiles(files, {
    ...options,
    opening,
    accounts: { ...accounts, credited: 0.03 },
  });
  const interest = steps
    .filter(({ name }) => /^(extra-)?interest$/.test(name))
    .reduce((sum, { amount }) => sum + amount, 0);
  expect(interest / 47e6).toBeCloseTo(1, 1);
  expect(coverage).toBeDefined();
});

test.each([
  ["no accounts", () => balanceSheetOfFiles(files, options)],
  ["accounts of another date", () => balanceSheetOfFiles(files, { ...options, date: "2026-06-30", accounts })],
  ["a misspelt option", () => cashFlowsOfFiles(files, { ...options, intrest: 0.02 })],
  ["no date to estimate", () => estimateFiles(files, { ...options, accounts })],
  [
    "a return as text",
    () =>
      estimateFiles(files, {
        ...options,
        accounts,
        to: "2026-01-31",
        returns: [{ date: "2026-01-31", return: "0.01" }],
      }),
  ],
  ["no opening", () => compareFiles(files, options)],
  [
    "interest in per cent",
    () => compareFiles(files, { ...options, opening: { files, date: "2024-12-31" }, credited: 3 }),
  ],
])("%s is refused", (_, call) => expect(call()).rejects.toBeInstanceOf(InputError));

test("the option netTransfers also counts where the accounts are newer than the members", async () => {
  const later = { ...options, to: "2026-06-30", accounts: { ...accounts, date: "2026-06-30", netTransfers: 0 } };
  const [without, given] = [
    await estimateFiles(files, later),
    await estimateFiles(files, { ...later, netTransfers: 5e6 }),
  ];
  expect(given.activeCapital - without.activeCapital).toBeCloseTo(5e6, 1);
});

test("an opening assumption that is undefined is the closing one, and a period of null is generational", async () => {
  const closing = { ...options, interest: 0.175, period: 2025 };
  const compared = (own) => compareFiles(files, { ...closing, opening: { files, date: options.date, ...own } });
  const same = await compared({ interest: undefined, period: undefined });
  expect(same.opening).toBe(same.closing);
  expect(same.doubts.map(({ code }) => code)).toContain("interest-unusual");
  expect((await compared({ period: null })).opening).toBeGreaterThan(same.closing);
});
