import { expect, onTestFinished, test, vi } from "vitest";
import { runQueueAndSchedule } from "../src/application/background/runner.ts";
import { addUser, approveRun, grantRole, namedFile, OPERATIONS, openApplication, uploadMembers } from "../src/index.ts";
import { fundsDue, setSchedule } from "../src/nightly/schedule.ts";
import { DATE, MEMBERS, office, PATIENTLY, refusal, sample, valued } from "./support.ts";

const ROLES = ["manager", "actuary", "administrator"];

/** Each role has those before it too. Whatever is not here needs an administrator of all funds. */
const MAY = {
  anyone: `funds changePassword keys createKey revokeKey shippedTables admit secondFactor beginSecondFactor
    confirmSecondFactor renewRecoveryCodes endSecondFactor`,
  manager:
    "fund history position runs run figures whatIf report outlook forecast forecastView forecastReport savedMeasures saveMeasures removeMeasures",
  actuary: `memberFiles uploadMembers receiveFile checkDraft draft invalidRows acceptDraft dropDraft startRun cancelRun approveRun summary
    compareRuns results explain exportResults settings changeSettings setCurve accounts setAccounts removeAccounts returns setReturns importReturns saveOpinion setSchedule plan savePlan basis
    renameRun reviewApproval withdrawApproval shareRun deleteRun deleteMemberFile deletePlan deleteBasis confidentialReport exportComparison
    membersBehind movementsFiles uploadMovements importMovements removeMovements
    examplePlan exampleOutlook setOutlook copyShippedBasis importBasis startIas19 ias19Runs ias19Note`,
  administrator:
    "requireSecondApprover renameFund deleteFund grants grant fundAuditLog fundAuditActions exportFundAuditLog",
};

async function installation(members) {
  const { store, acting, addFund, file, night } = await office();
  const [fund, other] = [await addFund("own"), await addFund("other")];
  await uploadMembers(acting, fund, [namedFile(file("members.csv", members))], DATE);
  const { run } = (await night()).find((outcome) => outcome.fund === "own");
  await approveRun(acting, run);
  const { application, close } = await openApplication(store);
  onTestFinished(close);
  await addUser(acting, { email: "root@example.org" });
  async function sessionAs(role, inFund = fund) {
    const [email, password] = [`${role}@${inFund.name}.example.org`, "four words will do"];
    await grantRole(acting, await addUser(acting, { email, password }), inFund, role);
    const { name, value } = await application.logIn(email, password, "test");
    return application.sessionOf({ cookie: `${name}=${encodeURIComponent(value)}` });
  }
  return { fund, other, run, sessionAs };
}

test("every operation refuses every role below its own, and a user of another fund", async () => {
  const { fund, other, run, sessionAs } = await installation(await sample(30));
  const needOf = (name) => Object.keys(MAY).find((role) => MAY[role].split(/\s+/).includes(name));
  const guarded = Object.keys(OPERATIONS).filter((name) => needOf(name) !== "anyone");
  for (const [rank, role] of ROLES.entries()) {
    const session = await sessionAs(role);
    for (const name of guarded.filter((each) => !ROLES.slice(0, rank + 1).includes(needOf(each))))
      await expect(session[name](fund.id, run), `${name} as ${role}`).rejects.toMatchObject(refusal("forbidden"));
    expect(await session.run(fund.id, run)).toMatchObject({ status: "done" });
  }
  const outsider = await sessionAs("administrator", other);
  for (const name of guarded.filter(needOf)) {
    for (const { id } of OPERATIONS[name].scope === "run" ? [fund, other] : [fund])
      await expect(outsider[name](id, run), name).rejects.toMatchObject(refusal("not-found"));
  }
});

test("pages of a column with many ties are those of a stable sort", async () => {
  const members = await sample(700);
  const { fund, run, sessionAs } = await installation(members);
  const session = await sessionAs("actuary");
  const [header, ...rows] = (await valued(members)).csv
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const column = header.indexOf("pv_disability");
  for (const [order, sign] of [
    ["ascending", 1],
    ["descending", -1],
  ]) {
    const ids = [];
    for (let offset = 0; offset < rows.length; offset += 33) {
      const page = await session.results(fund.id, run, { sort: "disability", order, offset, limit: 33 });
      ids.push(...page.rows.map(({ id }) => id));
    }
    expect(ids).toEqual(rows.toSorted((a, b) => sign * (a[column] - b[column])).map(([id]) => id));
  }
});

test("a search finds an id in either case", async () => {
  const { fund, run, sessionAs } = await installation(await sample(30));
  const { rows } = await (await sessionAs("actuary")).results(fund.id, run, {
    search: "m0000012",
    offset: 0,
    limit: 5,
  });
  expect(rows.map(({ id }) => id)).toEqual(["M0000012"]);
});

test("a fund is due once, at its own time", async () => {
  const { store, acting, addFund } = await office();
  await addFund("daily");
  await setSchedule(acting, await addFund("weekdays"), "weekdays", "03:30");
  await setSchedule(acting, await addFund("never"), "never", "02:00");
  const due = async (since, now) => (await fundsDue(store, new Date(since), new Date(now))).map(({ name }) => name);
  expect(await due("2026-01-02T01:59:55", "2026-01-02T02:00:00")).toEqual(["daily"]);
  expect(await due("2026-01-02T02:00:00", "2026-01-02T03:30:05")).toEqual(["weekdays"]);
  // 3 January is a Saturday.
  expect(await due("2026-01-03T00:00:00", "2026-01-04T23:00:00")).toEqual(["daily"]);
});

test("the server's runner values a fund's inbox when its time comes, and leaves the others", async () => {
  const { store, acting, addFund } = await office();
  const due = await addFund("due", MEMBERS);
  await setSchedule(acting, await addFund("never", MEMBERS), "never", "02:00");
  // In the future, so that the inbox's file is old enough.
  const year = new Date().getFullYear() + 1;
  vi.setSystemTime(new Date(year, 0, 2, 1, 59, 55));
  onTestFinished(() => void vi.useRealTimers());
  const stop = new AbortController();
  const running = runQueueAndSchedule(store, { workers: 1 }, stop.signal);
  vi.setSystemTime(new Date(year, 0, 2, 2, 0, 5));
  try {
    await expect
      .poll(() => store.db.run.findMany(), { ...PATIENTLY, interval: 250 })
      .toMatchObject([{ fundId: due.id, kind: "nightly", status: "done", date: `${year - 1}-12-31`, members: 4 }]);
  } finally {
    stop.abort();
    await running;
  }
});
