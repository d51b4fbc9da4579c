import type { Problem } from "@barwert/core";
import { findingTitle, type Language, type Translate, translator, type Words, wordsIn } from "@barwert/formats/report";
import { FRAME } from "./frame.ts";
import { PAPERS } from "./papers.ts";
import { kindOfProblem, PROBLEM_KINDS } from "./problem-kinds.ts";
import { SETUP } from "./setup.ts";
import { VALUATION } from "./valuation.ts";

const OWN = { ...FRAME, ...VALUATION, ...SETUP, ...PAPERS, ...PROBLEM_KINDS };
type OwnKey = keyof typeof OWN;
export type WordKey = OwnKey | Parameters<Words>[0];

/** The dashboard's words, and the report's. `known` is for a key that comes from data, and may have none. */
export type Speak = Translate<WordKey> & { readonly language: Language; known(key: string): string | undefined };

export function speakerOf(language: Language): Speak {
  const [own, report] = [translator(OWN, language), wordsIn(language)];
  const isOwn = (key: string): key is OwnKey => Object.hasOwn(OWN, key);
  const speak: Translate<WordKey> = (key, values) => (isOwn(key) ? own(key, values) : report(key, values));
  return Object.assign(speak, { language, known: (key: string) => (isOwn(key) ? own(key) : undefined) });
}

/** What settles a reading on the command line is a field of the form here. */
const READING_FLAGS = /--(mapping(?! file: \{"sheets)|pension-period|date-order|decimal-mark|ignore-column)/;

/** Where only a problem's kind is translated, its particulars follow in English. */
export function problemWords(
  { code, message, remedy }: Problem,
  t: Speak,
): { readonly title?: string; readonly particulars?: string } {
  const whole = t.known(`problem.${code}`);
  if (whole !== undefined) return { title: whole };
  const advice = READING_FLAGS.test(remedy) ? t("settleInMapping") : remedy;
  return {
    title: t.language === "en" ? undefined : `${findingTitle(code, t) ?? t(kindOfProblem(code))}.`,
    particulars: `${message[0].toUpperCase()}${message.slice(1)}. ${advice}`,
  };
}
