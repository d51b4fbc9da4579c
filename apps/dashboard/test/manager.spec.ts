import { readFileSync } from "node:fs";
import { actAs, card, checkFit, emailOf, expect, inspect, logIn, swiss, tab, test } from "./fixtures.ts";

const PHONE = { width: 390, height: 660 };

test("a manager reads the fund, tries what-ifs, and takes the report", async ({ page, server }) => {
  const run = server.runs.find(({ isApproved }) => isApproved);
  const { figures } = server.barwert(["runs", "show", String(run.id)]);
  const ratio = `${(100 * run.coverageRatio).toFixed(1)} %`;

  await actAs(page, "manager");
  await page.goto("/");
  await expect(card(page, server.fund.name)).toContainText(
    new RegExp(`Approved${ratio}.*points since.*${swiss(run.reserve)}.*(Valued|Up to date)`),
  );
  await expect(page.getByText(server.other.name)).toHaveCount(0);
  await inspect(page, "funds");

  await page.getByRole("link", { name: server.fund.name }).click();
  await expect(page.locator(".lead > .stat > strong")).toHaveText(ratio);
  await expect(page.getByText("no statutory bases")).toBeVisible();
  await expect(page.locator(".recharts-wrapper")).toHaveCount(9);
  await expect(page.getByRole("navigation", { name: "Sections" }).getByRole("link")).toHaveText([
    "Overview",
    "What if",
    "Outlook",
    "Runs",
  ]);
  await inspect(page, "overview");
  const { balance } = figures.analysis;
  await expect(page.locator(".sides strong")).toHaveText(
    [balance.availableAssets, balance.obligations, balance.availableAssets - balance.obligations].map(swiss),
  );
  // Covered and short of its target, which is no warning.
  expect(balance.coverageRatio).toBeLessThan(balance.targetRatio);
  await expect(page.locator(".lead .fill")).toHaveCSS("background-color", "rgb(18, 85, 122)");
  await expect(card(page, "By status").locator(".bar-value").first()).toHaveText(
    (figures.summary.byStatus.active.reserve / 1e6).toFixed(1),
  );
  await expect(card(page, "By status")).toContainText("Pension capital");
  await expect(page.locator(".legend", { hasText: "Total change" })).toContainText(
    /Raises the capital.*Lowers the capital/,
  );
  await card(page, "By status").getByText("Table").press("Enter");
  await expect(page.getByRole("table", { name: "By status" })).toContainText(
    swiss(figures.summary.byStatus.retired.reserve),
  );

  for (const [name, signature] of [
    ["Report (PDF)", "%PDF"],
    ["Workbook", "PK"],
  ]) {
    const download = page.waitForEvent("download");
    await page.getByRole("link", { name }).click();
    expect(readFileSync(await (await download).path(), "latin1").startsWith(signature)).toBe(true);
  }

  await test.step("the sliders, by keyboard, give the stored sensitivities", async () => {
    await tab(page, "What if").click();
    const reserve = page.locator("output .stats strong").first();
    const expectScenario = (name) =>
      expect(reserve).toHaveText(
        swiss(
          1000 *
            Math.round(
              figures.analysis.sensitivities.scenarios.find((scenario) => scenario.name === name).reserve / 1000,
            ),
        ),
      );
    await expect(reserve).toBeVisible();
    await page.setViewportSize(PHONE);
    for (const slider of await page.getByRole("slider").all()) {
      await slider.scrollIntoViewIfNeeded();
      await expect(page.locator("output > .stat > strong")).toBeInViewport({ ratio: 1 });
    }
    for (let step = 0; step < 10; step++)
      await page.getByRole("slider", { name: "Technical interest rate" }).press("ArrowLeft");
    await expectScenario("interest-0.5%");
    await inspect(page, "what-if");
    await page.getByRole("button", { name: "Reset" }).click();
    await page.getByRole("slider", { name: "Indexation" }).fill("0.01");
    await expectScenario("indexation+1%");
  });

  await test.step("on a phone the runs show their ratio, and a run has a menu of its sections", async () => {
    await page.setViewportSize(PHONE);
    await tab(page, "Runs").click();
    const listed = page.getByRole("row", { name: new RegExp(`Run\\s${run.id}\\b`) });
    await listed.getByRole("link").scrollIntoViewIfNeeded();
    await expect(listed.getByText(ratio)).toBeInViewport({ ratio: 1 });
    await expect(listed).toContainText("1.75 % · Open Swiss reference basis");
    await listed.getByRole("link").click();
    const menu = page.getByRole("navigation", { name: "On this page" });
    await menu.getByRole("link", { name: "Sensitivities" }).click();
    await expect(page.getByRole("heading", { name: "Sensitivities" })).toBeInViewport();
    await expect(menu).toBeInViewport();
  });

  await test.step("every language, and the dark theme, are kept", async () => {
    await tab(page, "Overview").click();
    for (const [language, words] of [
      ["de", "Deckungsgrad"],
      ["fr", "Taux de couverture"],
      ["it", "Grado di copertura"],
    ]) {
      await page.locator("footer select").first().selectOption(language);
      await expect(page.locator(".lead")).toContainText(words);
      await expect(page.locator("html")).toHaveAttribute("lang", language);
    }
    await page.getByLabel("Aspetto").selectOption("dark");
    await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
    await page.reload();
    await expect(page.locator("body")).toHaveCSS("background-color", "rgb(15, 21, 27)");
    await checkFit(page, "overview-italian");
  });
});

