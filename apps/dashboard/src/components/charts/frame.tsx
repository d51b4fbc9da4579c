import type { ReactElement } from "react";
import { ResponsiveContainer } from "recharts";
import { colourOf } from "./axis.ts";

/** To a screen reader it is one picture, since the table behind it has every figure. */
export function ChartFrame({
  label,
  series,
  colours,
  unit,
  height,
  children,
}: {
  label: string;
  series: readonly string[];
  /** Of the series, unless they have the usual ones. */
  colours?: readonly string[];
  unit?: string;
  height: number;
  children: ReactElement;
}) {
  return (
    <div role="img" aria-label={label}>
      <div className="legend">
        {unit && <span className="unit">{unit}</span>}
        {series.map((name, index) => (
          <span key={name}>
            <i style={{ background: colours?.[index] ?? colourOf(index) }} /> {name}
          </span>
        ))}
      </div>
      <ResponsiveContainer height={height}>{children}</ResponsiveContainer>
    </div>
  );
}
