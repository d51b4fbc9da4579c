import { type Analysis, BENEFITS, type CashFlows, type CashFlowYear, type Flow, paymentsOf } from "@barwert/core";
import type { Words } from "../words/words.ts";
import { francChart, stackedBars } from "./charts.ts";
import { decimal, type Exhibit, francs, row, totalRow, year } from "./content.ts";
import { spansOf, sumOf } from "./sums.ts";

/** The chart ends where the payments fall below this share of their peak for good. */
const VISIBLE_SHARE = 0.003;

/** The disabled's savings are part of the capital, but nobody is paid them. So they stand under the payments, not among them. */
function flowExhibit(
  title: string,
  { years, presentValue }: CashFlows,
  extra: readonly Flow[],
  words: Words,
  isTotalOnly: boolean,
): Exhibit {
  const flows = BENEFITS.filter((flow) => !isTotalOnly && years.some((ofYear) => ofYear[flow] >= 0.005));
  // Version 0.1 stored no present value of the savings, so that of the payments is not known where there are any.
  const isKnown = years.every((ofYear) => ofYear.savings === 0 || ofYear.savingsPresentValue !== undefined);
  const paidValueOf = (ofYear: CashFlowYear) => ofYear.presentValue - (ofYear.savingsPresentValue ?? 0);
  const sums = (span: readonly CashFlowYear[]) => [
    ...flows.map((flow) => francs(sumOf(span, (ofYear) => ofYear[flow]))),
    francs(sumOf(span, paymentsOf)),
    isKnown ? francs(sumOf(span, paidValueOf)) : null,
    ...extra.map((flow) => francs(sumOf(span, (ofYear) => ofYear[flow]))),
  ];
  const valueOnly = (amount: number) => [...flows.map(() => null), null, francs(amount), ...extra.map(() => null)];
  const savings = years.some((ofYear) => ofYear.savings > 0)
    ? [
        ...(isKnown ? [row(words("savingsApart"), ...valueOnly(presentValue - sumOf(years, paidValueOf)))] : []),
        totalRow(words("reserve"), ...valueOnly(presentValue)),
      ]
    : [];
  const total = years.length === 0 ? [] : [totalRow(words("total"), ...sums(years)), ...(isTotalOnly ? [] : savings)];
  const peak = Math.max(...years.map(paymentsOf));
  const shown = years.slice(0, years.findLastIndex((ofYear) => paymentsOf(ofYear) >= VISIBLE_SHARE * peak) + 1);
  return {
    title,
    headings: [
      words("francs"),
      ...flows.map((flow) => words(`value.${flow}`)),
      words("payments.total"),
      words("presentValue"),
      ...extra.map((flow) => words(`value.${flow}`)),
    ],
    rows: [...years.map((ofYear) => row(year(ofYear.year), ...sums([ofYear]))), ...total],
    shortRows: [...spansOf(years).map(({ name, span }) => row(name, ...sums(span))), ...total],
    note: savings.length > 0 ? words("savingsApartNote") : undefined,
    chart: francChart(
      {
        direction: "up",
        categoryName: words("year"),
        categories: shown.map((ofYear) => String(ofYear.year)),
        series: flows.map((flow) => words(`value.${flow}`)),
        bars: stackedBars(
          shown.map((ofYear) => (isTotalOnly ? [paymentsOf(ofYear)] : flows.map((flow) => ofYear[flow]))),
        ),
      },
      words,
    ),
  };
}

export function pensionerFlows(flows: CashFlows, words: Words, isTotalOnly = false): Exhibit {
  return flowExhibit(words("pensionerFlows"), flows, [], words, isTotalOnly);
}

export function activeFlows(flows: CashFlows, words: Words): Exhibit {
  return flowExhibit(words("activeFlows"), flows, ["contributions"], words, false);
}

export function durations({ pensioners, actives }: NonNullable<Analysis["cashFlows"]>, words: Words): Exhibit {
  const measures = ["duration", "modifiedDuration", "convexity"] as const;
  return {
    title: words("interestRisk"),
    headings: ["", words("pensioners"), words("expectations")],
    rows: measures.map((measure) =>
      row(
        words(measure),
        ...[pensioners, actives].map((flows) => (flows.presentValue === 0 ? null : decimal(flows[measure]))),
      ),
    ),
  };
}
