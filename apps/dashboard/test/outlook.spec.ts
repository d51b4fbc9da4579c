import { readFileSync } from "node:fs";
import Ajv from "ajv";
import { actAs, card, checkFit, expect, inspect, test } from "./fixtures.ts";

const percent = (ratio) => `${(100 * ratio).toFixed(1)} %`;
const setOf = (page, index) => page.locator(".outlook-set").nth(index);
const headline = (panel) => panel.locator("output strong").first();

async function open(page, user, fund) {
  await actAs(page, user);
  await page.goto(`/funds/${fund.id}/outlook`);
}

test("a manager tries measures, lays two sets side by side, and saves one", async ({ page, server }) => {
  const run = server.runs.find(({ isApproved }) => isApproved);
  const api = `/api/v1/funds/${server.fund.id}`;
  const forecast = async (query = "") => (await page.request.get(`${api}/runs/${run.id}/forecast?${query}`)).json();
  const medianOf = async (query) => percent((await forecast(query)).years[20].quantiles["0.5"]);
  await open(page, "manager", server.fund);
  const plain = await medianOf("");
  await expect(page.getByText("This is a projection.")).toBeVisible();
  await expect(setOf(page, 0).locator("output strong").last()).toHaveText(percent(run.coverageRatio));
  await expect(headline(setOf(page, 0))).toHaveText(plain);
  await expect(card(page, "Assumptions for the future")).toContainText("3 % on average, with a volatility of 7 %");
  await expect(page.getByRole("link", { name: "Edit the assumptions" })).toHaveCount(0);
  await page.waitForLoadState("networkidle");
  await page.getByText("Year by year").click();
  await expect(page.getByRole("table", { name: "Coverage ratio" }).getByRole("row")).toHaveCount(22);
  await checkFit(page, "outlook");

  await page.getByRole("button", { name: "Compare two sets" }).click();
  const second = setOf(page, 1);
  await second.getByRole("slider", { name: "Conversion rate" }).fill("0.048");
  await second.getByRole("slider", { name: "Technical interest rate" }).fill("0.0125");
  await second.getByLabel("New conversion rate and technical interest from").selectOption({ index: 2 });
  const query = `conversionRate=0.048&interest=0.0125&fromYear=${Number(run.date.slice(0, 4)) + 3}`;
  const lower = await medianOf(query);
  expect(lower).not.toBe(plain);
  await expect(headline(second)).toHaveText(lower);
  await expect(headline(setOf(page, 0))).toHaveText(plain);

  await second.getByLabel("Name of these measures").fill("<b>Lower</b> rates");
  await second.getByRole("button", { name: "Save" }).click();
  await expect(second.getByRole("heading")).toHaveText("B: <b>Lower</b> rates");
  await inspect(page, "outlook-compared");
  const download = page.waitForEvent("download");
  await second.getByRole("link", { name: "Report (PDF)" }).click();
  expect(readFileSync(await (await download).path(), "latin1").startsWith("%PDF")).toBe(true);

  await page.reload({ waitUntil: "networkidle" });
  await page.getByLabel("Saved measures").selectOption("<b>Lower</b> rates");
  await expect(headline(setOf(page, 0))).toHaveText(lower);

  await test.step("the API answers in the shapes that its document promises, and never from an estimate", async () => {
    const { components } = await (await page.request.get("/api/v1/openapi.json")).json();
    const ajv = new Ajv({ strict: false, validateFormats: false });
    const [saved] = await (await page.request.get(`${api}/measures`)).json();
    for (const [schema, body] of Object.entries({ Forecast: await forecast(), SavedMeasures: saved }))
      expect(ajv.validate({ components, $ref: `#/components/schemas/${schema}` }, body), ajv.errorsText()).toBe(true);
    expect((await forecast("paths=1000000")).problems[0].message).toContain('"paths"');
    expect((await forecast("intrest=0.01")).problems[0].remedy).toContain("interest");
  });
  await page.getByRole("button", { name: "Remove" }).click();
  await expect(page.getByLabel("Saved measures")).toHaveCount(0);
});

