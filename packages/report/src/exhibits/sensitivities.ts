import { type BalanceSheet, BENEFITS, type Sensitivities, type Summary } from "@barwert/core";
import type { Words } from "../words/words.ts";
import { simpleBars } from "./charts.ts";
import { type Exhibit, francs, percent, row } from "./content.ts";

export function sensitivities(
  { scenarios }: Sensitivities,
  { reserve, insured }: Summary,
  balance: BalanceSheet | undefined,
  words: Words,
): Exhibit {
  return {
    title: words("reserveChange"),
    headings: [
      words("francs"),
      words("reserve"),
      words("change"),
      "%",
      ...(balance ? [words("coverageRatio")] : []),
      words("premiumChange"),
    ],
    rows: scenarios.map((scenario) =>
      row(
        words(`scenario.${scenario.name}`),
        francs(scenario.reserve),
        francs(scenario.change),
        reserve === 0 ? null : percent(scenario.change / reserve),
        ...(balance ? [scenario.coverageRatio === undefined ? null : percent(scenario.coverageRatio)] : []),
        francs(scenario.riskPremiumsChange),
      ),
    ),
    note: [
      words("sensitivityNote"),
      ...(insured?.reserve ? [words("findingInsured", { count: insured.members })] : []),
    ].join(" "),
    chart: scenarios.every(({ change }) => change === 0)
      ? undefined
      : simpleBars(
          scenarios.map(({ name, change }) => [words(`scenario.${name}`), change]),
          words,
        ),
  };
}

export function models({ models: { practical, rational } }: Sensitivities, words: Words): Exhibit {
  const values = [...BENEFITS, "contributions"] as const;
  return {
    title: words("models"),
    headings: [words("francs"), words("scenario.practical"), words("scenario.rational"), words("difference")],
    rows: values.some((value) => rational[value] !== 0)
      ? values.map((value) =>
          row(
            words(`value.${value}`),
            francs(practical[value]),
            francs(rational[value]),
            francs(practical[value] - rational[value]),
          ),
        )
      : [],
  };
}

export function indexationCost({ indexationCost: cost }: Sensitivities, words: Words): Exhibit {
  return {
    title: words("indexationCost"),
    headings: ["", words("francs")],
    rows: [row(words("pensionerCapital"), francs(cost.reserve)), row(words("riskPremiums"), francs(cost.riskPremiums))],
    note: words(cost.isInReserve ? "indexationIncluded" : "indexationExcluded"),
  };
}
