import { mkdirSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { PASSWORD, startServer } from "./server.ts";

export { expect };

export const emailOf = (role) => `${role}@example.org`;

export async function logIn(page, email, password = PASSWORD) {
  await page.goto("/login");
  await page.getByLabel("E-mail address").fill(email);
  await page.getByLabel("Password").fill(password);
  await page.getByRole("button", { name: "Log in" }).click();
}

/** A page fails its test if it throws, breaks its content policy, or loads anything from elsewhere. */
export function watch(page, url) {
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
  page.on("request", (request) => !request.url().replace("blob:", "").startsWith(url) && faults.push(request.url()));
  page.on("dialog", (dialog) => dialog.accept());
  return faults;
}

/** The other rules read the markup, which is the same in every width and theme. */
const RULES_OF_LOOKS = ["color-contrast", "link-in-text-block", "scrollable-region-focusable"];

/** Axe finds nothing serious, wide and light or narrow and dark, and the page fits a phone. SCREENSHOTS names a folder for both views. */
export async function inspect(page, name) {
  for (const [view, width, colorScheme] of [
    ["narrow", 390, "dark"],
    ["wide", 1280, "light"],
  ]) {
    await page.setViewportSize({ width, height: 860 });
    await page.emulateMedia({ colorScheme });
    await expect
      .poll(() => page.evaluate(() => document.documentElement.scrollWidth), { message: `${name} overflows` })
      .toBeLessThanOrEqual(width);
    await expect(page).toHaveTitle(/Barwert/);
    const { violations } = await new AxeBuilder({ page })
      .options({ resultTypes: ["violations"], ...(view === "narrow" && { runOnly: RULES_OF_LOOKS }) })
      .exclude(".recharts-wrapper")
      .setLegacyMode()
      .analyze();
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    expect
      .soft(
        serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        `${name}, ${view}`,
      )
      .toEqual([]);
    if (process.env.SCREENSHOTS) {
      mkdirSync(process.env.SCREENSHOTS, { recursive: true });
      await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}-${view}.png`, fullPage: true });
    }
  }
}

export const test = base.extend({
  /** The demonstration funds, with a user for each role in the first, and an actuary of the second. */
  server: [
    async ({ browserName: _ }, use) => {
      const server = await startServer("--demo");
      const [fund, other] = server.barwert(["fund", "list"]);
      for (const user of ["root", "administrator", "actuary", "manager", "outsider"]) {
        server.barwert(["user", "add", emailOf(user), "--password-stdin"], `${PASSWORD}\n`);
        if (user !== "root")
          server.barwert([
            "user",
            "grant",
            emailOf(user),
            ...(user === "outsider" ? [other.name, "administrator"] : [fund.name, user]),
          ]);
      }
      await use({ ...server, fund, other });
      expect(await server.stop(), server.output()).toBe(0);
    },
    { scope: "worker", timeout: 240_000 },
  ],
  baseURL: ({ server }, use) => use(server.url),
  page: async ({ page, server }, use) => {
    const faults = watch(page, server.url);
    await use(page);
    expect(faults).toEqual([]);
  },
});

export const card = (page, title) =>
  page.locator("section", { has: page.getByRole("heading", { name: title, exact: true }) });
export const tab = (page, name) =>
  page.getByRole("navigation", { name: "Sections" }).getByRole("link", { name, exact: true });
export const swiss = (francs) => Math.round(francs).toLocaleString("en").replaceAll(",", "'");
