import { refuse } from "@barwert/core";
import { finding } from "#problems";
import { audit } from "../../audit.ts";
import { createKey, type KeyLimits, listKeys, revokeKeys } from "../../users/api-keys.ts";
import { loginIn, refusalCode, throwCause } from "../../users/auth.ts";
import { checkPassword } from "../../users/passwords.ts";
import { auditSecondFactor, isSecondFactorRequired } from "../../users/second-factor.ts";
import { type Caller, forEnrolment, forUser, refuseUnknown } from "../access.ts";

/** Makes a call to better-auth as the caller's session, in which it checks the caller's password. */
function withPassword<T>({ logins, user, cookie }: Caller, client: string, call: (headers: Headers) => Promise<T>) {
  return logins.withPassword(user.email, client, () => call(new Headers({ cookie })));
}

/** A page that was left open may offer what no longer applies. */
function checkSecondFactor({ user }: Caller, isExpected: boolean): void {
  if (user.hasSecondFactor !== isExpected) refuse(finding("second-factor-changed"));
}

/** What users do to their own logins. */
export const OWN_LOGIN = {
  /** It ends all of the user's sessions, and returns a new one. Unlike a reset, it leaves the API keys. */
  changePassword: forUser(async (caller, currentPassword: string, newPassword: string, client: string) => {
    const { logins, user, store } = caller;
    await checkPassword(newPassword, user);
    const body = { currentPassword, newPassword, revokeOtherSessions: true };
    const reply = await withPassword(caller, client, (headers) =>
      logins.auth.api.changePassword({ headers, body, returnHeaders: true }),
    );
    await store.db.verification.deleteMany({ where: { value: user.id } });
    await audit(caller, "user-changed", undefined, `${user.email}: password`);
    return loginIn(reply.headers);
  }),

  secondFactor: forEnrolment(async ({ store, user, logins }) => {
    const codes = user.hasSecondFactor
      ? await logins.auth.api.viewBackupCodes({ body: { userId: user.id } }).catch(throwCause)
      : undefined;
    return { isRequired: await isSecondFactorRequired(store), recoveryCodesLeft: codes?.backupCodes.length ?? 0 };
  }),

  /** Nothing changes for the user until `confirmSecondFactor` shows that the app has the secret. */
  beginSecondFactor: forEnrolment(async (caller, password: string, client: string) => {
    checkSecondFactor(caller, false);
    const begun = await withPassword(caller, client, (headers) =>
      caller.logins.auth.api.enableTwoFactor({ headers, body: { password } }),
    );
    if (begun.method !== "totp") throw new Error("better-auth set up another kind of factor");
    return { uri: begun.totpURI, recoveryCodes: begun.backupCodes };
  }),

  /** It ends all of the user's sessions, which had no second factor, and returns a new one. */
  confirmSecondFactor: forEnrolment(async (caller, given: string) => {
    const { logins, user, store, cookie } = caller;
    checkSecondFactor(caller, false);
    const code = given.replace(/\s/g, "");
    const { headers } = await logins.auth.api
      .verifyTOTP({ headers: new Headers({ cookie }), body: { code }, returnHeaders: true })
      .catch((error) =>
        refuse(finding(refusalCode(error) === "INVALID_CODE" ? "code-wrong" : "second-factor-changed")),
      );
    await logins.isFirstUse(user, code);
    const login = loginIn(headers);
    await store.db.session.deleteMany({ where: { userId: user.id, token: { not: login.value.split(".")[0] } } });
    await auditSecondFactor(caller, user, true);
    return login;
  }),

  /** The old ones no longer work. */
  renewRecoveryCodes: forUser(async (caller, password: string, client: string) => {
    checkSecondFactor(caller, true);
    const { backupCodes } = await withPassword(caller, client, (headers) =>
      caller.logins.auth.api.generateBackupCodes({ headers, body: { password } }),
    );
    await audit(caller, "user-changed", undefined, `${caller.user.email}: recovery codes`);
    return backupCodes;
  }),

  /** Returns a new session. */
  endSecondFactor: forUser(async (caller, password: string, client: string) => {
    checkSecondFactor(caller, true);
    const reply = await withPassword(caller, client, (headers) =>
      caller.logins.auth.api.disableTwoFactor({ headers, body: { password }, returnHeaders: true }),
    );
    await auditSecondFactor(caller, caller.user, false);
    return loginIn(reply.headers);
  }),

  keys: forUser(async ({ store, user, keyUses }) => keyUses.upToDate(await listKeys(store, { referenceId: user.id }))),

  createKey: forUser((caller, name: string, limits?: KeyLimits) =>
    createKey(caller, caller.logins.auth, caller.user.id, name, limits ?? {}),
  ),

  revokeKey: forUser(async (caller, id: string) => {
    if ((await revokeKeys(caller, { id: String(id), referenceId: caller.user.id })).length === 0) refuseUnknown();
  }),
};
