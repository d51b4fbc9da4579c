import { NO_CHANGE } from "@barwert/core";
import { readExampleOutlook } from "@barwert/formats";
import { expect, test } from "vitest";
import { approveRun, changeFund, figuresOf, shareRun } from "../src/index.ts";
import { fundWithUsers, rowsAt } from "./approval-support.ts";
import { codesOf, refusal } from "./support.ts";

const idsOf = (runs) => runs.map(({ id }) => id);

function numbersIn(value): number[] {
  if (typeof value === "number") return [Math.abs(value)];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(numbersIn) : [];
}

/** Whether it is shown, or is the difference of two amounts that are. To the centime, since among thousands of amounts two differ by any number of francs. */
function givesAway(seen, secret): boolean {
  const centimes = new Set([0, ...numbersIn(seen).map((amount) => Number((100 * amount).toFixed(4)))]);
  return [...centimes].some((amount) => centimes.has(amount + Math.round(100 * secret)));
}

async function allSeenBy(session, fundId) {
  const runs = await session.runs(fundId, 0, 100);
  const figures = await Promise.all(runs.map(({ id }) => session.figures(fundId, id, "en")));
  return [runs, figures, await session.funds(), await session.position(fundId), await session.history(fundId)];
}

test("a draft, and an estimate from it, exist for a manager only while it is shared", async () => {
  const { fund, acting, value, run, night, sessionAs } = await fundWithUsers();
  const manager = await sessionAs("manager");
  const draft = await value(rowsAt());
  const [estimate] = await night({ date: "2026-03-31" });
  const scenario = await run({ interest: 0.035 });
  async function expectHidden() {
    expect([await manager.runs(fund.id, 0, 10), await manager.history(fund.id)]).toEqual([[], []]);
    expect(await manager.funds()).toMatchObject([
      { headline: undefined, latest: undefined, estimate: undefined, lastNight: { status: "done", run: undefined } },
    ]);
    for (const id of [draft.id, estimate.run, scenario.id])
      for (const operation of ["run", "figures", "whatIf", "report", "forecast"])
        await expect(manager[operation](fund.id, id), operation).rejects.toMatchObject(refusal("not-found"));
  }
  await expectHidden();
  await shareRun(acting, draft.id, true);
  expect(idsOf(await manager.runs(fund.id, 0, 10))).toEqual([estimate.run, draft.id]);
  expect(await manager.position(fund.id)).toMatchObject({
    headline: { standing: "draft" },
    estimate: { run: { id: estimate.run } },
  });
  await shareRun(acting, draft.id, false);
  await expectHidden();
});

test("an approved run tells nothing of the draft that it was compared with", async () => {
  const { fund, acting, value, sessionAs } = await fundWithUsers();
  const manager = await sessionAs("manager");
  const draft = await value(rowsAt().slice(6), "2024-12-31");
  const approved = await approveRun(acting, (await value(rowsAt(1))).id);
  expect(codesOf(approved.flags)).toContain("reserve-moved");
  const seen = await allSeenBy(manager, fund.id);
  expect(givesAway(seen, draft.reserve)).toBe(false);
  expect(JSON.stringify(seen)).not.toMatch(/reserve-moved|31\.12\.2024/);
  expect(JSON.stringify(seen)).toContain("The analysis of change is left out");
  await approveRun(acting, draft.id);
  const { sections } = await manager.figures(fund.id, approved.id, "en");
  expect(sections.balance.exhibits[0].headings).toContain("31.12.2024");
  expect(sections.change.exhibits).not.toEqual([]);
});

test("after a correction by one member, no two runs that a manager sees differ by that member", async () => {
  const { fund, acting, value, sessionAs } = await fundWithUsers();
  const [manager, actuary] = [await sessionAs("manager"), await sessionAs("actuary")];
  const wrong = await approveRun(acting, (await value(rowsAt(), "2024-12-31")).id);
  const later = await approveRun(acting, (await value(rowsAt(1))).id);
  const twin = await shareRun(acting, (await value(rowsAt(), "2024-12-31")).id, true);
  const corrected = await value(rowsAt().slice(1), "2024-12-31");
  await expect(shareRun(acting, corrected.id, true)).rejects.toMatchObject(refusal("run-has-rival"));
  await approveRun(acting, corrected.id);
  expect(idsOf(await actuary.runs(fund.id, 0, 10))).toEqual([corrected.id, twin.id, later.id, wrong.id]);
  expect(idsOf(await manager.runs(fund.id, 0, 10))).toEqual([corrected.id, later.id]);
  expect(givesAway(await allSeenBy(actuary, fund.id), 301_234)).toBe(true);
  expect(givesAway(await allSeenBy(manager, fund.id), 301_234)).toBe(false);
  const { sections } = await manager.figures(fund.id, later.id, "en");
  expect(numbersIn(sections.balance)).toContain(corrected.reserve);
});

