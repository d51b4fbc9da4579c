import { type Forecast, formatPercent } from "@barwert/core";
import type { ForecastData } from "@barwert/formats";
import { conversionTables, curve, generalAssumptions, planAssumptions } from "../exhibits/assumptions.ts";
import { type Exhibit, percent, type Report } from "../exhibits/content.ts";
import { basisNotices, noticeOf, skipNotices } from "../exhibits/notices.ts";
import { startStamps } from "../exhibits/standing.ts";
import { swissDate } from "../words/language.ts";
import type { Words } from "../words/words.ts";
import { forecastAssumptions } from "./assumptions.ts";
import { hidesYears, shownForecast } from "./discretion.ts";
import { balanceByYear, coverageByYear, crashByYear, flowsByYear, indicatorTable, membersByYear } from "./figures.ts";

function printedExhibits(data: ForecastData, words: Words) {
  const { assumptions } = data;
  const forecast = shownForecast(data);
  const ofValuation: Exhibit[] = [
    { ...generalAssumptions(assumptions, words), title: words("forecast.valuation") },
    ...assumptions.plans.flatMap((plan) => [planAssumptions(plan, words), ...conversionTables(plan, words)]),
    curve(assumptions, words),
  ];
  return {
    coverage: coverageByYear(forecast, words),
    indicators: indicatorTable(forecast, words),
    crash: crashByYear(forecast, words),
    years: hidesYears(data)
      ? []
      : [balanceByYear(forecast, words), membersByYear(forecast, words), ...flowsByYear(forecast, words)],
    assumptions: forecastAssumptions(forecast, words),
    ofValuation: ofValuation.filter(({ rows }) => rows.length > 0),
  };
}

/** A forecast's exhibits by name, for a screen, which has room for every year. */
export function forecastExhibits(data: ForecastData, words: Words) {
  const { coverage, crash, years, ...others } = printedExhibits(data, words);
  const whole = ({ shortRows: _printed, ...exhibit }: Exhibit): Exhibit => exhibit;
  return { ...others, coverage: whole(coverage), crash: whole(crash), years: years.map(whole) };
}

/** The last year in which anything is owed. */
function lastYearOf({ years }: Forecast) {
  return years.findLast(({ coverageRatio }) => coverageRatio !== null) ?? years[0];
}

/** With paths the median stands first, since the plain forecast knows no bad years, and lies above it. */
export function forecastKeyFigures(forecast: Forecast, words: Words): Report["keyFigures"] {
  const [opening, last] = [forecast.years[0], lastYearOf(forecast)];
  const year = String(last.year);
  const median = last.quantiles?.["0.5"] ?? null;
  return [
    median === null
      ? { label: words("forecast.ratioAtMean", { year }), figure: percent(last.coverageRatio ?? 0) }
      : { label: words("forecast.medianIn", { year }), figure: percent(median) },
    ...(last.underfunded === undefined
      ? []
      : [{ label: words("forecast.underfundedIn", { year }), figure: percent(last.underfunded) }]),
    { label: words("forecast.ratioToday"), figure: percent(opening.coverageRatio ?? 0) },
  ];
}

export function forecastFindings(forecast: Forecast, words: Words): string[] {
  const [opening, last] = [forecast.years[0], lastYearOf(forecast)];
  const ratio = (value?: number | null) => formatPercent(value ?? 0, 1);
  const year = String(last.year);
  const { quantiles, underfunded, underfundedSoFar, exhausted } = last;
  return [
    words("forecast.findingPlain", { from: ratio(opening.coverageRatio), to: ratio(last.coverageRatio), year }),
    ...(typeof quantiles?.["0.95"] === "number"
      ? [
          words("forecast.findingSpread", { year, low: ratio(quantiles["0.05"]), high: ratio(quantiles["0.95"]) }),
          words("forecast.findingUnderfunded", { year, chance: ratio(underfunded), ever: ratio(underfundedSoFar) }),
        ]
      : []),
    ...(exhausted ? [words("forecast.findingExhausted", { year, chance: ratio(exhausted) })] : []),
  ];
}

/** What no reader may miss. */
export function forecastNotices({ forecast, assumptions: { basis }, skipped }: ForecastData, words: Words): string[] {
  return [
    words("forecast.isProjection"),
    ...(forecast.outlook.illustrative ? [words("forecast.isIllustrative")] : []),
    ...basisNotices(basis, words),
    ...skipNotices(skipped, words),
    ...forecast.warnings.map((warning) => noticeOf(warning, words)),
  ];
}

export function forecastSubtitle({ assumptions, standing }: ForecastData, words: Words): string {
  return words("forecast.subtitle", { date: swissDate(assumptions.date), standing: standing ?? "" });
}

export function composeForecast(data: ForecastData, words: Words): Report {
  const { forecast, version, fundName, name } = data;
  const exhibits = printedExhibits(data, words);
  // Apart from its table, the fan still fits on the first page.
  const { fan, ...table } = exhibits.coverage;
  const chart = { title: table.title, headings: [], rows: [], fan, isChartOnly: true };
  return {
    title: [words("forecast.title"), name].filter(Boolean).join(": "),
    fundName,
    subtitle: forecastSubtitle(data, words),
    stamps: startStamps(data.standing, words),
    keyFigures: forecastKeyFigures(forecast, words),
    findings: forecastFindings(forecast, words),
    notices: forecastNotices(data, words),
    sections: [
      { title: words("coverageRatio"), exhibits: [chart, table] },
      { title: words("forecast.risk"), exhibits: [exhibits.indicators, exhibits.crash] },
      { title: words("forecast.byYear"), exhibits: exhibits.years },
      { title: words("assumptions"), exhibits: [exhibits.assumptions, ...exhibits.ofValuation] },
    ].filter((section) => section.exhibits.length > 0),
    closing: [words("forecast.limits")],
    version,
  };
}
