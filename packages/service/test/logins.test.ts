import { expect, onTestFinished, test, vi } from "vitest";
import { addUser, findUser, invite, OPERATIONS, setPassword } from "../src/index.ts";
import { codeOf, nextCodeOf } from "./authenticator.ts";
import { cookieOf, PASSWORD, ROOT, USER, withUsers } from "./logins-support.ts";
import { refusal } from "./support.ts";

const OTHER_PASSWORD = "another few odd words";
const refused = (call, code) => expect(call).rejects.toMatchObject(refusal(code));
const tokenOf = (link) => link.split("=")[1];

test("the tests' authenticator gives the codes of RFC 6238, appendix B", () => {
  const key = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";
  expect([59, 1111111109, 2000000000].map((seconds) => codeOf(key, 1000 * seconds))).toEqual([
    "287082",
    "081804",
    "279037",
  ]);
});

test("a common password is refused wherever one is set, and does not use a link up", async () => {
  const { acting, store, application, as } = await withUsers();
  const common =
    "password1234 123456789012 qwertzuiop12 P@ssw0rd1234 aaaaaaaaaaaaaaaa Pensionskasse2026! Sommer2025!! new@example.org";
  for (const password of common.split(" "))
    await refused(addUser(acting, { email: "new@example.org", password }), "password-common");
  const [user, password] = [await findUser(store, USER), "passwordpassword"];
  await refused(setPassword(acting, user, password), "password-common");
  await refused((await as(USER)).changePassword(PASSWORD, password, "client"), "password-common");
  const token = tokenOf(await invite(store, user));
  await refused(application.acceptInvitation(token, { email: "", password }), "password-common");
  expect(await application.acceptInvitation(token, { email: "", password: OTHER_PASSWORD })).toBe(USER);
});

test("with a second factor the password alone opens nothing, and each code works once", async () => {
  const { as, enrol, logIn, sessionOf, withCode, store } = await withUsers();
  const elsewhere = await logIn(USER);
  const first = await as(USER);
  await refused(first.beginSecondFactor("not my password", "client"), "password-wrong");
  await first.beginSecondFactor(PASSWORD, "client");
  await refused(first.confirmSecondFactor("12345"), "code-wrong");
  expect(await logIn(USER)).toMatchObject({ needsCode: false });

  const { key, code, recoveryCodes, session } = await enrol(first);
  expect([session.user.hasSecondFactor, await sessionOf(elsewhere)]).toEqual([true, undefined]);
  expect(JSON.stringify(await store.db.twoFactor.findMany())).not.toContain(recoveryCodes[0]);
  await refused(withCode(await logIn(USER), code), "code-wrong");
  for (const typed of [nextCodeOf(key).replace(/.../, "$& "), recoveryCodes[0].toUpperCase()]) {
    const half = await logIn(USER);
    expect([half.needsCode, await sessionOf(half)]).toEqual([true, undefined]);
    expect((await sessionOf(await withCode(half, typed))).user.email).toBe(USER);
    await refused(withCode(half, recoveryCodes[1]), "login-expired");
    await refused(withCode(await logIn(USER), typed), "code-wrong");
  }
  expect(await session.secondFactor()).toMatchObject({ recoveryCodesLeft: 9 });

  const renewed = await session.renewRecoveryCodes(PASSWORD, "client");
  await refused(withCode(await logIn(USER), recoveryCodes[1]), "code-wrong");
  await withCode(await logIn(USER), renewed[0]);
  const changed = await sessionOf(await session.changePassword(PASSWORD, OTHER_PASSWORD, "client"));
  await changed.endSecondFactor(OTHER_PASSWORD, "client");
  expect(await logIn(USER, OTHER_PASSWORD)).toMatchObject({ needsCode: false });
});

test("a code is checked for the user who gave the password, though the browser holds another's session", async () => {
  const { as, enrol, logIn, sessionOf, application } = await withUsers({ isSecure: true });
  const { key } = await enrol(await as(USER));
  const cookies = [await logIn(ROOT), await logIn(USER)].map(cookieOf).join("; ");
  expect((await sessionOf(await application.logInWithCode(cookies, nextCodeOf(key), "client"))).user.email).toBe(USER);
});

