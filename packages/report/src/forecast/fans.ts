import { type Forecast, formatPercent, type QUANTILES } from "@barwert/core";
import { scaleLinear } from "d3-scale";
import type { Fan } from "../exhibits/content.ts";
import type { Words } from "../words/words.ts";

/** The ratio of a fund that runs off can grow without bound, and would flatten all that matters. */
const HIGHEST_OVER_OPENING = 2.5;
const LEAST_SPAN = 0.1;

function fanOf({ years, targetRatio }: Forecast, words: Words, drawn: Pick<Fan, "bands" | "lines">): Fan {
  const target =
    targetRatio === null
      ? undefined
      : { name: words("forecast.target", { ratio: formatPercent(targetRatio, 1) }), value: targetRatio };
  const values = [
    ...drawn.bands.flatMap(({ low, high }) => [...low, ...high]),
    ...drawn.lines.flatMap((line) => line.values),
  ];
  const shown = [...values.filter((value) => value !== null), 1, targetRatio ?? 1];
  const highest = Math.min(Math.max(...shown), HIGHEST_OVER_OPENING * Math.max(1, years[0].coverageRatio ?? 1));
  const lowest = Math.max(0, Math.min(...shown, highest - LEAST_SPAN, 0.98));
  const [from, to] = scaleLinear([lowest, highest], [0, 1]).nice(6).domain();
  return { ...drawn, unit: words("coverageRatio"), years: years.map(({ year }) => year), range: [from, to], target };
}

const plainLine = ({ years }: Forecast, words: Words, series: number) => ({
  name: words("forecast.atMean"),
  values: years.map(({ coverageRatio }) => coverageRatio),
  series,
});

export function coverageFan(forecast: Forecast, words: Words): Fan {
  if (forecast.paths === 0) return fanOf(forecast, words, { bands: [], lines: [plainLine(forecast, words, 0)] });
  const at = (level: (typeof QUANTILES)[number]) => forecast.years.map(({ quantiles }) => quantiles?.[level] ?? null);
  const band = (share: number) => words("forecast.band", { share: formatPercent(share) });
  return fanOf(forecast, words, {
    bands: [
      { name: band(0.9), low: at("0.05"), high: at("0.95") },
      { name: band(0.5), low: at("0.25"), high: at("0.75") },
    ],
    lines: [{ name: words("forecast.median"), values: at("0.5"), series: 0 }, plainLine(forecast, words, 2)],
  });
}

export function crashFan(forecast: Forecast, words: Words): Fan {
  const afterCrash = { name: words("forecast.afterCrash"), values: forecast.crash.coverageRatios, series: 2 };
  return fanOf(forecast, words, { bands: [], lines: [plainLine(forecast, words, 0), afterCrash] });
}
