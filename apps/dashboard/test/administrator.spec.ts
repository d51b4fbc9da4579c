import { expect, test } from "@playwright/test";
import { card, checkFit, inspect, logIn, tab, watch } from "./fixtures.ts";
import { PASSWORD, startServer } from "./server.ts";

test("an administrator sets up an empty installation", async ({ browser }) => {
  const server = await startServer();
  try {
    const [page, guest] = [
      await browser.newPage({ baseURL: server.url }),
      await browser.newPage({ baseURL: server.url }),
    ];
    const faults = [watch(page, server.url), watch(guest, server.url)];
    await page.goto("/");
    await expect(page.getByText("There is no user yet")).toBeVisible();
    await checkFit(page, "login");

    await test.step("the printed link makes the first administrator, once", async () => {
      await page.goto(server.link);
      await inspect(page, "welcome");
      await page.getByLabel("E-mail address").fill("Root@Example.org");
      await page.getByLabel("New password").fill(PASSWORD);
      await page.keyboard.press("Enter");
      await expect(page.getByText("There is no fund yet")).toBeVisible();
      await guest.goto(server.link);
      await expect(guest.getByText("This link has been used")).toBeVisible();
    });

    const name = '<img src=x> "Caisse" & Co';
    await test.step("a fund and a user are added, and a role granted", async () => {
      await page.getByRole("link", { name: "Add a fund" }).click();
      await card(page, "Add a user").getByLabel("E-mail address").fill("manager@example.org");
      await page.getByRole("button", { name: "Add a user" }).click();
      await guest.goto(await page.locator(".secret").innerText());
      await checkFit(page, "administration");
      await guest.getByLabel("New password").fill(PASSWORD);
      await guest.getByRole("button", { name: "Continue" }).click();
      await expect(guest.getByText("You have no role in any fund yet")).toBeVisible();

      await page.getByLabel("Fund", { exact: true }).fill(name);
      await page.getByRole("button", { name: "Add a fund" }).click();
      await expect(page.getByRole("heading", { level: 1 })).toHaveText(name);
      await inspect(page, "empty-fund");
      await tab(page, "Access").click();
      await page.getByLabel("E-mail address").fill("manager@example.org");
      await page.getByRole("button", { name: "Grant" }).click();
      await expect(page.getByRole("table", { name: "Audit log" })).toContainText("manager@example.org: Manager");
      await inspect(page, "access");
      await guest.reload();
      await expect(guest.getByRole("link", { name })).toBeVisible();
    });

    await test.step("a new password ends the old one", async () => {
      await guest.goto("/account");
      await guest.getByLabel("Current password").fill(PASSWORD);
      await guest.getByLabel("New password").fill(`${PASSWORD} again`);
      await guest.getByRole("button", { name: "Change the password" }).click();
      await expect(guest.getByText("Saved.")).toBeVisible();
      const [cookie] = await guest.context().cookies();
      expect(cookie).toMatchObject({ httpOnly: true, sameSite: "Lax" });
      await guest.getByRole("button", { name: "Log out" }).click();
      await guest.waitForURL("/login");
      expect(
        (await fetch(`${server.url}/api/v1/funds`, { headers: { cookie: `${cookie.name}=${cookie.value}` } })).status,
      ).toBe(401);
    });

    await test.step("after five failed logins even the right password waits", async () => {
      for (let tries = 0; tries < 5; tries++) {
        await logIn(guest, "manager@example.org");
        await expect(guest.getByText("The address or the password is wrong")).toBeVisible();
      }
      await logIn(guest, "manager@example.org", `${PASSWORD} again`);
      await expect(guest.getByText("too many failed logins")).toBeVisible();
    });

    await test.step("a fund is deleted only by its name, and the last administrator stays", async () => {
      const confirmation = page.getByLabel("Type its name to confirm");
      await confirmation.fill("Caisse");
      await confirmation.press("Enter");
      await expect(page.getByText("Nothing was deleted")).toBeVisible();
      await confirmation.fill(name);
      await confirmation.press("Enter");
      await expect(page.getByText("There is no fund yet")).toBeVisible();
      await page.goto("/administration");
      await expect(page.getByRole("table", { name: "Audit log" })).toContainText("Fund deleted");
      await page
        .getByRole("table", { name: "Users" })
        .getByRole("row", { name: /root@/ })
        .getByRole("button", { name: "Remove", exact: true })
        .click();
      await expect(page.getByText("This is the last administrator")).toBeVisible();
    });
    expect(faults.flat()).toEqual([]);
  } finally {
    await server.stop();
  }
});
