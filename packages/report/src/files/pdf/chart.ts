import { formatNumber } from "@barwert/core";
import { scaleLinear } from "d3-scale";
import { barValues } from "../../exhibits/charts.ts";
import type { Chart } from "../../exhibits/content.ts";
import { COLOURS, LABEL, LEFT, type Page, SERIES_COLOURS, SWATCH, WIDTH } from "./page.ts";

const LINE_HEIGHT = 12;
const AXIS_HEIGHT = 28;
const UPRIGHT_HEIGHT = 112;
const UPRIGHT_LABEL_WIDTH = 30;
const WIDEST_LABEL = 175;
const BAR_SHARE = 0.72;
const VALUE_WIDTH = 34;

function bandOf({ categories }: Chart): number {
  return categories.length <= 3 ? 24 : categories.length <= 12 ? 13 : 10;
}

function plotHeight(chart: Chart): number {
  return chart.direction === "up" ? UPRIGHT_HEIGHT : chart.categories.length * bandOf(chart);
}

function legendOf(page: Page, { series }: Chart) {
  let [x, line] = [LEFT, 0];
  return series.map((name) => {
    const width = SWATCH + 16 + page.widthOf(name, LABEL);
    if (x + width > LEFT + WIDTH) [x, line] = [LEFT, line + 1];
    x += width;
    return { name, x: x - width, line, width };
  });
}

/** The legend, and a line for the name of the axis that runs up the side. */
function topHeight(page: Page, chart: Chart): number {
  const legendLines = (legendOf(page, chart).at(-1)?.line ?? -1) + 1;
  return LINE_HEIGHT * legendLines + (chart.direction === "up" || chart.categoryName ? LINE_HEIGHT + 4 : 4);
}

export function chartHeight(page: Page, chart: Chart): number {
  return topHeight(page, chart) + plotHeight(chart) + AXIS_HEIGHT;
}

function valueAxis({ bars, unit, isMirrored }: Chart, range: [number, number]) {
  const values = bars.flatMap(({ from, to }) => [from / unit.size, to / unit.size]);
  const [least, greatest] = [Math.min(0, ...values), Math.max(0, ...values)];
  const reach = Math.max(-least, greatest);
  const scale = scaleLinear(reach === 0 ? [0, 1] : isMirrored ? [-reach, reach] : [least, greatest], range).nice(6);
  const ticks = scale.ticks(6).filter((tick) => !isMirrored || Number.isInteger(tick));
  const decimals = ticks.every(Number.isInteger) ? 0 : 1;
  return {
    positionOf: (francs: number) => scale(francs / unit.size),
    ticks: ticks.map((tick) => ({
      at: scale(tick),
      label: formatNumber(isMirrored ? Math.abs(tick) : tick, decimals),
      colour: tick === 0 ? COLOURS.muted : COLOURS.line,
    })),
  };
}

function drawAcross(page: Page, chart: Chart, top: number): void {
  const band = bandOf(chart);
  const bottom = top + plotHeight(chart);
  const labelWidth = Math.min(WIDEST_LABEL, Math.max(...chart.categories.map((name) => page.widthOf(name, LABEL))) + 2);
  const left = LEFT + labelWidth + 8;
  const { positionOf, ticks } = valueAxis(chart, [
    left + (chart.isMirrored ? VALUE_WIDTH : 0),
    LEFT + WIDTH - VALUE_WIDTH,
  ]);
  for (const { at, label, colour } of ticks) {
    page.line(at, top, at, bottom, colour);
    page.write(label, at - 30, bottom + 3, 60, { ...LABEL, align: "center" });
  }
  page.write(chart.categoryName ?? "", LEFT, top - LINE_HEIGHT, labelWidth, { ...LABEL, align: "right" });
  page.write(chart.unit.name, left, bottom + 14, LEFT + WIDTH - 12 - left, { ...LABEL, align: "center" });
  chart.categories.forEach((name, category) => {
    page.write(name, LEFT, top + (category + 0.5) * band - 4.5, labelWidth, {
      ...LABEL,
      colour: COLOURS.ink,
      align: "right",
    });
  });
  for (const { category, series, from, to } of chart.bars) {
    const y = top + (category + (1 - BAR_SHARE) / 2) * band;
    page.box(
      positionOf(Math.min(from, to)),
      y,
      Math.abs(positionOf(to) - positionOf(from)),
      BAR_SHARE * band,
      SERIES_COLOURS[series],
    );
  }
  for (const { category, at, isBefore, text } of barValues(chart)) {
    const x = positionOf(at) + (isBefore ? -3 - VALUE_WIDTH : 3);
    const style = { ...LABEL, colour: COLOURS.ink, align: isBefore ? "right" : "left" } as const;
    page.write(text, x, top + (category + 0.5) * band - 4.5, VALUE_WIDTH, style);
  }
}

function drawUp(page: Page, chart: Chart, top: number): void {
  const bottom = top + UPRIGHT_HEIGHT;
  const left = LEFT + UPRIGHT_LABEL_WIDTH + 4;
  const band = (LEFT + WIDTH - left) / chart.categories.length;
  const { positionOf, ticks } = valueAxis(chart, [bottom, top]);
  for (const { at, label, colour } of ticks) {
    page.line(left, at, LEFT + WIDTH, at, colour);
    page.write(label, LEFT, at - 4.5, UPRIGHT_LABEL_WIDTH, { ...LABEL, align: "right" });
  }
  page.write(chart.unit.name, LEFT, top - LINE_HEIGHT - 3, WIDTH, LABEL);
  page.write(chart.categoryName ?? "", left, bottom + 14, LEFT + WIDTH - left, { ...LABEL, align: "center" });
  const every = [1, 2, 5, 10].find((step) => step * band >= 32) ?? 20;
  chart.categories.forEach((name, category) => {
    if (category % every === 0)
      page.write(name, left + (category + 0.5) * band - 20, bottom + 3, 40, { ...LABEL, align: "center" });
  });
  for (const { category, series, from, to } of chart.bars) {
    page.box(
      left + (category + (1 - BAR_SHARE) / 2) * band,
      positionOf(to),
      BAR_SHARE * band,
      positionOf(from) - positionOf(to),
      SERIES_COLOURS[series],
    );
  }
}

export function drawChart(page: Page, chart: Chart): void {
  legendOf(page, chart).forEach(({ name, x, line, width }, series) => {
    page.box(x, page.y + line * LINE_HEIGHT + 1, SWATCH, SWATCH, SERIES_COLOURS[series]);
    page.write(name, x + SWATCH + 4, page.y + line * LINE_HEIGHT, width, LABEL);
  });
  (chart.direction === "up" ? drawUp : drawAcross)(page, chart, page.y + topHeight(page, chart));
  page.y += chartHeight(page, chart);
}
