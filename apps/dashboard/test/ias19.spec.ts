import { actAs, emailOf, expect, inspect, test } from "./fixtures.ts";

const membersWith = (savings) => `id,sex,birth_date,status,salary,savings,pension,entry_date
1,m,1975-03-04,active,90000,${savings},,2010-01-01
2,f,1950-05-06,retired,,,24000,
`;
const FLOWS = {
  "Plan assets at the opening": 600_000,
  "Plan assets at the closing": 640_000,
  "Employer contributions": 6750,
  "Employee contributions": 6750,
  "Transfers in and purchases": 0,
  "Administration costs": 500,
};

test("an actuary makes the IAS 19 note of a year, which is no valuation of the fund", async ({ page, server }) => {
  const { id } = server.barwert(["fund", "add", "Werk AG"]);
  for (const role of ["actuary", "manager"]) server.barwert(["user", "grant", emailOf(role), id, role]);
  await actAs(page, "actuary");
  const api = `/api/v1/funds/${id}`;
  const upload = (date, savings) =>
    page.request.post(`${api}/member-files?date=${date}&name=${date}.csv`, { data: membersWith(savings) });

  await upload("2024-12-31", 300_000);
  expect((await page.request.post(`${api}/ias19`, { data: { outlook: {} } })).status()).toBe(422);
  const outlook = { salaryGrowth: 0.01, turnover: { 17: 0.1 } };
  const opening = await (await page.request.post(`${api}/ias19`, { data: { discount: 0.015, outlook } })).json();
  await expect.poll(async () => (await page.request.get(`${api}/runs/${opening.id}/ias19`)).status()).toBe(200);

  await upload("2025-12-31", 317_250);
  await page.goto(`/funds/${id}/ias19`);
  await expect(page.getByLabel("Salary growth")).toHaveValue("1");
  await page.getByLabel("Discount rate").fill("1.1");
  await page.getByLabel("Opening valuation").selectOption(String(opening.id));
  for (const [label, amount] of Object.entries(FLOWS)) await page.getByLabel(label).fill(String(amount));
  await page.getByRole("button", { name: "Value by IAS 19" }).click();
  await expect(page.getByText('"Benefits paid" is missing')).toBeVisible();
  await inspect(page, "ias19");
  await page.getByLabel("Benefits paid").fill("24000");
  await page.getByRole("button", { name: "Value by IAS 19" }).click();
  await expect(page.getByRole("heading", { name: "In other comprehensive income" })).toBeVisible();
  await expect(page.getByRole("button", { name: "Approve" })).toHaveCount(0);
  await inspect(page, "ias19-note");

  const [{ run, dbo }] = await (await page.request.get(`${api}/ias19`)).json();
  const results = await (await page.request.get(`${api}/runs/${run.id}/results.csv`)).text();
  const [header, ...rows] = results.trim().split(/\r?\n/);
  expect(header).toBe("id,status,age,dbo,service_cost,employee_contributions");
  expect(rows.reduce((sum, row) => sum + Number(row.split(",")[3]), 0)).toBeCloseTo(dbo, 3);
  expect((await page.request.get(`${api}/runs/${run.id}/report.pdf`)).headers()["content-disposition"]).toContain(
    "IAS 19",
  );
  expect((await page.request.post(`${api}/runs/${run.id}/approve`)).status()).toBe(409);
  expect((await (await page.request.get("/api/v1/funds")).json()).find((fund) => fund.id === id).latestRun).toBeNull();

  await actAs(page, "manager");
  expect((await page.request.get(`/funds/${id}/runs/${run.id}`)).status()).toBe(404);
  expect((await page.request.get(`${api}/runs/${run.id}/report.pdf`)).status()).toBe(404);
});
