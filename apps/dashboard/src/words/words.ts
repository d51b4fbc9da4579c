import { type Finding, keyOfFinding } from "@barwert/core";
import { findingTitle, findingWords, type Words } from "@barwert/report";
import type { Flag } from "@barwert/service";
import { signedPercent } from "../lib/format.ts";

/** One that could not be translated says that it is in English. */
export interface Sentence {
  readonly text: string;
  readonly lang?: "en";
}

/** In a member file, what a flag settles on the command line is settled by a field of the upload's form. */
const SETTLED_IN_MAPPING = new Set([
  "column-missing",
  "column-repeated",
  "columns-ignored",
  "date-order-ambiguous",
  "date-order-differs",
  "date-order-mixed",
  "decimal-mark-ambiguous",
  "decimal-mark-differs",
  "decimal-mark-mixed",
  "partly-disabled",
  "payments-ignored",
  "pension-looks-monthly",
  "pension-period-ambiguous",
  "plan-not-given",
  "sex-ambiguous",
  "sheet-ignored",
  "status-ambiguous",
  "status-from-name",
  "status-missing",
  "too-many-groups",
  "word-unknown",
]);

function asSentence(message: string): string {
  return `${message[0].toUpperCase()}${message.slice(1).replace(/\.$/, "")}.`;
}

/** The key `remedy.<code>` or `remedy.<code>.<variant>` holds a remedy that suits a form better than the problem's own. */
function remedyInForm(problem: Finding, t: Words, isOfMembers: boolean): string | undefined {
  const own =
    t.known(`remedy.${keyOfFinding(problem)}`, problem.values) ?? t.known(`remedy.${problem.code}`, problem.values);
  return own ?? (isOfMembers && SETTLED_IN_MAPPING.has(problem.code) ? t("settleInMapping") : undefined);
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
export function problemWords(problem: Finding, t: Words, { isOfMembers = false, hasTitle = false } = {}): Sentence[] {
  const remedy = remedyInForm(problem, t, isOfMembers) ?? findingWords(problem, t).remedy;
  return [
    ...messageOf(problem, t, hasTitle),
    remedy === undefined ? { text: problem.remedy, lang: "en" } : { text: remedy },
  ];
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
