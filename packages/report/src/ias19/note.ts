import { formatNumber } from "@barwert/core";
import type { Ias19Note } from "@barwert/formats";
import { dataWarnings } from "../exhibits/assumptions.ts";
import { decimal, inFrancs, type Report, section } from "../exhibits/content.ts";
import { basisNotices, noticeOf, skipNotices } from "../exhibits/notices.ts";
import { ias19Stamps } from "../exhibits/standing.ts";
import { swissDate } from "../words/language.ts";
import type { Words } from "../words/words.ts";
import { accountTables } from "./accounts.ts";
import { assumptionTables } from "./assumptions.ts";
import { byGroup, byStatus, comingYear, payments, sensitivities } from "./obligation.ts";

/** A section of which there is nothing to show has no exhibits. */
function ias19Sections(note: Ias19Note, words: Words) {
  const { summary, year } = note;
  const accounts = year && accountTables(note, year, words);
  return {
    position: section(words("ias19.section.position"), accounts?.position),
    cost: section(words("ias19.section.cost"), accounts?.cost),
    reconciliations: section(words("ias19.section.reconciliations"), accounts?.reconciliations),
    obligation: section(
      words("ias19.section.obligation"),
      [byStatus, comingYear, byGroup].map((exhibit) => exhibit(summary, words)),
    ),
    sensitivities: section(words("sensitivities"), [sensitivities(summary, words)]),
    payments: section(words("ias19.payments"), [payments(summary, words)]),
    assumptions: section(words("assumptions"), assumptionTables(note, words)),
    data: section(words("dataAndLimits"), [dataWarnings(note.dataWarnings, words)]),
  };
}

function keyFiguresOf({ summary, year }: Ias19Note, words: Words): Report["keyFigures"] {
  const obligation = inFrancs(words("ias19.dbo"), summary.dbo);
  if (year === undefined) {
    const duration = summary.duration === null ? [] : [{ label: words("duration"), figure: decimal(summary.duration) }];
    return [obligation, inFrancs(words("ias19.nextServiceCost"), summary.employerServiceCost), ...duration];
  }
  const { closing, profitAndLoss } = year.accounts;
  return [
    inFrancs(words(closing.netLiability < 0 ? "ias19.netAsset" : "ias19.liability"), Math.abs(closing.netLiability)),
    obligation,
    inFrancs(words("ias19.profitAndLoss"), profitAndLoss.total),
  ];
}

function findingsOf({ assumptions, summary, year, group, version }: Ias19Note, words: Words): string[] {
  const actives = summary.byStatus.active.members;
  const oci = year?.accounts.oci.total ?? 0;
  return [
    words("ias19.findingObligation", {
      date: swissDate(assumptions.date),
      amount: formatNumber(summary.dbo),
      actives,
      pensioners: summary.members - actives,
    }),
    ...(group === undefined ? [] : [words("ias19.findingGroup", { group })]),
    ...(summary.duration === null
      ? []
      : [words("ias19.findingDuration", { years: formatNumber(summary.duration, 1) })]),
    ...(year
      ? [words(oci < 0 ? "ias19.findingGain" : "ias19.findingLoss", { amount: formatNumber(Math.abs(oci)) })]
      : []),
    words("ias19.findingNotStatutory"),
    words("ias19.computedWith", { version }),
  ];
}

/** What no reader may miss. */
function noticesOf(note: Ias19Note, words: Words): string[] {
  const dates = [note, ...(note.year ? [note.year.opening] : [])];
  const ofDates = dates.flatMap(({ assumptions: { basis, date }, skipped }) => [
    ...basisNotices(basis, words),
    ...skipNotices(skipped, words, date),
  ]);
  return [...new Set(ofDates), ...note.warnings.map((warning) => noticeOf(warning, words))];
}

/** The note's words, tables and charts, which the PDF, the workbook and the dashboard all show. */
export function composeIas19(note: Ias19Note, words: Words): Report {
  const { version, fundName, group } = note;
  return {
    title: words("ias19.title"),
    fundName: [fundName, group].filter(Boolean).join(", ") || undefined,
    subtitle: words("asAt", { date: swissDate(note.assumptions.date) }),
    stamps: ias19Stamps(note, words),
    keyFigures: keyFiguresOf(note, words),
    findings: findingsOf(note, words),
    notices: noticesOf(note, words),
    sections: Object.values(ias19Sections(note, words)).filter(({ exhibits }) => exhibits.length > 0),
    closing: note.limits.map(words.phrase),
    version,
  };
}
