import { type Estimate, type EstimatedBalance, formatPercent, isSameInstant } from "@barwert/core";
import { swissDate } from "../words/language.ts";
import type { Words } from "../words/words.ts";
import { type Exhibit, francs, orBlank, percent, rate, row, totalRow } from "./content.ts";
import { noticeOf } from "./notices.ts";

export function estimatedBalance(estimate: Estimate, words: Words): Exhibit {
  const [start] = estimate.months;
  const dates: EstimatedBalance[] = estimate.months.length > 1 ? [estimate, start] : [estimate];
  const isValued = isSameInstant(start.date, estimate.membersDate) && estimate.netTransfers === null;
  const heading = (of: EstimatedBalance) =>
    of === start && isValued ? swissDate(of.date) : words("estimateAt", { date: swissDate(of.date) });
  const parts = ["activeCapital", "pensionerCapital", "provisions"] as const;
  return {
    title: words("estimatedBalance"),
    headings: [words("francs"), ...dates.map(heading)],
    rows: [
      totalRow(words("availableAssets"), ...dates.map((of) => orBlank(of.availableAssets))),
      ...parts.map((part) => row(words(part), ...dates.map((of) => francs(of[part])))),
      totalRow(words("obligations"), ...dates.map((of) => francs(of.obligations))),
      totalRow(words("coverageRatio"), ...dates.map((of) => orBlank(of.coverageRatio, percent))),
    ].filter(({ cells }) => cells.slice(1).some((cell) => cell !== null)),
    note: words("estimateLimits"),
  };
}

export function estimatedMonths({ months }: Estimate, words: Words): Exhibit {
  return {
    title: words("estimateByMonth"),
    headings: [
      words("francs"),
      words("monthlyReturn"),
      words("availableAssets"),
      words("obligations"),
      words("coverageRatio"),
    ],
    rows: months
      .slice(1)
      .map((of) =>
        row(
          swissDate(of.date),
          orBlank(of.return, rate),
          orBlank(of.availableAssets),
          francs(of.obligations),
          orBlank(of.coverageRatio, percent),
        ),
      ),
  };
}

/** Goes wherever an estimate's figure goes. */
export function estimateSources(
  {
    membersDate,
    assetsDate,
    returnsDate,
  }: Readonly<Record<"membersDate" | "assetsDate" | "returnsDate", string | null>>,
  words: Words,
): string {
  const shown = (date: string | null) => (date === null ? words("none") : swissDate(date));
  return words("estimateSources", {
    members: shown(membersDate),
    assets: shown(assetsDate),
    returns: shown(returnsDate),
  });
}

export function estimateFindings({ periodReturn, assetsDate, levelReturn, months }: Estimate, words: Words): string[] {
  return [
    ...(periodReturn === null || assetsDate === null || (periodReturn === 0 && months.length === 1)
      ? []
      : [words("findingEarned", { rate: formatPercent(periodReturn, 2), date: swissDate(assetsDate) })]),
    ...(levelReturn === null
      ? []
      : [
          words("findingLevelReturn", {
            date: swissDate(months[0].date),
            period: formatPercent(levelReturn.period, 2),
            yearly: formatPercent(levelReturn.yearly, 2),
          }),
        ]),
  ];
}

export function estimateNotices(estimate: Estimate, words: Words): string[] {
  const gaps = estimate.gaps.map((gap) => noticeOf(gap, words));
  return [`${words("estimateNotice")} ${estimateSources(estimate, words)}`, ...gaps];
}
