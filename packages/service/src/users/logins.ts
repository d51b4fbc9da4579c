import { randomBytes } from "node:crypto";
import { refuse } from "@barwert/core";
import type { Store } from "@barwert/store";
import { apiKey, defaultKeyHasher } from "@better-auth/api-key";
import { betterAuth } from "better-auth";
import { prismaAdapter } from "better-auth/adapters/prisma";
import { isAPIError } from "better-auth/api";
import { parseSetCookieHeader } from "better-auth/cookies";
import { RateLimiterMemory } from "rate-limiter-flexible";
import { finding } from "#problems";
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
    // Deferring keeps it from deleting an expired session while it reads one.
    session: { expiresIn: SESSION_SECONDS, disableSessionRefresh: true, deferSessionRefresh: true },
    advanced: { cookiePrefix: "barwert", useSecureCookies: isSecure },
    // Its default would allow a key ten requests a day.
    plugins: [apiKey({ defaultPrefix: "barwert_", maximumNameLength: 100, rateLimit: { enabled: false } })],
    logger: { disabled: true },
    telemetry: { enabled: false },
  });
}

async function sessionSecret({ db }: Store): Promise<string> {
  const key = "session-secret";
  const create = { key, value: randomBytes(32).toString("hex") };
  const stored = await db.setting.findUnique({ where: { key } });
  return (stored ?? (await db.setting.upsert({ where: { key }, create, update: { key } }))).value;
}

/** better-auth wraps a fault of the database in an error of its own. */
function throwCause(error: unknown): never {
  throw isAPIError(error) ? (error.cause ?? error) : error;
}

/** Who is asking: by a session's cookie, or by an API key. Finding out writes nothing, and a fault is never taken for a no. */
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
    return new Logins(store, createAuth(store, await sessionSecret(store), isSecure));
  }

  /** Each try counts before it is checked, so that many at once gain nothing; a right one is then taken off again. */
  async logIn(given: string, password: string, client: string): Promise<SessionCookie> {
    const email = given.trim().toLowerCase().slice(0, 320);
    await this.byClient
      .consume(client)
      .then(() => this.byAddress.consume(email))
      .catch(() => refuse(finding("too-many-logins")));
    const { headers } = await this.auth.api
      .signInEmail({ body: { email, password }, returnHeaders: true })
      .catch(async (error) => {
        if (!isAPIError(error) || error.statusCode >= 500) {
          // A fault of the server is no failed login.
          await Promise.all([this.byAddress.reward(email), this.byClient.reward(client)]);
          throwCause(error);
        }
        return refuse(finding("login-failed"));
      });
    await Promise.all([this.byAddress.delete(email), this.byClient.reward(client)]);
    await this.store.db.session.deleteMany({ where: { expiresAt: { lt: new Date() } } });
    const [[name, { value, secure = false }]] = parseSetCookieHeader(headers.get("set-cookie") ?? "");
    return { name, value: decodeURIComponent(value), maxAge: SESSION_SECONDS, secure };
  }

  /** Not by better-auth's signOut, which reports success even if the session could not be deleted. */
  async logOut(cookie: string): Promise<void> {
    const found = await this.sessionOf(cookie);
    if (found !== null) await this.store.db.session.deleteMany({ where: { id: found.session.id } });
  }

  async userOfCookie(cookie: string): Promise<User | undefined> {
    const found = await this.sessionOf(cookie);
    return found === null ? undefined : (await listUsers(this.store, { id: found.user.id }))[0];
  }

  /** Not by better-auth's verifyApiKey, which writes at each use and calls the key invalid if that fails. */
  async holderOfKey(key: string): Promise<{ readonly keyId: string; readonly user: User } | undefined> {
    const found = await this.store.db.apikey.findFirst({ where: { key: await defaultKeyHasher(key) } });
    if (found === null || found.enabled === false || (found.expiresAt !== null && found.expiresAt < new Date()))
      return undefined;
    const [user] = await listUsers(this.store, { id: found.referenceId });
    return user && { keyId: found.id, user };
  }

  /** The key is shown this once; only its hash is stored. It may do what its user may. */
  async createKey(user: User, name: string): Promise<string> {
    return (await this.auth.api.createApiKey({ body: { userId: user.id, name } })).key;
  }

  private sessionOf(cookie: string) {
    return this.auth.api.getSession({ headers: new Headers({ cookie }) }).catch(throwCause);
  }
}
