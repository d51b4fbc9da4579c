import type { Store } from "@barwert/store";
import { type Acting, audit } from "../audit.ts";
import { readSetting, writeSetting } from "../settings.ts";
import type { User } from "./users.ts";

const key = "second-factor-required";

export async function isSecondFactorRequired(store: Store): Promise<boolean> {
  return (await readSetting(store, key)) === true;
}

/** It holds at once, for those who are logged in too. API keys go on working. */
export async function requireSecondFactor(acting: Acting, isRequired: boolean): Promise<void> {
  const before = { secondFactorRequired: await isSecondFactorRequired(acting.store) };
  await writeSetting(acting.store, key, isRequired);
  await audit(acting, "login-rules-changed", undefined, "", { before, after: { secondFactorRequired: isRequired } });
}

export function auditSecondFactor(acting: Acting, user: User, secondFactor: boolean): Promise<void> {
  const values = { before: { secondFactor: user.hasSecondFactor }, after: { secondFactor } };
  return audit(acting, "user-changed", undefined, user.email, values);
}

/** For a user who has lost both the app and the recovery codes. The lost device may be logged in, so all sessions end. */
export async function resetSecondFactor(acting: Acting, user: User): Promise<void> {
  await acting.store.transaction(async (db) => {
    await db.twoFactor.deleteMany({ where: { userId: user.id } });
    await db.session.deleteMany({ where: { userId: user.id } });
    await db.user.update({ where: { id: user.id }, data: { twoFactorEnabled: false } });
  });
  await auditSecondFactor(acting, user, false);
}