test("after ten wrong codes even the right one waits, however often the password is given", async () => {
  const { as, enrol, logIn, withCode } = await withUsers();
  const { key } = await enrol(await as(USER));
  for (const round of [1, 2]) {
    const half = await logIn(USER);
    for (const guess of [1, 2, 3, 4, 5]) await refused(withCode(half, `${round}${guess}`), "code-wrong");
  }
  await refused(withCode(await logIn(USER), nextCodeOf(key)), "too-many-logins");
});

test("where a second factor is required, a user without one can only set it up, and keys go on", async () => {
  const { as, enrol, logIn, sessionOf, application } = await withUsers();
  const login = await logIn(USER);
  const apiKey = await (await sessionOf(login)).createKey("Nightly");
  const { session: root } = await enrol(await as(ROOT));
  await root.requireSecondFactor(true);
  const owing = await sessionOf(login);
  for (const name of Object.keys(OPERATIONS).filter((each) => !/^(s|beginS|confirmS)econdFactor$/.test(each)))
    await refused(owing[name](), "second-factor-missing");
  expect(await (await application.sessionOf({ apiKey })).funds()).toEqual([]);
  const { session } = await enrol(owing);
  expect(await session.funds()).toEqual([]);

  const token = tokenOf(await root.inviteAgain(USER));
  await application.acceptInvitation(token, { email: "", password: OTHER_PASSWORD });
  expect(await logIn(USER, OTHER_PASSWORD)).toMatchObject({ needsCode: true });
  await root.resetSecondFactor(USER);
  expect(await sessionOf(await logIn(USER, OTHER_PASSWORD))).toMatchObject({ owesSecondFactor: true });
});

test("logins, failures and one lock are logged, and never what may be a password", async () => {
  const { application, logIn, logged } = await withUsers();
  await application.logOut(cookieOf(await logIn(ROOT)));
  await refused(logIn(PASSWORD, ROOT), "login-failed");
  for (let tries = 0; tries < 8; tries++)
    await refused(logIn(USER, "wrong"), tries < 5 ? "login-failed" : "too-many-logins");
  expect(await logged()).toEqual([
    `${ROOT} logged-in password, client`,
    `${ROOT} logged-out`,
    "unknown login-failed password, client",
    ...Array(5).fill(`${USER} login-failed password, client`),
    `${USER} login-locked password, client`,
  ]);
});

test("a key ends on its day, and one without limits does not", async () => {
  const { as, application } = await withUsers();
  const user = await as(USER);
  const keys = [await user.createKey("Short", { days: 30, isReadOnly: true }), await user.createKey("Plain")];
  await expect(user.createKey("Past", { days: 0 })).rejects.toHaveProperty("problems");
  const start = Date.now();
  onTestFinished(() => void vi.useRealTimers());
  function readOnlyAfter(days) {
    vi.setSystemTime(start + days * 86_400_000);
    return Promise.all(keys.map(async (apiKey) => (await application.sessionOf({ apiKey }))?.isReadOnly));
  }
  expect([await readOnlyAfter(29.9), await readOnlyAfter(30.1)]).toEqual([
    [true, false],
    [undefined, false],
  ]);
});

test("an administrator lists and revokes anyone's key, and so does every kind of password reset", async () => {
  const { as, application, acting, store } = await withUsers();
  const [root, user] = [await as(ROOT), await as(USER)];
  await root.createKey("Own");
  const [{ id }] = await root.keys();
  await refused(user.revokeKey(id), "not-found");
  await refused(root.revokeAnyKey(undefined), "not-found");
  let link = "";
  for (const end of [
    async () => root.revokeAnyKey((await root.allKeys()).find(({ email }) => email === USER).id),
    async () => setPassword(acting, await findUser(store, USER), OTHER_PASSWORD),
    async () => (link = await root.inviteAgain(USER)),
    () => application.acceptInvitation(tokenOf(link), { email: "", password: PASSWORD }),
  ]) {
    const apiKey = await user.createKey("Program");
    expect(await application.sessionOf({ apiKey })).toBeDefined();
    await end();
    expect(await application.sessionOf({ apiKey })).toBeUndefined();
  }
  expect(await root.allKeys()).toMatchObject([{ id, email: ROOT }]);
  expect(await root.auditLog(0, 9, { action: "key-revoked" })).toMatchObject(
    Array(4).fill({ detail: `${USER}: Program` }),
  );
});
