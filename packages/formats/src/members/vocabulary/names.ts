// What the name of a file or a sheet, or the title of a block, says of its members.
import { wordKey } from "../../tabular/words.ts";
import { type StatusWord, statusOfWord } from "./member-words.ts";

const NEGATION = /^(nicht|non|not|no|ehemalige|anciens|former|ex)$/i;
const EXCEPT = /^(ohne|sans|hors|senza|without|exkl|excl|exklusive|excluding)$/i;
const AND = /^(und|et|e|ed|and)$/i;
const GONE =
  /^(austritte?|ausgetretene?n?|abgange?|(ver|ge)storbene?n?|todesfalle?|erloschene?|ehemalige|inaktive|sorties|sortis|sortants|demissions|deces|decedes|uscite|usciti|dimissioni|decessi|deceduti|leavers|exits|deaths|deceased|terminated)$/;

/** They are also parts of the names of funds and firms, so among other words they give no status. */
const WEAK = /^(partner|alter|alters|retirement|retraite|kind)$/;
/** They speak of widows and orphans together, or turn a word beside them into another status. */
const MIXED = /^(hinterlassene\w*|survivants|superstiti|pont|ponte|geschiedene\w*|divorces|divorced|divorziati)$/;
const LONGEST_PHRASE = 5;

/** Up to a word such as "without". */
function wordsOf(name: string): string[] {
  const words = name
    .normalize()
    .split(/[^\p{L}]+|(?<=\p{Ll})(?=\p{Lu})/u)
    .filter(Boolean);
  const except = words.findIndex((word) => EXCEPT.test(word));
  return except < 0 ? words : words.slice(0, except);
}

/** Whether it names people who have left or died; with `isFirst`, in its first word. */
export function namesTheGone(name: string, isFirst = false): boolean {
  return wordsOf(name)
    .slice(0, isFirst ? 1 : undefined)
    .some((word) => GONE.test(wordKey(word)));
}

/** The longest phrase counts, so that "rente d'enfant d'invalide" is a child's pension and no disability pension. */
function statusesIn(words: readonly string[]): Set<StatusWord | "mixed"> {
  const named = new Set<StatusWord | "mixed">();
  const isList = words.some((word) => AND.test(word));
  for (let at = 0; at < words.length; ) {
    let length = Math.min(LONGEST_PHRASE, words.length - at);
    while (length > 1 && statusOfWord(words.slice(at, at + length).join("")) === undefined) length--;
    const phrase = words.slice(at, at + length).join("");
    const status = phrase.length > 3 || phrase === "IV" ? statusOfWord(phrase) : undefined;
    if (MIXED.test(wordKey(phrase)) || (isList && WEAK.test(wordKey(phrase)))) named.add("mixed");
    else if (status !== undefined && !WEAK.test(wordKey(phrase))) named.add(status);
    at += length;
  }
  if (named.size === 2 && !isList && !named.has("active")) named.delete("pensioner");
  return named;
}

/** The one status that it speaks of, as in "Bestand_Aktive_2025". */
export function statusOfName(name: string): StatusWord | undefined {
  const words = wordsOf(name);
  if (words.some((word) => NEGATION.test(word)) || namesTheGone(name)) return undefined;
  const [status, another] = statusesIn(words);
  return statusOfWord(words.join("")) ?? (another !== undefined || status === "mixed" ? undefined : status);
}

/** Whether a title speaks of members who cannot all have the status. */
export function contradicts(title: string, status: StatusWord): boolean {
  const words = wordsOf(title);
  const named = [...statusesIn(words.filter((word) => !WEAK.test(wordKey(word))))];
  const given = status === "pensioner" ? "retired" : status;
  const fits = (other: (typeof named)[number]) =>
    other === given ||
    (other === "pensioner" && given !== "active") ||
    (other === "mixed" && /^(survivor|orphan|bridging|divorce)$/.test(given));
  return named.length > 0 && !named.some(fits);
}
