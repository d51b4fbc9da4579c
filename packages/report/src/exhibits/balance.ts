import { type BalanceSheet, formatNumber, formatPercent, type Provision } from "@barwert/core";
import type { Words } from "../words/words.ts";
import { francChart, stackedBars } from "./charts.ts";
import { count, type Exhibit, francs, percent, rate, row, totalRow } from "./content.ts";

export function balanceSheet(balance: BalanceSheet, words: Words): Exhibit {
  const line = (
    key: "assets" | "activeCapital" | "pensionerCapital" | "provisions" | "fluctuationReserve" | "freeFunds",
  ) => row(words(key), francs(balance[key]));
  const less = (key: "liabilities" | "employerReserve" | "deficit") =>
    balance[key] === 0 ? [] : [row(words(key), francs(-balance[key]))];
  const parts = ["availableAssets", "activeCapital", "pensionerCapital", "provisions"] as const;
  const bars = stackedBars([
    [Math.max(0, balance.availableAssets)],
    [0, balance.activeCapital, balance.pensionerCapital, balance.provisions],
  ]);
  return {
    title: words("coverageRatio"),
    headings: ["", words("francs")],
    rows: [
      line("assets"),
      ...less("liabilities"),
      ...less("employerReserve"),
      totalRow(words("availableAssets"), francs(balance.availableAssets)),
      line("activeCapital"),
      line("pensionerCapital"),
      line("provisions"),
      totalRow(words("obligations"), francs(balance.obligations)),
      line("fluctuationReserve"),
      ...(balance.deficit > 0 ? less("deficit") : [line("freeFunds")]),
      totalRow(words("coverageRatioLaw"), percent(balance.coverageRatio)),
      row(words("targetRatio"), percent(balance.targetRatio)),
      row(words("fluctuationTarget"), francs(balance.fluctuationReserveTarget)),
    ],
    chart: francChart(
      {
        direction: "across",
        categories: [words("availableAssets"), words("obligations")],
        series: parts.map((part) => words(part)),
        bars,
      },
      words,
    ),
  };
}

function provisionRule({ type, figures }: Provision, words: Words): string {
  const capital = formatNumber(figures.capital ?? 0);
  switch (type) {
    case "fixed":
      return words("rule.fixed");
    case "longevity":
      if (figures.years === undefined) return words("rule.noLongevity");
      return words("rule.longevity", {
        share: formatPercent(figures.yearlyShare),
        capital,
        years: Number(figures.years.toFixed(2)),
        year: figures.tableYear,
      });
    case "conversion-losses":
      return words("rule.conversion-losses", { age: figures.fromAge, share: formatPercent(figures.pensionShare) });
    case "risk-fluctuation":
      return words("rule.risk-fluctuation", {
        quantile: formatPercent(figures.quantile),
        claims: formatNumber(figures.claims),
        contributions: formatNumber(figures.riskContributions),
      });
    case "few-pensioners":
      return words("rule.few-pensioners", { factor: figures.factor, count: formatNumber(figures.pensioners), capital });
  }
}

export function provisions({ provisionItems, provisions: total }: BalanceSheet, words: Words): Exhibit {
  const rows = provisionItems.map((item) =>
    row(item.name ?? words(`provision.${item.type}`), provisionRule(item, words), francs(item.amount)),
  );
  return {
    title: words("provisions"),
    headings: ["", words("method"), words("francs")],
    rows: rows.length === 0 ? [] : [...rows, totalRow(words("total"), null, francs(total))],
  };
}

export function requiredReturn(
  { yearlyCost, requiredReturn: onAssets, requiredReturnForRatio }: BalanceSheet,
  words: Words,
): Exhibit {
  return {
    title: words("requiredReturn"),
    headings: ["", words("francs")],
    rows: [
      row(words("savingsInterest"), francs(yearlyCost.savingsInterest)),
      row(words("technicalInterestCost"), francs(yearlyCost.technicalInterest)),
      row(words("provisionGrowth"), francs(yearlyCost.provisionGrowth)),
      totalRow(words("returnOnAssets"), onAssets === null ? null : rate(onAssets)),
      row(words("returnForRatio"), rate(requiredReturnForRatio)),
    ],
  };
}

export function conversionRates({ conversionRates: rates }: BalanceSheet, words: Words): Exhibit {
  return {
    title: words("conversionRate"),
    headings: ["", words("age"), words("plan"), words("neutralRate")],
    rows: rates.map(({ plan, sex, age, planRate, neutralRate }) =>
      row([plan, words(`sex.${sex}`)].filter(Boolean).join(", "), count(age), rate(planRate), rate(neutralRate)),
    ),
  };
}
