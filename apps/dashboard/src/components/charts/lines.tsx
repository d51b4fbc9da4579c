"use client";

import { swissDate } from "@barwert/report";
import { scaleLinear, scaleLog } from "d3-scale";
import { CartesianGrid, Line, LineChart, ReferenceLine, Tooltip, XAxis, YAxis } from "recharts";
import { AXIS, AXIS_LABEL, axisNumber, colourOf, TOOLTIP } from "./axis.ts";
import { ChartFrame } from "./frame.tsx";

export interface Plot {
  readonly title: string;
  readonly unit: string;
  /** Dates are milliseconds since 1970. */
  readonly x: { readonly name: string; readonly values: readonly number[]; readonly isDate?: boolean };
  readonly series: readonly {
    readonly name: string;
    readonly values: readonly (number | undefined)[];
    readonly isDashed?: boolean;
  }[];
  readonly marks?: readonly { readonly name: string; readonly value: number }[];
  readonly scale?: "log" | "from-zero";
}

const MOST_DOTS = 24;
const dateOf = (time: number) => swissDate(new Date(time).toISOString());

function valueAxis(values: readonly number[], scale: Plot["scale"]) {
  const [least, greatest] = values.length === 0 ? [1, 10] : [Math.min(...values), Math.max(...values)];
  if (scale === "log") {
    const logarithmic = scaleLog([least, greatest], [0, 1]).nice();
    return {
      scale,
      domain: logarithmic.domain(),
      ticks: logarithmic.ticks().filter((tick) => /^1e/.test(tick.toExponential(0))),
    };
  }
  const linear = scaleLinear([scale === "from-zero" ? Math.min(0, least) : least, greatest], [0, 1]).nice(5);
  return { domain: linear.domain(), ticks: linear.ticks(5) };
}

export function Lines({ plot: { title, unit, x, series, marks = [], scale } }: { plot: Plot }) {
  const drawable = (value: number | undefined) => (scale === "log" && !value ? undefined : value);
  const data = x.values.map((at, index) => ({ at, values: series.map(({ values }) => drawable(values[index])) }));
  const shown = [
    ...data.flatMap(({ values }) => values.filter((value) => value !== undefined)),
    ...marks.map(({ value }) => value),
  ];
  const xText = x.isDate ? dateOf : String;
  const ticks = x.isDate ? [...x.values] : scaleLinear([x.values[0], x.values[x.values.length - 1]], [0, 1]).ticks(8);
  return (
    <ChartFrame label={title} series={series.length > 1 ? series.map(({ name }) => name) : []} unit={unit} height={260}>
      <LineChart data={data} accessibilityLayer={false} margin={{ top: 12, right: x.isDate ? 36 : 12 }}>
        <CartesianGrid stroke="var(--line)" vertical={false} />
        <XAxis
          {...AXIS}
          type="number"
          dataKey="at"
          domain={["dataMin", "dataMax"]}
          ticks={ticks}
          tickFormatter={xText}
          minTickGap={24}
          height={42}
          label={{ ...AXIS_LABEL, value: x.name, position: "insideBottom" }}
        />
        <YAxis {...AXIS} {...valueAxis(shown, scale)} width={scale === "log" ? 64 : 52} tickFormatter={axisNumber} />
        {marks.map(({ name, value }) => (
          <ReferenceLine
            key={name}
            y={value}
            stroke="var(--muted)"
            strokeDasharray="4 4"
            label={{ ...AXIS_LABEL, value: name, position: "insideBottomRight" }}
          />
        ))}
        <Tooltip
          {...TOOLTIP}
          labelFormatter={(at) => xText(Number(at))}
          formatter={(value) => axisNumber(Number(value))}
        />
        {series.map(({ name, values, isDashed }, index) => (
          <Line
            key={name}
            name={name}
            dataKey={`values.${index}`}
            stroke={colourOf(index)}
            strokeWidth={2}
            strokeDasharray={isDashed ? "5 4" : undefined}
            connectNulls={x.isDate}
            dot={x.isDate === true && !isDashed && values.filter(Boolean).length <= MOST_DOTS}
            isAnimationActive={false}
          />
        ))}
      </LineChart>
    </ChartFrame>
  );
}
