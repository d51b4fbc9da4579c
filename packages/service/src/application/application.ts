import type { Problem } from "@barwert/core";
import { readBasis, readLifeTable, shippedBases, shippedLifeTables, VERSION } from "@barwert/formats";
import type { Store } from "@barwert/store";
import { acceptInvitation, invitationOf } from "../users/invitations.ts";
import { Logins } from "../users/logins.ts";
import type { NewUser, Role, User } from "../users/users.ts";
import { type Caller, forUser, type Operation, onFund } from "./access.ts";
import { Helpers } from "./background/helpers.ts";
import type { RunnerOptions } from "./background/runner.ts";
import { Drafts } from "./drafts.ts";
import { KeyUses } from "./key-uses.ts";
import { LateWrites } from "./late-writes.ts";
import { ADMINISTRATION } from "./operations/administration.ts";
import { BOOKS } from "./operations/books.ts";
import { MEMBERS } from "./operations/members.ts";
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
  ...RUNNING,
  ...SETTINGS,
  ...BOOKS,
  ...ADMINISTRATION,
  shippedTables,
  admit,
};

/** All that one user may ask. Each call checks that user's role. */
export type Session = { readonly user: User } & {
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
  logOut: Logins["logOut"];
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

function sessionOf(caller: Caller): Session {
  const bound = Object.entries(OPERATIONS).map(([name, { perform }]) => [
    name,
    (...given: unknown[]) => Reflect.apply(perform, undefined, [caller, ...given]),
  ]);
  return { user: caller.user, ...Object.fromEntries(bound) };
}

export async function openApplication(store: Store, { isSecure = false } = {}): Promise<RunningApplication> {
  const [logins, helpers, drafts] = [
    await Logins.open(store, isSecure),
    new Helpers(store.folder.path),
    new Drafts(store),
  ];
  const lateWrites = new LateWrites(store);
  const keyUses = new KeyUses(lateWrites);
  async function userOfKey(key: string): Promise<User | undefined> {
    const holder = await logins.holderOfKey(key);
    if (holder !== undefined) keyUses.note(holder.keyId);
    return holder?.user;
  }
  const application: Application = {
    version: VERSION,
    async sessionOf({ cookie = "", apiKey }) {
      const user = await (apiKey === undefined ? logins.userOfCookie(cookie) : userOfKey(apiKey));
      if (user === undefined) return undefined;
      const actor = apiKey === undefined ? user.email : `${user.email} (API key)`;
      return sessionOf({ store, actor, user, logins, helpers, drafts, lateWrites, keyUses });
    },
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
