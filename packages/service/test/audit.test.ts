import { BVG_PLAN } from "@barwert/core";
import { expect, test } from "vitest";
import { addUser, changeFund, findUser, grantRole, removeUser, setAdministrator } from "../src/index.ts";
import { setSchedule } from "../src/nightly/schedule.ts";
import { office } from "./support.ts";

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
