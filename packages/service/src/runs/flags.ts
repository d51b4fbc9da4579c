import { formatPercent, instantOf, parseIsoDate, type Summary } from "@barwert/core";
import type { ReportData } from "@barwert/formats";
import { findingTitle, wordsIn } from "@barwert/report";
import type { RunRow } from "@barwert/store";
import type { Flag } from "./runs.ts";

export function movementFlags(summary: Summary, previous: RunRow, threshold: number): Flag[] {
  const measures = [
    ["reserve-moved", "reserve", summary.reserve, previous.reserve ?? 0],
    ["members-moved", "head count", summary.members, previous.members ?? 0],
  ] as const;
  return measures.flatMap(([code, name, now, before]) => {
    if (Math.abs(now - before) <= threshold * before) return [];
    const share = before === 0 ? 1 : now / before - 1;
    const message = `the ${name} ${share > 0 ? "rose" : "fell"} by ${formatPercent(Math.abs(share), 1)} since run ${previous.id}, more than the threshold of ${formatPercent(threshold)}`;
    return [{ code, share, message }];
  });
}

/** Their ages move on with the date, but their savings, and who is alive, do not. */
export function dateFlags(membersDate: string, runDate: string): Flag[] {
  if (instantOf(parseIsoDate(membersDate)) === instantOf(parseIsoDate(runDate))) return [];
  return [
    { code: "members-of-other-date", message: `the members are those of ${membersDate}, not of the valuation date` },
  ];
}

export function skipFlags(skipped: number): Flag[] {
  if (skipped === 0) return [];
  const rows = skipped === 1 ? "1 invalid row was" : `${skipped} invalid rows were`;
  return [{ code: "rows-skipped", message: `${rows} skipped, and the reserve is short by that much` }];
}

const NAMES_SHOWN = 5;

export function inboxFlags(passedOver: readonly string[] = []): Flag[] {
  if (passedOver.length === 0) return [];
  const names = passedOver.slice(0, NAMES_SHOWN).join(", ") + (passedOver.length > NAMES_SHOWN ? ", …" : "");
  const message = `only the most recently modified file was valued, and never ${names}. Parts of one fund belong in a subfolder`;
  return [{ code: "files-passed-over", message }];
}

/** Each of these puts a whole column or file in doubt. Any other warning does so once it concerns a third of the members. */
const GRAVE_WARNINGS =
  /^(totals-disagree|other-valuation-date|payments-ignored|list-of-leavers|sheet-empty|pensioners-taken-as-retired|member-(left|dead)|coverage-implausible|interest-unusual|no-reversions)$/;
const LEAST_WIDESPREAD = 10;

export function dataFlags({ dataWarnings, analysis, summary }: ReportData): Flag[] {
  const isWidespread = (count: number) => count >= Math.max(LEAST_WIDESPREAD, summary.members / 3);
  const grave = [...dataWarnings, ...analysis.warnings.map(({ code }) => ({ code, count: 1 }))].filter(
    ({ code, count }) => GRAVE_WARNINGS.test(code) || isWidespread(count),
  );
  const titles = new Set(grave.map(({ code }) => findingTitle(code, wordsIn("en")) ?? code));
  return titles.size === 0
    ? []
    : [{ code: "data-doubtful", message: `the totals are in doubt. ${[...titles].join(". ")}` }];
}
