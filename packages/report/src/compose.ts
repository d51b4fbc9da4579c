import { type BalanceSheet, formatNumber, formatPercent } from "@barwert/core";
import type { ReportData } from "@barwert/formats";
import {
  conversionTables,
  curve,
  dataWarnings,
  generalAssumptions,
  legalAmounts,
  planAssumptions,
} from "./exhibits/assumptions.ts";
import { balanceSheet, conversionRates, provisions, requiredReturn } from "./exhibits/balance.ts";
import { activeFlows, durations, pensionerFlows } from "./exhibits/cash-flows.ts";
import { changeExhibits } from "./exhibits/change.ts";
import { count, type Exhibit, francs, percent, type Report, type Section } from "./exhibits/content.ts";
import { hidesDetail, isTooFew } from "./exhibits/discretion.ts";
import { groupCoverage, groupFindings } from "./exhibits/groups.ts";
import {
  byAge,
  byBenefit,
  byGroup,
  byStatus,
  contributions,
  includedAmounts,
  riskPremiums,
} from "./exhibits/members.ts";
import { indexationCost, models, sensitivities } from "./exhibits/sensitivities.ts";
import { basisNotice, findingTitle } from "./words/findings.ts";
import { swissDate } from "./words/language.ts";
import type { Words } from "./words/words.ts";

function section(title: string, exhibits: readonly Exhibit[] | undefined): Section {
  return { title, exhibits: (exhibits ?? []).filter(({ rows }) => rows.length > 0) };
}

/** A section of which there is nothing to show has no exhibits. */
export function sectionsOf(data: ReportData, words: Words) {
  const { assumptions, summary, analysis, change, openingAssumptions: opening, dataWarnings: warnings } = data;
  const { balance, cashFlows, sensitivities: changes } = analysis;
  const dataHasLegalDoubts = warnings.some(({ code }) => code.startsWith("legal-"));
  const isCoarse = hidesDetail(data);
  const actives = summary.byStatus.active.members;
  const unless = (isHidden: boolean, ...exhibits: Exhibit[]) => (isHidden ? [] : exhibits);
  const [hidesActives, hidesPensioners] = [isTooFew(data, actives), isTooFew(data, summary.members - actives)];
  return {
    balance: section(
      words("balanceSheet"),
      balance && [
        balanceSheet(balance, words),
        groupCoverage(data, words),
        ...[provisions, requiredReturn, conversionRates].map((exhibit) => exhibit(balance, words)),
      ],
    ),
    members: section(words("membersAndCapital"), [
      byStatus(data, words),
      includedAmounts(data, words),
      byAge(analysis.byAge, words),
      ...unless(isCoarse, byBenefit(summary, words)),
      byGroup(data, words),
      ...unless(hidesActives, riskPremiums(summary, words), contributions(analysis.contributions, words)),
    ]),
    change: section(words("analysisOfChange"), change && changeExhibits(change, words, data.isDiscreet)),
    cashFlows: section(
      words("cashFlows"),
      cashFlows && [
        ...unless(hidesPensioners, pensionerFlows(cashFlows.pensioners, words, isCoarse)),
        ...unless(hidesActives, activeFlows(cashFlows.actives, words)),
        durations(cashFlows, words),
      ],
    ),
    sensitivities: section(
      words("sensitivities"),
      changes && [
        sensitivities(changes, summary, balance, words),
        ...unless(hidesActives, models(changes, words)),
        indexationCost(changes, words),
      ],
    ),
    assumptions: section(words("assumptions"), [
      generalAssumptions(assumptions, words),
      ...assumptions.plans.flatMap((plan) => [planAssumptions(plan, words), ...conversionTables(plan, words)]),
      ...unless(!summary.bvgSavings && !dataHasLegalDoubts, legalAmounts(assumptions, words)),
      curve(assumptions, words),
      ...(opening === undefined
        ? []
        : [
            {
              ...generalAssumptions(opening, words),
              title: `${words("assumptions")} ${words("asAt", { date: swissDate(opening.date) })}`,
            },
          ]),
    ]),
    data: section(words("dataAndLimits"), [dataWarnings(warnings, words)]),
  };
}

function coverageFinding(
  { deficit, freeFunds, fluctuationReserve, fluctuationReserveTarget }: BalanceSheet,
  words: Words,
): string {
  if (deficit > 0) return words("findingDeficit", { amount: formatNumber(deficit) });
  if (fluctuationReserve < fluctuationReserveTarget)
    return words("findingShort", { amount: formatNumber(fluctuationReserveTarget - fluctuationReserve) });
  return words(fluctuationReserveTarget > 0 ? "findingFree" : "findingNoTarget", { amount: formatNumber(freeFunds) });
}

export function findingsOf({ assumptions, summary, analysis }: ReportData, words: Words): string[] {
  const actives = summary.byStatus.active.members;
  const withoutWaived = analysis.balance?.coverageRatioWithoutWaived;
  const lowerInterest = analysis.sensitivities?.scenarios.find(({ name }) => name === "interest-0.5%");
  return [
    words("findingReserve", {
      date: swissDate(assumptions.date),
      reserve: formatNumber(summary.reserve),
      actives,
      pensioners: summary.members - actives,
    }),
    ...(analysis.balance ? [coverageFinding(analysis.balance, words)] : []),
    ...(withoutWaived === undefined ? [] : [words("findingWaived", { ratio: formatPercent(withoutWaived, 1) })]),
    ...groupFindings(analysis.balance?.groups, words),
    ...(summary.insured?.members ? [words("findingInsured", { count: summary.insured.members })] : []),
    ...(lowerInterest?.change ? [words("findingInterest", { amount: formatNumber(lowerInterest.change) })] : []),
  ];
}

/** What no reader may miss. */
export function noticesOf({ assumptions: { basis }, skipped, analysis }: ReportData, words: Words): string[] {
  return [
    ...(basis.notice === undefined ? [] : [`${basis.name}: ${basisNotice(basis, words)}`]),
    ...(skipped > 0 ? [words("skipped", { count: skipped })] : []),
    ...new Set(analysis.warnings.map(({ code, message }) => findingTitle(code, words) ?? message)),
  ];
}

/** The report's words, tables and charts, which the PDF and the workbook both show. */
export function composeReport(data: ReportData, words: Words): Report {
  const { summary, version, fundName } = data;
  const { balance } = data.analysis;
  const members = { label: words("members"), figure: count(summary.members) };
  return {
    title: words("report"),
    fundName,
    subtitle: words("asAt", { date: swissDate(data.assumptions.date) }),
    keyFigures: balance
      ? [
          { label: words("coverageRatio"), figure: percent(balance.coverageRatio) },
          { label: `${words("obligations")}, CHF`, figure: francs(balance.obligations) },
          members,
        ]
      : [{ label: `${words("reserve")}, CHF`, figure: francs(summary.reserve) }, members],
    findings: findingsOf(data, words),
    notices: noticesOf(data, words),
    sections: Object.values(sectionsOf(data, words)).filter(({ exhibits }) => exhibits.length > 0),
    closing: [words("limits"), words("computedWith", { version })],
    version,
  };
}
