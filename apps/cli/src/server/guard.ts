import { randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { finding } from "#problems";
import type { Handler } from "./next-handler.ts";

const SAFE_METHODS = ["GET", "HEAD", "OPTIONS"];

/** Scripts run only with this response's nonce, and nothing loads from elsewhere. Charts place their parts by inline styles. */
function contentPolicy(): string {
  const scripts = `script-src 'self' 'nonce-${randomBytes(16).toString("base64")}'`;
  return `default-src 'self'; ${scripts}; style-src 'self' 'unsafe-inline'; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'`;
}

function setSecurityHeaders(request: IncomingMessage, response: ServerResponse, publicUrl: URL | undefined): void {
  // Next takes the nonce from the request.
  request.headers["content-security-policy"] = contentPolicy();
  const headers = {
    "content-security-policy": request.headers["content-security-policy"],
    "x-content-type-options": "nosniff",
    "x-frame-options": "DENY",
    "referrer-policy": "same-origin",
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-resource-policy": "same-origin",
    "permissions-policy": "camera=(), microphone=(), geolocation=()",
    ...(publicUrl?.protocol === "https:" && { "strict-transport-security": "max-age=31536000" }),
  };
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
}

/** A browser says where a request comes from. A program does not, and has no cookies of a user to misuse. */
function isCrossSite({ method = "GET", headers }: IncomingMessage, ownHost: string | undefined): boolean {
  if (SAFE_METHODS.includes(method)) return false;
  const site = headers["sec-fetch-site"];
  if (site !== undefined && site !== "same-origin" && site !== "none") return true;
  return headers.origin !== undefined && !(URL.canParse(headers.origin) && new URL(headers.origin).host === ownHost);
}

/** Only behind a proxy is the forwarded address believed, and then only the one that the proxy itself added. */
function clientOf({ headers, socket }: IncomingMessage, isBehindProxy: boolean): string {
  const forwarded = isBehindProxy
    ? String(headers["x-forwarded-for"] ?? "")
        .split(",")
        .at(-1)
        ?.trim()
    : undefined;
  return forwarded || (socket.remoteAddress ?? "");
}

/** What holds for every request, before any page or route sees it. */
export function guarded(handle: Handler, publicUrl: URL | undefined): Handler {
  return async (request, response) => {
    setSecurityHeaders(request, response, publicUrl);
    const host = publicUrl?.host ?? request.headers.host;
    if (isCrossSite(request, host)) {
      const problem = finding("cross-site");
      response.writeHead(403, { "content-type": "application/json" }).end(JSON.stringify({ problems: [problem] }));
      return;
    }
    Object.assign(request.headers, {
      "x-forwarded-host": host,
      "x-barwert-origin": publicUrl?.origin ?? `http://${host}`,
      "x-barwert-path": request.url,
      "x-barwert-client": clientOf(request, publicUrl !== undefined),
    });
    await handle(request, response);
  };
}
