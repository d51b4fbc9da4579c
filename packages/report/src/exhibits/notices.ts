// What no reader of any report may miss.
import type { Finding } from "@barwert/core";
import type { StatedAssumptions } from "@barwert/formats";
import { basisNotice, findingWords } from "../words/findings.ts";
import { swissDate } from "../words/language.ts";
import type { Words } from "../words/words.ts";

export function basisNotices(basis: StatedAssumptions["basis"], words: Words): string[] {
  return basis.notice === undefined ? [] : [`${basis.name}: ${basisNotice(basis, words)}`];
}

/** @param date Of the members, where the report has those of two dates. */
export function skipNotices(count: number, words: Words, date?: string): string[] {
  return count === 0 ? [] : [`${date === undefined ? "" : `${swissDate(date)}: `}${words("skipped", { count })}`];
}

/** With its remedy. */
export function noticeOf(finding: Finding, words: Words): string {
  const { message = finding.message, remedy = finding.remedy } = findingWords(finding, words);
  return `${message[0].toUpperCase()}${message.slice(1)}. ${remedy}`;
}
