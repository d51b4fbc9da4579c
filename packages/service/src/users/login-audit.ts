import type { Store } from "@barwert/store";
import * as z from "zod/mini";
import { audit } from "../audit.ts";

export type LoginMeans = "password" | "authenticator" | "recovery-code" | "single-sign-on";

/** @param client The network address that the try came from. */
export function auditLogin(
  store: Store,
  action: "logged-in" | "login-failed" | "login-locked",
  { email = "", client, means, cause }: { email?: string; client: string; means: LoginMeans; cause?: string },
): Promise<void> {
  // What is no address may be a password in the wrong field.
  const actor = z.email().safeParse(email).success ? email : "unknown";
  return audit({ store, actor }, action, undefined, [means, cause, client].filter(Boolean).join(", "));
}
