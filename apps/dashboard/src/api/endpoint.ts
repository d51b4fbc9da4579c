import { refuse } from "@barwert/core";
import { LANGUAGES, type Language } from "@barwert/report";
import type { Role, Session } from "@barwert/service";
import { finding } from "#problems";
import { bodyOf } from "./answers.ts";
import type { SchemaName } from "./schemas.ts";

interface Call {
  readonly session: Session;
  readonly request: Request;
  readonly query: URLSearchParams;
  readonly fund: string;
  readonly run: number;
  readonly file: number;
}

export interface Endpoint {
  readonly method: "GET" | "POST" | "DELETE";
  readonly path: string;
  readonly summary: string;
  /** Asked for before the request is read. The operation behind it checks again. */
  readonly role?: Role;
  readonly query?: Readonly<
    Record<string, { readonly required?: boolean; readonly description: string; readonly schema: object }>
  >;
  readonly body?: SchemaName | "file";
  readonly status?: 200 | 201 | 202;
  /** A list of them, if in brackets. None for a file. */
  readonly returns?: SchemaName | readonly [SchemaName];
  perform(call: Call): Promise<unknown>;
}

export const FUND = "/funds/{fund}";
export const RUN = `${FUND}/runs/{run}`;
const LARGEST_JSON = 65_536;

export async function jsonOf(request: Request): Promise<unknown> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const part of bodyOf(request)) {
    size += part.length;
    if (size > LARGEST_JSON) refuse(finding("file-too-large.body"));
    parts.push(part);
  }
  try {
    return size === 0 ? {} : JSON.parse(Buffer.concat(parts).toString());
  } catch {
    return refuse(finding("json-invalid.body"));
  }
}

export const LANGUAGE_QUERY = {
  language: { description: "Of the report.", schema: { enum: LANGUAGES, default: "en" } },
};

export function languageOf(query: URLSearchParams): Language {
  return (
    LANGUAGES.find((known) => known === (query.get("language") ?? "en")) ??
    refuse(finding("query-invalid.language", { languages: LANGUAGES.join(", ") }), { column: "language" })
  );
}
