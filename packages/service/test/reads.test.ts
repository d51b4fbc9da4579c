import { createHash } from "node:crypto";
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { closeSync, openSync, renameSync, writeSync } from "node:fs";
import { text } from "node:stream/consumers";
import Database from "better-sqlite3";
import { expect, onTestFinished, test, vi } from "vitest";
import { addUser, openApplication, removeUser } from "../src/index.ts";
import { codesOf, MEMBERS, office, PATIENTLY, refusal, valued } from "./support.ts";

const LOGIN = { email: "root@example.org", password: "four words will do" };

/** A fund with a run, a user with a cookie and a key, and a second connection as another process would have it. */
async function installation() {
  const here = await office();
  const fund = await here.addFund("A", MEMBERS);
  const [{ run }] = await here.night();
  await addUser(here.acting, LOGIN);
  const running = await openApplication(here.store);
  onTestFinished(running.close);
  const { application } = running;
  const { name, value } = await application.logIn(LOGIN.email, LOGIN.password, "test");
  const cookie = `${name}=${encodeURIComponent(value)}`;
  const apiKey = await (await application.sessionOf({ cookie })).createKey("Test");
  const other = new Database(here.store.folder.database);
  onTestFinished(() => void other.close());
  const column = (sql) => other.prepare(sql).pluck().all();
  return { ...here, running, application, fund, run, cookie, apiKey, other, column };
}

const PAST = "'2020-01-01T00:00:00.000+00:00'";
const READS_LOGGED = "SELECT action FROM AuditEntry WHERE action LIKE '%-exported' OR action LIKE '%-explained'";

test("checking a key or a cookie writes nothing, be it valid or expired", async () => {
  const { application, cookie, apiKey, other, column } = await installation();
  const emails = () =>
    Promise.all([{ cookie }, { apiKey }].map(async (given) => (await application.sessionOf(given))?.user.email));
  const version = column("PRAGMA data_version");
  expect(await emails()).toEqual([LOGIN.email, LOGIN.email]);
  other.exec(`UPDATE Session SET expiresAt = ${PAST}; UPDATE Apikey SET expiresAt = ${PAST}`);
  expect(await emails()).toEqual([undefined, undefined]);
  expect(column("PRAGMA data_version")).toEqual(version);
  await application.logIn(LOGIN.email, LOGIN.password, "test");
  expect(column(`SELECT expiresAt = ${PAST} FROM Session`)).toEqual([0]);
});

test("a key as the first release stored it works until it is disabled, revoked or without its user", async () => {
  const { application, acting, other } = await installation();
  const user = await addUser(acting, { email: "program@example.org" });
  const apiKey = `barwert_${"k".repeat(64)}`;
  const store = () =>
    other
      .prepare(`INSERT INTO Apikey (id, referenceId, key, createdAt, updatedAt) VALUES ('old', ?, ?, ${PAST}, ${PAST})`)
      .run(user.id, createHash("sha256").update(apiKey).digest("base64url"));
  for (const end of [
    () => other.exec("UPDATE Apikey SET enabled = 0"),
    (session) => session.revokeKey("old"),
    () => removeUser(acting, user),
  ]) {
    other.exec("DELETE FROM Apikey");
    store();
    const session = await application.sessionOf({ apiKey });
    expect(session.user.email).toBe(user.email);
    await end(session);
    expect(await application.sessionOf({ apiKey })).toBeUndefined();
  }
});

test("a key's last use is shown at once, and stored when the server stops", async () => {
  const { application, running, apiKey, column } = await installation();
  const [{ lastRequest }] = await (await application.sessionOf({ apiKey })).keys();
  expect(column("SELECT lastRequest FROM Apikey")).toEqual([null]);
  await running.close();
  expect(column("SELECT lastRequest FROM Apikey").map((stored) => new Date(stored))).toEqual([lastRequest]);
});

test("behind another's write lock a server starts and every export is answered, and logged once it can be", async () => {
  const { store, fund, run, apiKey, other, column } = await installation();
  other.exec("BEGIN IMMEDIATE");
  const { application, close } = await openApplication(store);
  onTestFinished(close);
  const session = await application.sessionOf({ apiKey });
  await session.report(fund.id, run, "xlsx", "en");
  await session.explain(fund.id, run, 0);
  expect(await text((await session.exportResults(fund.id, run, "csv")).stream)).toBe((await valued(MEMBERS)).csv);
  expect([application.faults(), column(READS_LOGGED)]).toEqual([[], []]);
  other.exec("ROLLBACK");
  await expect
    .poll(() => column(READS_LOGGED), PATIENTLY)
    .toEqual(["report-exported", "member-explained", "results-exported"]);
  await session.explain(fund.id, run, 0);
  expect(column(READS_LOGGED)).toHaveLength(4);
});

test("a damaged database is told as such, and never as a wrong key, cookie or password", async () => {
  const { application, store, cookie, apiKey, other, column } = await installation();
  const pages = column("SELECT rootpage FROM sqlite_master WHERE tbl_name IN ('Apikey', 'Session', 'Account')");
  const [size] = column("PRAGMA page_size");
  other.exec("PRAGMA wal_checkpoint(TRUNCATE)");
  const descriptor = openSync(store.folder.database, "r+");
  onTestFinished(() => closeSync(descriptor));
  for (const page of pages) writeSync(descriptor, Buffer.alloc(size, "ruined"), 0, size, (page - 1) * size);
  // A write makes the other connections drop what they have cached.
  other.exec("INSERT INTO Setting VALUES ('key', '')");
  const damaged = refusal("database-damaged");
  for (const given of [{ cookie }, { apiKey }])
    await expect(application.sessionOf(given)).rejects.toMatchObject(damaged);
  for (let tries = 0; tries < 7; tries++)
    await expect(application.logIn(LOGIN.email, LOGIN.password, "test")).rejects.toMatchObject(damaged);
  expect(codesOf(application.faults())).toEqual(["database-damaged"]);
});

test("logging out ends the session, or says that it could not", async () => {
  const { application, cookie, other } = await installation();
  other.exec("CREATE TRIGGER fault BEFORE DELETE ON Session BEGIN SELECT RAISE(ABORT, 'refused'); END");
  await expect(application.logOut(cookie)).rejects.toThrow();
  other.exec("DROP TRIGGER fault");
  await application.logOut(cookie);
  expect(await application.sessionOf({ cookie })).toBeUndefined();
});

test("health tells of a database that is gone, until it is back", async () => {
  const { application, store, file } = await installation();
  renameSync(store.folder.database, file("moved"));
  expect(codesOf(application.faults())).toEqual(["database-unreadable"]);
  renameSync(file("moved"), store.folder.database);
  expect(application.faults()).toEqual([]);
});

test("health tells of a queue whose process died, until another works", async () => {
  const { application, running } = await installation();
  vi.spyOn(console, "error").mockImplementation(() => undefined);
  onTestFinished(() => void vi.restoreAllMocks());
  const children = [];
  const onChild = ({ process: child }) => children.push(child);
  subscribe("child_process", onChild);
  running.startQueue({ workers: 1 });
  unsubscribe("child_process", onChild);
  expect(application.faults()).toEqual([]);
  for (const child of children) child.kill("SIGKILL");
  await expect.poll(() => codesOf(application.faults()), PATIENTLY).toEqual(["helper-died"]);
  await expect.poll(() => application.faults(), PATIENTLY).toEqual([]);
});
