import { test as base, expect } from "@playwright/test";
import { PASSWORD, startServer } from "./server.ts";

export { checkFit, inspect } from "./inspect.ts";
export { expect };

export const emailOf = (role) => `${role}@example.org`;

export async function logIn(page, email, password = PASSWORD) {
  await page.goto("/login");
  await page.getByLabel("E-mail address").fill(email);
  await page.getByLabel("Password").fill(password);
  await page.getByRole("button", { name: "Log in" }).click();
}

const loginCookies = new Map();

/** Only a user's first login goes through the form. */
export async function actAs(page, user, language = "en") {
  const context = page.context();
  await context.clearCookies();
  if (!loginCookies.has(user)) {
    await logIn(page, emailOf(user));
    await page.waitForURL("/");
    loginCookies.set(user, await context.cookies());
  }
  const cookies = loginCookies.get(user);
  await context.addCookies([...cookies, { ...cookies[0], name: "language", value: language, httpOnly: false }]);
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
      await use({ ...server, fund, other, runs: server.barwert(["runs", "--fund", fund.name]) });
      expect(await server.stop(), server.output()).toBe(0);
    },
    { scope: "worker", timeout: 240_000 },
  ],
  baseURL: ({ server }, use) => use(server.url),
  /** One profile serves all tests, since a new one would fetch and compile the dashboard's scripts again. */
  profile: [
    async ({ playwright, launchOptions, server }, use, { project }) => {
      const { locale, viewport, actionTimeout } = project.use;
      const options = { ...launchOptions, locale, viewport, baseURL: server.url };
      const context = await playwright.chromium.launchPersistentContext("", options);
      context.setDefaultTimeout(actionTimeout);
      await use(context);
      await context.close();
    },
    { scope: "worker" },
  ],
  page: async ({ profile, server }, use) => {
    await profile.clearCookies();
    const page = await profile.newPage();
    const faults = watch(page, server.url);
    await use(page);
    for (const opened of profile.pages().slice(1)) await opened.close();
    expect(faults).toEqual([]);
  },
});

export const card = (page, title) =>
  page.locator("section", { has: page.getByRole("heading", { name: title, exact: true }) });
export const tab = (page, name) =>
  page.getByRole("navigation", { name: "Sections" }).getByRole("link", { name, exact: true });
export const swiss = (francs) => Math.round(francs).toLocaleString("en").replaceAll(",", "'");
