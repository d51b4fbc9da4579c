import { DEFAULT_YEARS, MEASURE_RANGES, MEASURES, type Measures, SERVED_FORECAST } from "@barwert/core";
import { checked, objectOf, rateIn, wholeNumberIn } from "@barwert/formats";
import * as z from "zod/mini";

const MEASURE_FIELDS = {
  ...Object.fromEntries(
    MEASURES.map((measure) => [measure, z.optional(rateIn(MEASURE_RANGES[measure][0], MEASURE_RANGES[measure][1]))]),
  ),
  fromYear: z.optional(wholeNumberIn(1900, 2300)),
};

const measuresSchema = objectOf(MEASURE_FIELDS);
const questionSchema = objectOf({
  ...MEASURE_FIELDS,
  years: z._default(wholeNumberIn(1, SERVED_FORECAST.years), DEFAULT_YEARS),
  paths: z._default(wholeNumberIn(0, SERVED_FORECAST.paths), SERVED_FORECAST.usualPaths),
  seed: z._default(wholeNumberIn(0, 2 ** 32 - 1), 1),
});

export function parseMeasures(given: unknown): Measures {
  return checked(measuresSchema, given);
}

/** The measures, and how far and on how many paths to look. */
export function parseQuestion(given: unknown) {
  const { years, paths, seed, ...measures } = checked(questionSchema, given);
  return { years, paths, seed, measures: measures as Measures };
}