test("nothing that a manager's browser gets holds one person's amount", async ({ page, server }) => {
  const rows = Array.from(
    { length: 40 },
    (_, id) => `P${id},m,19${45 + (id % 10)}-05-05,retired,${20_000 + 137 * id},${id % 2 ? "East" : "West"}`,
  );
  const file = server.file(
    "alone.csv",
    ["id,sex,birth_date,status,pension,group", ...rows, "LONE-1,f,1961-03-03,survivor,77777,Board"].join("\n"),
  );
  const { id } = server.barwert(["fund", "add", "Small"]);
  server.barwert(["fund", "upload", "Small", file, "--date", "2025-12-31"]);
  const run = server.barwert(["runs", "start", "Small"]);
  server.barwert(["runs", "approve", String(run.id)]);
  const { reserve } = run.figures.summary.byStatus.survivor;
  const secrets = new RegExp(["LONE-1", "77'?777", swiss(reserve), Math.floor(reserve)].join("|"));

  async function seenAs(role) {
    server.barwert(["user", "grant", emailOf("manager"), "Small", role]);
    const paths = [
      `/funds/${id}`,
      `/funds/${id}/what-if`,
      `/funds/${id}/runs/${run.id}`,
      `/api/v1/funds/${id}/runs/${run.id}/figures`,
    ];
    return (
      await Promise.all(paths.map(async (path) => (await page.request.get(path, { failOnStatusCode: true })).text()))
    ).join();
  }
  await actAs(page, "manager");
  expect(await seenAs("actuary")).toMatch(secrets);
  expect(await seenAs("manager")).not.toMatch(secrets);
  server.barwert(["fund", "delete", "Small", "--yes"]);
});

test("behind a proxy with TLS, a form leads on with no error in the log", async ({ page, server }) => {
  await page.setExtraHTTPHeaders({ "x-forwarded-proto": "https" });
  await logIn(page, emailOf("manager"));
  await expect(card(page, server.fund.name)).toBeVisible();
  expect(server.output()).not.toContain("fetch failed");
});

test("on a phone, the balance sheet shows both years whole, in German", async ({ page, server }) => {
  await actAs(page, "manager", "de");
  await page.setViewportSize(PHONE);
  await page.goto(`/funds/${server.fund.id}`);
  const table = page.getByRole("table", { name: "Versicherungstechnische Bilanz" });
  await expect(table.getByRole("row", { name: /^Gesamtvermögen/ }).getByRole("cell")).toHaveCount(2);
  await page.evaluate(() => document.fonts.ready);
  expect(await table.locator("..").evaluate((frame) => frame.scrollWidth - frame.clientWidth)).toBe(0);
});
