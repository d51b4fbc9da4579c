import { randomBytes, randomUUID } from "node:crypto";
import { refuse } from "@barwert/core";
import { hashOf, type Store } from "@barwert/store";
import { finding } from "#problems";
import { type Acting, audit } from "../audit.ts";
import { revokeKeys } from "./api-keys.ts";
import { addUser, checkedUser, listUsers, type NewUser, setPassword, type User } from "./users.ts";

const FIRST_ADMINISTRATOR = "first-administrator";
const VALID_MS = 3 * 86_400_000;

/**
 * The path of a link that works once: for a user to set a password, or, with no user, to make the first administrator.
 * It takes the place of any earlier one. Only its hash is stored.
 */
export async function invite(store: Store, user?: User): Promise<string> {
  const token = randomBytes(32).toString("base64url");
  const value = user?.id ?? FIRST_ADMINISTRATOR;
  await store.db.verification.deleteMany({ where: { value } });
  await store.db.verification.create({
    data: { id: randomUUID(), identifier: hashOf(token), value, expiresAt: new Date(Date.now() + VALID_MS) },
  });
  return `/welcome?token=${token}`;
}

/** The path of a link that sets a new password. The keys go at once, as a reset may follow a break-in. */
export async function resetPassword(acting: Acting, user: User): Promise<string> {
  await revokeKeys(acting, { referenceId: user.id });
  await audit(acting, "user-changed", undefined, `${user.email}: new link`);
  return invite(acting.store, user);
}

/** Nothing, for a link that is used, expired or made up. */
export async function invitationOf(store: Store, token: string): Promise<{ readonly user?: User } | undefined> {
  const found = await store.db.verification.findFirst({
    where: { identifier: hashOf(token), expiresAt: { gt: new Date() } },
  });
  if (found === null) return undefined;
  if (found.value === FIRST_ADMINISTRATOR) return (await store.db.user.count()) === 0 ? {} : undefined;
  const [user] = await listUsers(store, { id: found.value });
  return user && { user };
}

/** Returns the address to log in with. */
export async function acceptInvitation(
  store: Store,
  token: string,
  given: NewUser & { readonly password: string },
): Promise<string> {
  const invitation = (await invitationOf(store, token)) ?? refuse(finding("invitation-invalid"));
  // A typing mistake must not use the link up.
  const { email } = await checkedUser({ ...given, ...invitation.user });
  const { count } = await store.db.verification.deleteMany({ where: { identifier: hashOf(token) } });
  if (count === 0) refuse(finding("invitation-invalid"));
  const acting = { store, actor: email };
  await (invitation.user ? setPassword(acting, invitation.user, given.password) : addUser(acting, given));
  return email;
}
