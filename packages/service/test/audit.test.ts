import { BVG_PLAN } from "@barwert/core";
import { expect, test } from "vitest";
import { addUser, changeFund, findUser, grantRole, removeUser, setAdministrator } from "../src/index.ts";
import { setSchedule } from "../src/nightly/schedule.ts";
import { ROOT, withUsers } from "./logins-support.ts";
import { office, refusal } from "./support.ts";

const lastChanges = async (store) =>
  JSON.parse((await store.db.auditEntry.findFirst({ orderBy: { id: "desc" } })).changes ?? "[]");

test("a change of a fund is logged with the old and the new value of what differs, and no more", async () => {
  const { store, acting, addFund } = await office();
  const fund = await addFund("A");
  await changeFund(acting, fund.id, { name: "B", interest: 0.02, model: "rational" });
  expect(await lastChanges(store)).toEqual([
    { field: "name", old: "A", new: "B" },
    { field: "interest", old: 0.0175, new: 0.02 },
  ]);
  const accounts = (amount) => ({ assets: 1000, provisions: [{ name: "Cases", amount }] });
  await changeFund(acting, fund.id, { accounts: accounts(5) });
  await changeFund(acting, fund.id, { accounts: accounts(7) });
  expect(await lastChanges(store)).toEqual([{ field: "accounts.undated.provisions.1.amount", old: 5, new: 7 }]);
  await setSchedule(acting, fund, "daily", "03:00");
  expect(await lastChanges(store)).toEqual([{ field: "time", old: "02:00", new: "03:00" }]);
});

test("a plan that is replaced under its name shows the rule that changed", async () => {
  const { store, acting, addFund } = await office();
  const fund = await addFund("A");
  await changeFund(acting, fund.id, { plans: [{ ...BVG_PLAN, name: "BVG", conversionRate: 0.05 }] });
  expect(await lastChanges(store)).toEqual([{ field: "plan.BVG.conversionRate", old: 0.068, new: 0.05 }]);
});

test("roles are logged with what they were before", async () => {
  const { store, acting, addFund } = await office();
  const fund = await addFund("A");
  await addUser(acting, { email: "root@example.org" });
  const user = await addUser(acting, { email: "user@example.org" });
  await grantRole(acting, user, fund, "manager");
  await grantRole(acting, user, fund, "actuary");
  expect(await lastChanges(store)).toEqual([{ field: "role", old: "manager", new: "actuary" }]);
  await setAdministrator(acting, user, true);
  expect(await lastChanges(store)).toEqual([{ field: "isAdministrator", old: false, new: true }]);
  await removeUser(acting, await findUser(store, user.email));
  expect(await lastChanges(store)).toContainEqual({ field: "roles.A", old: "actuary", new: null });
});

test("a plan that is saved in the dashboard shows the rule that changed", async () => {
  const { store, addFund, as } = await withUsers();
  const [{ id }, root] = [await addFund("A"), await as(ROOT)];
  await root.savePlan(id, { name: "Cadre", conversionRate: 0.06 });
  await root.savePlan(id, { name: "Cadre", conversionRate: 0.055 });
  expect(await lastChanges(store)).toEqual([{ field: "plan.Cadre.conversionRate", old: 0.06, new: 0.055 }]);
});

test("the log is filtered, and exported as it is filtered, with entries of the first release", async () => {
  const { store, acting, addFund, as } = await withUsers();
  const [fund, root] = [await addFund("A"), await as(ROOT)];
  await addFund("other");
  for (const time of ["01T23:59:59", "02T00:00:00", "02T23:59:59", "03T00:00:00"])
    await store.db.auditEntry.create({
      data: { at: new Date(`2020-01-${time}`), actor: "old", action: "run-started", detail: time },
    });
  await changeFund(acting, fund.id, { name: "=B, C", interest: -0.005 });

  const details = async (filter) => (await root.auditLog(0, 99, filter)).map(({ detail }) => detail);
  expect(await details({ from: "2020-01-02", to: "2020-01-02" })).toEqual(["02T23:59:59", "02T00:00:00"]);
  expect(await details({ action: "user-added", search: "ROOT@" })).toEqual([ROOT]);
  expect(await root.auditLog(0, 99, { search: "-0.005" })).toMatchObject([{ action: "fund-changed" }]);
  await expect(details({ from: "2020-02-30" })).rejects.toMatchObject(refusal("date-invalid"));

  const linesOf = ({ bytes }) =>
    String(bytes)
      .trim()
      .split("\n")
      .map((line) => line.replace(/^\d+,[^,]+Z,/, ""));
  expect(linesOf(await root.exportFundAuditLog(fund.id, { action: "fund-changed" }))).toEqual([
    "entry,time,user,action,fund,detail,field,old,new",
    `test,fund-changed,"'=B, C",,name,A,"'=B, C"`,
    `test,fund-changed,"'=B, C",,interest,0.0175,-0.005`,
  ]);
  expect(linesOf(await root.exportAuditLog({ to: "2020-01-01" })).slice(1)).toEqual([
    "old,run-started,,01T23:59:59,,,",
  ]);
  expect(String((await root.exportFundAuditLog(fund.id, { fundId: undefined })).bytes)).not.toMatch(/other|logged-in/);
  expect(await root.auditLog(0, 99, { action: "audit-exported" })).toHaveLength(3);
});
