import { returnPath } from "../src/lib/return-path.ts";
import { actAs, card, emailOf, expect, inspect, tab, test } from "./fixtures.ts";
import { PASSWORD } from "./server.ts";

const MEMBERS = "id,sex,birth_date,status,pension\n1003,m,1949-11-12,retired,31440\n";

async function open(page, server, section) {
  await actAs(page, "actuary");
  const path = `/funds/${server.fund.id}${section}`;
  await page.goto(path);
  // Its button is enabled once the page's scripts have loaded.
  await expect(page.getByRole("button", { name: "Log out" })).toBeEnabled();
  return path;
}

/** Ends the login, does `act`, and logs in on the page that this leads to. */
async function interrupted(page, path, act) {
  await page.context().clearCookies();
  await act();
  await expect(page).toHaveURL(/\/login\?next=/);
  await page.getByLabel("E-mail address").fill(emailOf("actuary"));
  await page.getByLabel("Password").fill(PASSWORD);
  await page.getByRole("button", { name: "Log in" }).click();
  await expect(page).toHaveURL(path);
}

test("an upload after the login has ended leads to the login, and back", async ({ page, server }) => {
  const path = await open(page, server, "/members");
  // Large enough for the refusal to come while it is still being sent.
  await page.getByLabel("Drop files here").setInputFiles(server.file("large.csv", MEMBERS.repeat(400_000)));
  await page.getByLabel("Valuation date").fill("2024-06-30");
  await interrupted(page, path, () => page.getByRole("button", { name: "Upload and check" }).click());
  await expect(page.getByText("Choose the files again.")).toBeVisible();
  await expect(page.getByLabel("Valuation date")).toHaveValue("2024-06-30");
});

test("a form keeps what was typed through a login, and says that it is not saved", async ({ page, server }) => {
  const path = await open(page, server, "/settings");
  const night = card(page, "Nightly run");
  await night.getByLabel("Time").fill("03:45");
  await night.getByLabel("Days").selectOption("weekdays");
  await night.getByRole("checkbox").first().check();
  await interrupted(page, path, () => night.getByRole("button", { name: "Save" }).click());
  await expect(page.getByText("nothing was saved. What you typed is filled in again")).toBeVisible();
  await expect(night.getByLabel("Time")).toHaveValue("03:45");
  await expect(night.getByLabel("Days")).toHaveValue("weekdays");
  await expect(night.getByRole("checkbox").first()).toBeChecked();
  await inspect(page, "typed-before-login");
});

test("a link, a download and a slider lead to the login and back, and never to another site", async ({
  page,
  server,
}) => {
  const path = await open(page, server, "");
  await interrupted(page, path, () => page.locator("a[href*='report.pdf']").first().click());
  await interrupted(page, `${path}/what-if`, () => page.locator(`nav a[href$='/what-if']`).click());
  await interrupted(page, `${path}/what-if`, () => page.getByRole("slider").first().press("ArrowRight"));
  for (const next of ["//other.example/a", "/.//other.example/a", "/\\other.example/a", "https://other.example/a"])
    expect(returnPath(next), next).toBe("/");
});

test("an open page outlasts a restart of the server", async ({ page, server }) => {
  const path = await open(page, server, "/settings");
  const night = card(page, "Nightly run");
  const waiting = page.getByText("This page goes on by itself");
  await night.getByLabel("Time").fill("04:15");
  await server.restart(async () => {
    await night.getByRole("button", { name: "Save" }).click();
    await expect.soft(night.getByRole("alert")).toContainText("The server did not answer");
    await expect.soft(night.getByLabel("Time")).toHaveValue("04:15");
    await tab(page, "Runs").click();
    await expect.soft(waiting).toBeVisible();
  });
  await expect(page).toHaveURL(path.replace("settings", "runs"));
  await expect(waiting).toBeHidden();

  await test.step("and behind a proxy, which answers 502 meanwhile", async () => {
    await page.route("**/members*", (route) => route.fulfill({ status: 502, body: "Bad Gateway" }));
    await tab(page, "Member files").click();
    await expect(waiting).toBeVisible();
    await page.unrouteAll();
    await expect(page.getByLabel("Valuation date")).toBeVisible();
  });
});

test("an upload that is no longer open says where it went", async ({ page, server }) => {
  await open(page, server, "/members/stored-or-expired");
  await expect(page.getByText("This upload is no longer open")).toBeVisible();
});
