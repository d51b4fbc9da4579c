import { refuse, toCentime, totalOf, WHAT_IF_RANGES, type WhatIf } from "@barwert/core";
import { checked, objectOf, rateIn } from "@barwert/formats";
import type { Language } from "@barwert/report";
import {
  findingsOf,
  formWordsIn,
  headsInBalance,
  isFew,
  noticesOf,
  omitsInsured,
  sectionsOf,
  shownGroups,
} from "@barwert/report";
import type { ReportFormat } from "@barwert/report/files";
import type { Store } from "@barwert/store";
import { finding } from "#problems";
import { accountsUpTo } from "../../funds/accounts.ts";
import { listFunds } from "../../funds/funds.ts";
import { lastNightOf } from "../../nightly/last-night.ts";
import { reportOf } from "../../runs/figures.ts";
import { reportName } from "../../runs/file-names.ts";
import { historyOf, positionOf } from "../../runs/history.ts";
import { valuedIdOf } from "../../runs/runs.ts";
import { boardReportOf, listRunsFor, type Reader, runsSeenBy } from "../../runs/visibility.ts";
import { forUser, onFund, onRun, type RunCaller, readerOf, roleIn } from "../access.ts";
import { auditRead } from "../audit-read.ts";

const whatIfSchema = objectOf({
  interest: rateIn(...WHAT_IF_RANGES.interest),
  mortality: rateIn(...WHAT_IF_RANGES.mortality),
  indexation: rateIn(...WHAT_IF_RANGES.indexation),
});

function figuresFor({ store, run, role }: RunCaller) {
  return (readerOf(role) === "actuary" ? reportOf : boardReportOf)(store, run.id);
}

/** Whether the night worked is told in any case, and its run only if the reader can open it. */
async function lastNightFor(store: Store, fundId: string, reader: Reader) {
  const night = await lastNightOf(store, fundId);
  if (night?.run === undefined) return night;
  const where = { ...(await runsSeenBy(store, fundId, reader)), id: night.run };
  return (await store.db.run.count({ where })) > 0 ? night : { ...night, run: undefined, isFlagged: false };
}

async function reportFile(caller: RunCaller, format: ReportFormat, language: Language, isConfidential: boolean) {
  const { helpers, run } = caller;
  const bytes = await helpers.perform("report", run.id, format, language, isConfidential);
  await auditRead(caller, "report-exported", `#${run.id}, ${format}${isConfidential ? ", confidential" : ""}`);
  return { bytes, name: `${reportName(run, isConfidential, formWordsIn(language))}.${format}` };
}

/** What a manager may see: totals of the runs that are approved or shared, and none that belongs to a few people. */
export const READING = {
  funds: forUser(async ({ store, user }) => {
    const funds = (await listFunds(store)).flatMap(({ id, name }) => {
      const role = roleIn(user, id);
      return role === undefined ? [] : [{ id, name, role }];
    });
    return Promise.all(
      funds.map(async (fund) => {
        const position = await positionOf(store, fund.id, readerOf(fund.role));
        const accounts = position.headline && (await accountsUpTo(store, fund.id, position.headline.date));
        const targetRatio = 1 + (accounts?.fluctuationReserveTarget ?? 0);
        return {
          ...fund,
          ...position,
          targetRatio,
          lastNight: await lastNightFor(store, fund.id, readerOf(fund.role)),
        };
      }),
    );
  }),

  position: onFund("manager", ({ store, fund, role }) => positionOf(store, fund.id, readerOf(role))),

  fund: onFund("manager", async ({ store, fund, role }) => ({
    id: fund.id,
    name: fund.name,
    role,
    needsSecondApprover: fund.settings.needsSecondApprover === true,
    lastNight: await lastNightFor(store, fund.id, readerOf(role)),
  })),

  history: onFund("manager", ({ store, fund, role }) => historyOf(store, fund.id, readerOf(role))),

  runs: onFund("manager", ({ store, fund, role }, offset: number, limit: number) =>
    listRunsFor(store, fund.id, readerOf(role), { skip: offset, take: limit }),
  ),

  run: onRun("manager", async ({ run }) => run),

  figures: onRun("manager", async (caller, language: Language) => {
    const data = await figuresFor(caller);
    const words = formWordsIn(language);
    const owed = data.analysis.balance ?? data.analysis.obligations;
    return {
      balance: data.analysis.balance && { ...data.analysis.balance, groups: shownGroups(data) },
      obligations: owed && totalOf(owed),
      standing: data.standing,
      estimate: data.estimate,
      opinion: data.opinion,
      capital: data.summary.reserve - (data.summary.insured?.reserve ?? 0),
      sensitivities: data.analysis.sensitivities?.scenarios,
      assumptions: data.assumptions,
      skipped: data.skipped,
      findings: findingsOf(data, words),
      notices: noticesOf(data, words),
      sections: sectionsOf(data, words),
    };
  }),

  whatIf: onRun("manager", async (caller, whatIf: WhatIf) => {
    const data = await figuresFor(caller);
    if (data.isDiscreet && isFew(headsInBalance(data.summary).pensioners)) refuse(finding("too-few-people"));
    const answer = await caller.helpers.perform("whatIf", valuedIdOf(caller.run), checked(whatIfSchema, whatIf));
    const { reserve, insured = 0, provisions } = answer;
    return omitsInsured(data) ? { reserve: toCentime(reserve - insured), provisions } : answer;
  }),

  /** The board's copy, whoever asks. */
  report: onRun("manager", (caller, format: ReportFormat, language: Language) =>
    reportFile(caller, format, language, false),
  ),

  confidentialReport: onRun("actuary", (caller, format: ReportFormat, language: Language) =>
    reportFile(caller, format, language, true),
  ),
};
