import { type Finding, keyOfFinding } from "@barwert/core";
import type { Words } from "./words.ts";

/** What a code means, without any member's data. Nothing, for a code that has no title. */
export function findingTitle(code: string, words: Words): string | undefined {
  return words.known(`title.${code}`);
}

/**
 * A finding's message and remedy in the language. Either is missing if it cannot be translated: the finding was stored
 * by version 0.1, or without the values that came from a member's row.
 */
export function findingWords(finding: Finding, words: Words): { readonly message?: string; readonly remedy?: string } {
  if (finding.values === undefined) return {};
  const [message, remedy] = ["message", "remedy"].map((part) =>
    words.known(`${keyOfFinding(finding)}:${part}`, finding.values),
  );
  return { message, remedy };
}

/** The shipped bases' notice is translated; a user's own stands as it was written. */
export function basisNotice(notice: string, words: Words): string {
  return /^(This is no statutory basis|These rates were rebuilt to reproduce)/.test(notice)
    ? words("notStatutory")
    : notice;
}
