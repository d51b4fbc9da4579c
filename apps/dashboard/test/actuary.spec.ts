import { readdirSync, readFileSync } from "node:fs";
import { actAs, card, checkFit, emailOf, expect, inspect, tab, test } from "./fixtures.ts";

const OWN_FILE = `Bestand per 31.12.2025
PNR;Name;Geschlecht;Geburtsdatum;Rentenart;Versicherter Lohn;Altersguthaben;Rente
1001;Familienname-A;M;04.03.1971;Aktiv;72'000.00;248'350.55;
1003;Familienname-B;M;12.11.1949;AR;;;2'620.00
1004;Familienname-C;W;25.07.1941;WR;;;1'572.00
`;

async function openNewFund(page, server, name) {
  const { id } = server.barwert(["fund", "add", name]);
  server.barwert(["user", "grant", emailOf("actuary"), name, "actuary"]);
  await actAs(page, "actuary");
  await page.goto(`/funds/${id}`);
  await page.getByRole("link", { name: "Upload members" }).click();
  return id;
}

async function upload(page, file) {
  await page.getByLabel("Drop files here").setInputFiles(file);
  await page.getByLabel("Valuation date").fill("2025-12-31");
  await page.getByRole("button", { name: "Upload and check" }).click();
}

async function save(form) {
  await form.getByRole("button", { name: "Save" }).click();
  await expect(form.getByText("Saved.")).toBeVisible();
}

test("an actuary takes a fund's own file all the way to an approved year-end", async ({ page, server }) => {
  await openNewFund(page, server, "Own");

  await test.step("the mapping is corrected, step by step, and remembered", async () => {
    await upload(page, server.file("Bestand.csv", OWN_FILE));
    await expect(page.getByText('The column "Id" is missing')).toBeVisible();
    await page.getByLabel("PNR").selectOption("id");
    await page.getByLabel("Rente", { exact: true }).selectOption("monthly_pension");
    await page.getByRole("button", { name: "Check again" }).click();
    await expect(page.getByRole("table", { name: "Status code is ambiguous" })).toContainText(/5\s*WR/);
    await inspect(page, "draft");
    await page.getByLabel("Status «WR»").selectOption("survivor");
    await page.getByRole("button", { name: "Check again" }).click();
    await page.getByRole("button", { name: "Only store" }).click();
    await expect(page.getByRole("table", { name: "Member files" })).toContainText("Bestand.csv");
    await inspect(page, "members");
    await upload(page, server.file("Bestand.csv", OWN_FILE));
    await page.getByRole("button", { name: "Store and value" }).click();
  });

  // 248'350.55 + 437'599.52 + 134'197.39, from the reference case of these three members.
  await expect(page.locator(".headline")).toContainText("820'147");
  expect(readdirSync(`${server.data}/drafts`, { recursive: true })).toHaveLength(1);
  await page.getByRole("button", { name: "Approve as the year-end" }).click();
  await expect(page.getByText("Approved", { exact: true })).toBeVisible();

  await test.step("a plan, the assets and the schedule are edited in forms", async () => {
    await tab(page, "Plans").click();
    await card(page, "Pension plan BVG").getByLabel("Name").fill("No spouses");
    const spouseRate = page.getByRole("group", { name: "Spouses' pensions" }).getByLabel("Rate (%)");
    await spouseRate.fill("600");
    await page.getByRole("button", { name: "Save" }).click();
    await expect(page.getByText(/Enter a value from 0\s% to 100\s%/)).toBeVisible();
    await spouseRate.fill("0");
    await page.getByRole("button", { name: "Save" }).click();
    await expect(page.getByRole("heading", { name: "Pension plan No spouses" })).toBeVisible();
    await checkFit(page, "plans");

    await tab(page, "Accounts").click();
    const accounts = card(page, "Accounts for a new date");
    await accounts.getByLabel("Date", { exact: true }).fill("2025-12-31");
    await accounts.getByLabel("Total assets").first().fill("1000000");
    await accounts.getByLabel("Name").first().fill("Pending");
    await accounts.getByLabel("Amount (CHF)").fill("79852.54");
    await accounts.getByRole("button", { name: "Save" }).click();
    await expect(page.getByRole("link", { name: "31.12.2025" })).toBeVisible();
    await tab(page, "Settings").click();
    await page.getByLabel("Days").selectOption("weekdays");
    await page.getByLabel("Time, by the server's clock").fill("03:30");
    await save(card(page, "Nightly run"));
    await expect(card(page, "Nightly run")).toContainText("03:30");
    await inspect(page, "settings");
  });

  await test.step("a basis is imported and plotted", async () => {
    await tab(page, "Bases").click();
    await expect(page.getByRole("button", { name: "Import bases" })).toBeVisible();
    const rates = Array.from(
      { length: 91 },
      (_, index) => `${20 + index};${(0.3 * 1.09 ** index).toFixed(3)};${(0.2 * 1.09 ** index).toFixed(3)}`,
    );
    await page
      .getByLabel("Drop files here")
      .setInputFiles(server.file("own.csv", ["Alter;qx;qy", ...rates].join("\n")));
    await page.getByLabel("Name").fill("Own table");
    await page.getByLabel("Unit").selectOption("per-mille");
    await page.getByRole("button", { name: "Import bases" }).click();
    await expect(page.getByText("Imported.")).toBeVisible();
    await checkFit(page, "bases");
    await page.getByRole("link", { name: "Own table" }).click();
    await expect(page.locator(".recharts-wrapper")).toHaveCount(1);
    await page.getByText("Table", { exact: true }).click();
    await expect(page.getByRole("row", { name: /^21 / })).toHaveText(/0\.0003270\s*0\.0002180/);
  });

  await test.step("a scenario is run, and compared with the year-end", async () => {
    await tab(page, "Runs").click();
    await page.getByRole("button", { name: "Start a run" }).click();
    await expect(page.locator(".lead strong")).toHaveText("111.1 %");
    await tab(page, "Runs").click();
    await page.getByLabel("Technical interest rate").fill("1.25");
    await page.getByLabel("BVG").uncheck();
    await page.getByLabel("No spouses").check();
    await page.getByRole("button", { name: "Start a run" }).click();
    await expect(page.locator(".headline")).toBeVisible();
    await expect(page.getByText(/^Scenario · Bestand/)).toBeVisible();
    await tab(page, "Runs").click();
    await expect(page.getByRole("table", { name: "Runs" })).toBeVisible();
    await checkFit(page, "runs");
    await page.getByRole("button", { name: "Compare" }).click();
    await expect(page.getByRole("table", { name: /^From/ })).toContainText(/Change of interest rate.*Change of plan/);
    await inspect(page, "compare");
    await tab(page, "Overview").click();
    await expect(page.locator(".headline")).toContainText("820'147");
  });
});

