"use client";

import { formatPercent } from "@barwert/core";
import type { Fan } from "@barwert/report";
import { scaleLinear } from "d3-scale";
import { Area, CartesianGrid, ComposedChart, Line, ReferenceLine, Tooltip, XAxis, YAxis } from "recharts";
import { AXIS, colourOf, TOOLTIP } from "./axis.ts";
import { ChartFrame } from "./frame.tsx";

const bandColour = (band: number) => `color-mix(in srgb, ${colourOf(1)} ${[22, 48][band]}%, var(--surface))`;

const DASHES = "repeating-linear-gradient(90deg, var(--ink) 0 3px, transparent 3px 6px) center / 100% 2px no-repeat";

/** @param range Of the value axis, where two charts must share one. */
export function FanChart({ fan, label, range = fan.range }: { fan: Fan; label: string; range?: Fan["range"] }) {
  const { unit, years, bands, lines, target } = fan;
  const data = years.map((year, at) => ({
    year,
    bands: bands.map(({ low, high }) => (low[at] === null || high[at] === null ? null : [low[at], high[at]])),
    lines: lines.map(({ values }) => values[at]),
  }));
  const series = [...lines, ...bands, ...(target ? [target] : [])].map(({ name }) => name);
  const colours = [...lines.map((line) => colourOf(line.series)), ...bands.map((_, band) => bandColour(band)), DASHES];
  return (
    <ChartFrame label={label} series={series} colours={colours} unit={unit} height={320}>
      <ComposedChart data={data} accessibilityLayer={false} margin={{ top: 12, right: 18 }}>
        <XAxis
          {...AXIS}
          type="number"
          dataKey="year"
          domain={["dataMin", "dataMax"]}
          ticks={scaleLinear([years[0], years[years.length - 1]], [0, 1])
            .ticks(5)
            .filter(Number.isInteger)}
        />
        <YAxis
          {...AXIS}
          domain={[...range]}
          ticks={scaleLinear([...range], [0, 1]).ticks(6)}
          allowDataOverflow
          width={52}
          tickFormatter={(ratio) => formatPercent(ratio, 0)}
        />
        <CartesianGrid stroke="var(--line)" vertical={false} />
        {bands.map(({ name }, band) => (
          <Area
            key={name}
            name={name}
            dataKey={`bands.${band}`}
            stroke="none"
            fill={bandColour(band)}
            fillOpacity={0.85}
            activeDot={false}
            isAnimationActive={false}
          />
        ))}
        <ReferenceLine y={1} stroke="var(--ink)" />
        {target && <ReferenceLine y={target.value} stroke="var(--ink)" strokeDasharray="4 4" />}
        {lines.map(({ name, series: colour }, line) => (
          <Line
            key={name}
            name={name}
            dataKey={`lines.${line}`}
            stroke={colourOf(colour)}
            strokeWidth={2}
            dot={false}
            isAnimationActive={false}
          />
        ))}
        <Tooltip
          {...TOOLTIP}
          formatter={(value) =>
            [value]
              .flat()
              .map((ratio) => formatPercent(Number(ratio), 1))
              .join(" – ")
          }
        />
      </ComposedChart>
    </ChartFrame>
  );
}
