import { formatPercent, instantOf, parseIsoDate, type Summary } from "@barwert/core";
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
