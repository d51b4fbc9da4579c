import { expect, onTestFinished, test } from "vitest";
import { addUser, requireSecondFactor } from "../src/index.ts";
import { nextCodeOf } from "./authenticator.ts";
import { cookieOf, USER, withUsers } from "./logins-support.ts";
import { CLIENT, startProvider } from "./open-id-provider.ts";
import { refusal } from "./support.ts";

/** Never fetched: the test takes the query from it. */
const REDIRECT = "https://barwert.example.org/login/sso/callback";
const VISITOR = { sub: "1", email: "User@Example.org", email_verified: true };
const refused = (call, code) => expect(call).rejects.toMatchObject(refusal(code));

/** Follows the provider's redirects as a browser would, and returns the query that it ends with. */
async function visit(start) {
  const cookies = [];
  let url = new URL(start);
  while (url.hostname === "127.0.0.1") {
    const { headers } = await fetch(url, { redirect: "manual", headers: { cookie: cookies.join("; ") } });
    cookies.unshift(...headers.getSetCookie().map((cookie) => cookie.split(";")[0]));
    url = new URL(headers.get("location") ?? expect.unreachable(), url);
  }
  return String(url.searchParams);
}

async function withProvider(options = {}) {
  const provider = await startProvider();
  onTestFinished(provider.stop);
  provider.admit(REDIRECT);
  const here = await withUsers({ openId: { issuer: provider.issuer, ...CLIENT, ...options } });
  const sso = here.application.singleSignOn;
  async function answerFor(visitor) {
    provider.visitor = visitor;
    const { url, cookie } = await sso.begin(REDIRECT);
    return [await visit(url), cookieOf(cookie)];
  }
  const finish = (query, cookie) => sso.finish(REDIRECT, query, cookie, "client");
  return {
    ...here,
    provider,
    sso,
    answerFor,
    finish,
    signOn: async (visitor) => finish(...(await answerFor(visitor))),
  };
}

test("the provider logs in a user who was added, and nobody else", async () => {
  const { signOn, sessionOf, store, logged } = await withProvider();
  await refused(signOn({ ...VISITOR, email: "stranger@example.org" }), "sso-no-user");
  for (const email_verified of [false, undefined])
    await refused(signOn({ ...VISITOR, email_verified }), "sso-unverified");
  await refused(signOn(undefined), "sso-failed");
  expect([await store.db.user.count(), await store.db.session.count()]).toEqual([2, 0]);
  expect((await sessionOf(await signOn(VISITOR))).user).toMatchObject({
    email: USER,
    hasSingleSignOn: true,
    hasPassword: true,
  });
  expect(await store.db.account.findFirst({ where: { accountId: "1" } })).toMatchObject({
    accessToken: null,
    idToken: null,
  });
  expect(await logged()).toEqual([
    "stranger@example.org login-failed single-sign-on, signup_disabled, client",
    ...Array(2).fill(`${USER} login-failed single-sign-on, account_not_linked, client`),
    "unknown login-failed single-sign-on, access_denied, client",
    `${USER} logged-in single-sign-on, client`,
  ]);
});

test("an answer counts once, and only in the browser that asked", async () => {
  const { answerFor, finish } = await withProvider();
  const [[query, cookie], [, otherCookie]] = [await answerFor(VISITOR), await answerFor(VISITOR)];
  for (const wrong of ["", otherCookie]) await refused(finish(query, wrong), "sso-failed");
  await finish(query, cookie);
  await refused(finish(query, cookie), "sso-failed");
});

test("a required second factor holds for single sign-on too, with no password to set it up by", async () => {
  const { signOn, sessionOf, acting, enrol, withCode } = await withProvider();
  const visitor = { ...VISITOR, email: "new@example.org" };
  await addUser(acting, visitor);
  await requireSecondFactor(acting, true);
  const session = await sessionOf(await signOn(visitor));
  expect(session).toMatchObject({ owesSecondFactor: true, user: { hasPassword: false } });
  const { key } = await enrol(session, "");
  const half = await signOn(visitor);
  expect([half.needsCode, await sessionOf(half)]).toEqual([true, undefined]);
  expect(await sessionOf(await withCode(half, nextCodeOf(key)))).toMatchObject({ owesSecondFactor: false });
});

test("a provider that is trusted to check is believed, unless it says no, and a password gains nothing by it", async () => {
  const { signOn, sessionOf, acting, as } = await withProvider({ trustsEmail: true, trustsSecondFactor: true });
  await requireSecondFactor(acting, true);
  await refused(signOn({ ...VISITOR, email_verified: false }), "sso-unverified");
  expect(await sessionOf(await signOn({ ...VISITOR, email_verified: undefined }))).toMatchObject({
    owesSecondFactor: false,
  });
  expect(await as(USER)).toMatchObject({ owesSecondFactor: true });
});

test("a wrong secret and a provider that is down are told, and passwords go on working", async () => {
  const { signOn, provider, sso, as } = await withProvider({ clientSecret: "wrong" });
  await refused(signOn(VISITOR), "sso-failed");
  provider.stop();
  await refused(sso.begin(REDIRECT), "sso-unreachable");
  expect((await as(USER)).user.email).toBe(USER);
});
