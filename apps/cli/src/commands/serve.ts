import { once } from "node:events";
import { type Command, InvalidArgumentError } from "commander";
import { wholeNumberArgument } from "../arguments.ts";
import { dataOption, onStore, type StoreCall } from "../data-folder.ts";
import { workersOption } from "../fund-options.ts";
import { print, tell } from "../output.ts";
import { interruptible } from "../progress.ts";
import { addOpenIdOptions, type OpenIdOptions, openIdProviderOf } from "../server/open-id-options.ts";
import type { Address } from "../server/server.ts";
import { redisOption, webhookOption } from "../unattended-options.ts";

interface ServeOptions extends Address, OpenIdOptions {
  readonly demo?: boolean;
  readonly workers?: number;
  readonly webhook?: string;
  readonly redis?: string;
}

const DEFAULT_PORT = 3000;
const STOPPING_MS = 10_000;

function publicUrlArgument(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url !== undefined && /^https?:$/.test(url.protocol) && url.pathname === "/") return url;
  throw new InvalidArgumentError("Give an address with no path, such as https://barwert.example.org.");
}

async function serveUntil(signal: AbortSignal, { service, store, options }: StoreCall<ServeOptions>): Promise<void> {
  const { workers, webhook, redis, publicUrl } = options;
  if (webhook) service.checkWebhook(webhook);
  // The queue connects in a process of its own, where a wrong URL would go unnoticed.
  if (redis !== undefined) await (await service.connectCluster(redis)).close();
  if (options.demo && (await service.listFunds(store)).length === 0) {
    tell("Valuing the demonstration funds, year by year …");
    await service.createDemo(store, signal);
  }
  const { application, startQueue, close } = await service.openApplication(store, {
    isSecure: publicUrl?.protocol === "https:",
    openId: openIdProviderOf(options),
  });
  try {
    const server = await (await import("../server/server.ts")).startServer(application, options);
    startQueue({ workers, redis, webhook: webhook || undefined });
    const link = (await application.hasUsers()) ? undefined : await service.invite(store);
    print(
      `Barwert is at ${server.url}`,
      application.singleSignOn &&
        `Single sign-on is on. The provider must allow the redirect URI ${server.url}/login/sso/callback`,
      link && `There is no user yet. This link makes the first administrator, once:\n${server.url}${link}`,
    );
    if (!signal.aborted) await once(signal, "abort");
    await server.close();
  } finally {
    await close();
  }
}

export function addServeCommand(program: Command): void {
  const command = program
    .command("serve")
    .description("start the dashboard and the API; it also computes queued runs and keeps the nightly schedule")
    .addOption(dataOption())
    .option(
      "--port <port>",
      "the port to listen on; 0 takes any free one",
      wholeNumberArgument(0, 65_535),
      DEFAULT_PORT,
    )
    .option("--host <host>", "the address to listen on", "127.0.0.1")
    .option(
      "--public-url <url>",
      "the address at which users reach it, if it is behind a reverse proxy",
      publicUrlArgument,
    )
    .option("--demo", "fill an empty data folder with invented funds")
    .addOption(workersOption())
    .addOption(redisOption())
    .addOption(webhookOption());
  addOpenIdOptions(command).action(
    onStore((call: StoreCall<ServeOptions>) => interruptible((signal) => serveUntil(signal, call), STOPPING_MS)),
  );
}
