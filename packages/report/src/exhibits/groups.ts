import { formatPercent, type GroupBalance, underfundedGroups } from "@barwert/core";
import type { ReportData } from "@barwert/formats";
import type { Words } from "../words/words.ts";
import { count, type Exhibit, orBlank, percent, row } from "./content.ts";
import { LEAST_GROUP, pooled } from "./discretion.ts";

const NAMED_IN_A_FINDING = 10;

/** The groups' balance sheets, with only a ratio where the amounts would be those of a few people. */
export function shownGroups({ analysis, summary, isDiscreet }: ReportData): GroupBalance[] | undefined {
  const hidden = new Set(pooled(summary.byGroup, isDiscreet).pool.map(({ group }) => group));
  return analysis.balance?.groups?.map((group) => {
    const { name, members, coverageRatio } = group;
    return hidden.has(name) ? { name, members, coverageRatio } : group;
  });
}

/** The lowest ratio first. There is no total, as one group's surplus covers no other's deficit. */
export function groupCoverage(data: ReportData, words: Words): Exhibit {
  const rank = ({ coverageRatio = Number.MAX_VALUE }: GroupBalance) => coverageRatio;
  const groups = (shownGroups(data) ?? []).toSorted((a, b) => rank(a) - rank(b));
  const hasWaiver = groups.some((group) => group.employerReserveWaived !== undefined);
  const isPooled = groups.some(
    ({ coverageRatio, obligations }) => coverageRatio !== undefined && obligations === undefined,
  );
  return {
    title: words("groupCoverage"),
    headings: [
      words("francs"),
      ...(["count", "availableAssets", "obligations", "deficit", "coverageRatio"] as const).map((key) => words(key)),
      ...(hasWaiver ? [words("ratioWithoutWaived")] : []),
    ],
    rows: groups.map((group) =>
      row(
        group.name,
        count(group.members),
        ...[group.availableAssets, group.obligations, group.deficit || undefined].map((amount) => orBlank(amount)),
        orBlank(group.coverageRatio, percent),
        ...(hasWaiver ? [orBlank(group.coverageRatioWithoutWaived, percent)] : []),
      ),
    ),
    note: [words("groupCoverageNote"), ...(isPooled ? [words("groupsHidden", { count: LEAST_GROUP })] : [])].join(" "),
  };
}

export function groupFindings(groups: readonly GroupBalance[] | undefined, words: Words): string[] {
  const all = underfundedGroups(groups).map(
    ({ name, coverageRatio }) => `${name} (${formatPercent(coverageRatio, 1)})`,
  );
  const names = [...all.slice(0, NAMED_IN_A_FINDING), ...(all.length > NAMED_IN_A_FINDING ? ["…"] : [])].join(", ");
  return all.length === 0 ? [] : [words("findingGroups", { count: all.length, names })];
}
