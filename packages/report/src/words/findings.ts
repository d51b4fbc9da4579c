import { type Finding, keyOfFinding, type Notice, phrasesOfNotice } from "@barwert/core";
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

/** What Barwert says of a basis is translated; a user's own notice stands as it was written. */
export function basisNotice(basis: Notice, words: Words): string {
  return phrasesOfNotice(basis).map(words.phrase).join(" ");
}
