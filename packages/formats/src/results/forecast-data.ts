import type { Forecast } from "@barwert/core";
import type { ReportData } from "./report-data.ts";

/** All that a forecast's report says. Plain JSON. */
export interface ForecastData
  extends Pick<ReportData, "fundName" | "version" | "assumptions" | "skipped" | "standing" | "isDiscreet"> {
  readonly forecast: Forecast;
  /** What a set of measures is called. */
  readonly name?: string;
}