test("the pension of the one pensioner who died is not the difference of two years' sums", async () => {
  const { fund, acting, value, sessionAs } = await fundWithUsers();
  await approveRun(acting, (await value([...rowsAt(), "X,m,1935-01-01,retired,,,43211,East,no"], "2024-12-31")).id);
  await approveRun(acting, (await value(rowsAt(1))).id);
  expect(givesAway(await allSeenBy(await sessionAs("actuary"), fund.id), 43_211)).toBe(true);
  const seen = await allSeenBy(await sessionAs("manager"), fund.id);
  // The pensions paid count half a year of it.
  for (const secret of [43_211, 43_211 / 2]) expect(givesAway(seen, secret)).toBe(false);
});

test("one insured pension is not the reserve less the balance sheet's capital", async () => {
  const { fund, store, acting, value, sessionAs } = await fundWithUsers();
  const insured = "X,m,1950-01-01,retired,,,43211,East,yes";
  const secrets = [];
  for (const [years, date] of ["2024-12-31", "2025-12-31"].entries()) {
    const { id } = await approveRun(acting, (await value([...rowsAt(years), insured], date)).id);
    secrets.push((await figuresOf(store, id)).summary.insured.reserve);
  }
  for (const [role, isTold] of [
    ["actuary", true],
    ["manager", false],
  ]) {
    const session = await sessionAs(role);
    const seen = [await allSeenBy(session, fund.id), await session.whatIf(fund.id, 2, NO_CHANGE)];
    expect(
      secrets.map((secret) => givesAway(seen, secret)),
      role,
    ).toEqual([isTold, isTold]);
  }
});

test("an estimate and a forecast leave one insured pension out too", async () => {
  const insured = (pension) => `X,m,1950-01-01,retired,,,${pension},East,yes`;
  async function seenWith(pension) {
    const { fund, acting, value, night, sessionAs } = await fundWithUsers();
    await changeFund(acting, fund.id, { outlook: await readExampleOutlook() });
    // With no actives, a manager gets every amount of the forecast.
    const { id } = await approveRun(
      acting,
      (await value([...rowsAt().filter((row) => row[0] === "P"), insured(pension)])).id,
    );
    const [{ run }] = await night({ date: "2026-03-31" });
    const manager = await sessionAs("manager");
    const forecast = await manager.forecast(fund.id, id, { years: 3, paths: 0 });
    expect(forecast.years[1].flows.pensions).toBeGreaterThan(0);
    const { reserve } = await manager.run(fund.id, run);
    return numbersIn([reserve, await manager.figures(fund.id, run, "en"), forecast]);
  }
  expect(await seenWith(43_211)).toEqual(await seenWith(87_654));
});

test("where an insurer pays all pensions but one, a manager gets no payments of that one", async () => {
  const { fund, acting, value, sessionAs } = await fundWithUsers();
  await changeFund(acting, fund.id, { outlook: await readExampleOutlook() });
  const rows = rowsAt().map((row) => (/^P[1-9]/.test(row) ? row.replace(/no$/, "yes") : row));
  const { id } = await value(rows);
  const [actuary, manager] = [await sessionAs("actuary"), await sessionAs("manager")];
  expect((await actuary.reviewApproval(fund.id, id, "en")).warnings.join()).toContain("fewer than five pensioners");
  await approveRun(acting, id);
  const titlesFor = async (session) =>
    (await session.figures(fund.id, id, "en")).sections.cashFlows.exhibits.map(({ title }) => title);
  expect.soft(await titlesFor(manager)).toEqual((await titlesFor(actuary)).slice(1));
  await expect.soft(manager.forecast(fund.id, id, { years: 1 })).rejects.toMatchObject(refusal("too-few-people"));
  await expect.soft(manager.whatIf(fund.id, id, NO_CHANGE)).rejects.toMatchObject(refusal("too-few-people"));
});