test("a large fund is followed live, cancelled, and searched", async ({ page, server }) => {
  const id = await openNewFund(page, server, "Large");
  const file = server.sample("large.csv", 120_000);
  await upload(page, file);
  await expect(page.getByText("120'000 rows can be valued")).toBeVisible();
  await page.getByRole("button", { name: "Store and value" }).click();
  await expect(page.getByRole("progressbar")).toBeVisible();
  await expect(page.locator(".headline")).toContainText("120'000");
  await checkFit(page, "run");
  const runUrl = page.url();

  // Runs of one fund wait for each other, so the last of these is still in the queue.
  const queued = [];
  for (let run = 0; run < 8; run++)
    queued.push((await (await page.request.post(`/api/v1/funds/${id}/runs`)).json()).id);
  await page.goto(`/funds/${id}/runs/${queued.pop()}`);
  await page.getByRole("button", { name: "Cancel the run" }).click();
  await expect(page.getByText("Cancelled", { exact: true })).toBeVisible();
  for (const run of queued.reverse()) await page.request.post(`/api/v1/funds/${id}/runs/${run}/cancel`);

  server.barwert(["value", file, "--date", "2025-12-31", "--out", `${file}.results.csv`]);
  const csv = readFileSync(`${file}.results.csv`, "utf8");
  const byReserve = csv
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",", 4))
    .sort((a, b) => b[3] - a[3]);
  const ids = page.getByRole("table", { name: "Results by member" }).getByRole("rowheader");
  await page.goto(runUrl);
  await page.getByRole("link", { name: "Results by member" }).click();
  await expect(ids.first()).toHaveText("M0000001");
  await page.getByRole("link", { name: "Pension capital" }).click();
  await expect(ids).toHaveText(byReserve.slice(0, 50).map(([member]) => member));
  await page.getByRole("link", { name: "Next" }).click();
  await expect(ids).toHaveText(byReserve.slice(50, 100).map(([member]) => member));
  await inspect(page, "results");

  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "CSV" }).click();
  expect(readFileSync(await (await download).path(), "utf8") === csv).toBe(true);

  const [member, , , reserve] = byReserve.find(([, status], rank) => status === "active" && rank > 5000);
  await page.getByLabel("Id", { exact: true }).fill(member);
  await page.keyboard.press("Enter");
  await expect(ids).toHaveText([member]);
  await page.getByRole("link", { name: member }).click();
  await expect(page.getByRole("table", { name: "Result" })).toContainText(reserve.replace(/\B(?=(\d{3})+\.)/g, "'"));
  await checkFit(page, "member");
  expect(server.output()).not.toMatch(/M0\d{6}|Familienname/);
});

test("the calculators give the papers' figures", async ({ page }) => {
  await actAs(page, "actuary");
  await page.goto("/calculators");
  // Tables 4 and 8 of 1978, Table C of 1985, and the annex of 1988.
  const printed = [
    ["Practical against rational", 40, [1.306, 1.322], 0.001],
    ["Indexed pensions", 25, [28.926], 0.001],
    ["Children's pensions", 25, [0.1955, 0.1966, 0.1657], 0.0002],
  ];
  const open = async (name) => {
    await page.getByRole("link", { name }).click();
    await expect(page.getByRole("heading", { name, level: 2 }).first()).toBeVisible();
    await expect(page.locator(".recharts-line").first()).toBeVisible();
    await (name === "Survivorship" ? inspect : checkFit)(page, `calculator-${name.split(/\W/)[0].toLowerCase()}`);
  };
  for (const [name, age, values, tolerance] of printed) {
    await open(name);
    const cells = await page
      .locator("table")
      .first()
      .locator("tr", { has: page.locator(`th:text-is("${age}")`) })
      .locator("td")
      .allTextContents();
    for (const [index, value] of values.entries())
      expect(Math.abs(cells[index] - value)).toBeLessThanOrEqual(tolerance);
  }
  await open("Survivorship");
  await open("Deferral");
  await page.getByLabel("Technical interest rate").fill("900");
  await page.getByRole("button", { name: "Calculate" }).click();
  await expect(page.locator(".note.error")).toContainText("interest");
});
