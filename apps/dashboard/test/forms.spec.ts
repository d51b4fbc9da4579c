import { readFileSync } from "node:fs";
import { actAs, card, expect, inspect, tab, test } from "./fixtures.ts";

const HEADER = "id,sex,birth_date,status,salary,savings,pension";
const ACTIVE = "1,m,1971-03-04,active,72000,248350.55,";
const LAST_YEAR = `${HEADER}\n${ACTIVE}\n2,m,1949-11-12,retired,,,31440\n`;
/** The same pension, by the month, under a heading that is taken for the yearly one. */
const MONTHLY = `${HEADER}\n${ACTIVE}\n2,m,1949-11-12,retired,,,2620\n`;

/** A fund of its own, with a valuation of 2024 if asked, open at `path`. */
async function open(page, server, name, path, { isValued = false } = {}) {
  const { id } = server.barwert(["fund", "add", name]);
  await actAs(page, "root");
  const api = async (rest, options) => {
    const response = await page.request.fetch(`/api/v1/funds/${id}${rest}`, options);
    expect(response.ok(), await response.text()).toBe(true);
    return response.json();
  };
  let run = 0;
  if (isValued) {
    await api("/member-files?name=2024.csv&date=2024-12-31", { method: "POST", data: Buffer.from(LAST_YEAR) });
    run = (await api("/runs", { method: "POST" })).id;
    await expect.poll(async () => (await api(`/runs/${run}`)).status).toBe("done");
  }
  const visit = async (tabOfBrowser, to = path) => {
    await tabOfBrowser.goto(`/funds/${id}${to.replace("RUN", run)}`);
    await expect(tabOfBrowser.getByRole("button", { name: /Log out|Abmelden/ })).toBeEnabled();
    return tabOfBrowser;
  };
  await visit(page);
  return { api, visit };
}

const press = (scope, name) => scope.getByRole("button", { name, exact: true }).click();

async function save(form) {
  await press(form, "Save");
  await expect(form.getByText("Saved.", { exact: true })).toBeVisible();
}

async function upload(page, file) {
  await page.getByLabel("Drop files here").first().setInputFiles(file);
  await page.getByLabel("Valuation date").first().fill("2025-12-31");
  await press(page, "Upload and check");
  await expect(page.getByRole("button", { name: "Check again" })).toBeVisible();
}

/** From here on the page's questions are answered with no, and listed. */
function decline(page) {
  const asked = [];
  page.removeAllListeners("dialog");
  page.on("dialog", (dialog) => asked.push(dialog.message() || dialog.type()) && dialog.dismiss());
  return asked;
}

test("an upload is stored as it stands on the screen, beside last year's sums", async ({ page, server }) => {
  const { api } = await open(page, server, "Corrected", "/members", { isValued: true });
  await upload(page, server.file("2025.csv", MONTHLY));
  await expect.soft(page.getByRole("row", { name: /^birth_date/ })).toContainText("1971-03-04 · 1949-11-12");
  await expect
    .soft(page.getByRole("row", { name: /^Yearly pensions/ }))
    .toHaveText(/2'620\s*31'440\s*−91\.7 % · To check/);
  await page.getByLabel("pension", { exact: true }).selectOption("monthly_pension");
  await press(page, "Store and value");
  await expect(page.locator(".headline")).toBeVisible();
  const summary = await api(`/runs/${page.url().split("/").at(-1)}/summary`);
  expect.soft(summary.byStatus.retired.pension).toBe(12 * 2620);
  await page.goBack();
  await expect(page.getByRole("table", { name: "Member files" })).toContainText("2025.csv");
});

