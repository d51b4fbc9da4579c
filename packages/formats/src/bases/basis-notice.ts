import {
  type Basis,
  basisLimits,
  type Notice,
  noticeOf,
  type Phrase,
  phrasesOfNotice,
  staticColumnsNotice,
  verbatim,
} from "@barwert/core";
import { notStatutory } from "../life-tables/not-statutory.ts";

function withPhrases(basis: Basis, added: readonly Phrase[]): Basis {
  return { ...basis, ...noticeOf([...phrasesOfNotice(basis), ...added]) };
}

function noticeWithout(basis: Basis, dropped: readonly Phrase[]): Notice {
  return noticeOf(phrasesOfNotice(basis).filter(({ key }) => !dropped.some((phrase) => phrase.key === key)));
}

function limitsOf(basis: Basis): Phrase[] {
  return [...basisLimits(basis), ...staticColumnsNotice(basis)];
}

/** The limits that follow from the rates join the notice when a basis is read, so they are never out of date. */
export function withLimitsStated(basis: Basis): Basis {
  return withPhrases(basis, limitsOf(basis));
}

export function noticeWithoutLimits(basis: Basis): Notice {
  return noticeWithout(basis, limitsOf(basis));
}

/** A stored notice has all limits but this one, which version 0.1 did not state. */
export function withStaticColumnsStated(stored: Basis): Basis {
  const added = staticColumnsNotice(stored);
  return added.length === 0 ? stored : withPhrases(stored, added);
}

export function withStaticColumnsUnstated(basis: Basis): Basis {
  const dropped = staticColumnsNotice(basis);
  if (dropped.length === 0) return basis;
  // The keys keep their places, on which the hash depends.
  return { ...basis, notice: undefined, noticePhrases: undefined, ...noticeWithout(basis, dropped) };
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
