import { refuse } from "@barwert/core";
import { finding } from "#problems";
import type { Acting } from "../audit.ts";
import { type Fund, fundOfRow } from "../funds/funds.ts";
import type { Run } from "../runs/runs.ts";
import { listRunsFor, type Reader } from "../runs/visibility.ts";
import type { Logins } from "../users/logins.ts";
import { ROLES, type Role, type User } from "../users/users.ts";
import type { Helpers } from "./background/helpers.ts";
import type { Drafts } from "./drafts.ts";
import type { KeyUses } from "./key-uses.ts";
import type { LateWrites } from "./late-writes.ts";

/** A logged-in user, and what the operations work with. */
export interface Caller extends Acting {
  readonly user: User;
  /** Empty for one who came with an API key. */
  readonly cookie: string;
  readonly logins: Logins;
  readonly helpers: Helpers;
  readonly drafts: Drafts;
  readonly lateWrites: LateWrites;
  readonly keyUses: KeyUses;
}

export interface FundCaller extends Caller {
  readonly fund: Fund;
  readonly role: Role;
}

export interface RunCaller extends FundCaller {
  readonly run: Run;
}

/**
 * All that the dashboard and the API can do is an Operation, and the functions below alone make one. So no page, action,
 * download or route can reach a fund without passing this file.
 */
export interface Operation<Arguments extends unknown[], Result> {
  readonly scope: "user" | "installation" | "fund" | "run";
  readonly needs?: Role;
  /** Whether a user may do it who has yet to set up the second factor that is required. */
  readonly isForEnrolment?: boolean;
  perform(caller: Caller, ...given: Arguments): Promise<Result>;
}

export function roleIn(user: User, fundId: string): Role | undefined {
  return user.isAdministrator ? "administrator" : user.grants.find((grant) => grant.fundId === fundId)?.role;
}

export function allows(role: Role | undefined, needed: Role): boolean {
  return role !== undefined && ROLES.indexOf(role) >= ROLES.indexOf(needed);
}

export function readerOf(role: Role): Reader {
  return allows(role, "actuary") ? "actuary" : "manager";
}

export function refuseUnknown(): never {
  return refuse(finding("not-found"));
}

function refuseRole(needed: Role): never {
  return refuse(finding("forbidden", { role: needed }));
}

/** For anyone who is logged in. It must touch only what is that user's own. */
export function forUser<Arguments extends unknown[], Result>(
  perform: (caller: Caller, ...given: Arguments) => Promise<Result>,
): Operation<Arguments, Result> {
  return { scope: "user", perform };
}

/** Like `forUser`, and all that is left to a user who owes a second factor. */
export function forEnrolment<Arguments extends unknown[], Result>(
  perform: (caller: Caller, ...given: Arguments) => Promise<Result>,
): Operation<Arguments, Result> {
  return { ...forUser(perform), isForEnrolment: true };
}

export async function refuseUnenrolled(): Promise<never> {
  return refuse(finding("second-factor-missing"));
}

export function onInstallation<Arguments extends unknown[], Result>(
  perform: (caller: Caller, ...given: Arguments) => Promise<Result>,
): Operation<Arguments, Result> {
  return {
    scope: "installation",
    needs: "administrator",
    perform: async (caller, ...given) =>
      caller.user.isAdministrator ? perform(caller, ...given) : refuseRole("administrator"),
  };
}

/** To a user with no role in it, a fund does not exist. */
export function onFund<Arguments extends unknown[], Result>(
  needs: Role,
  perform: (caller: FundCaller, ...given: Arguments) => Promise<Result>,
): Operation<[fundId: string, ...Arguments], Result> {
  return {
    scope: "fund",
    needs,
    async perform(caller, fundId, ...given) {
      const role = roleIn(caller.user, fundId) ?? refuseUnknown();
      const row = (await caller.store.db.fund.findUnique({ where: { id: String(fundId) } })) ?? refuseUnknown();
      return allows(role, needs) ? perform({ ...caller, fund: fundOfRow(row), role }, ...given) : refuseRole(needs);
    },
  };
}

/** A run is found only through its own fund. To a manager, a draft that is not shared does not exist. */
export async function runOfFund({ store, fund, role }: FundCaller, id: number): Promise<Run> {
  const isId = Number.isInteger(id) && id > 0 && id < 2 ** 31;
  return (isId ? await listRunsFor(store, fund.id, readerOf(role), { where: { id } }) : [])[0] ?? refuseUnknown();
}

export function onRun<Arguments extends unknown[], Result>(
  needs: Role,
  perform: (caller: RunCaller, ...given: Arguments) => Promise<Result>,
): Operation<[fundId: string, runId: number, ...Arguments], Result> {
  const operation = onFund(needs, async (caller, runId: number, ...given: Arguments) =>
    perform({ ...caller, run: await runOfFund(caller, runId) }, ...given),
  );
  return { ...operation, scope: "run" };
}
