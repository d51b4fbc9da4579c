"use client";

import { barValues, type Chart } from "@barwert/report";
import { scaleLinear } from "d3-scale";
import { Bar, BarChart, CartesianGrid, ReferenceDot, ReferenceLine, Tooltip, XAxis, YAxis } from "recharts";
import { AXIS, AXIS_LABEL, axisNumber, colourOf, TOOLTIP } from "./axis.ts";
import { ChartFrame } from "./frame.tsx";

const LONGEST_LABEL = 44;
const VALUE_WIDTH = 48;

/** A category's bars touch each other, so they are drawn as a stack on an unseen bar that reaches their lowest end. */
function stacksOf({ categories, bars, unit, isMirrored }: Chart) {
  return categories.map((name, category) => {
    const own = bars.filter((bar) => bar.category === category);
    const lengths = Object.fromEntries(own.map(({ series, from, to }) => [series, Math.abs(to - from) / unit.size]));
    const amounts = Object.fromEntries(
      own.map(({ series, from, to }) => [series, isMirrored ? lengths[series] : (to - from) / unit.size]),
    );
    return {
      name,
      base:
        Math.min(...own.flatMap(({ from, to }) => [from, to]), own.length === 0 ? 0 : Number.POSITIVE_INFINITY) /
        unit.size,
      lengths,
      amounts,
    };
  });
}

export function Bars({ chart, label }: { chart: Chart; label: string }) {
  const { direction, unit, categories, categoryName, series, bars, isMirrored } = chart;
  const isAcross = direction === "across";
  const ends = bars.flatMap(({ from, to }) => [from / unit.size, to / unit.size]);
  const reach = Math.max(...ends.map(Math.abs), 0) || 1;
  const scale = scaleLinear(isMirrored ? [-reach, reach] : [Math.min(0, ...ends), Math.max(0, ...ends)], [0, 1]).nice(
    5,
  );
  const values = {
    ...AXIS,
    type: "number",
    domain: scale.domain(),
    ticks: scale.ticks(5),
    tickFormatter: (tick: number) => axisNumber(isMirrored ? Math.abs(tick) : tick),
  } as const;
  const names = { ...AXIS, type: "category", dataKey: "name" } as const;
  const bottomLabel = (value = "") => ({ ...AXIS_LABEL, value, position: "insideBottom" }) as const;
  const labelWidth = Math.min(150, 12 + 6.6 * Math.max(...categories.map((name) => name.length)));
  const height = isAcross ? 52 + categories.length * (categories.length <= 3 ? 46 : isMirrored ? 16 : 38) : 280;
  return (
    <ChartFrame label={label} series={series} unit={isAcross ? categoryName : unit.name} height={height}>
      <BarChart
        data={stacksOf(chart)}
        layout={isAcross ? "vertical" : "horizontal"}
        accessibilityLayer={false}
        margin={{ top: 8, right: isAcross ? VALUE_WIDTH : 18 }}
        barCategoryGap={isAcross && !isMirrored ? "20%" : "10%"}
      >
        <CartesianGrid stroke="var(--line)" horizontal={!isAcross} vertical={isAcross} />
        {isAcross ? (
          <XAxis
            {...values}
            padding={{ left: isMirrored ? VALUE_WIDTH - 12 : 0 }}
            height={42}
            label={bottomLabel(unit.name)}
          />
        ) : (
          <XAxis {...names} height={42} minTickGap={24} label={bottomLabel(categoryName)} />
        )}
        {isAcross ? (
          <YAxis
            {...names}
            width={labelWidth}
            interval={0}
            tickFormatter={(name: string) => (name.length > LONGEST_LABEL ? `${name.slice(0, LONGEST_LABEL)}…` : name)}
          />
        ) : (
          <YAxis {...values} width={44} />
        )}
        <ReferenceLine {...(isAcross ? { x: 0 } : { y: 0 })} stroke="var(--muted)" />
        <Tooltip
          {...TOOLTIP}
          cursor={{ fill: "var(--wash)" }}
          formatter={(_length, name, { payload }) => [
            axisNumber(payload.amounts[Number(name)]),
            series[Number(name)] ?? unit.name,
          ]}
        />
        <Bar dataKey="base" stackId="all" fill="none" tooltipType="none" isAnimationActive={false} />
        {[...new Set(bars.map((bar) => bar.series))].sort().map((index) => (
          <Bar
            key={index}
            name={String(index)}
            dataKey={`lengths.${index}`}
            stackId="all"
            fill={colourOf(index)}
            isAnimationActive={false}
          />
        ))}
        {barValues(chart).map(({ category, at, isBefore, text }) => (
          <ReferenceDot
            key={`${category} ${isBefore}`}
            x={at / unit.size}
            y={categories[category]}
            r={0}
            ifOverflow="visible"
            label={{
              ...AXIS_LABEL,
              fill: "var(--ink)",
              className: "bar-value",
              value: text,
              position: isBefore ? "left" : "right",
            }}
          />
        ))}
      </BarChart>
    </ChartFrame>
  );
}
