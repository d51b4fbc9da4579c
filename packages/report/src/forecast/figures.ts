import {
  FORECAST_INFLOWS,
  FORECAST_OUTFLOWS,
  type Forecast,
  type ForecastFlows,
  type ForecastYear,
  formatPercent,
  netCashFlowOf,
  QUANTILES,
} from "@barwert/core";
import {
  type Cell,
  count,
  type Exhibit,
  type Figure,
  francs,
  orBlank,
  percent,
  rate,
  row,
  year,
} from "../exhibits/content.ts";
import type { Words } from "../words/words.ts";
import { coverageFan, crashFan } from "./fans.ts";

type Column = readonly [
  heading: string,
  format: (value: number) => Figure,
  valueOf: (year: ForecastYear, index: number) => number | null | undefined,
];

const YEARS_TO_A_STEP = 5;

/** A printed page has the first five years, every fifth after them, the last, and those with a planned change. */
function byYear(title: string, years: readonly ForecastYear[], words: Words, columns: readonly Column[]): Exhibit {
  const rows = years.map((each, index) =>
    row(year(each.year), ...columns.map(([, format, figureOf]) => orBlank(figureOf(each, index), format))),
  );
  const opening = years[0].year - Number(years[0].flows !== undefined);
  const isPrinted = ({ year: at, revaluation }: ForecastYear) =>
    at - opening < YEARS_TO_A_STEP ||
    (at - opening) % YEARS_TO_A_STEP === 0 ||
    at === years.at(-1)?.year ||
    Boolean(revaluation);
  return {
    title,
    headings: [words("year"), ...columns.map(([heading]) => heading)],
    rows,
    shortRows: rows.filter((_, index) => isPrinted(years[index])),
  };
}

export function coverageByYear(forecast: Forecast, words: Words): Exhibit {
  const { years, paths } = forecast;
  const spread: Column[] = [
    ...QUANTILES.map(
      (level): Column => [
        level === "0.5"
          ? words("forecast.median")
          : words("forecast.quantile", { level: formatPercent(Number(level)) }),
        percent,
        ({ quantiles }) => quantiles?.[level],
      ],
    ),
    [words("forecast.chanceUnder", { ratio: formatPercent(1) }), percent, ({ underfunded }) => underfunded],
    [words("forecast.chanceUnder", { ratio: formatPercent(0.9) }), percent, ({ under90 }) => under90],
  ];
  return {
    ...byYear(words("coverageRatio"), years, words, [
      [words("forecast.atMean"), percent, ({ coverageRatio }) => coverageRatio],
      ...(paths === 0 ? [] : spread),
    ]),
    fan: coverageFan(forecast, words),
    note: paths === 0 ? undefined : words("forecast.pathsNote", { paths }),
  };
}

export function balanceByYear({ years }: Forecast, words: Words): Exhibit {
  const amounts = (["activeCapital", "pensionerCapital", "provisions", "availableAssets"] as const).map(
    (key): Column => [words(key), francs, (each) => each[key]],
  );
  const ifAny = (key: "shortfall" | "revaluation"): Column[] =>
    years.some((each) => each[key]) ? [[words(`forecast.${key}`), francs, (each) => each[key] || null]] : [];
  return {
    ...byYear(words("forecast.balance"), years, words, [
      ...amounts,
      ...ifAny("shortfall"),
      [words("coverageRatio"), percent, ({ coverageRatio }) => coverageRatio],
      ...ifAny("revaluation"),
    ]),
    note: words("forecast.balanceNote"),
  };
}

export function membersByYear({ years }: Forecast, words: Words): Exhibit {
  return {
    ...byYear(words("forecast.members"), years, words, [
      [words("status.active"), count, ({ actives }) => actives],
      [words("pensioners"), count, ({ pensioners }) => pensioners],
      [words("salaries"), francs, ({ salaries }) => salaries],
      [words("savingsInterest"), rate, ({ creditedInterest }) => creditedInterest],
      [words("forecast.flow.recoveryContributions"), rate, ({ recoveryRate }) => recoveryRate],
      [words("outlook.return"), rate, (each) => each.return],
      [words("requiredReturn"), rate, ({ requiredReturn }) => requiredReturn],
    ]),
    note: words("forecast.membersNote"),
  };
}

export function flowsByYear({ years }: Forecast, words: Words): Exhibit[] {
  const column = (flow: keyof ForecastFlows): Column => [
    words(`forecast.flow.${flow}`),
    francs,
    ({ flows }) => flows?.[flow],
  ];
  const net: Column = [words("forecast.netCashFlow"), francs, ({ flows }) => flows && netCashFlowOf(flows)];
  return [
    {
      ...byYear(
        words("forecast.inflows"),
        years.slice(1),
        words,
        [...FORECAST_INFLOWS, "investmentIncome" as const].map(column),
      ),
      note: words("forecast.inflowsNote"),
    },
    {
      ...byYear(words("forecast.outflows"), years.slice(1), words, [...FORECAST_OUTFLOWS.map(column), net]),
      note: words("forecast.outflowsNote"),
    },
  ];
}

export function indicatorTable({ indicators, outlook, years }: Forecast, words: Words): Exhibit {
  const confidence = formatPercent(outlook.confidence);
  const lines: [string, Cell][] = [
    [words("forecast.onePercentOfSalaries"), rate(indicators.onePercentOfSalaries)],
    [words("forecast.onePointOnSavings"), rate(indicators.onePointOnSavings)],
    [words("forecast.pensionerShare"), orBlank(indicators.pensionerShare, percent)],
    [words("forecast.netCashFlowShare"), orBlank(indicators.netCashFlowShare, percent)],
    [words("forecast.riskFreeCapital"), orBlank(indicators.pensionerCapitalAtRiskFree, francs)],
    [words("forecast.riskBearingRatio"), orBlank(indicators.riskBearingRatio, percent)],
    [words("forecast.firstRequiredReturn"), orBlank(years[1].requiredReturn, rate)],
    [words("forecast.reserveTarget", { confidence }), orBlank(indicators.fluctuationReserveTarget, percent)],
  ];
  return {
    title: words("forecast.indicators"),
    headings: ["", ""],
    rows: lines.filter(([, cell]) => cell !== null).map((cells) => row(...cells)),
    note: words("forecast.indicatorsNote"),
  };
}

function crashFinding({ crash: { loss, coverageRatios }, years }: Forecast, words: Words): string {
  const lastShort = coverageRatios.findLastIndex((ratio) => ratio !== null && ratio < 1);
  const then = lastShort < 0 ? "covered" : lastShort === years.length - 1 ? "short" : "recovered";
  return words("forecast.findingCrash", {
    loss: formatPercent(loss),
    ratio: formatPercent(coverageRatios[0] ?? 0, 1),
    outcome: then,
    year: String(years[Math.min(lastShort + 1, years.length - 1)].year),
  });
}

export function crashByYear(forecast: Forecast, words: Words): Exhibit {
  const { years, crash } = forecast;
  return {
    ...byYear(words("forecast.crash", { loss: formatPercent(crash.loss) }), years, words, [
      [words("forecast.atMean"), percent, ({ coverageRatio }) => coverageRatio],
      [words("forecast.afterCrash"), percent, (_, index) => crash.coverageRatios[index]],
    ]),
    fan: crashFan(forecast, words),
    isChartOnly: true,
    note: crashFinding(forecast, words),
  };
}
