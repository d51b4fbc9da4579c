import type { Phrase } from "./problem.ts";

/** A user's own text among phrases. It has no key, so it stands as written in every language. */
export function verbatim(text: string): Phrase {
  return { key: "", values: {}, text };
}

export interface Notice {
  /** A limit that every summary and report on this basis must repeat. */
  readonly notice?: string;
  /** The same sentences, for translation. They count only as long as they spell `notice`, which a user may rewrite. */
  readonly noticePhrases?: readonly Phrase[];
}

/** A notice that is all the user's own needs no phrases. */
export function noticeOf(phrases: readonly Phrase[]): Notice {
  if (phrases.length === 0) return {};
  const notice = phrases.map(({ text }) => text).join(" ");
  return phrases.some(({ key }) => key !== "") ? { notice, noticePhrases: phrases } : { notice };
}

export function phrasesOfNotice({ notice, noticePhrases = [] }: Notice): readonly Phrase[] {
  if (!notice) return [];
  return noticeOf(noticePhrases).notice === notice ? noticePhrases : [verbatim(notice)];
}
