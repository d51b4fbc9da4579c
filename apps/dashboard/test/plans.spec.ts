import { actAs, card, checkFit, emailOf, expect, inspect, tab, test } from "./fixtures.ts";

const MEMBERS = `id,sex,birth_date,status,salary,savings,bvg_savings,pension,insured,group
1,f,1962-03-15,active,63540,400000,250000,,,East
2,m,1950-03-15,retired,,,,30000,yes,East
3,m,1950-03-15,retired,,,,30000,no,West
`;

/** Every key of a savings plan, and none at its default. */
const PLAN = {
  name: "Whole",
  type: "savings",
  retirementAge: "ahv",
  paymentsPerYear: 4,
  credits: { 22: 0.085, 45: 0.2125 },
  employeeCredits: { 22: 0.04 },
  savingsInterest: 0.0175,
  conversionRate: [
    { sex: "f", bornUntil: 1963, rate: { 60: 0.046, 64: 0.052 } },
    { retiringUntil: 2027, rate: 0.053 },
    { rate: { 60: 0.0447, 65: 0.0509, 70: 0.0596 } },
  ],
  mandatory: { interest: 0.01, conversionRate: 0.062 },
  disability: { term: "temporary", rate: 0.45, projectionInterest: 0.02, cap: 0.7 },
  spouse: { rate: 0.7, method: "individual", minAge: 40, lumpSumYears: 2, ofSalary: 0.35 },
  children: {
    orphanRate: 0.15,
    childRate: 0.1,
    endAge: 18,
    listedEndAge: 24,
    ofPensioners: "collective",
    ofSalary: 0.08,
  },
  deathCapital: { ofSavings: 1, ofSalary: 0.5, when: "no-spouse" },
  riskContributions: { employee: 0.0075, employer: 0.015 },
  indexation: { rate: 0.005, waitingYears: 2 },
  coordination: {
    entryThreshold: 0,
    deduction: 20_000,
    upperLimit: null,
    minimum: 1000,
    deductionRate: 0.3,
    byEmployment: true,
  },
  legalAmounts: {
    year: 2030,
    entryThreshold: 24_000,
    deduction: 28_000,
    upperLimit: 96_000,
    minimum: 4000,
    minimumInterest: 0.015,
  },
};

const ACCOUNTS = {
  date: "2025-12-31",
  assets: 1_000_000,
  employerReserveWaived: 20_000,
  disabledSavings: "actives",
  provisions: [
    { type: "risk-fluctuation", stopLoss: 100_000, reinsuredShare: 0.3 },
    { type: "share", name: "Hardship", rate: 0.01, of: "salaries" },
    { type: "interest-cut", interest: 0.015, builtUp: 0.5 },
    { type: "pension-increase", rate: 0.01 },
  ],
  groups: { East: { assets: 700_000, provisions: [{ name: "Own", amount: 5000 }] }, West: { assets: 300_000 } },
};

test("a real plan and a fund's groups go through the forms unchanged", async ({ page, server }) => {
  const json = (name, value) => server.file(name, JSON.stringify(value));
  const { id } = server.barwert([
    "fund",
    "add",
    "Real",
    "--plan",
    json("plan.json", PLAN),
    "--fund",
    json("fund.json", ACCOUNTS),
  ]);
  server.barwert(["fund", "upload", "Real", server.file("real.csv", MEMBERS), "--date", "2025-12-31"]);
  server.barwert(["user", "grant", emailOf("actuary"), "Real", "actuary"]);
  const run = () => server.barwert(["runs", "start", "Real"]);
  const before = run();
  const save = async (form) => {
    await form.getByRole("button", { name: "Save" }).click();
    await expect(form.getByText("Saved.")).toBeVisible();
  };

  await actAs(page, "actuary");
  await page.goto(`/funds/${id}`);
  await expect(page.getByText("1 group is underfunded: West")).toBeVisible();
  await page.getByRole("link", { name: "All figures of this run" }).click();
  await expect(page.getByRole("table", { name: "Coverage ratio by group" }).getByRole("rowheader")).toHaveText([
    "West",
    "East",
  ]);
  await checkFit(page, "groups");
  await page.goto(`/funds/${id}/runs/${before.id}/results/0`);
  await expect(page.locator("main")).toContainText(/at 64.*at 65/);
  await checkFit(page, "reference-age");

  await tab(page, "Accounts").click();
  await page.getByRole("link", { name: "31.12.2025" }).click();
  await save(card(page, /^Assets and provisions/));
  await inspect(page, "group-accounts");
  await tab(page, "Plans").click();
  await save(card(page, "Pension plan Whole"));
  await inspect(page, "whole-plan");
  const { figures } = run();
  expect(figures.assumptions.plans).toEqual([PLAN]);
  expect(figures.analysis.balance).toEqual(before.figures.analysis.balance);

  await test.step("a table is pasted into an example", async () => {
    await page.getByRole("link", { name: /^Enveloping/ }).click();
    await expect(page.getByLabel("Name")).toHaveValue("Enveloping");
    await page
      .locator('[name="plan.conversionRate"]')
      .fill("\tMänner\tFrauen\n64\t4,95 %\t5,09 %\n65\t5,09 %\t5,24 %\n");
    await page.getByRole("button", { name: "Save" }).click();
    await page.waitForURL(/name=Enveloping/);
    await expect(page.locator('[name="plan.conversionRate"]')).toHaveValue(
      "*\tm\t*\n64\t4.95%\t5.09%\n65\t5.09%\t5.24%",
    );
  });
});
