import type { Phrase } from "@barwert/core";
import { closest, distance } from "fastest-levenshtein";
import { phrase } from "#problems";

/** A heading or a code without what people vary: case, accents, ä or ae, spaces and punctuation. */
export function wordKey(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .replaceAll("ß", "ss")
    .replaceAll("œ", "oe")
    .replace(/([aou])e/g, "$1")
    .replace(/[^\p{L}\p{N}%]/gu, "");
}

/** A remedy for a word that is none of the known ones: the nearest, if it is near, and else all of them. */
export function suggestWord(word: string, known: readonly string[]): Phrase {
  const short = word.slice(0, 100);
  const nearest = known.find((other) => wordKey(other) === wordKey(short)) ?? closest(short, known);
  const isNear = wordKey(nearest) === wordKey(short) || distance(short, nearest) <= Math.max(2, nearest.length / 2);
  return isNear
    ? phrase("suggestion.nearest", { word: nearest })
    : phrase("suggestion.oneOf", { words: known.join(", ") });
}

/** What a user's own list says a word means: by its exact spelling first, and then by its key. */
export function meaningIn<Meaning>(
  words: Readonly<Record<string, Meaning>> | undefined,
  text: string,
): Meaning | undefined {
  if (words === undefined) return undefined;
  if (Object.hasOwn(words, text)) return words[text];
  const key = wordKey(text);
  return key === "" ? undefined : Object.entries(words).find(([word]) => wordKey(word) === key)?.[1];
}
