import { wordsIn } from "@barwert/report";
import { actAs, card, checkFit, emailOf, expect, inspect, test } from "./fixtures.ts";

const t = wordsIn("de");
const DATE = "2025-12-31";
const ROWS = Array.from({ length: 12 }, (_, id) => [
  `A${id},m,19${70 + id}-03-04,active,80000,${301_234 + 7001 * id},`,
  `P${id},f,19${45 + id}-05-05,retired,,,${20_000 + 137 * id}`,
]).flat();

test("an underfunded year-end is shared, approved by two, corrected and withdrawn, in German", async ({
  page,
  server,
}) => {
  const accounts = server.file(
    "fund.json",
    JSON.stringify({ date: DATE, assets: 7_000_000, provisions: [{ name: "Reserve", amount: 400_000 }] }),
  );
  const { id } = server.barwert(["fund", "add", "Gamma", "--fund", accounts]);
  for (const role of ["manager", "actuary", "administrator"])
    server.barwert(["user", "grant", emailOf(role), id, role]);
  const upload = (name, rows) =>
    server.barwert([
      "fund",
      "upload",
      id,
      server.file(name, ["id,sex,birth_date,status,salary,savings,pension", ...rows].join("\n")),
      "--date",
      DATE,
    ]);
  upload("first.csv", ROWS);
  const first = server.barwert(["runs", "start", id]).id;
  upload("corrected.csv", ROWS.slice(1));
  const second = server.barwert(["runs", "start", id]).id;

  const questions = [];
  page.on("dialog", (dialog) => questions.push(dialog.message()));
  const press = (key) => page.getByRole("button", { name: t(key), exact: true }).click();
  const badge = (key) => page.locator(".badge").getByText(t(`badge.${key}`), { exact: true });
  const open = (path = "") => page.goto(`/funds/${id}${path}`);
  const become = (role) => actAs(page, role, "de");

  await become("manager");
  await page.goto("/");
  await expect(card(page, "Gamma")).toContainText(t("noApprovedRuns"));
  expect((await page.request.get(`/funds/${id}/runs/${first}`)).status()).toBe(404);

  await become("administrator");
  await open("/access");
  await page.getByLabel(t("secondApprover")).check();
  await press("setRule");
  await expect(page.getByText(t("saved"))).toBeVisible();
  await open(`/runs/${first}`);
  await page.getByLabel(t("runName")).fill("Abschluss 2025");
  await press("renameRun");
  await expect(page.getByRole("heading", { name: /Abschluss 2025/ })).toBeVisible();
  await press("shareRun");
  await expect(badge("shared")).toBeVisible();
  await expect(card(page, t("approval"))).toContainText(/Offene Warnungen.*Für 2025 ist noch kein Lauf genehmigt/);
  await page.getByLabel(t("approvalComment")).fill("Mit der Buchhaltung abgestimmt");
  await press("propose");
  await expect(badge("proposed")).toBeVisible();
  expect(questions.at(-1)).toContain(`Gamma: Lauf ${first}, Abschluss 2025, 31.12.2025`);
  await expect(page.getByRole("button", { name: t("approve") })).toHaveCount(0);

  await become("actuary");
  await open(`/runs/${first}`);
  await expect(card(page, t("approval"))).toContainText("Mit der Buchhaltung abgestimmt");
  await press("approve");
  await expect(badge("approved")).toBeVisible();

  await test.step("the correction shows what it would replace, and cannot be shared beside it", async () => {
    await open(`/runs/${second}`);
    await press("shareRun");
    await expect(card(page, t("thisRun")).getByRole("alert")).toContainText(`sieht bereits Lauf ${first}`);
    await expect(page.getByRole("table", { name: t("approval") })).toContainText(/Abschluss 2025.*2423/);
    await inspect(page, "de-run-to-approve");
    await card(page, t("approval"))
      .getByRole("link", { name: t("compare") })
      .click();
    await expect(page.getByRole("table", { name: t("balanceSheet") })).toContainText(/Aktive.*301'234.*Deckungsgrad/i);
    await checkFit(page, "de-compare");
    const download = page.waitForEvent("download");
    await page.getByRole("link", { name: t("comparisonPdf") }).click();
    expect((await download).suggestedFilename()).toBe(
      `Gamma Vergleich ${first} genehmigt - ${second} Entwurf vertraulich.pdf`,
    );
    await open("/runs");
    await inspect(page, "de-runs");
  });

  await test.step("every column of a member's explanation is in the legend", async () => {
    await open(`/runs/${first}/results/0`);
    await expect(page.locator(".symbols").first()).toContainText(t("symbol.incidence"));
    await expect(page.locator(".symbols dd:empty")).toHaveCount(0);
    await inspect(page, "de-explanation");
  });

  await test.step("the wrong run and then its file are deleted", async () => {
    const deleteFile = () =>
      page
        .getByRole("row", { name: /corrected\.csv/ })
        .getByRole("button")
        .click();
    await open("/members");
    await expect(page.getByRole("row", { name: /corrected\.csv/ })).toContainText("Befehlszeile");
    await deleteFile();
    await expect(page.getByText(`Löschen Sie zuerst Lauf ${second}.`)).toBeVisible();
    expect(questions.at(-1)).toContain("corrected.csv, 31.12.2025");
    await open(`/runs/${second}`);
    await press("deleteRun");
    await page.waitForURL(/runs$/);
    await open("/members");
    await deleteFile();
    await expect(page.getByRole("row", { name: /corrected\.csv/ })).toHaveCount(0);
    server.barwert(["fund", "set", id, "--plan", server.file("plan.json", '{"name": "Neu"}')]);
    await open("/plans?name=BVG");
    await press("delete.plan");
    await page.waitForURL(/plans$/);
    await expect(page.getByRole("navigation", { name: t("plans") }).getByRole("link")).toHaveText([/Neu/]);
  });

  await test.step("a manager is told of the underfunding in red", async () => {
    await become("manager");
    await page.goto("/");
    await expect(card(page, "Gamma")).toContainText(t("deficit"));
    await checkFit(page, "de-funds");
    await open();
    await inspect(page, "de-overview");
    await expect(page.locator(".lead > .stat > strong")).toHaveCSS("color", "rgb(173, 39, 39)");
    await open("/what-if");
    await expect(page.getByRole("slider")).toHaveCount(3);
    await expect(page.locator("main h2")).toHaveText("Was wäre, wenn");
    await expect(page.getByRole("slider").nth(1)).toHaveAttribute("aria-valuetext", "unverändert");
    await checkFit(page, "de-what-if");
    await open(`/runs/${first}`);
    await expect(page.getByText(/Beantragt von administrator@.*Genehmigt von actuary@/)).toBeVisible();
    await expect(page.getByText(t("confidentialCopy"))).toHaveCount(0);
  });

  await become("actuary");
  await open(`/runs/${first}`);
  await page.getByLabel(t("withdrawalReason")).fill("Das Vermögen war falsch");
  await press("withdrawApproval");
  await expect(badge("draft")).toBeVisible();

  await become("administrator");
  await open("/access");
  await expect(page.getByRole("row", { name: /Lauf genehmigt/ })).toContainText(
    `Lauf ${first}, 31.12.2025Genehmigter Lauf: – → ${first}`,
  );
  server.barwert(["fund", "delete", id, "--yes"]);
});
