import { refuse, totalOf, WHAT_IF_RANGES, type WhatIf } from "@barwert/core";
import { checked, objectOf, rateIn } from "@barwert/formats";
import type { Language } from "@barwert/report";
import { findingsOf, isTooFew, noticesOf, sectionsOf, shownGroups, wordsIn } from "@barwert/report";
import type { ReportFormat } from "@barwert/report/files";
import { finding } from "#problems";
import { accountsUpTo } from "../../funds/accounts.ts";
import { listFunds } from "../../funds/funds.ts";
import { lastNightOf } from "../../nightly/last-night.ts";
import { historyOf, positionOf } from "../../runs/history.ts";
import { listRuns, reportOf, valuedIdOf } from "../../runs/runs.ts";
import { allows, forUser, onFund, onRun, type RunCaller, refuseRole, roleIn } from "../access.ts";
import { auditRead } from "../audit-read.ts";

const whatIfSchema = objectOf({
  interest: rateIn(...WHAT_IF_RANGES.interest),
  mortality: rateIn(...WHAT_IF_RANGES.mortality),
  indexation: rateIn(...WHAT_IF_RANGES.indexation),
});

const NAMES_OF_REPORTS: Partial<Record<string, string>> = { estimate: "estimate", ias19: "IAS 19" };

async function figuresFor({ store, run, role }: RunCaller) {
  return { ...(await reportOf(store, run.id)), isDiscreet: !allows(role, "actuary") };
}

/** What a manager may see: totals, and none that belongs to a few people. */
export const READING = {
  funds: forUser(async ({ store, user }) => {
    const funds = (await listFunds(store)).flatMap(({ id, name }) => {
      const role = roleIn(user, id);
      return role === undefined ? [] : [{ id, name, role }];
    });
    return Promise.all(
      funds.map(async (fund) => {
        const position = await positionOf(store, fund.id);
        const accounts = position.headline && (await accountsUpTo(store, fund.id, position.headline.date));
        const targetRatio = 1 + (accounts?.fluctuationReserveTarget ?? 0);
        return { ...fund, ...position, targetRatio, lastNight: await lastNightOf(store, fund.id) };
      }),
    );
  }),

  position: onFund("manager", ({ store, fund }) => positionOf(store, fund.id)),

  fund: onFund("manager", async ({ store, fund, role }) => ({
    id: fund.id,
    name: fund.name,
    role,
    lastNight: await lastNightOf(store, fund.id),
  })),

  history: onFund("manager", ({ store, fund }) => historyOf(store, fund.id)),

  runs: onFund("manager", ({ store, fund }, offset: number, limit: number) =>
    listRuns(store, { where: { fundId: fund.id }, skip: offset, take: limit }),
  ),

  run: onRun("manager", async ({ run }) => run),

  figures: onRun("manager", async (caller, language: Language) => {
    const data = await figuresFor(caller);
    const words = wordsIn(language);
    const owed = data.analysis.balance ?? data.analysis.obligations;
    return {
      balance: data.analysis.balance && { ...data.analysis.balance, groups: shownGroups(data) },
      obligations: owed && totalOf(owed),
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
    const pensioners = data.summary.members - data.summary.byStatus.active.members;
    if (pensioners > 0 && isTooFew(data, pensioners)) refuse(finding("too-few-people"));
    return caller.helpers.perform("whatIf", valuedIdOf(caller.run), checked(whatIfSchema, whatIf));
  }),

  report: onRun("manager", async (caller, format: ReportFormat, language: Language) => {
    const { helpers, run, role, fund } = caller;
    // The note pools no small groups.
    if (run.kind === "ias19" && !allows(role, "actuary")) refuseRole("actuary");
    const bytes = await helpers.perform("report", run.id, format, language, !allows(role, "actuary"));
    await auditRead(caller, "report-exported", `#${run.id}, ${format}`);
    return { bytes, name: `${fund.name} ${run.date} ${NAMES_OF_REPORTS[run.kind] ?? "report"} ${run.id}.${format}` };
  }),
};
