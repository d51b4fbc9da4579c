import { Readable } from "node:stream";
import type { ReadableStream as NodeStream } from "node:stream/web";
import type { Problem } from "@barwert/core";
import type { Session } from "@barwert/service";
import { finding } from "#problems";
import { byWayOf } from "@/lib/return-path.ts";
import { application, problemsOf } from "@/lib/session.ts";

const STATUS_OF_CODE: Readonly<Record<string, number>> = {
  unauthorised: 401,
  forbidden: 403,
  "key-read-only": 403,
  "second-factor-missing": 403,
  "not-found": 404,
  "method-not-allowed": 405,
  "run-not-done": 409,
  "run-finished": 409,
  "run-unfinished": 409,
  "run-approved": 409,
  "run-not-approved": 409,
  "run-has-rival": 409,
  "approval-changed": 409,
  "second-person-needed": 409,
  "in-use": 409,
  "run-no-valuation": 409,
  "run-is-ias19": 409,
  "run-not-ias19": 409,
  "file-too-large": 413,
  "helper-died": 503,
  "server-stopping": 503,
  "database-busy": 503,
  "database-damaged": 503,
  "database-unwritable": 503,
  "disk-full": 507,
};
const UNUSABLE_INPUT = 422;
const READING_METHODS = ["GET", "HEAD", "OPTIONS"];
const PRIVATE = { "cache-control": "no-store" };

const TYPES: Readonly<Record<string, string>> = {
  pdf: "application/pdf",
  csv: "text/csv; charset=utf-8",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
};

export function typeOfFile(name: string): string | undefined {
  return TYPES[name.slice(name.lastIndexOf(".") + 1)];
}

export function refusal(problems: readonly Problem[]): Response {
  const status = STATUS_OF_CODE[problems[0].code] ?? UNUSABLE_INPUT;
  return Response.json(
    { problems },
    { status, headers: { ...PRIVATE, ...(status === 401 && { "www-authenticate": "Bearer" }) } },
  );
}

/** The name holds a fund's, so every character that could end the header or name a folder is encoded or replaced. */
export function download(name: string, content: Uint8Array | Readable, size: number): Response {
  const encoded = encodeURIComponent(name.replace(/[\\/]/g, "-")).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  const headers = {
    ...PRIVATE,
    "content-type": typeOfFile(name) ?? "application/octet-stream",
    "content-length": String(size),
    "content-disposition": `attachment; filename="${name.replace(/[^\w .-]/g, "_")}"; filename*=UTF-8''${encoded}`,
  };
  return new Response((content instanceof Uint8Array ? content : Readable.toWeb(content)) as BodyInit, { headers });
}

export function bodyOf({ body }: Request): AsyncIterable<Uint8Array> {
  return body === null ? Readable.from([]) : (body as NodeStream<Uint8Array>);
}

/** A click on a download leads to the login, and back to the page that has the link. */
function withoutLogin({ method, headers }: Request): Response {
  const [page, origin] = [headers.get("referer") ?? "", headers.get("x-barwert-origin")];
  const isClick = method === "GET" && headers.get("accept")?.includes("text/html") && page.startsWith(`${origin}/`);
  if (!isClick) return refusal([finding("unauthorised")]);
  const location = byWayOf("/login", page.slice(origin?.length));
  return new Response(null, { status: 303, headers: { ...PRIVATE, location } });
}

/** Does `work` as whoever is asking, by key or by cookie. Anything but a Response is sent as JSON. */
export async function answer(
  request: Request,
  work: (session: Session) => Promise<unknown>,
  status = 200,
): Promise<Response> {
  const { headers } = request;
  const apiKey = headers.get("x-api-key") ?? /^Bearer (.+)$/i.exec(headers.get("authorization") ?? "")?.[1];
  try {
    const session = await application().sessionOf({ apiKey, cookie: headers.get("cookie") ?? "" });
    if (session === undefined)
      return apiKey === undefined ? withoutLogin(request) : refusal([finding("unauthorised.key")]);
    if (session.isReadOnly && !READING_METHODS.includes(request.method)) return refusal([finding("key-read-only")]);
    const result = await work(session);
    return result instanceof Response ? result : Response.json(result, { status, headers: PRIVATE });
  } catch (error) {
    const problems = problemsOf(error);
    if (problems === undefined) throw error;
    return refusal(problems);
  }
}
