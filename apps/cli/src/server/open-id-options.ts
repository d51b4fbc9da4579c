import type { OpenIdProvider } from "@barwert/service";
import { type Command, InvalidArgumentError, Option } from "commander";

export interface OpenIdOptions {
  readonly oidcIssuer?: string;
  readonly oidcClientId?: string;
  readonly oidcTrust?: readonly ("email" | "second-factor")[];
}

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

function issuerArgument(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const isPrivate = url?.protocol === "https:" || (url?.protocol === "http:" && LOOPBACK.test(url.hostname));
  if (isPrivate && !url.search && !url.hash && !url.pathname.includes("/.well-known/")) return text;
  throw new InvalidArgumentError(
    "Give the provider's issuer with https, such as https://login.example.org/realms/staff.",
  );
}

export function addOpenIdOptions(command: Command): Command {
  return command
    .addOption(
      new Option("--oidc-issuer <url>", "an OpenID Connect provider, for single sign-on")
        .env("BARWERT_OIDC_ISSUER")
        .argParser(issuerArgument),
    )
    .addOption(
      new Option(
        "--oidc-client-id <id>",
        "Barwert's client id at that provider; its secret goes in BARWERT_OIDC_CLIENT_SECRET",
      ).env("BARWERT_OIDC_CLIENT_ID"),
    )
    .addOption(
      new Option(
        "--oidc-trust <what...>",
        "trust the provider to verify addresses or to ask for a second factor, even if its token does not confirm it",
      ).choices(["email", "second-factor"]),
    )
    .hook("preAction", () => {
      const { oidcIssuer, oidcClientId, oidcTrust } = command.opts<OpenIdOptions>();
      if ((oidcIssuer || oidcClientId || oidcTrust) && !(oidcIssuer && oidcClientId))
        command.error("error: single sign-on needs both --oidc-issuer and --oidc-client-id");
    });
}

/** The secret is never an argument, where other users would see it. */
export function openIdProviderOf({
  oidcIssuer,
  oidcClientId,
  oidcTrust = [],
}: OpenIdOptions): OpenIdProvider | undefined {
  if (oidcIssuer === undefined || oidcClientId === undefined) return undefined;
  return {
    issuer: oidcIssuer,
    clientId: oidcClientId,
    clientSecret: process.env.BARWERT_OIDC_CLIENT_SECRET || undefined,
    trustsEmail: oidcTrust.includes("email"),
    trustsSecondFactor: oidcTrust.includes("second-factor"),
  };
}
