import { type BalanceSheet, formatNumber, formatSetting, kindOf, type Provision } from "@barwert/core";
import type { Words } from "../words/words.ts";
import { francChart, stackedBars } from "./charts.ts";
import { count, type Exhibit, francs, percent, rate, row, totalRow } from "./content.ts";

const COUNTED_FIGURES = ["years", "pensioners"];

export function balanceSheet(balance: BalanceSheet, words: Words): Exhibit {
  const line = (
    key: "assets" | "activeCapital" | "pensionerCapital" | "provisions" | "fluctuationReserve" | "freeFunds",
  ) => row(words(key), francs(balance[key]));
  const less = (key: "liabilities" | "employerReserve" | "deficit") =>
    balance[key] === 0 ? [] : [row(words(key), francs(-balance[key]))];
  const { employerReserveWaived: waived = 0, coverageRatioWithoutWaived: withoutWaived } = balance;
  const unneeded = Math.min(waived, balance.availableAssets - balance.obligations);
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
      ...(unneeded > 0 ? [row(words("waivedUnneeded"), francs(unneeded))] : []),
      line("fluctuationReserve"),
      ...(balance.deficit > 0 ? less("deficit") : [line("freeFunds")]),
      totalRow(words("coverageRatioLaw"), percent(balance.coverageRatio)),
      ...(withoutWaived === undefined
        ? []
        : [row(words("ratioWithoutWaived"), percent(withoutWaived)), row(words("waivedIncluded"), francs(waived))]),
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

/** A setting is shown as its kind asks, and any other figure in whole francs unless its sentence counts it. */
function provisionRule({ type, figures }: Provision, words: Words): string {
  const values = Object.entries(figures).map(([name, value]) => {
    const setting = kindOf(type).keys[name];
    if (COUNTED_FIGURES.includes(name) || typeof value === "string") return [name, value];
    const isAmount = setting === undefined || setting.kind === "francs" || setting.kind === "group";
    return [name, isAmount ? formatNumber(value) : formatSetting({ setting, value })];
  });
  const filled = Object.fromEntries(values);
  const rule = words.known(`provision.${type}.rule`, filled) ?? words.known(`provision.${type}.unneeded`);
  return [rule, ...Object.keys(figures).map((name) => words.known(`provision.${type}.${name}.rule`, filled))]
    .filter(Boolean)
    .join("; ");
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
  const isSplit = rates.some(({ mandatoryRate }) => mandatoryRate !== undefined);
  return {
    title: words("conversionRate"),
    headings: ["", words("age"), words("plan"), ...(isSplit ? [words("plan.mandatory")] : []), words("neutralRate")],
    rows: rates.map(({ plan, sex, age, planRate, mandatoryRate = planRate, neutralRate }) =>
      row(
        [plan, words(`sex.${sex}`)].filter(Boolean).join(", "),
        count(age),
        rate(planRate),
        ...(isSplit ? [rate(mandatoryRate)] : []),
        rate(neutralRate),
      ),
    ),
  };
}
