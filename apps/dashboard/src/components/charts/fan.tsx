"use client";

import { formatPercent } from "@barwert/core";
import type { Fan } from "@barwert/report";
import { scaleLinear } from "d3-scale";
import { Area, CartesianGrid, ComposedChart, Line, ReferenceLine, Tooltip, XAxis, YAxis } from "recharts";
import { AXIS, AXIS_LABEL, colourOf, TOOLTIP } from "./axis.ts";
import { ChartFrame } from "./frame.tsx";

const bandColour = (band: number) => `color-mix(in srgb, ${colourOf(1)} ${[22, 48][band]}%, var(--surface))`;

/** @param range Of the value axis, where two charts must share one. */
export function FanChart({ fan, label, range = fan.range }: { fan: Fan; label: string; range?: Fan["range"] }) {
  const { unit, years, bands, lines, marks } = fan;
  const data = years.map((year, at) => ({
    year,
    bands: bands.map(({ low, high }) => (low[at] === null || high[at] === null ? null : [low[at], high[at]])),
    lines: lines.map(({ values }) => values[at]),
  }));
  const series = [...lines, ...bands].map(({ name }) => name);
  const colours = [...lines.map((line) => colourOf(line.series)), ...bands.map((_, band) => bandColour(band))];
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
        {marks.map(({ name, value }) => (
          <ReferenceLine
            key={name}
            y={value}
            stroke="var(--ink)"
            strokeDasharray={value === 1 ? undefined : "4 4"}
            label={{
              ...AXIS_LABEL,
              fill: "var(--ink)",
              value: name,
              position: value === 1 ? "insideTopRight" : "insideBottomRight",
            }}
          />
        ))}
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
