import { readFileSync } from "node:fs";
import { wordsIn } from "@barwert/report";
import { expect, test } from "@playwright/test";
import { codeOf, nextCodeOf } from "../../../packages/service/test/authenticator.ts";
import { CLIENT, startProvider } from "../../../packages/service/test/open-id-provider.ts";
import { card, checkFit, inspect, watch } from "./fixtures.ts";
import { PASSWORD, startServer } from "./server.ts";

const t = wordsIn("de");
const [ROOT, COLLEAGUE] = ["root@example.org", "colleague@example.org"];
const button = (within, key) => within.getByRole("button", { name: t(key), exact: true });

async function givePassword(page) {
  await page.getByLabel(t("email")).fill(ROOT);
  await page.getByLabel(t("password")).fill(PASSWORD);
  await button(page, "logIn").click();
}

async function giveCode(page, code) {
  await page.getByLabel(t("code"), { exact: true }).fill(code);
  await button(page, "logIn").click();
}

async function enrol(page, check) {
  await button(page, "setUp").click();
  await expect(page.getByRole("img", { name: t("qrCode") })).toBeVisible();
  const [key, codes] = await page.locator(".secret").allInnerTexts();
  await check(page, "enrol");
  await page.getByLabel(t("recoveryCodesKept")).check();
  await page.getByLabel(t("codeOfApp")).fill(codeOf(key));
  await button(page, "turnOn").click();
  return { key, recoveryCodes: codes.split("\n") };
}

test("an administrator makes the logins fit for an audit, in German", async ({ browser }) => {
  const provider = await startProvider();
  process.env.BARWERT_OIDC_CLIENT_SECRET = CLIENT.clientSecret;
  const server = await startServer("--oidc-issuer", provider.issuer, "--oidc-client-id", CLIENT.clientId);
  delete process.env.BARWERT_OIDC_CLIENT_SECRET;
  try {
    provider.admit(/redirect URI (\S+)/.exec(server.output())[1]);
    server.barwert(["user", "add", ROOT, "--password-stdin"], PASSWORD);
    server.barwert(["fund", "add", "Alpha"]);
    server.barwert(["fund", "set", "Alpha", "--interest", "2%"]);
    const options = { baseURL: server.url, locale: "de-CH" };
    const [page, guest] = [await browser.newPage(options), await browser.newPage(options)];
    const faults = [page, guest].map((each) => watch(each, "http://127.0.0.1:"));

    await test.step("a second factor is required, set up, and asked for", async () => {
      await page.goto("/administration");
      await givePassword(page);
      await page.getByLabel(t("requireSecondFactor")).check();
      await button(card(page, t("logins")), "save").click();
      await expect(page.getByText(t("secondFactorOwed"))).toBeVisible();
      expect((await page.request.get("/api/v1/funds")).status()).toBe(403);
      await checkFit(page, "second-factor-owed");
      await page.getByLabel(t("presentPassword")).fill(PASSWORD);
      const { recoveryCodes } = await enrol(page, inspect);
      await page.waitForURL("/administration");
      await page.context().clearCookies();
      await page.goto("/account");
      await givePassword(page);
      await giveCode(page, "12345");
      await expect(page.getByText("Der Code ist falsch")).toBeVisible();
      await inspect(page, "code");
      await giveCode(page, recoveryCodes[3]);
      await expect(page.getByText(t("recoveryCodesLeft", { count: 9 }))).toBeVisible();
      await page.getByRole("link", { name: t("manage") }).click();
      await card(page, t("recoveryCodes")).getByLabel(t("presentPassword")).fill(PASSWORD);
      await button(page, "renewRecoveryCodes").click();
      await expect(page.getByText(t("recoveryCodesLeft", { count: 10 }))).toBeVisible();
      await inspect(page, "second-factor");
    });

    await test.step("a colleague comes by single sign-on, once added", async () => {
      const signOn = () => guest.getByRole("link", { name: t("withSingleSignOn") }).click();
      provider.visitor = { sub: "7", email: COLLEAGUE, email_verified: true };
      await guest.goto("/account");
      await signOn();
      await expect(guest.getByText("Barwert hat keinen Benutzer mit Ihrer Adresse")).toBeVisible();
      await inspect(guest, "login-with-provider");
      server.barwert(["user", "add", COLLEAGUE]);
      await signOn();
      const { key } = await enrol(guest, checkFit);
      await guest.waitForURL("/account");
      await guest.context().clearCookies();
      await guest.reload();
      await signOn();
      await giveCode(guest, nextCodeOf(key));
      await expect(guest.getByText(t("noPassword"))).toBeVisible();
    });

    await test.step("the colleague's key is revoked", async () => {
      await guest.getByLabel(t("name")).fill("Revision");
      await guest.getByLabel(t("isReadOnly")).check();
      await button(guest, "createKey").click();
      const headers = { "x-api-key": await guest.locator(".secret").innerText() };
      const status = async () => (await fetch(`${server.url}/api/v1/funds`, { headers })).status;
      expect(await status()).toBe(200);
      await inspect(guest, "account-with-key");
      await page.goto("/administration");
      await button(page, "backUpNow").click();
      await expect(page.getByText(t("backup.ok"), { exact: true })).toBeVisible();
      await card(page, t("backups")).getByLabel(t("days")).selectOption("daily");
      server.barwert(["backup", "schedule", "weekdays", "--keep", "3"]);
      await button(card(page, t("backups")), "save").click();
      await button(card(page, t("backups")), "stale.overwrite").click();
      await expect(card(page, t("backups"))).toContainText("Nächste fällig");
      await inspect(page, "administration-in-use");
      await button(page.getByRole("row", { name: /Revision.*colleague.*Nur lesen/ }), "key.revoke").click();
      await expect.poll(status).toBe(401);
    });

    await test.step("the audit log is filtered and exported", async () => {
      const log = page.getByRole("table", { name: t("auditLog") });
      await expect(log).toContainText("0.0175 → 0.02");
      await page.getByLabel(t("what"), { exact: true }).selectOption("login-failed");
      await button(page, "applyFilter").click();
      await expect(log.locator("tbody tr")).toHaveText([/colleague.*Single Sign-on/, /root.*Code der App, 127.0.0.1/]);
      const [download] = await Promise.all([page.waitForEvent("download"), page.getByText(t("exportLog")).click()]);
      expect(
        readFileSync(await download.path(), "utf8")
          .trim()
          .split("\n"),
      ).toHaveLength(3);
    });
    expect(faults.flat()).toEqual([]);
  } finally {
    provider.stop();
    await server.stop();
  }
});
