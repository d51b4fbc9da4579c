import { unescape as unescapeUrl } from "node:querystring";
import { refuse } from "@barwert/core";
import { finding } from "#problems";
import type { NightOutcome } from "./outcome.ts";

const TIMEOUT_MS = 10_000;

/** The address is never quoted, since it often holds a secret. */
export function checkWebhook(address: string): string {
  if (URL.canParse(address) && /^https?:$/.test(new URL(address).protocol)) return address;
  return refuse(finding("webhook-invalid"));
}

/** The library's error would quote the proxy's address, which may hold a password. */
function withProxies<Agent>(create: () => Agent): Agent {
  try {
    return create();
  } catch (error) {
    if (!/INVALID_(URL|ARG)$/.test(String(Reflect.get(Object(error), "code")))) throw error;
    return refuse(finding("webhook-failed.proxy-invalid"));
  }
}

function causeOf(error: unknown): "timeout" | "certificate" | "proxy" | "unreachable" {
  if (!(error instanceof Error)) return "unreachable";
  if (error.name === "TimeoutError") return "timeout";
  if (/CERT|UNABLE_TO_VERIFY|UNABLE_TO_GET_ISSUER/.test(String(Reflect.get(error, "code")))) return "certificate";
  return /^Proxy response/.test(error.message) ? "proxy" : causeOf(error.cause);
}

/** Posts the outcome as JSON, through the proxy that HTTPS_PROXY or HTTP_PROXY names. A redirect is not followed, so it goes to no other address. */
export async function callWebhook(address: string, outcome: NightOutcome): Promise<void> {
  const url = new URL(address);
  const login =
    url.username + url.password === ""
      ? undefined
      : Buffer.from(unescapeUrl(`${url.username}:${url.password}`)).toString("base64");
  url.username = url.password = "";
  const { host } = url;
  const { EnvHttpProxyAgent, fetch } = await import("./http-client.ts");
  const dispatcher = withProxies(() => new EnvHttpProxyAgent());
  const failure = await fetch(url, {
    method: "POST",
    headers: { "content-type": "application/json", ...(login && { authorization: `Basic ${login}` }) },
    body: JSON.stringify(outcome),
    redirect: "manual",
    signal: AbortSignal.timeout(TIMEOUT_MS),
    dispatcher,
  })
    .then(
      async (response) => {
        await response.body?.cancel();
        return response.ok ? undefined : finding("webhook-failed.status", { host, status: response.status });
      },
      (error) => finding(`webhook-failed.${causeOf(error)}`, { host }),
    )
    .finally(() => dispatcher.destroy());
  if (failure !== undefined) refuse(failure);
}
