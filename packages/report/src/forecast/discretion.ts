import type { Forecast, ForecastYear } from "@barwert/core";
import type { ForecastData } from "@barwert/formats";
import { LEAST_GROUP } from "../exhibits/discretion.ts";

/** About one active in so many retires each year. */
const YEARS_OF_A_CAREER = 40;

/** Where only a few retire in a year, its amounts would give their savings away to a reader who may see no member. */
export function hidesYears({ isDiscreet, forecast }: ForecastData): boolean {
  const { actives } = forecast.years[0];
  return isDiscreet === true && actives > 0 && actives < YEARS_OF_A_CAREER * LEAST_GROUP;
}

const roughly = (ratio: number | null) => ratio && Math.round(1000 * ratio) / 1000;

function withRoughRatios(year: ForecastYear): ForecastYear {
  const quantiles = year.quantiles && Object.entries(year.quantiles).map(([level, ratio]) => [level, roughly(ratio)]);
  return { ...year, coverageRatio: roughly(year.coverageRatio), quantiles: quantiles && Object.fromEntries(quantiles) };
}

/** Where amounts are hidden, the ratios are cut to the decimal that is shown, since more would tell as much. */
export function shownForecast(data: ForecastData): Forecast {
  const { forecast } = data;
  if (!hidesYears(data)) return forecast;
  const { crash, indicators, years } = forecast;
  return {
    ...forecast,
    years: years.map(withRoughRatios),
    crash: { ...crash, coverageRatios: crash.coverageRatios.map(roughly) },
    indicators: { ...indicators, netCashFlowShare: roughly(indicators.netCashFlowShare) },
  };
}

/** The years as the API gives them. */
export function shownYears(data: ForecastData): readonly Partial<ForecastYear>[] {
  const { years } = shownForecast(data);
  if (!hidesYears(data)) return years;
  return years.map(({ year, coverageRatio, quantiles, underfunded, under90, underfundedSoFar, exhausted }) => ({
    ...{ year, coverageRatio, quantiles, underfunded, under90, underfundedSoFar, exhausted },
  }));
}
