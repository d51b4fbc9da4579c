import { setTimeout } from "node:timers/promises";
import { refuse } from "@barwert/core";
import { hashOf, type Store } from "@barwert/store";
import { betterAuth } from "better-auth";
import { genericOAuth } from "better-auth/plugins/generic-oauth";
import { finding } from "#problems";
import {
  type AuthOptions,
  cookieIn,
  type Login,
  loginIn,
  refusalCode,
  type SessionCookie,
  secondFactorPlugin,
} from "./auth.ts";
import { auditLogin } from "./login-audit.ts";
import { LoginLimit } from "./login-limits.ts";

export interface OpenIdProvider {
  readonly issuer: string;
  readonly clientId: string;
  readonly clientSecret?: string;
  /** Whether an address counts though the provider does not say that it is verified. */
  readonly trustsEmail?: boolean;
  /** Whether the provider is known to ask for a second factor, so that Barwert asks for none. */
  readonly trustsSecondFactor?: boolean;
}

const PATIENCE_MS = 15_000;
const FAILURES_FROM_A_CLIENT = 30;
const UNUSED_TOKENS = { accessToken: null, refreshToken: null, idToken: null };

/** better-auth asks for the code only after a password. This has it ask after the provider's answer too. */
function secondFactorAfterCallback() {
  const plugin = secondFactorPlugin();
  const matcher = ({ path }: { path?: string }) => path === "/callback/:id";
  return { ...plugin, hooks: { after: plugin.hooks.after.map((hook) => ({ ...hook, matcher })) } };
}

/** Logins by OpenID Connect's code flow, with PKCE and a nonce. It admits only users who were added, by their address. */
export class SingleSignOn {
  private readonly store: Store;
  private readonly options: AuthOptions;
  private readonly provider: OpenIdProvider;
  /** A subject is unique only within its issuer. */
  private readonly providerId: string;
  private readonly byClient = new LoginLimit(FAILURES_FROM_A_CLIENT);

  constructor(store: Store, options: AuthOptions, provider: OpenIdProvider) {
    this.store = store;
    this.options = options;
    this.provider = provider;
    this.providerId = `oidc-${hashOf(provider.issuer).slice(0, 16)}`;
  }

  /** Returns the provider's page, and the cookie that ties its answer to this browser. */
  async begin(redirectUri: string): Promise<{ readonly url: string; readonly cookie: SessionCookie }> {
    const reply = await this.inTime(
      this.authFor(redirectUri).api.signInSocial({
        body: { provider: this.providerId, disableRedirect: true },
        returnHeaders: true,
      }),
    ).catch((error) => void refusalCode(error));
    const [url, cookie] = [reply?.response.url, reply && cookieIn(reply.headers, "oauth_state")];
    return url && cookie ? { url, cookie } : this.refuseUnreachable();
  }

  /** @param query What the provider sent the browser back with. */
  async finish(redirectUri: string, query: string, cookie: string, client: string): Promise<Login> {
    const tried = { client, means: "single-sign-on" as const, email: "" };
    await this.byClient.count(client, () => auditLogin(this.store, "login-locked", tried));
    const auth = this.authFor(redirectUri, (email) => Object.assign(tried, { email }));
    const callback = `${this.options.baseURL}/api/auth/callback/${this.providerId}?${query}`;
    const { headers } = await this.inTime(auth.handler(new Request(callback, { headers: { cookie } })));
    if (!cookieIn(headers, "session_token") && !cookieIn(headers, "two_factor")) {
      const error = new URL(headers.get("location") ?? "", callback).searchParams.get("error") ?? "";
      const cause = error.replace(/\W/g, "").slice(0, 40);
      await auditLogin(this.store, "login-failed", { ...tried, cause });
      if (cause === "signup_disabled") refuse(finding("sso-no-user"));
      refuse(finding(/^(account_not_linked|email_not_found)$/.test(cause) ? "sso-unverified" : "sso-failed"));
    }
    await this.byClient.takeOff(client);
    const login = loginIn(headers);
    if (!login.needsCode) await auditLogin(this.store, "logged-in", tried);
    return login;
  }

  /** Made for each login, and apart from the one for passwords, so that a provider that is down holds up nothing else. */
  private authFor(redirectURI: string, onEmail?: (email: string) => void) {
    const { issuer, clientId, clientSecret, trustsEmail, trustsSecondFactor } = this.provider;
    const openId = genericOAuth({
      config: [
        {
          providerId: this.providerId,
          discoveryUrl: `${issuer.replace(/\/$/, "")}/.well-known/openid-configuration`,
          clientId,
          clientSecret,
          authentication: clientSecret ? "basic" : undefined,
          redirectURI,
          scopes: ["openid", "email"],
          requireIdTokenVerification: true,
          disableSignUp: true,
          mapProfileToUser(profile) {
            onEmail?.(String(profile.email).toLowerCase());
            return trustsEmail && profile.email_verified === undefined ? { emailVerified: true } : {};
          },
        },
      ],
    });
    return betterAuth({
      ...this.options,
      // An administrator entered the address here, and Barwert sends no mail that could verify it.
      account: {
        storeStateStrategy: "cookie",
        updateAccountOnSignIn: false,
        accountLinking: { requireLocalEmailVerified: false },
      },
      databaseHooks: {
        account: { create: { before: async (account) => ({ data: { ...account, ...UNUSED_TOKENS } }) } },
        session: { create: { before: async (session) => ({ data: { ...session, issuer } }) } },
      },
      plugins: trustsSecondFactor ? [openId] : [openId, secondFactorAfterCallback()],
    });
  }

  private inTime<T>(call: Promise<T>): Promise<T> {
    return Promise.race([
      call,
      setTimeout(PATIENCE_MS, undefined, { ref: false }).then(() => this.refuseUnreachable()),
    ]);
  }

  private refuseUnreachable(): never {
    return refuse(finding("sso-unreachable"));
  }
}
