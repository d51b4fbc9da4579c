import type { Application } from "@barwert/service";
import { notFound, redirect } from "next/navigation";
import { byWayOf } from "./return-path.ts";
import { application, orProblems } from "./session.ts";

/** Holds the page to come back to, while the browser is at the provider. */
export const RETURN_COOKIE = "barwert.return";

/** The problems that the login page can be told of in its address. */
export const SSO_FAILURES = ["sso-failed", "sso-unreachable", "sso-no-user", "sso-unverified", "too-many-logins"];

/** Goes where `step` says, or back to the login with the reason. */
export async function singleSignOnStep(
  request: Request,
  page: string | undefined,
  step: (provider: NonNullable<Application["singleSignOn"]>, redirectUri: string) => Promise<string>,
): Promise<never> {
  const provider = application().singleSignOn ?? notFound();
  const redirectUri = `${request.headers.get("x-barwert-origin")}/login/sso/callback`;
  const { value, problems } = await orProblems(() => step(provider, redirectUri));
  if (problems === undefined) redirect(value);
  const failed = SSO_FAILURES.find((code) => code === problems[0].code) ?? "sso-failed";
  const login = byWayOf("/login", page);
  redirect(`${login}${login.includes("?") ? "&" : "?"}failed=${failed}`);
}
