import { randomBytes } from "node:crypto";
import { refuse } from "@barwert/core";
import type { Store } from "@barwert/store";
import { apiKey } from "@better-auth/api-key";
import { betterAuth } from "better-auth";
import { prismaAdapter } from "better-auth/adapters/prisma";
import { isAPIError } from "better-auth/api";
import { parseSetCookieHeader } from "better-auth/cookies";
import { RateLimiterMemory } from "rate-limiter-flexible";
import { listUsers, PASSWORD_LENGTH, type User } from "./users.ts";

const SESSION_SECONDS = 12 * 3600;
const LOCK_SECONDS = 15 * 60;
const FAILURES = { forAnAddress: 5, fromAClient: 30 };

export interface SessionCookie {
  readonly name: string;
  readonly value: string;
  readonly maxAge: number;
  readonly secure: boolean;
}

/** None of better-auth's own routes is served, so there is no way to sign up. */
function createAuth(store: Store, secret: string, isSecure: boolean) {
  return betterAuth({
    secret,
    baseURL: "http://localhost",
    database: prismaAdapter(store.db, { provider: "sqlite" }),
    emailAndPassword: { enabled: true, disableSignUp: true, minPasswordLength: PASSWORD_LENGTH.least },
    session: { expiresIn: SESSION_SECONDS, disableSessionRefresh: true },
    advanced: { cookiePrefix: "barwert", useSecureCookies: isSecure },
    // Its default would allow a key ten requests a day.
    plugins: [apiKey({ defaultPrefix: "barwert_", maximumNameLength: 100, rateLimit: { enabled: false } })],
    logger: { disabled: true },
    telemetry: { enabled: false },
  });
}

/** Who is asking: by a session's cookie, or by an API key. */
export class Logins {
  private readonly store: Store;
  private readonly auth: ReturnType<typeof createAuth>;
  private readonly byAddress = new RateLimiterMemory({ points: FAILURES.forAnAddress, duration: LOCK_SECONDS });
  private readonly byClient = new RateLimiterMemory({ points: FAILURES.fromAClient, duration: LOCK_SECONDS });

  private constructor(store: Store, auth: ReturnType<typeof createAuth>) {
    this.store = store;
    this.auth = auth;
  }

  /** @param isSecure Whether users come by https, so that cookies may travel by nothing else. */
  static async open(store: Store, isSecure: boolean): Promise<Logins> {
    const key = "session-secret";
    const { value } = await store.db.setting.upsert({
      where: { key },
      create: { key, value: randomBytes(32).toString("hex") },
      update: { key },
    });
    return new Logins(store, createAuth(store, value, isSecure));
  }

  /** Each try counts before it is checked, so that many at once gain nothing; a right one is then taken off again. */
  async logIn(given: string, password: string, client: string): Promise<SessionCookie> {
    const email = given.trim().toLowerCase().slice(0, 320);
    await this.byClient
      .consume(client)
      .then(() => this.byAddress.consume(email))
      .catch(() =>
        refuse({
          code: "too-many-logins",
          message: "there have been too many failed logins",
          remedy: "Try again in a quarter of an hour.",
        }),
      );
    const { headers } = await this.auth.api
      .signInEmail({ body: { email, password }, returnHeaders: true })
      .catch((error) => {
        if (!isAPIError(error)) throw error;
        return refuse({
          code: "login-failed",
          message: "the address or the password is wrong",
          remedy: "Try again, or ask an administrator for a new link.",
        });
      });
    await Promise.all([this.byAddress.delete(email), this.byClient.reward(client)]);
    const [[name, { value, secure = false }]] = parseSetCookieHeader(headers.get("set-cookie") ?? "");
    return { name, value: decodeURIComponent(value), maxAge: SESSION_SECONDS, secure };
  }

  async logOut(cookie: string): Promise<void> {
    await this.auth.api.signOut({ headers: new Headers({ cookie }) });
  }

  async userOfCookie(cookie: string): Promise<User | undefined> {
    const session = await this.auth.api.getSession({ headers: new Headers({ cookie }) });
    return session === null ? undefined : (await listUsers(this.store, { id: session.user.id }))[0];
  }

  async userOfKey(key: string): Promise<User | undefined> {
    const verdict = await this.auth.api.verifyApiKey({ body: { key } });
    return verdict.valid && verdict.key ? (await listUsers(this.store, { id: verdict.key.referenceId }))[0] : undefined;
  }

  /** The key is shown this once; only its hash is stored. It may do what its user may. */
  async createKey(user: User, name: string): Promise<string> {
    return (await this.auth.api.createApiKey({ body: { userId: user.id, name } })).key;
  }
}
