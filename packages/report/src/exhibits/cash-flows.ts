import { type Analysis, type CashFlows, type CashFlowYear, type Flow, OUTFLOWS } from "@barwert/core";
import type { Words } from "../words/words.ts";
import { francChart, stackedBars } from "./charts.ts";
import { decimal, type Exhibit, francs, row, totalRow, year } from "./content.ts";

/** A page shows the first years one by one, and the rest in ever longer spans. These are the years at which they start. */
const SPAN_STARTS = [0, 1, 2, 3, 4, 5, 10, 20, 30, 50];
/** The chart ends where the payments fall below this share of their peak for good. */
const VISIBLE_SHARE = 0.003;

type Column = Flow | "total" | "presentValue";

function flowExhibit(
  title: string,
  { years }: CashFlows,
  extra: readonly Flow[],
  words: Words,
  isTotalOnly: boolean,
): Exhibit {
  const flows = OUTFLOWS.filter((flow) => !isTotalOnly && years.some((ofYear) => ofYear[flow] >= 0.005));
  const columns: Column[] = [...flows, "total", "presentValue", ...extra];
  const sums = (span: readonly CashFlowYear[]) =>
    columns.map((column) => francs(span.reduce((sum, ofYear) => sum + ofYear[column], 0)));
  const spans = SPAN_STARTS.map((start, index) => years.slice(start, SPAN_STARTS[index + 1])).filter(
    (span) => span.length > 0,
  );
  const spanName = (span: readonly CashFlowYear[]) =>
    span.length === 1 ? String(span[0].year) : `${span[0].year}–${span[span.length - 1].year}`;
  const total = years.length === 0 ? [] : [totalRow(words("total"), ...sums(years))];
  const peak = Math.max(...years.map((ofYear) => ofYear.total));
  const shown = years.slice(0, years.findLastIndex((ofYear) => ofYear.total >= VISIBLE_SHARE * peak) + 1);
  return {
    title,
    headings: [
      words("francs"),
      ...columns.map((column) => words(column === "total" || column === "presentValue" ? column : `value.${column}`)),
    ],
    rows: [...years.map((ofYear) => row(year(ofYear.year), ...sums([ofYear]))), ...total],
    shortRows: [...spans.map((span) => row(spanName(span), ...sums(span))), ...total],
    chart: francChart(
      {
        direction: "up",
        categoryName: words("year"),
        categories: shown.map((ofYear) => String(ofYear.year)),
        series: flows.map((flow) => words(`value.${flow}`)),
        bars: stackedBars(shown.map((ofYear) => (isTotalOnly ? [ofYear.total] : flows.map((flow) => ofYear[flow])))),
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
