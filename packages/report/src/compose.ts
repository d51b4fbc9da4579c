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
import { balanceSheet, conversionRates, obligationsAlone, provisions, requiredReturn } from "./exhibits/balance.ts";
import { activeFlows, durations, pensionerFlows } from "./exhibits/cash-flows.ts";
import { changeExhibits } from "./exhibits/change.ts";
import { count, type Exhibit, inFrancs, percent, type Report, rate, section } from "./exhibits/content.ts";
import { headsInBalance, hidesDetail, isFew, isTooFew, omitsInsured } from "./exhibits/discretion.ts";
import { estimatedBalance, estimatedMonths, estimateFindings, estimateNotices } from "./exhibits/estimate.ts";
import { groupCoverage, groupFindings } from "./exhibits/groups.ts";
import {
  byAge,
  byBenefit,
  byGroup,
  byPlan,
  byStatus,
  contributions,
  includedAmounts,
  riskPremiums,
} from "./exhibits/members.ts";
import { basisNotices, skipNotices } from "./exhibits/notices.ts";
import { indexationCost, models, sensitivities } from "./exhibits/sensitivities.ts";
import { approvalLines, runTitle, stampsOf } from "./exhibits/standing.ts";
import { findingTitle } from "./words/findings.ts";
import { swissDate } from "./words/language.ts";
import { paragraphsOf } from "./words/paragraphs.ts";
import type { Words } from "./words/words.ts";

function balanceExhibits(data: ReportData, words: Words): Exhibit[] {
  const { estimate, analysis } = data;
  const { balance, obligations } = analysis;
  if (estimate) return [estimatedBalance(estimate, words), estimatedMonths(estimate, words)];
  if (obligations) return [obligationsAlone(obligations, words), provisions(obligations, data, words)];
  if (balance === undefined) return [];
  return [
    balanceSheet(balance, data, words),
    groupCoverage(data, words),
    provisions(balance, data, words),
    requiredReturn(balance, data, words),
    conversionRates(balance, words),
  ];
}

