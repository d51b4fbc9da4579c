import { type Finding, keyOfFinding } from "@barwert/core";
import { findingTitle, findingWords, type Words } from "@barwert/report";
import type { Flag } from "@barwert/service";
import { signedPercent } from "../lib/format.ts";

/** One that could not be translated says that it is in English. */
export interface Sentence {
  readonly text: string;
  readonly lang?: "en";
}

/** A remedy that was stored without its values may be written for the command line. */
const OF_COMMAND_LINE = /--\w|\{"|barwert [a-z]/;

function asSentence(message: string): string {
  return `${message[0].toUpperCase()}${message.slice(1).replace(/\.$/, "")}.`;
}

function remedyOf(problem: Finding, t: Words): Sentence {
  const text = findingWords(problem, t).remedy ?? t.known(`remedy.${keyOfFinding(problem)}`);
  if (text !== undefined) return { text };
  return OF_COMMAND_LINE.test(problem.remedy) ? { text: t("settleInMapping") } : { text: problem.remedy, lang: "en" };
}

/** The title stands in for a message that lacks its values. */
function messageOf(problem: Finding, t: Words, hasTitle: boolean): Sentence[] {
  const { message } = findingWords(problem, t);
  if (message !== undefined) return [{ text: asSentence(message) }];
  const english = { text: asSentence(problem.message), lang: "en" } as const;
  const title = findingTitle(problem.code, t);
  if (title === undefined || t.language === "en") return [english];
  // A problem that was stored without a member's values says no more than its title.
  return [...(hasTitle ? [] : [{ text: asSentence(title) }]), ...(problem.values === undefined ? [english] : [])];
}

/** The message and the remedy. `hasTitle` says that the title stands above them already. */
export function problemWords(problem: Finding, t: Words, { hasTitle = false } = {}): Sentence[] {
  return [...messageOf(problem, t, hasTitle), remedyOf(problem, t)];
}

/** A move has a sentence of its own, with its sign. Any other flag stored by version 0.1 has only a title. */
export function flagWords({ code, share = 0, values, message }: Flag, t: Words): string {
  return asSentence(
    t.known(`flag.${code}`, { share: signedPercent(share) }) ??
      (values && t.known(`runFlag.${code}`, values)) ??
      t.known(`flagTitle.${code}`) ??
      message,
  );
}
