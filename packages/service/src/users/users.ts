import { randomUUID } from "node:crypto";
import { refuse } from "@barwert/core";
import { isDuplicate, type Store } from "@barwert/store";
import { hashPassword } from "better-auth/crypto";
import * as z from "zod/mini";
import { finding } from "#problems";
import { type Acting, audit } from "../audit.ts";
import type { Fund } from "../funds/funds.ts";
import { checkedName } from "../names.ts";
import { revokeKeys } from "./api-keys.ts";
import { checkPassword } from "./passwords.ts";

/** Each may do all that those before it may. */
export const ROLES = ["manager", "actuary", "administrator"] as const;
export type Role = (typeof ROLES)[number];

/** What better-auth calls the provider of a password. */
const BY_PASSWORD = "credential";

export interface User {
  readonly id: string;
  readonly name: string;
  readonly email: string;
  /** Of the whole installation, and so of every fund. */
  readonly isAdministrator: boolean;
  readonly hasPassword: boolean;
  readonly hasSecondFactor: boolean;
  /** Whether the user has ever come by single sign-on. */
  readonly hasSingleSignOn: boolean;
  readonly grants: readonly { readonly fundId: string; readonly fund: string; readonly role: Role }[];
}

export async function listUsers(
  store: Store,
  where: { readonly id?: string; readonly email?: string } = {},
): Promise<User[]> {
  const rows = await store.db.user.findMany({
    where,
    orderBy: { email: "asc" },
    include: { accounts: { select: { providerId: true } }, grants: { include: { fund: { select: { name: true } } } } },
  });
  return rows.map(({ id, name, email, isAdministrator, twoFactorEnabled, accounts, grants }) => ({
    id,
    name,
    email,
    isAdministrator,
    hasPassword: accounts.some(({ providerId }) => providerId === BY_PASSWORD),
    hasSecondFactor: twoFactorEnabled === true,
    hasSingleSignOn: accounts.some(({ providerId }) => providerId !== BY_PASSWORD),
    grants: grants.map(({ fundId, fund, role }) => ({ fundId, fund: fund.name, role: role as Role })),
  }));
}

export async function findUser(store: Store, email: string): Promise<User> {
  const [user] = await listUsers(store, { email: email.trim().toLowerCase() });
  return user ?? refuse(finding("user-unknown"), { value: email });
}

/** It ends the user's sessions and revokes the user's API keys. A second factor stays. */
export async function setPassword(acting: Acting, user: User, password: string): Promise<void> {
  await checkPassword(password, user);
  const account = {
    id: randomUUID(),
    userId: user.id,
    accountId: user.id,
    providerId: BY_PASSWORD,
    password: await hashPassword(password),
  };
  await acting.store.transaction(async (db) => {
    await db.account.deleteMany({ where: { userId: user.id, providerId: BY_PASSWORD } });
    await db.account.create({ data: account });
    await db.session.deleteMany({ where: { userId: user.id } });
    await db.verification.deleteMany({ where: { value: user.id } });
  });
  await revokeKeys(acting, { referenceId: user.id });
  await audit(acting, "user-changed", undefined, `${user.email}: password`);
}

export interface NewUser {
  readonly email: string;
  readonly name?: string;
  readonly isAdministrator?: boolean;
  /** Without one, the user sets it through an invitation. */
  readonly password?: string;
}

export async function checkedUser({ email: given, name, password }: NewUser): Promise<{ email: string; name: string }> {
  const email = given.trim().toLowerCase();
  if (!z.email().safeParse(email).success) refuse(finding("email-invalid"), { value: given });
  const user = { email, name: checkedName(name || email.split("@")[0]) };
  if (password !== undefined) await checkPassword(password, user);
  return user;
}

/** The first user is always an administrator. */
export async function addUser(acting: Acting, given: NewUser): Promise<User> {
  const { db } = acting.store;
  const { email, name } = await checkedUser(given);
  const isAdministrator = given.isAdministrator || (await db.user.count()) === 0;
  await db.user.create({ data: { id: randomUUID(), email, name, isAdministrator } }).catch((error) => {
    if (!isDuplicate(error)) throw error;
    refuse(finding("user-exists"), { value: email });
  });
  await audit(acting, "user-added", undefined, email, { after: { name, isAdministrator } });
  if (given.password !== undefined) await setPassword(acting, await findUser(acting.store, email), given.password);
  return findUser(acting.store, email);
}

async function checkOtherAdministrator({ db }: Store, user: User): Promise<void> {
  if (!user.isAdministrator || (await db.user.count({ where: { isAdministrator: true } })) > 1) return;
  refuse(finding("last-administrator"), { value: user.email });
}

export async function setAdministrator(acting: Acting, user: User, isAdministrator: boolean): Promise<void> {
  if (!isAdministrator) await checkOtherAdministrator(acting.store, user);
  await acting.store.db.user.update({ where: { id: user.id }, data: { isAdministrator } });
  await audit(acting, "role-changed", undefined, `${user.email}: ${isAdministrator ? "administrator" : "none"}`, {
    before: { isAdministrator: user.isAdministrator },
    after: { isAdministrator },
  });
}

/** With the user's sessions and keys. */
export async function removeUser(acting: Acting, user: User): Promise<void> {
  await checkOtherAdministrator(acting.store, user);
  await acting.store.db.user.delete({ where: { id: user.id } });
  const { name, isAdministrator, grants } = user;
  const roles = Object.fromEntries(grants.map(({ fund, role }) => [fund, role]));
  await audit(acting, "user-removed", undefined, user.email, { before: { name, isAdministrator, roles } });
}

export async function grantRole(acting: Acting, user: User, fund: Fund, role: Role | "none"): Promise<void> {
  const key = { userId: user.id, fundId: fund.id };
  const before = { role: (await acting.store.db.grant.findFirst({ where: key }))?.role };
  if (role === "none") await acting.store.db.grant.deleteMany({ where: key });
  else
    await acting.store.db.grant.upsert({ where: { userId_fundId: key }, create: { ...key, role }, update: { role } });
  await audit(acting, "role-changed", fund, `${user.email}: ${role}`, {
    before,
    after: role === "none" ? {} : { role },
  });
}
