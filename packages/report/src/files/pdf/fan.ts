import { formatPercent } from "@barwert/core";
import { scaleLinear } from "d3-scale";
import type { Fan } from "../../exhibits/content.ts";
import { COLOURS, LABEL, LEFT, type Page, SERIES_COLOURS, SWATCH, WIDTH } from "./page.ts";

const BAND_COLOURS = ["#dbe8f0", "#a9c8db"];
const [TOP_HEIGHT, PLOT_HEIGHT, AXIS_HEIGHT] = [30, 170, 22];
const LABEL_WIDTH = 30;

export const FAN_HEIGHT = TOP_HEIGHT + PLOT_HEIGHT + AXIS_HEIGHT;

function drawDashed(page: Page, from: number, to: number, y: number): void {
  page.document.dash(3, { space: 2 });
  page.line(from, y, to, y, COLOURS.ink, 0.7);
  page.document.undash();
}

function drawLegend(page: Page, { bands, lines, unit, target }: Fan): void {
  let x = LEFT;
  const entries = [
    ...lines.map(({ name, series }) => ({ name, colour: SERIES_COLOURS[series], height: 1.5 })),
    ...bands.map(({ name }, index) => ({ name, colour: BAND_COLOURS[index], height: SWATCH })),
  ];
  for (const { name, colour, height } of entries) {
    page.box(x, page.y + 1 + (SWATCH - height) / 2, SWATCH, height, colour);
    page.write(name, x + SWATCH + 4, page.y, WIDTH, LABEL);
    x += SWATCH + 16 + page.widthOf(name, LABEL);
  }
  if (target !== undefined) {
    drawDashed(page, x, x + SWATCH + 1, page.y + 1 + SWATCH / 2);
    page.write(target.name, x + SWATCH + 4, page.y, WIDTH, LABEL);
  }
  page.write(unit, LEFT, page.y + 14, WIDTH, LABEL);
}

export function drawFan(page: Page, fan: Fan): void {
  const { years, range, bands, lines, target } = fan;
  const { document } = page;
  const top = page.y + TOP_HEIGHT;
  const [left, right, bottom] = [LEFT + LABEL_WIDTH + 4, LEFT + WIDTH - 10, top + PLOT_HEIGHT];
  const x = scaleLinear([years[0], years[years.length - 1]], [left, right]);
  const y = scaleLinear([...range], [bottom, top]);
  const pointsOf = (values: readonly (number | null)[]) =>
    values.flatMap((value, index) => (value === null ? [] : [[x(years[index]), y(Math.min(value, 2 * range[1]))]]));
  const clipped = (draw: () => void) => {
    document
      .save()
      .rect(left, top - 1, right - left, PLOT_HEIGHT + 2)
      .clip();
    draw();
    document.restore();
  };

  drawLegend(page, fan);
  clipped(() => {
    bands.forEach(({ low, high }, index) => {
      document.polygon(...pointsOf(low), ...pointsOf(high).reverse()).fill(BAND_COLOURS[index]);
    });
  });
  for (const tick of y.ticks(6)) {
    page.line(left, y(tick), right, y(tick));
    page.write(formatPercent(tick, 0), LEFT, y(tick) - 4.5, LABEL_WIDTH, { ...LABEL, align: "right" });
  }
  for (const tick of x.ticks(10).filter(Number.isInteger))
    page.write(String(tick), x(tick) - 20, bottom + 4, 40, { ...LABEL, align: "center" });
  clipped(() => {
    page.line(left, y(1), right, y(1), COLOURS.ink, 0.7);
    if (target !== undefined) drawDashed(page, left, right, y(target.value));
  });
  clipped(() => {
    for (const { values, series } of lines) {
      pointsOf(values).forEach(([atX, atY], index) => {
        if (index === 0) document.moveTo(atX, atY);
        else document.lineTo(atX, atY);
      });
      document.lineWidth(1.5).stroke(SERIES_COLOURS[series]);
    }
  });
  page.y += FAN_HEIGHT;
}
