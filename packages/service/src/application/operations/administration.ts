import { checked, oneOf } from "@barwert/formats";
import { audit } from "../../audit.ts";
import { changeFund, checkedName, createFund, deleteFund } from "../../funds/funds.ts";
import { invite } from "../../users/invitations.ts";
import {
  addUser,
  findUser,
  grantRole,
  listUsers,
  ROLES,
  removeUser,
  setAdministrator,
  setPassword,
} from "../../users/users.ts";
import { forUser, onFund, onInstallation, refuseUnknown } from "../access.ts";

const newestFirst = (offset: number, limit: number) =>
  ({ orderBy: { id: "desc" }, skip: offset, take: limit }) as const;

export const ADMINISTRATION = {
  createFund: onInstallation(async (caller, name: string) => (await createFund(caller, name)).id),

  users: onInstallation(({ store }) => listUsers(store)),

  /** Returns the path of the link with which the user sets a password. */
  addUser: onInstallation(async (caller, email: string, name: string, isAdministrator: boolean) =>
    invite(caller.store, await addUser(caller, { email, name, isAdministrator })),
  ),

  inviteAgain: onInstallation(async (caller, email: string) => {
    const user = await findUser(caller.store, email);
    await audit(caller, "user-changed", undefined, `${user.email}: new link`);
    return invite(caller.store, user);
  }),

  setAdministrator: onInstallation(async (caller, email: string, isAdministrator: boolean) =>
    setAdministrator(caller, await findUser(caller.store, email), isAdministrator),
  ),

  removeUser: onInstallation(async (caller, email: string) => removeUser(caller, await findUser(caller.store, email))),

  auditLog: onInstallation(({ store }, offset: number, limit: number) =>
    store.db.auditEntry.findMany(newestFirst(offset, limit)),
  ),

  renameFund: onFund(
    "administrator",
    async (caller, name: string) => void (await changeFund(caller, caller.fund.id, { name })),
  ),

  deleteFund: onFund("administrator", (caller) => deleteFund(caller, caller.fund)),

  grants: onFund("administrator", async ({ store, fund }) =>
    (await listUsers(store)).flatMap(({ name, email, grants }) =>
      grants.filter(({ fundId }) => fundId === fund.id).map(({ role }) => ({ name, email, role })),
    ),
  ),

  grant: onFund("administrator", async (caller, email: string, role: unknown) =>
    grantRole(caller, await findUser(caller.store, email), caller.fund, checked(oneOf([...ROLES, "none"]), role)),
  ),

  fundAuditLog: onFund("administrator", ({ store, fund }, offset: number, limit: number) =>
    store.db.auditEntry.findMany({ where: { fundId: fund.id }, ...newestFirst(offset, limit) }),
  ),

  /** It ends all of the user's sessions, and returns a new one. */
  changePassword: forUser(async (caller, present: string, password: string, client: string) => {
    const { logins, user } = caller;
    await logins.logIn(user.email, present, client);
    await setPassword(caller, user, password);
    return logins.logIn(user.email, password, client);
  }),

  keys: forUser(async ({ store, user, keyUses }) => {
    const keys = await store.db.apikey.findMany({
      where: { referenceId: user.id },
      orderBy: { createdAt: "asc" },
      select: { id: true, name: true, createdAt: true, lastRequest: true },
    });
    return keys.map((key) => ({ ...key, lastRequest: keyUses.lastOf(key.id) ?? key.lastRequest }));
  }),

  createKey: forUser(async (caller, name: string) => {
    const key = await caller.logins.createKey(caller.user, checkedName(name));
    await audit(caller, "key-created", undefined, name);
    return key;
  }),

  revokeKey: forUser(async (caller, id: string) => {
    const where = { id, referenceId: caller.user.id };
    const { name } = (await caller.store.db.apikey.findFirst({ where })) ?? refuseUnknown();
    await caller.store.db.apikey.deleteMany({ where });
    await audit(caller, "key-revoked", undefined, name ?? "");
  }),
};
