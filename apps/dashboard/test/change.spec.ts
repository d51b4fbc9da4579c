import { actAs, expect, inspect, tab, test } from "./fixtures.ts";

test("an actuary opens the members behind a line, and stores movements", async ({ page, server }) => {
  const run = server.runs.findLast(({ previousRunId, date }) => previousRunId !== null && date.endsWith("-12-31"));
  await actAs(page, "actuary");
  await page.goto(`/funds/${server.fund.id}/runs/${run.id}`);
  const line = page
    .getByRole("table", { name: "Movement of the active members' savings" })
    .getByRole("row", { name: /Vested benefits paid/ });
  const amount = Number((await line.getByRole("cell").innerText()).replaceAll("'", ""));
  await inspect(page, "run-with-change");
  await line.getByRole("link").click();
  const sum = /CHF (\S+)\. The largest/.exec(await page.getByText(/The largest amounts come first/).innerText())[1];
  expect(Math.round(Number(sum.replaceAll("'", "")))).toBe(amount);
  await expect(page.getByRole("table", { name: "Members behind a line" })).toContainText("Active members");
  await inspect(page, "members-behind");

  await tab(page, "Member files").click();
  await page.getByRole("link", { name: "Movements from the books" }).click();
  await page.waitForURL(/movements$/);
  const upload = async (rows) => {
    await page.locator("input[type=file]").setInputFiles(server.file("moved.csv", `id;Grund;Betrag\n${rows}\n`));
    await page.getByRole("button", { name: "Store the movements" }).click();
  };
  await upload("1;Ferien;100");
  await expect(page.getByText(/kind of this movement/i)).toBeVisible();
  await upload("1;Einkauf;100");
  await expect(page.getByRole("table", { name: "Movements from the books" })).toContainText("moved.csv");
  await inspect(page, "movements");
  await page.getByRole("button", { name: "Remove" }).click();
  await expect(page.getByRole("table", { name: "Movements from the books" })).toBeHidden();
});
