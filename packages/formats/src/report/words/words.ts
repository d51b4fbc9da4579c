import { FINDINGS } from "./findings.ts";
import { type Language, type Translate, translator } from "./language.ts";
import { REPORT } from "./report.ts";
import { TERMS } from "./terms.ts";

const WORDS = { ...TERMS, ...REPORT, ...FINDINGS };

export type Words = Translate<keyof typeof WORDS>;

export function wordsIn(language: Language): Words {
  return translator(WORDS, language);
}

/** Nothing, for a code that has no translation. */
export function findingTitle(code: string, words: Words): string | undefined {
  return Object.hasOwn(FINDINGS, code) ? words(code as keyof typeof FINDINGS) : undefined;
}

/** The shipped bases' notice is translated; a user's own stands as it was written. */
export function basisNotice(notice: string, words: Words): string {
  return /^(This is no statutory basis|These rates were rebuilt to reproduce)/.test(notice)
    ? words("notStatutory")
    : notice;
}