test("no set of measures is saved over, or removed, by a tab that has not shown it", async ({ page, server }) => {
  const stored = async () =>
    (await (await page.request.get(`/api/v1/funds/${server.fund.id}/measures`)).json()).map((set) => set.measures);
  const press = (tab, name) => tab.getByRole("button", { name, exact: true }).click();
  const setReturn = (tab, mean) => tab.getByRole("slider", { name: "Expected return" }).fill(mean);
  await open(page, "actuary", server.fund);
  const other = await page.context().newPage();
  other.on("dialog", (dialog) => dialog.accept());
  await other.goto(page.url());
  for (const [tab, mean] of [
    [page, "0.01"],
    [other, "0.02"],
  ]) {
    await tab.waitForLoadState("networkidle");
    await setReturn(tab, mean);
    await tab.getByLabel("Name of these measures").fill("Lean years");
    await press(tab, "Save");
    await expect(tab === page ? tab.getByLabel("Saved measures") : setOf(tab, 0).getByRole("alert")).toBeVisible();
  }
  expect(await stored()).toEqual([{ mean: 0.01 }]);
  await press(other, "Overwrite with my entries");
  await expect.poll(stored).toEqual([{ mean: 0.02 }]);

  await setReturn(page, "0.015");
  await press(page, "Replace");
  await expect(setOf(page, 0).getByRole("alert")).toContainText("changed elsewhere");
  await setReturn(page, "0.01");
  await press(page, "Remove");
  await expect(setOf(page, 0).getByRole("alert")).toContainText("changed elsewhere");
  expect(await stored()).toEqual([{ mean: 0.02 }]);
  await press(other, "Remove");
  await expect.poll(stored).toEqual([]);
});

test("an actuary enters the assumptions, and the form keeps all of them", async ({ page, server }) => {
  const stored = () => server.barwert(["fund", "show", server.other.name]).outlook;
  server.barwert(["fund", "set", server.other.name, "--no-outlook"]);
  await open(page, "outsider", server.other);
  await page.getByRole("link", { name: "Enter the assumptions" }).click();
  await page.getByRole("link", { name: "Fill in the example" }).click();
  await expect(page.getByLabel("Expected return")).toHaveValue("3");
  await page.getByLabel("Recovery contributions, by coverage ratio").fill("90 1,5");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByRole("alert").first()).toContainText("every coverage ratio has a rate");
  await page.getByLabel("Recovery contributions, by coverage ratio").fill("0 1,5\n97.5 % 0");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("Saved.")).toBeVisible();
  expect(stored()).toMatchObject({
    illustrative: true,
    recovery: { 0: 0.015, 0.975: 0 },
    return: { mean: 0.03, volatility: 0.07 },
  });
  await inspect(page, "outlook-assumptions");
  await page.getByLabel("Language").selectOption("de");
  await expect(page.locator("html")).toHaveAttribute("lang", "de");
  await checkFit(page, "de-outlook-assumptions");
  await actAs(page, "outsider");

  const plan = { conversionRate: { 60: 0.04, 65: 0.05 }, credits: { 25: 0.2 } };
  const rich = {
    ...{
      return: [0.01, -0.1, 0.035],
      headCount: "closed",
      riskFree: { 1: 0.001, 10: 0.006 },
      crediting: 0.01,
      costs: 120_000,
    },
    ...{ turnover: { 20: 0.1 }, floor: true, changes: [{ year: 2090, interest: 0.01, plan, releases: ["A", "B c"] }] },
  };
  const before = server.barwert([
    "fund",
    "set",
    server.other.name,
    "--outlook",
    server.file("o.json", JSON.stringify(rich)),
  ]).outlook;
  await page.goto(`/funds/${server.other.id}/outlook/assumptions`);
  await page.getByLabel("Salary growth").fill("1");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("Saved.")).toBeVisible();
  expect(stored()).toEqual({ ...before, salaryGrowth: 0.01 });
  await page.getByRole("link", { name: "Back to the outlook" }).click();
  await expect(page.getByRole("alert").first()).toContainText("lists 3 years");
  server.barwert(["fund", "set", server.other.name, "--outlook", "illustrative"]);
});
