import { refuse } from "@barwert/core";
import type { Store } from "@barwert/store";
import { getCookies, parseCookies } from "better-auth/cookies";
import { RateLimiterMemory } from "rate-limiter-flexible";
import { finding } from "#problems";
import { audit } from "../audit.ts";
import { type Auth, type AuthOptions, createAuth, type Login, loginIn, refusalCode, throwCause } from "./auth.ts";
import { auditLogin } from "./login-audit.ts";
import { LoginLimit } from "./login-limits.ts";
import { listUsers, type User } from "./users.ts";

const FAILURES = { forAnAddress: 5, fromAClient: 30 };
/** A code is accepted in its own half minute, and in the one before and after. */
const CODE_SECONDS = 90;

/** Who is asking, by a session's cookie. Finding out writes nothing, and a fault is never taken for a no. */
export class Logins {
  readonly auth: Auth;
  private readonly store: Store;
  private readonly options: AuthOptions;
  private readonly byAddress = new LoginLimit(FAILURES.forAnAddress);
  private readonly byClient = new LoginLimit(FAILURES.fromAClient);
  /** better-auth would accept a code again, which RFC 6238, section 5.2, forbids. */
  private readonly usedCodes = new RateLimiterMemory({ points: 1, duration: CODE_SECONDS });

  constructor(store: Store, options: AuthOptions) {
    this.store = store;
    this.options = options;
    this.auth = createAuth(options);
  }

  /** Runs a call in which better-auth checks a password, within the limits on failures. */
  async withPassword<T>(
    email: string,
    client: string,
    call: () => Promise<T>,
    wrong = finding("password-wrong"),
  ): Promise<T> {
    const tried = { email, client, means: "password" } as const;
    const onLock = () => auditLogin(this.store, "login-locked", tried);
    await this.byClient.count(client, onLock);
    await this.byAddress.count(email, onLock);
    const result = await call().catch(async (error) => {
      try {
        refusalCode(error);
      } catch (fault) {
        // A fault of the server is no failed login.
        await Promise.all([this.byAddress.takeOff(email), this.byClient.takeOff(client)]);
        throw fault;
      }
      await auditLogin(this.store, "login-failed", tried);
      return refuse(wrong);
    });
    await Promise.all([this.byAddress.forget(email), this.byClient.takeOff(client)]);
    return result;
  }

  async logIn(given: string, password: string, client: string): Promise<Login> {
    const email = given.trim().toLowerCase().slice(0, 320);
    const signIn = () => this.auth.api.signInEmail({ body: { email, password }, returnHeaders: true });
    const login = loginIn((await this.withPassword(email, client, signIn, finding("login-failed"))).headers);
    const expired = { where: { expiresAt: { lt: new Date() } } };
    await this.store.db.session.deleteMany(expired);
    await this.store.db.verification.deleteMany(expired);
    if (!login.needsCode) await auditLogin(this.store, "logged-in", { email, client, means: "password" });
    return login;
  }

  /** The second step, by a code from the app or a recovery code. better-auth limits the tries. */
  async logInWithCode(cookie: string, given: string, client: string): Promise<Login> {
    const { user, headers } = (await this.challengeOf(cookie)) ?? refuse(finding("login-expired"));
    const typed = given.toLowerCase().replace(/[\s-]/g, "");
    const isOfApp = /^\d*$/.test(typed);
    const tried = { email: user.email, client, means: isOfApp ? "authenticator" : "recovery-code" } as const;
    await this.byClient.count(client, () => auditLogin(this.store, "login-locked", tried));
    const fail = async (code: string): Promise<never> => {
      const isLocked = code === "ACCOUNT_TEMPORARILY_LOCKED";
      await auditLogin(this.store, isLocked ? "login-locked" : "login-failed", tried);
      const isOver = /TOO_MANY_ATTEMPTS|COOKIE/.test(code);
      return refuse(finding(isLocked ? "too-many-logins" : isOver ? "login-expired" : "code-wrong"));
    };
    if (isOfApp && !(await this.isFirstUse(user, typed))) await fail("");
    const { verifyTOTP, verifyBackupCode } = this.auth.api;
    const reply = await (isOfApp
      ? verifyTOTP({ headers, body: { code: typed }, returnHeaders: true })
      : verifyBackupCode({ headers, body: { code: `${typed.slice(0, 5)}-${typed.slice(5)}` }, returnHeaders: true })
    ).catch((error) => fail(refusalCode(error)));
    await this.byClient.takeOff(client);
    await auditLogin(this.store, "logged-in", tried);
    return loginIn(reply.headers);
  }

  /** Notes that the code is used. */
  isFirstUse(user: User, code: string): Promise<boolean> {
    return this.usedCodes.consume(`${user.id} ${code.slice(0, 10)}`).then(
      () => true,
      () => false,
    );
  }

  /** Not by better-auth's signOut, which reports success even if the session could not be deleted. */
  async logOut(cookie: string): Promise<void> {
    const found = await this.sessionOf(cookie);
    if (found === null) return;
    await this.store.db.session.deleteMany({ where: { id: found.session.id } });
    await audit({ store: this.store, actor: found.user.email }, "logged-out", undefined);
  }

  /** With the OpenID provider that vouched for the session, if one did. */
  async holderOfCookie(cookie: string): Promise<{ readonly user: User; readonly issuer?: string | null } | undefined> {
    const found = await this.sessionOf(cookie);
    if (found === null) return undefined;
    const [user] = await listUsers(this.store, { id: found.user.id });
    return user && { user, issuer: found.session.issuer };
  }

  /** Whose code is awaited, and headers without the browser's other cookies: an older session would be checked instead. */
  private async challengeOf(cookie: string): Promise<{ user: User; headers: Headers } | undefined> {
    const name = getCookies(this.options).sessionToken.name.replace("session_token", "two_factor");
    const signed = parseCookies(cookie).get(name) ?? "";
    const identifier = signed.split(".")[0];
    if (!identifier.startsWith("2fa-")) return undefined;
    const found = await this.store.db.verification.findFirst({ where: { identifier, expiresAt: { gt: new Date() } } });
    const [user] = found === null ? [] : await listUsers(this.store, { id: found.value });
    return user && { user, headers: new Headers({ cookie: `${name}=${encodeURIComponent(signed)}` }) };
  }

  private sessionOf(cookie: string) {
    return this.auth.api.getSession({ headers: new Headers({ cookie }) }).catch(throwCause);
  }
}
