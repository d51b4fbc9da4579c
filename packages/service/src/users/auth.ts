import { randomBytes } from "node:crypto";
import type { Store } from "@barwert/store";
import { apiKey } from "@better-auth/api-key";
import { type BetterAuthOptions, betterAuth } from "better-auth";
import { prismaAdapter } from "better-auth/adapters/prisma";
import { isAPIError } from "better-auth/api";
import { parseSetCookieHeader } from "better-auth/cookies";
import { generateRandomString } from "better-auth/crypto";
import { twoFactor } from "better-auth/plugins/two-factor";
import { PASSWORD_LENGTH } from "./passwords.ts";

const SESSION_SECONDS = 12 * 3600;
const RECOVERY_CODES = 10;
export const LONGEST_KEY_DAYS = 3650;

export interface SessionCookie {
  readonly name: string;
  readonly value: string;
  readonly maxAge: number;
  readonly secure: boolean;
}

/** Where `needsCode` is set, the cookie is no session yet, and lets its holder do nothing but give the code. */
export interface Login extends SessionCookie {
  readonly needsCode: boolean;
}

async function sessionSecret({ db }: Store): Promise<string> {
  const key = "session-secret";
  const create = { key, value: randomBytes(32).toString("hex") };
  const stored = await db.setting.findUnique({ where: { key } });
  return (stored ?? (await db.setting.upsert({ where: { key }, create, update: { key } }))).value;
}

/** @param isSecure Whether users come by https, so that cookies may travel by nothing else. */
export async function authOptions(store: Store, isSecure: boolean) {
  return {
    secret: await sessionSecret(store),
    baseURL: "http://localhost",
    database: prismaAdapter(store.db, { provider: "sqlite" }),
    session: {
      expiresIn: SESSION_SECONDS,
      disableSessionRefresh: true,
      // Deferring keeps it from deleting an expired session while it reads one.
      deferSessionRefresh: true,
      additionalFields: { issuer: { type: "string", required: false, input: false } },
    },
    advanced: { cookiePrefix: "barwert", useSecureCookies: isSecure },
    rateLimit: { enabled: false },
    logger: { disabled: true },
    telemetry: { enabled: false },
  } satisfies BetterAuthOptions;
}
export type AuthOptions = Awaited<ReturnType<typeof authOptions>>;

/** In small letters, so that one that was written down is read back without doubt. */
function recoveryCodes(): string[] {
  const half = () => generateRandomString(5, "a-z");
  return Array.from({ length: RECOVERY_CODES }, () => `${half()}-${half()}`);
}

export function secondFactorPlugin() {
  return twoFactor({
    issuer: "Barwert",
    // A user who comes by single sign-on may have no password. One who has a password is still asked for it.
    allowPasswordless: true,
    backupCodeOptions: { customBackupCodesGenerate: recoveryCodes },
  });
}

/** None of better-auth's own routes is served, so there is no way to sign up. */
export function createAuth(options: AuthOptions) {
  const keys = apiKey({
    defaultPrefix: "barwert_",
    maximumNameLength: 100,
    keyExpiration: { maxExpiresIn: LONGEST_KEY_DAYS },
    // Its default would allow a key ten requests a day.
    rateLimit: { enabled: false },
  });
  return betterAuth({
    ...options,
    emailAndPassword: { enabled: true, disableSignUp: true, minPasswordLength: PASSWORD_LENGTH.least },
    plugins: [keys, secondFactorPlugin()],
  });
}
export type Auth = ReturnType<typeof createAuth>;

/** better-auth wraps a fault of the database in an error of its own. */
export function throwCause(error: unknown): never {
  throw isAPIError(error) ? (error.cause ?? error) : error;
}

/** The code with which better-auth said no. A fault is thrown on, and never taken for a no. */
export function refusalCode(error: unknown): string {
  return isAPIError(error) && error.statusCode < 500 ? (error.body?.code ?? "") : throwCause(error);
}

/** The cookie of that kind which a reply sets, and does not clear. */
export function cookieIn(
  headers: Headers,
  kind: "session_token" | "two_factor" | "oauth_state",
): SessionCookie | undefined {
  const all = [...parseSetCookieHeader(headers.get("set-cookie") ?? "")];
  const [name, found] = all.find(([each]) => each.endsWith(`.${kind}`)) ?? [];
  if (name === undefined || !found?.value) return undefined;
  const { value, secure = false, "max-age": maxAge = SESSION_SECONDS } = found;
  return { name, value: decodeURIComponent(value), maxAge, secure };
}

export function loginIn(headers: Headers): Login {
  const challenge = cookieIn(headers, "two_factor");
  const cookie = challenge ?? cookieIn(headers, "session_token");
  if (cookie === undefined) throw new Error("better-auth set no cookie");
  return { ...cookie, needsCode: challenge !== undefined };
}
