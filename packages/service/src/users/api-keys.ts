import { checked, objectOf, wholeNumberIn } from "@barwert/formats";
import type { Store } from "@barwert/store";
import { defaultKeyHasher } from "@better-auth/api-key";
import * as z from "zod/mini";
import { type Acting, audit } from "../audit.ts";
import { checkedName } from "../names.ts";
import { type Auth, LONGEST_KEY_DAYS, throwCause } from "./auth.ts";

/** A key with no permissions, as all of the first release are, may do what its user may. */
const READ_ONLY = { api: ["read"] };

const limitsSchema = z.partial(objectOf({ days: wholeNumberIn(1, LONGEST_KEY_DAYS), isReadOnly: z.boolean() }));
export type KeyLimits = z.input<typeof limitsSchema>;

export interface ApiKey {
  readonly id: string;
  readonly name: string | null;
  /** Its user's address. */
  readonly email: string;
  readonly isReadOnly: boolean;
  readonly createdAt: Date;
  readonly expiresAt: Date | null;
  readonly lastRequest: Date | null;
}

/** `referenceId` is the user's id. */
export interface KeyChoice {
  readonly id?: string;
  readonly referenceId?: string;
}

export async function listKeys({ db }: Store, where: KeyChoice = {}): Promise<ApiKey[]> {
  const rows = await db.apikey.findMany({ where, orderBy: { createdAt: "asc" }, include: { user: true } });
  return rows.map(({ id, name, user, permissions, createdAt, expiresAt, lastRequest }) => ({
    id,
    name,
    email: user.email,
    isReadOnly: permissions !== null,
    createdAt,
    expiresAt,
    lastRequest,
  }));
}

/** Not by better-auth's verifyApiKey, which writes at each use and calls the key invalid if that fails. */
export async function findValidKey({ db }: Store, key: string) {
  const found = await db.apikey.findFirst({ where: { key: await defaultKeyHasher(key) } });
  if (found === null || found.enabled === false || (found.expiresAt !== null && found.expiresAt < new Date()))
    return undefined;
  return { id: found.id, userId: found.referenceId, isReadOnly: found.permissions !== null };
}

/** The key is shown this once; only its hash is stored. */
export async function createKey(
  acting: Acting,
  auth: Auth,
  userId: string,
  givenName: string,
  limits: KeyLimits,
): Promise<string> {
  const [name, { days, isReadOnly = false }] = [checkedName(givenName), checked(limitsSchema, limits)];
  const body = { userId, name, expiresIn: days && days * 86_400, permissions: isReadOnly ? READ_ONLY : undefined };
  const { key, expiresAt } = await auth.api.createApiKey({ body }).catch(throwCause);
  await audit(acting, "key-created", undefined, name, { after: { isReadOnly, expiresAt } });
  return key;
}

/** Returns the keys that it revoked. */
export async function revokeKeys(
  acting: Acting,
  where: KeyChoice & ({ id: string } | { referenceId: string }),
): Promise<ApiKey[]> {
  const keys = await listKeys(acting.store, where);
  await acting.store.db.apikey.deleteMany({ where: { id: { in: keys.map(({ id }) => id) } } });
  for (const { email, name } of keys) await audit(acting, "key-revoked", undefined, `${email}: ${name ?? ""}`);
  return keys;
}
