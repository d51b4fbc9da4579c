import {
  type Forecast,
  formatNumber,
  formatPercent,
  formatSetting,
  type Outlook,
  PLAN_KEYS,
  type PlannedChange,
  type RatioBands,
  settingsOf,
} from "@barwert/core";
import { ruleName } from "../exhibits/assumptions.ts";
import { type Exhibit, row } from "../exhibits/content.ts";
import type { Words } from "../words/words.ts";

function returnText({ outlook: { return: given = 0 }, scenarios, years }: Forecast, words: Words): string {
  if (scenarios !== undefined) {
    const mean = formatPercent(years[1].return ?? 0, 2);
    return words("forecast.scenarios", {
      name: scenarios.name ?? "",
      mean,
      volatility: formatPercent(scenarios.volatility, 2),
    });
  }
  if (typeof given === "number") return formatPercent(given);
  if (!("mean" in given))
    return years
      .slice(1)
      .map((each) => `${each.year}: ${formatPercent(each.return ?? 0)}`)
      .join(", ");
  return words("forecast.randomReturn", {
    mean: formatPercent(given.mean),
    volatility: formatPercent(given.volatility),
  });
}

function bandsText(bands: RatioBands, words: Words): string {
  const sorted = Object.entries(bands).sort(([a], [b]) => Number(a) - Number(b));
  if (sorted.length === 1) return formatPercent(sorted[0][1]);
  return sorted
    .map(([from, rate], index) =>
      words(index === 0 ? "forecast.belowRatio" : "forecast.fromRatio", {
        rate: formatPercent(rate),
        ratio: formatPercent(Number(index === 0 ? sorted[1][0] : from)),
      }),
    )
    .join(", ");
}

function changeText({ interest, plan = {}, releases = [] }: PlannedChange, words: Words): string {
  const rules = settingsOf(PLAN_KEYS, plan).filter(({ value }) => value !== undefined);
  return [
    ...(interest === undefined ? [] : [`${words("interest")} ${formatPercent(interest)}`]),
    ...rules.map((rule) => `${ruleName(rule.path, words)} ${formatSetting(rule)}`),
    ...releases.map((name) => words("forecast.releases", { name })),
  ].join("; ");
}

function turnoverText({ turnover, turnoverFactor = 1 }: Outlook, words: Words): string {
  const bands = Object.entries(turnover ?? {}).map(([age, rate]) =>
    words("fromAge", { rate: formatPercent(rate), age }),
  );
  const text = turnover === undefined ? words("forecast.turnoverOfBasis") : bands.join(", ") || words("none");
  return turnoverFactor === 1 ? text : `${text} (× ${turnoverFactor})`;
}

/** Every key that the forecast read, with the value that it took. */
export function forecastAssumptions(forecast: Forecast, words: Words): Exhibit {
  const { outlook, paths, seed } = forecast;
  const { creditedInterest, crediting, recovery, headCount = 0, retirement = {}, riskFree, changes = [] } = outlook;
  const early = Object.entries(retirement).map(([age, share]) => `${age}: ${formatPercent(share)}`);
  const onSavings = creditedInterest === undefined ? words("forecast.ofPlan") : formatPercent(creditedInterest);
  const curve =
    typeof riskFree === "object" && riskFree.points.map(({ term, rate }) => `${term}: ${formatPercent(rate)}`);
  return {
    title: words("forecast.assumptions"),
    headings: ["", ""],
    rows: [
      row(words("outlook.return"), returnText(forecast, words)),
      ...(seed === undefined
        ? []
        : [row(words("forecast.paths"), words("forecast.pathsAndSeed", { paths, seed: String(seed) }))]),
      crediting === undefined
        ? row(words("outlook.creditedInterest"), onSavings)
        : row(words("outlook.crediting"), bandsText(crediting, words)),
      row(words("outlook.recovery"), recovery === undefined ? words("none") : bandsText(recovery, words)),
      row(words("outlook.headCount"), headCount === "closed" ? words("forecast.closed") : formatPercent(headCount)),
      row(words("outlook.salaryGrowth"), formatPercent(outlook.salaryGrowth)),
      row(words("outlook.turnover"), turnoverText(outlook, words)),
      row(words("outlook.retirement"), early.join(", ") || words("none")),
      row(words("outlook.lumpSumShare"), formatPercent(outlook.lumpSumShare)),
      row(words("outlook.pensionIncrease"), formatPercent(outlook.pensionIncrease)),
      row(words("outlook.costs"), `CHF ${formatNumber(outlook.costs ?? 0)}`),
      ...(riskFree === undefined
        ? []
        : [row(words("outlook.riskFree"), curve ? curve.join(", ") : formatPercent(Number(riskFree)))]),
      ...changes
        .toSorted((a, b) => a.year - b.year)
        .map((change) => row(words("forecast.changeFrom", { year: String(change.year) }), changeText(change, words))),
    ],
  };
}