test("invalid rows are downloaded, and skipped only when asked", async ({ page, server }) => {
  const { api } = await open(page, server, "Skipping", "/members");
  const bad = Array.from({ length: 120 }, (_, row) => `X${row},m,1950-01-15,=Rätsel,,,1000`);
  await upload(page, server.file("some.csv", `${LAST_YEAR}${bad.join("\n")}\n`));
  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Download the list of invalid rows" }).click();
  const lines = readFileSync(await (await download).path(), "utf8")
    .trim()
    .split("\n");
  expect(lines).toHaveLength(121);
  expect(lines[120]).toMatch(/^some\.csv,,123,status,'=Rätsel,this is no known status,.*Words and codes/);
  await press(page, "Store and value");
  await expect(page.getByText("120 rows are invalid, so nothing was stored")).toBeVisible();
  expect(await api("/member-files")).toEqual([]);
  await page.getByLabel("Skip the 120 invalid rows").check();
  await press(page, "Store and value");
  await expect(page.locator(".headline")).toBeVisible();
  await expect(page.getByText("120 invalid rows were skipped").first()).toBeVisible();
});

test("saving one card keeps and names another's changes, and leaving asks first", async ({ page, server }) => {
  await open(page, server, "Cards", "");
  await tab(page, "Settings").click();
  const [interest, time] = [page.getByLabel("Technical interest rate (%)"), page.getByLabel("Time, by")];
  await interest.fill("1.25");
  await time.fill("03:30");
  await save(card(page, "Nightly run"));
  await expect(interest).toHaveValue("1.25");
  await expect.soft(page.getByText("Still to be saved")).toHaveText("Still to be saved: «Assumptions»");
  const asked = decline(page);
  await tab(page, "Plans").click();
  await expect.poll(() => asked.length).toBe(1);
  await page.evaluate(() => history.back());
  await expect.poll(() => asked.length).toBe(2);
  await page.evaluate(() => void setTimeout(() => location.reload()));
  await expect.poll(() => asked).toEqual([expect.stringContaining("«Assumptions»"), asked[0], "beforeunload"]);
  await save(card(page, "Assumptions"));
  await tab(page, "Plans").click();
  await expect(page).toHaveURL(/plans$/);
  expect(asked).toHaveLength(3);
});

test("no form saves over what another tab has saved", async ({ page, server }) => {
  const { api, visit } = await open(page, server, "Tabs", "", { isValued: true });
  await api("/accounts", { method: "POST", data: { date: "2024-12-31", assets: 900_000 } });
  const other = await page.context().newPage();
  const lastYear = new Date().getFullYear() - 1;
  const forms = [
    ["/settings", "interest", "1.5", "1.25"],
    ["/settings", "threshold", "7", "8"],
    ["/plans", "plan.savingsInterest", "2", "3"],
    ["/accounts?date=2024-12-31", "accounts.assets", "910'000", "920'000"],
    ["/accounts", `return.${lastYear}-03-31`, "1.1", "1.2"],
    ["/runs/RUN", "expert", "First office", "Second office"],
  ];
  for (const [index, [path, name, theirs, mine]] of forms.entries()) {
    const [field, theirField] = [page, other].map((one) => one.locator(`[name="${name}"]`));
    const [form, theirForm] = [page, other].map((one) => one.locator(`form:has([name="${name}"])`));
    for (const one of [page, other]) {
      await visit(one, path);
      if (name.startsWith("return")) await one.locator("summary", { hasText: String(lastYear) }).click();
      if (name === "expert")
        for (const text of ["remarks", "recommendations"]) await one.locator(`[name=${text}]`).fill("None.");
    }
    await theirField.fill(theirs);
    await save(theirForm);
    await field.fill(mine);
    // Saving another card brings fresh data, which must not pass for what this form has shown.
    if (name === "interest") await save(card(page, "Nightly run"));
    await press(form, "Save");
    await expect(form.getByRole("alert"), name).toContainText("This was changed elsewhere");
    await expect(field).toHaveValue(mine);
    const isOverwritten = index % 2 === 1;
    await press(form, isOverwritten ? "Overwrite with my entries" : "Discard my entries");
    await (isOverwritten
      ? expect(form.getByText("Saved.", { exact: true })).toBeVisible()
      : expect(field).toHaveValue(theirs));
    await visit(other, path);
    await expect(theirField, name).toHaveValue(isOverwritten ? mine : theirs);
  }
  await expect(other.getByLabel("Remarks")).toHaveValue("None.");

  await visit(page, "/accounts");
  await page.getByLabel("Date", { exact: true }).fill("2025-01-01");
  await page.getByLabel("Total assets").first().fill("950000");
  await press(card(page, "Accounts for a new date"), "Save");
  await expect(page.getByText("There are accounts as at 31.12.2024 already")).toBeVisible();
  expect(await api("/accounts")).toMatchObject([{ assets: 920_000 }]);
});

test("accounts and returns take Swiss spellings, and refuse the ambiguous and the implausible", async ({
  page,
  server,
}) => {
  const { api } = await open(page, server, "Numbers", "/accounts");
  const accounts = page.locator("form:has([name='accounts.assets'])");
  const assets = page.getByLabel("Total assets (CHF)").first();
  const year = new Date().getFullYear() - 1;
  const month = (name) => page.getByLabel(`${name} ${year} (%)`);
  await page.locator("summary", { hasText: String(year) }).click();
  await month("January").pressSequentially("-1,75");
  await page.getByLabel("Date", { exact: true }).fill("2025-12-31");
  await assets.selectText();
  await assets.pressSequentially("350000,50");
  await press(accounts, "Save");
  await expect(page.getByRole("link", { name: "31.12.2025" })).toBeVisible();
  expect(await api("/accounts")).toMatchObject([{ assets: 350_000.5 }]);
  await expect(assets).toHaveValue("350'000.50");
  await expect(month("January")).toHaveValue("-1.75");

  const asked = decline(page);
  for (const [typed, told] of [
    ["350,000", /could be 350\sCHF or 350'000\sCHF/],
    ["35o000", /not a number/],
    ["-5", /a value from 0\sCHF/],
    ["35000050", /35'000'050\sCHF is unusual/],
  ]) {
    await assets.fill(typed);
    await assets.blur();
    await expect(accounts.getByRole("alert")).toHaveText(told);
    await press(accounts, "Save");
  }
  expect(asked).toEqual([expect.stringContaining("Is this meant?")]);
  expect(await api("/accounts")).toMatchObject([{ assets: 350_000.5 }]);
  await assets.fill("Fr. 360’000.–");
  await page.getByLabel("Planned interest").fill("1,5");
  await save(accounts);
  expect(await api("/accounts")).toMatchObject([{ assets: 360_000, provisions: [{ interest: 0.015 }] }]);

  await save(card(page, "Monthly returns"));
  await month("March").fill("0.5 %");
  await page
    .getByLabel("Drop files here")
    .setInputFiles(server.file("returns.csv", `date,return\n${year}-02-28,1.2%\n`));
  await save(page.locator("form:has([type=file])"));
  await save(card(page, "Monthly returns"));
  await expect(month("February")).toHaveValue("1.2");
  expect((await api("/returns")).map((one) => one.return)).toEqual([-0.0175, 0.012, 0.005]);
});

test("a basis and a curve are settled by fields, in German", async ({ page, server }) => {
  const { visit } = await open(page, server, "Tables", "/bases");
  await page.getByLabel("Language").selectOption("de");
  const rates = Array.from({ length: 91 }, (_, at) => `${20 + at};${(0.0003 * 1.09 ** at).toFixed(6)};0.01`);
  const form = page.locator("form:has([name=baseYear])");
  await form.getByLabel("Basisjahr").waitFor();
  await form
    .locator("[type=file]")
    .setInputFiles(server.file("eigene.csv", ["Alter;qx;Hausannahme", ...rates].join("\n")));
  await form.getByLabel("Name").fill("Eigene");
  await form.locator("[name=sex]").selectOption("m");
  const send = () => form.locator("button.primary").click();
  await send();
  await expect(form.getByRole("alert")).toContainText("unter «Datei, Blatt oder Spalte»");
  await form.getByLabel("Datei, Blatt oder Spalte").fill("Hausannahme");
  await form.getByLabel("Enthält").selectOption("improvement");
  await send();
  await expect(form.getByRole("alert")).toContainText("unter «Basisjahr»");
  await form.getByLabel("Basisjahr").fill("2020");
  await send();
  await expect(form.getByRole("status")).toContainText("eigene.csv, qx → Sterblichkeit, Männer, 20–110");
  await expect(form.locator("[lang=en]")).toHaveCount(0);
  await inspect(page, "bases-imported");

  await visit(page, "/settings");
  const curve = page.locator("form:has([type=file])");
  const curves = "date,term,rate\n2025-11-28,1,0.1%\n2025-11-28,10,0.4%\n2025-12-31,1,0.2%\n2025-12-31,10,0.5%\n";
  await curve.locator("[type=file]").setInputFiles(server.file("kurven.csv", curves));
  await press(curve, "Speichern");
  await expect(curve.getByRole("alert")).toContainText("unter «Welche Kurve»");
  await curve.getByLabel("Welche Kurve").fill("31.12.2025");
  await press(curve, "Speichern");
  await expect(page.getByText("kurven.csv #31.12.2025")).toBeVisible();
  await expect(page.locator("[name=interest]")).toHaveValue("");
});

test("a new fund has a checklist, which follows its steps", async ({ page, server }) => {
  const { api, visit } = await open(page, server, "Led", "");
  const states = card(page, "Steps to the year-end").locator(".badge");
  await expect(states).toHaveText(Array(6).fill("To do"));
  await api("/member-files?name=2024.csv&date=2024-12-31", { method: "POST", data: Buffer.from(LAST_YEAR) });
  await api("/accounts", { method: "POST", data: { date: "2024-12-31", assets: 900_000 } });
  const { id } = await api("/runs", { method: "POST" });
  await expect.poll(async () => (await api(`/runs/${id}`)).status).toBe("done");
  await visit(page);
  await expect(states).toHaveText(["To do", "To do", "Done", "Done", "Done", "To do"]);
  await api(`/runs/${id}/approve`, { method: "POST" });
  await visit(page);
  await expect(states).toHaveCount(0);

  await test.step("next year's draft is not drawn as if it were approved", async () => {
    await api("/member-files?name=2025.csv&date=2025-12-31", { method: "POST", data: Buffer.from(LAST_YEAR) });
    const next = await api("/runs", { method: "POST" });
    await expect.poll(async () => (await api(`/runs/${next.id}`)).status).toBe("done");
    await visit(page);
    await expect(card(page, "Pension capital over time").locator(".legend")).toContainText(
      /Approved.*Draft, not approved/,
    );
  });
});
