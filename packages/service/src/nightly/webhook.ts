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

/** Posts the outcome as JSON. A redirect is not followed, so it goes to the named address and no other. */
export async function callWebhook(address: string, outcome: NightOutcome): Promise<void> {
  const url = new URL(address);
  const login =
    url.username + url.password === ""
      ? undefined
      : Buffer.from(unescapeUrl(`${url.username}:${url.password}`)).toString("base64");
  url.username = url.password = "";
  const { host } = url;
  const failure = await fetch(url, {
    method: "POST",
    headers: { "content-type": "application/json", ...(login && { authorization: `Basic ${login}` }) },
    body: JSON.stringify(outcome),
    redirect: "manual",
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).then(
    async (response) => {
      await response.body?.cancel();
      return response.ok ? undefined : finding("webhook-failed.status", { host, status: response.status });
    },
    (error) =>
      finding(error.name === "TimeoutError" ? "webhook-failed.timeout" : "webhook-failed.unreachable", { host }),
  );
  if (failure !== undefined) refuse(failure);
}
