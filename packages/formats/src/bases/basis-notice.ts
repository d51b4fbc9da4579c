import { type Basis, basisLimits, type Notice, noticeOf, type Phrase, phrasesOfNotice, verbatim } from "@barwert/core";
import { notStatutory } from "../life-tables/not-statutory.ts";

/** The limits that follow from the rates join the notice when a basis is read, so they are never out of date. */
export function withLimitsStated(basis: Basis): Basis {
  return { ...basis, ...noticeOf([...phrasesOfNotice(basis), ...basisLimits(basis)]) };
}

export function noticeWithoutLimits(basis: Basis): Notice {
  const limits = basisLimits(basis).map(({ key }) => key);
  return noticeOf(phrasesOfNotice(basis).filter(({ key }) => !limits.includes(key)));
}

/** As version 0.1 shipped them, and stored them without phrases. They must never be reworded. */
const FIRST_SHIPPED_NOTICES = [
  "This is no statutory basis. It is for trials and plausibility checks: a statutory valuation needs the fund's own basis.",
  "These rates were rebuilt to reproduce a paper. They are not the official EVK tables, and no statutory basis.",
  "These rates were rebuilt to reproduce two papers. They are not the official EVK tables, and no statutory basis.",
];

/** Gives phrases to a notice that was stored without: to a shipped one at its start, and to `limits` at its end. */
export function withStoredPhrases<Stored extends Notice>(stored: Stored, limits: readonly Phrase[] = []): Stored {
  const { notice, noticePhrases = [] } = stored;
  if (notice === undefined || noticeOf(noticePhrases).notice === notice) return stored;
  const shipped = FIRST_SHIPPED_NOTICES.filter((text) => notice.startsWith(text)).map(notStatutory);
  const [start, end] = [shipped, limits].map((phrases) => noticeOf(phrases).notice ?? "");
  const endsInLimits = notice.endsWith(end);
  const own = notice.slice(start.length, endsInLimits ? notice.length - end.length : undefined).trim();
  const coded = noticeOf([...shipped, ...(own === "" ? [] : [verbatim(own)]), ...(endsInLimits ? limits : [])]);
  return coded.notice === notice ? { ...stored, ...coded } : stored;
}