/** A section of which there is nothing to show has no exhibits. */
export function sectionsOf(data: ReportData, words: Words) {
  const {
    assumptions,
    summary,
    analysis,
    estimate,
    change,
    openingAssumptions: opening,
    dataWarnings: warnings,
  } = data;
  const { balance, cashFlows, sensitivities: changes } = analysis;
  const dataHasLegalDoubts = warnings.some(({ code }) => code.startsWith("legal-"));
  const isNet = omitsInsured(data);
  const isCoarse = isNet || hidesDetail(data);
  // A group's balance sheet leaves out its insured pensions, however few, and its total includes them.
  const hidesGroups = isNet || Boolean(data.isDiscreet && balance?.groups?.length && summary.insured?.members);
  const hadFewInsured = isNet || isFew(data.openingInsured ?? 0);
  const { actives, pensioners } = headsInBalance(summary);
  const unless = (isHidden: boolean, ...exhibits: Exhibit[]) => (isHidden ? [] : exhibits);
  const [hidesActives, hidesPensioners] = [isTooFew(data, actives), isTooFew(data, pensioners)];
  return {
    balance: section(words(estimate ? "estimate" : "balanceSheet"), balanceExhibits(data, words)),
    members: section(
      words("membersAndCapital"),
      estimate
        ? []
        : [
            byStatus(data, words),
            ...unless(isNet, byPlan(data, words)),
            includedAmounts(data, words),
            byAge(analysis.byAge, words),
            ...unless(isCoarse, byBenefit(summary, words)),
            ...unless(hidesGroups, byGroup(data, words)),
            ...unless(hidesActives, riskPremiums(summary, words), contributions(analysis.contributions, words)),
          ],
    ),
    change: section(words("analysisOfChange"), change && changeExhibits(change, words, data.isDiscreet, hadFewInsured)),
    cashFlows: section(
      words("cashFlows"),
      cashFlows && [
        ...unless(hidesPensioners || isNet, pensionerFlows(cashFlows.pensioners, words, isCoarse)),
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

export function findingsOf(data: ReportData, words: Words): string[] {
  const { assumptions, summary, analysis, estimate, prior } = data;
  if (estimate)
    return [
      words("findingEstimate", { date: swissDate(estimate.date), amount: formatNumber(estimate.obligations) }),
      ...estimateFindings(estimate, words),
    ];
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
    // Before the whole fund's, which would read as if all were covered.
    ...groupFindings(analysis.balance?.groups, words),
    ...(analysis.balance ? [coverageFinding(analysis.balance, words)] : []),
    ...(analysis.balance && prior
      ? [words("findingPrior", { date: swissDate(prior.date), ratio: formatPercent(prior.balance.coverageRatio, 1) })]
      : []),
    ...(withoutWaived === undefined ? [] : [words("findingWaived", { ratio: formatPercent(withoutWaived, 1) })]),
    ...(summary.insured?.members
      ? [words(omitsInsured(data) ? "findingFewInsured" : "findingInsured", { count: summary.insured.members })]
      : []),
    ...(lowerInterest?.change ? [words("findingInterest", { amount: formatNumber(lowerInterest.change) })] : []),
  ];
}

/** What no reader may miss. */
export function noticesOf(data: ReportData, words: Words): string[] {
  const {
    assumptions: { basis },
    skipped,
    analysis,
    estimate,
    standing,
    change,
    openingSkipped = 0,
  } = data;
  return [
    ...(estimate ? estimateNotices(estimate, words) : []),
    ...(standing === "old-members" ? [words("oldMembersNotice")] : []),
    ...(standing === "scenario" ? [words("scenarioNotice")] : []),
    ...(data.isChangeWithheld ? [words("changeWithheld")] : []),
    ...basisNotices(basis, words),
    ...skipNotices(skipped, words),
    ...(change ? skipNotices(openingSkipped, words, change.fromDate) : []),
    ...new Set(analysis.warnings.map(({ code, message }) => findingTitle(code, words) ?? message)),
  ];
}

function keyFiguresOf({ summary, analysis: { balance }, estimate }: ReportData, words: Words): Report["keyFigures"] {
  if (estimate) {
    const { coverageRatio: ratio, obligations } = estimate;
    return [
      ...(ratio === null ? [] : [{ label: words("estimatedRatio"), figure: percent(ratio) }]),
      inFrancs(words("estimatedObligations"), obligations),
    ];
  }
  if (balance === undefined)
    return [inFrancs(words("reserve"), summary.reserve), { label: words("members"), figure: count(summary.members) }];
  return [
    { label: words("coverageRatio"), figure: percent(balance.coverageRatio) },
    inFrancs(words("obligations"), balance.obligations),
    { label: words("returnForRatio"), figure: rate(balance.requiredReturnForRatio) },
  ];
}

/** The report's words, tables and charts, which the PDF and the workbook both show. */
export function composeReport(data: ReportData, words: Words): Report {
  const { version, fundName, estimate, opinion, standing, run } = data;
  const asAt = words("asAt", { date: swissDate((estimate ?? data.assumptions).date) });
  return {
    title: words(estimate ? "estimateReport" : opinion ? "opinionReport" : "balanceSheet"),
    fundName,
    subtitle: standing === undefined || estimate ? asAt : `${asAt} · ${words(`standing.${standing}`)}`,
    stamps: stampsOf(data, words),
    keyFigures: keyFiguresOf(data, words),
    statements:
      opinion &&
      (["remarks", "recommendations", "expert"] as const).map((key) => ({
        heading: words(`opinion.${key}`),
        paragraphs: paragraphsOf(opinion[key]),
      })),
    findings: findingsOf(data, words),
    notices: noticesOf(data, words),
    sections: Object.values(sectionsOf(data, words)).filter(({ exhibits }) => exhibits.length > 0),
    closing: [
      ...(run ? [`${runTitle(run, words)}.`, ...approvalLines(run.approval, words)] : []),
      ...(opinion || estimate ? [] : [words("noOpinion")]),
      words("limits"),
      words("computedWith", { version }),
    ],
    version,
  };
}
