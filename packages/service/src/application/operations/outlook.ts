import { measureStartsOf, refuse, withMeasures } from "@barwert/core";
import { type ForecastData, parseOutlook, readExampleOutlook, VERSION } from "@barwert/formats";
import {
  forecastExhibits,
  forecastFindings,
  forecastKeyFigures,
  forecastNotices,
  forecastSubtitle,
  formWordsIn,
  headsInBalance,
  isFew,
  type Language,
  shownForecast,
  shownYears,
  wordsIn,
} from "@barwert/report";
import type { ReportFormat } from "@barwert/report/files";
import { finding } from "#problems";
import { changeFund } from "../../funds/funds.ts";
import { checkedName } from "../../names.ts";
import { parseMeasures, parseQuestion } from "../../outlook/question.ts";
import { putMeasures, savedMeasuresOf } from "../../outlook/saved-measures.ts";
import { reportOf } from "../../runs/figures.ts";
import { allows, type FundCaller, onFund, onRun, type RunCaller } from "../access.ts";
import { auditRead } from "../audit-read.ts";

/** The fund's present outlook with the question's measures, from a stored valuation. The sums by cell stay in the helper. */
async function forecastFor({ store, helpers, fund, run, role }: RunCaller, question: unknown) {
  const { measures, ...size } = parseQuestion(question);
  const { summary, assumptions, skipped, standing } = await reportOf(store, run.id);
  if (standing === "estimate" || standing === "old-members") refuse(finding("run-no-valuation.forecast"));
  const own = fund.settings.outlook ?? refuse(finding("outlook-missing.forecast"));
  const data = {
    fundName: fund.name,
    version: VERSION,
    assumptions,
    skipped,
    standing,
    isDiscreet: !allows(role, "actuary"),
  };
  if (data.isDiscreet && Object.values(headsInBalance(summary)).some(isFew)) refuse(finding("too-few-people"));
  const forecast = await helpers.perform("forecast", run.id, {
    ...size,
    outlook: withMeasures(assumptions, own, measures),
  });
  return { data: { ...data, forecast } satisfies ForecastData, starts: measureStartsOf(assumptions, own) };
}

const authorOf = (caller: FundCaller) => ({
  ...caller,
  userId: caller.user.id,
  mayChangeAll: allows(caller.role, "actuary"),
});

export const OUTLOOK = {
  outlook: onFund("manager", async ({ fund }) => fund.settings.outlook ?? null),

  exampleOutlook: onFund("actuary", () => readExampleOutlook()),

  setOutlook: onFund("actuary", async (caller, given: unknown) => {
    const outlook = given === null ? null : parseOutlook(given);
    await changeFund(caller, caller.fund.id, { outlook });
    return outlook;
  }),

  forecast: onRun("manager", async (caller, question: unknown) => {
    const { data } = await forecastFor(caller, question);
    const { assumptions, skipped, standing } = data;
    return {
      ...shownForecast(data),
      years: shownYears(data),
      assumptions,
      skipped,
      standing,
      notices: forecastNotices(data, wordsIn("en")),
    };
  }),

  /** The same in words, tables and charts. */
  forecastView: onRun("manager", async (caller, question: unknown, language: Language) => {
    const { data, starts } = await forecastFor(caller, question);
    const [forecast, words] = [shownForecast(data), formWordsIn(language)];
    return {
      starts,
      subtitle: forecastSubtitle(data, words),
      keyFigures: forecastKeyFigures(forecast, words),
      findings: forecastFindings(forecast, words),
      notices: forecastNotices(data, words),
      exhibits: forecastExhibits(data, words),
    };
  }),

  /** @param title What the measures are called, if anything. */
  forecastReport: onRun(
    "manager",
    async (caller, question: unknown, format: ReportFormat, language: Language, title?: string) => {
      const { helpers, run, fund } = caller;
      const name = title === undefined ? undefined : checkedName(title);
      const { data } = await forecastFor(caller, question);
      const bytes = await helpers.perform("forecastReport", { ...data, name }, format, language);
      await auditRead(caller, "report-exported", `#${run.id}, forecast, ${format}`);
      const start = !run.isApproved && wordsIn(language)(`file.${run.standing}`);
      return { bytes, name: `${[fund.name, run.date, "forecast", name, start].filter(Boolean).join(" ")}.${format}` };
    },
  ),

  savedMeasures: onFund("manager", async (caller) => {
    const { userId, mayChangeAll } = authorOf(caller);
    const sets = await savedMeasuresOf(caller.store, caller.fund.id);
    return sets.map((set) => ({
      name: set.name,
      measures: set.measures,
      mayChange: mayChangeAll || set.userId === userId,
    }));
  }),

  saveMeasures: onFund("manager", (caller, name: string, measures: unknown) =>
    putMeasures(authorOf(caller), name, parseMeasures(measures)),
  ),

  removeMeasures: onFund("manager", (caller, name: string) => putMeasures(authorOf(caller), name, undefined)),
};
