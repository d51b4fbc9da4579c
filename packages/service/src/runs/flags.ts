import {
  describePlace,
  type Finding,
  formatPercent,
  isSameInstant,
  type Phrase,
  type Problem,
  quoted,
  type Summary,
  type TextValues,
} from "@barwert/core";
import type { ReportData } from "@barwert/formats";
import { findingTitle, findingWords, wordsIn } from "@barwert/report";
import type { RunRow } from "@barwert/store";
import { phrase } from "#problems";

/** Something that deserves a look, in a run that is done. */
export interface Flag {
  readonly code:
    | "reserve-moved"
    | "members-moved"
    | "members-of-other-date"
    | "assets-of-other-date"
    | "no-accounts-at-date"
    | "file-older-than-date"
    | "returns-unread"
    | "no-coverage-ratio"
    | "rows-skipped"
    | "no-change-analysis"
    | "files-passed-over"
    | "data-doubtful";
  /** In English. */
  readonly message: string;
  /** What the message is filled in with. A flag stored by version 0.1 has none. */
  readonly values?: TextValues;
  /** How far it moved. */
  readonly share?: number;
}

/** Its words are the phrase `runFlag.<code>`, by which the dashboard translates them. */
function flag(code: Flag["code"], { text, values }: Phrase): Flag {
  return { code, message: text, values };
}

function titlePhrase(code: string, text: string): Phrase {
  return { key: `title.${code}`, values: {}, text };
}

export function movementFlags(summary: Summary, previous: RunRow, threshold: number): Flag[] {
  const measures = [
    ["reserve-moved", summary.reserve, previous.reserve ?? 0],
    ["members-moved", summary.members, previous.members ?? 0],
  ] as const;
  return measures.flatMap(([code, now, before]) => {
    if (Math.abs(now - before) <= threshold * before) return [];
    const share = before === 0 ? 1 : now / before - 1;
    const words = phrase(`runFlag.${code}`, {
      direction: share > 0 ? "up" : "down",
      change: formatPercent(Math.abs(share), 1),
      run: previous.id,
      threshold: formatPercent(threshold),
    });
    return [{ ...flag(code, words), share }];
  });
}

/** Their ages move on with the date, but their savings, and who is alive, do not. */
export function dateFlags(membersDate: string, runDate: string): Flag[] {
  if (isSameInstant(membersDate, runDate)) return [];
  return [flag("members-of-other-date", phrase("runFlag.members-of-other-date", { date: membersDate }))];
}

export function assetsFlag(date: string): Flag {
  return flag("assets-of-other-date", phrase("runFlag.assets-of-other-date", { date }));
}

/** Of a fund that has accounts, and so expects a coverage ratio. */
export function ratioFlags({ analysis, estimate }: ReportData, hasAccounts: boolean): Flag[] {
  if (!hasAccounts || analysis.balance !== undefined) return [];
  if (estimate === undefined) return [flag("no-accounts-at-date", phrase("runFlag.no-accounts-at-date"))];
  return estimate.gaps.map((gap) =>
    flag("no-coverage-ratio", phrase("runFlag.no-coverage-ratio", { cause: quoted(gap) })),
  );
}

const LONGEST_LEAD_MS = 45 * 86_400_000;

/** A file that was written long before a date that has passed can hardly hold the members of that date. */
export function fileAgeFlags(modified: number, runDate: string): Flag[] {
  const at = Date.parse(runDate);
  if (at > Date.now() || at - modified <= LONGEST_LEAD_MS) return [];
  const date = new Date(modified).toISOString().slice(0, 10);
  return [flag("file-older-than-date", phrase("runFlag.file-older-than-date", { date }))];
}

export function returnsFlag(problem: Problem): Flag {
  return flag(
    "returns-unread",
    phrase("runFlag.returns-unread", { place: describePlace(problem), cause: quoted(problem) }),
  );
}

export function skipFlags(skipped: number): Flag[] {
  return skipped === 0 ? [] : [flag("rows-skipped", phrase("runFlag.rows-skipped", { count: skipped }))];
}

const NAMES_SHOWN = 5;

export function inboxFlags(passedOver: readonly string[] = []): Flag[] {
  if (passedOver.length === 0) return [];
  const files = passedOver.slice(0, NAMES_SHOWN).join(", ") + (passedOver.length > NAMES_SHOWN ? ", …" : "");
  return [flag("files-passed-over", phrase("runFlag.files-passed-over", { files }))];
}

/** Each of these puts a whole column or file in doubt. Any other warning does so once it concerns a third of the members, unless it is about the legal amounts. */
const GRAVE_WARNINGS =
  /^(totals-disagree|other-valuation-date|payments-ignored|list-of-leavers|sheet-empty|pensioners-taken-as-retired|member-(left|dead)|coverage-implausible|interest-unusual|no-reversions|conversion-unusual|share-unusual|plan-doubtful|group-without-(members|accounts)|groups-exceed-fund)$/;
const LEAST_WIDESPREAD = 10;

export function dataFlags({ dataWarnings, analysis, summary }: ReportData): Flag[] {
  const isWidespread = (count: number) => count >= Math.max(LEAST_WIDESPREAD, summary.members / 3);
  const grave = [...dataWarnings, ...analysis.warnings.map(({ code }) => ({ code, count: 1 }))].filter(
    ({ code, count }) => GRAVE_WARNINGS.test(code) || (isWidespread(count) && !code.startsWith("legal-")),
  );
  if (grave.length === 0) return [];
  const warnings = [...new Set(grave.map(({ code }) => code))]
    .map((code) => titlePhrase(code, findingTitle(code, wordsIn("en")) ?? code))
    .reduce((first, second) => phrase("flagPart.sentences", { first, second }));
  return [flag("data-doubtful", phrase("runFlag.data-doubtful", { warnings }))];
}

/** Of a problem that has lost a member's values, only the title can be translated. */
export function causeOfChangeProblem(problem: Finding): Phrase {
  const isWhole = findingWords(problem, wordsIn("en")).message !== undefined;
  return isWhole ? quoted(problem) : titlePhrase(problem.code, problem.message);
}

export function changeFlags(cause: Phrase | undefined): Flag[] {
  return cause === undefined ? [] : [flag("no-change-analysis", phrase("runFlag.no-change-analysis", { cause }))];
}
