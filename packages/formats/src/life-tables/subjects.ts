// What a table is of, where its headings do not say. Death rates are assumed only if nothing speaks against them.
import { finding } from "#problems";
import { plainNumber } from "../tabular/grid.ts";
import { namesOtherRates, type Quantity, quantityIn, speaksOfDeaths } from "./headings.ts";
import { digitsAndUnit, type RateSeries, shortHeading } from "./rate-series.ts";

type Subject = Pick<RateSeries, "quantity" | "doubt">;

function doubtFrom(title: string): Subject {
  return { quantity: undefined, doubt: finding("no-mortality.title", { title: shortHeading(title) }) };
}

const isOfDeaths = (quantity: Quantity | undefined) => quantity === undefined || /^(q|[lp]$)/.test(quantity);

/** What the nearest title that names a subject says. "Trend of mortality" is a trend. */
export function subjectIn(titles: readonly string[]): Subject | undefined {
  for (const title of titles) {
    const quantity = quantityIn(title);
    if (namesOtherRates(title) && isOfDeaths(quantity)) return doubtFrom(title);
    if (quantity !== undefined) return { quantity };
  }
  return undefined;
}

/** The first of the texts that speaks of other rates, unless a nearer one speaks of deaths. */
export function otherSubjectIn(texts: readonly string[]): string | undefined {
  const isOther = (text: string) => namesOtherRates(text) || !isOfDeaths(quantityIn(text));
  const nearest = texts.find((text) => isOther(text) || speaksOfDeaths(text));
  return nearest !== undefined && isOther(nearest) ? nearest : undefined;
}

function peakBetween(series: RateSeries, from: number, to: number): number {
  return series.cells.reduce((peak, { age, value }) => {
    const [digits, unit] = digitsAndUnit(series, value);
    const rate = plainNumber(digits) / unit;
    return age >= from && age <= to && !(rate <= peak) && !Number.isNaN(rate) ? rate : peak;
  }, Number.NaN);
}

/** No trend and no incidence gets this high, and every table of a whole life does. */
const RATE_OF_OLD_AGE = 0.2;

export interface Evidence {
  /** Nothing names it as death rates. */
  readonly isAssumed: boolean;
  /** A text that speaks against death rates, but may be about something else, as a file's name may. */
  readonly contraryText?: string;
}

/** Where the words leave death rates in doubt, the values decide. */
export function weighed(series: RateSeries, { isAssumed, contraryText }: Evidence): RateSeries {
  if (series.quantity !== "q" && (series.quantity !== undefined || series.doubt !== undefined)) return series;
  if (contraryText !== undefined && !(peakBetween(series, 0, Number.POSITIVE_INFINITY) >= RATE_OF_OLD_AGE)) {
    return { ...series, ...doubtFrom(contraryText) };
  }
  const isFalling = peakBetween(series, 85, Number.POSITIVE_INFINITY) < peakBetween(series, 50, 70);
  return isAssumed && isFalling ? { ...series, quantity: undefined, doubt: finding("no-mortality.falling") } : series;
}
