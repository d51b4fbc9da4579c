import type { Problem } from "@barwert/core";
import { readBasis, readLifeTable, shippedBases, shippedLifeTables, VERSION } from "@barwert/formats";
import type { Store } from "@barwert/store";
import { findValidKey } from "../users/api-keys.ts";
import { authOptions } from "../users/auth.ts";
import { acceptInvitation, invitationOf } from "../users/invitations.ts";
import { Logins } from "../users/logins.ts";
import { isSecondFactorRequired } from "../users/second-factor.ts";
import { type OpenIdProvider, SingleSignOn } from "../users/single-sign-on.ts";
import { listUsers, type NewUser, type Role, type User } from "../users/users.ts";
import { type Caller, forUser, type Operation, onFund, refuseUnenrolled } from "./access.ts";
import { Helpers } from "./background/helpers.ts";
import type { RunnerOptions } from "./background/runner.ts";
import { Drafts } from "./drafts.ts";
import { KeyUses } from "./key-uses.ts";
import { LateWrites } from "./late-writes.ts";
import { ADMINISTRATION } from "./operations/administration.ts";
import { BOOKS } from "./operations/books.ts";
import { CHANGE } from "./operations/change.ts";
import { IAS19 } from "./operations/ias19.ts";
import { MEMBERS } from "./operations/members.ts";
import { OUTLOOK } from "./operations/outlook.ts";
import { OWN_LOGIN } from "./operations/own-login.ts";
import { READING } from "./operations/reading.ts";
import { RUNNING } from "./operations/running.ts";
import { SETTINGS } from "./operations/settings.ts";

const shippedTables = forUser(async () => ({
  bases: Object.fromEntries(
    await Promise.all(shippedBases().map(async (name) => [name, await readBasis(name)] as const)),
  ),
  lives: Object.fromEntries(
    await Promise.all(shippedLifeTables().map(async (name) => [name, await readLifeTable(name)] as const)),
  ),
}));

/** Refuses as an operation of that role would, so that a stranger's request need not be read. */
const admit = forUser((caller, fundId: string, role: Role) =>
  onFund(role, async () => undefined).perform(caller, fundId),
);

export const OPERATIONS = {
  ...READING,
  ...MEMBERS,
  ...IAS19,
  ...RUNNING,
  ...SETTINGS,
  ...BOOKS,
  ...CHANGE,
  ...OUTLOOK,
  ...ADMINISTRATION,
  ...OWN_LOGIN,
  shippedTables,
  admit,
};

interface Limits {
  /** Of an API key. The API then answers nothing but GET. */
  readonly isReadOnly: boolean;
  /** A second factor is required, and until it is set up every other operation refuses. */
  readonly owesSecondFactor: boolean;
}

/** All that one user may ask. Each call checks that user's role. */
export type Session = Limits & { readonly user: User } & {
  readonly [Name in keyof typeof OPERATIONS]: (typeof OPERATIONS)[Name] extends Operation<infer Arguments, infer Result>
    ? (...given: Arguments) => Promise<Result>
    : never;
};

export interface Credentials {
  readonly cookie?: string;
  /** Where there is one, the cookie is not looked at. */
  readonly apiKey?: string;
}

/** The whole of what the dashboard is given. It has no other way to the store. */
export interface Application {
  readonly version: string;
  sessionOf(credentials: Credentials): Promise<Session | undefined>;
  logIn: Logins["logIn"];
  logInWithCode: Logins["logInWithCode"];
  logOut: Logins["logOut"];
  /** Only where the server was given a provider. */
  readonly singleSignOn?: Pick<SingleSignOn, "begin" | "finish">;
  /** What is wrong with the database and the queue, found without writing or waiting. Anyone may be told. */
  faults(): Problem[];
  hasUsers(): Promise<boolean>;
  /** The invited user's address; none, if the link makes the first administrator. */
  invitation(token: string): Promise<{ readonly email?: string } | undefined>;
  acceptInvitation(token: string, given: NewUser & { readonly password: string }): Promise<string>;
}

export interface RunningApplication {
  readonly application: Application;
  /** Starts the queue's worker and the nightly schedule. */
  startQueue(options: RunnerOptions): void;
  close(): Promise<void>;
}

function sessionOf(caller: Caller, limits: Limits): Session {
  const bound = Object.entries(OPERATIONS).map(([name, { perform, isForEnrolment }]) => [
    name,
    limits.owesSecondFactor && !isForEnrolment
      ? refuseUnenrolled
      : (...given: unknown[]) => Reflect.apply(perform, undefined, [caller, ...given]),
  ]);
  return { user: caller.user, ...limits, ...Object.fromEntries(bound) };
}

export interface ApplicationOptions {
  /** Whether users come by https. */
  readonly isSecure?: boolean;
  readonly openId?: OpenIdProvider;
}

export async function openApplication(
  store: Store,
  { isSecure = false, openId }: ApplicationOptions = {},
): Promise<RunningApplication> {
  const auth = await authOptions(store, isSecure);
  const [logins, helpers, drafts] = [new Logins(store, auth), new Helpers(store.folder.path), new Drafts(store)];
  const lateWrites = new LateWrites(store);
  const keyUses = new KeyUses(lateWrites);
  const means = { store, logins, helpers, drafts, lateWrites, keyUses };

  async function sessionOfKey(apiKey: string): Promise<Session | undefined> {
    const key = await findValidKey(store, apiKey);
    const [user] = key === undefined ? [] : await listUsers(store, { id: key.userId });
    if (key === undefined || user === undefined) return undefined;
    keyUses.note(key.id);
    const caller = { ...means, user, actor: `${user.email} (API key)`, cookie: "" };
    return sessionOf(caller, { isReadOnly: key.isReadOnly, owesSecondFactor: false });
  }

  async function sessionOfCookie(cookie: string): Promise<Session | undefined> {
    const { user, issuer } = (await logins.holderOfCookie(cookie)) ?? {};
    if (user === undefined) return undefined;
    const isVouchedFor = openId?.trustsSecondFactor && issuer === openId.issuer;
    const owesSecondFactor = !user.hasSecondFactor && !isVouchedFor && (await isSecondFactorRequired(store));
    return sessionOf({ ...means, user, actor: user.email, cookie }, { isReadOnly: false, owesSecondFactor });
  }

  const application: Application = {
    version: VERSION,
    sessionOf: ({ cookie = "", apiKey }) => (apiKey === undefined ? sessionOfCookie(cookie) : sessionOfKey(apiKey)),
    singleSignOn: openId && new SingleSignOn(store, auth, openId),
    logInWithCode: (cookie, code, client) => logins.logInWithCode(cookie, code, client),
    logIn: (email, password, client) => logins.logIn(email, password, client),
    logOut: (cookie) => logins.logOut(cookie),
    faults: () => [store.health.fault(), helpers.queueFault()].filter((fault) => fault !== undefined),
    hasUsers: async () => (await store.db.user.count()) > 0,
    async invitation(token) {
      const found = await invitationOf(store, token);
      return found && { email: found.user?.email };
    },
    acceptInvitation: (token, given) => acceptInvitation(store, token, given),
  };
  return {
    application,
    startQueue: (options) => helpers.startQueue(options),
    async close() {
      await helpers.close();
      drafts.close();
      await keyUses.close();
      await lateWrites.close();
    },
  };
}
