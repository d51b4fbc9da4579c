import { forecastFund, valueFund } from "@barwert/batch";
import { forecastProfileOf } from "@barwert/core";
import { parseAccounts, readExampleOutlook } from "@barwert/formats";
import { expect, onTestFinished, test } from "vitest";
import {
  addUser,
  approveRun,
  assumptionsOfFund,
  changeFund,
  deleteFund,
  grantRole,
  openApplication,
} from "../src/index.ts";
import { DATE, office, refusal, sample } from "./support.ts";

async function installation(members, changes) {
  const here = await office();
  const fund = await here.addFund("own", members, changes);
  const [{ run }] = await here.night();
  await approveRun(here.acting, run);
  const { application, close } = await openApplication(here.store);
  onTestFinished(close);
  await addUser(here.acting, { email: "root@example.org" });
  async function sessionAs(role, name = role) {
    const [email, password] = [`${name}@example.org`, "four words will do"];
    await grantRole(here.acting, await addUser(here.acting, { email, password }), fund, role);
    const cookie = await application.logIn(email, password, "test");
    return application.sessionOf({ cookie: `${cookie.name}=${encodeURIComponent(cookie.value)}` });
  }
  return { ...here, fund, run, sessionAs };
}

const accounts = parseAccounts({ date: DATE, assets: 30e6, provisions: [{ type: "conversion-losses" }] });
const outlook = await readExampleOutlook();

test("a stored run is forecast as its file is, on the accounts that it was made with", async () => {
  const members = await sample(150);
  const { fund, run, store, acting, file, night, sessionAs } = await installation(members, { accounts });
  const [actuary, manager] = [await sessionAs("actuary"), await sessionAs("manager")];
  await expect(actuary.forecast(fund.id, run, {})).rejects.toMatchObject(refusal("outlook-missing"));
  await actuary.setOutlook(fund.id, outlook);
  await changeFund(acting, fund.id, { accounts: { ...accounts, assets: 1 } });

  const { assumptions } = await assumptionsOfFund(store, fund, DATE);
  const valued = await valueFund({
    files: [file("m.csv", members)],
    assumptions,
    profile: forecastProfileOf(assumptions, accounts),
  });
  const direct = await forecastFund({ ...valued, assumptions }, { accounts, outlook, years: 5, paths: 2000 });
  expect((await actuary.forecast(fund.id, run, { years: 5 })).years).toEqual(direct.years);

  // So few retire in a year that its amounts would be theirs.
  const { years } = await manager.forecast(fund.id, run, { years: 5 });
  expect(years[5]).toMatchObject({ coverageRatio: Number(direct.years[5].coverageRatio.toFixed(3)) });
  expect(JSON.stringify(years)).not.toMatch(/Capital|flows|Assets/);
  expect((await manager.forecastView(fund.id, run, { years: 5 }, "de")).exhibits.years).toEqual([]);

  const [estimate] = await night({ date: "2026-02-28" });
  expect(await actuary.run(fund.id, estimate.run)).toMatchObject({ kind: "estimate" });
  await expect(actuary.forecast(fund.id, estimate.run, {})).rejects.toThrow(/never starts from an estimate/);
});

test("measures are saved by name, and a manager cannot replace another's", async () => {
  const { fund, run, store, acting, sessionAs } = await installation(await sample(30), { outlook });
  const [actuary, one, other] = [
    await sessionAs("actuary"),
    await sessionAs("manager", "one"),
    await sessionAs("manager", "other"),
  ];
  await expect(actuary.forecast(fund.id, run, {})).rejects.toThrow(/has no accounts/);
  await one.saveMeasures(fund.id, " Lower ", { conversionRate: 0.05 });
  await expect(one.saveMeasures(fund.id, "Wrong", { conversionRate: 5 })).rejects.toMatchObject(
    refusal("value-invalid"),
  );
  await expect(other.saveMeasures(fund.id, "Lower", {})).rejects.toMatchObject(refusal("measures-of-another"));
  await expect(other.removeMeasures(fund.id, "Lower")).rejects.toMatchObject(refusal("measures-of-another"));
  expect(await other.savedMeasures(fund.id)).toEqual([
    { name: "Lower", measures: { conversionRate: 0.05 }, mayChange: false },
  ]);
  await actuary.removeMeasures(fund.id, "Lower");
  expect(await one.savedMeasures(fund.id)).toEqual([]);
  await deleteFund(acting, fund);
  expect(await store.db.setting.count({ where: { key: { startsWith: "measures:" } } })).toBe(0);
});
