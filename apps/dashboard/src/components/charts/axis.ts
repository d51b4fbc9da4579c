import { formatNumber } from "@barwert/core";

export const AXIS = { stroke: "var(--line)", tick: { fill: "var(--muted)", fontSize: 12 }, tickLine: false } as const;
export const AXIS_LABEL = { fill: "var(--muted)", fontSize: 12 } as const;
export const TOOLTIP = {
  contentStyle: { background: "var(--surface)", border: "1px solid var(--line)", borderRadius: 6, fontSize: 13 },
  itemStyle: { color: "var(--ink)", padding: 0 },
  isAnimationActive: false,
  separator: ": ",
} as const;

export const colourOf = (series: number) => `var(--series-${series % 6})`;

/** With as many decimals as it needs, up to four significant digits. */
export function axisNumber(value: number): string {
  const decimals =
    Math.abs(value) >= 1000
      ? 0
      : (Number(value.toPrecision(4)).toFixed(10).replace(/0+$/, "").split(".")[1] ?? "").length;
  return formatNumber(value, decimals);
}
