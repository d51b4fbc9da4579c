import { FORECAST_RANGES, type ForecastTerms, PLAN_KEYS, type YieldCurve } from "@barwert/core";
import * as z from "zod/mini";
import { phrase } from "#problems";
import { byShape, isRecord, mustBe, objectOf, onlyWord, rateIn, shapeOf, text, wholeNumberIn } from "./schema.ts";

const rateOf = (key: keyof typeof FORECAST_RANGES) => rateIn(FORECAST_RANGES[key][0], FORECAST_RANGES[key][1]);

const randomReturn = () => objectOf({ mean: rateOf("mean"), volatility: rateOf("volatility") });
const returns = () =>
  byShape((given) =>
    Array.isArray(given) ? z.array(rateOf("return")) : isRecord(given) ? randomReturn() : rateOf("return"),
  );

const closed = () => onlyWord("closed", phrase("expected.headCount"));
const headCount = () =>
  byShape((given) => (typeof given === "string" && !/\d/.test(given) ? closed() : rateOf("headCount")));

/** A bare 100 would be a ratio of 10,000 %. */
const HIGHEST_RATIO = 3;

function ratioOf(key: string): number {
  const [, digits, perCent] = /^(\d+(?:\.\d+)?) ?(%?)$/.exec(key) ?? [];
  return perCent ? Number((Number(digits) / 100).toPrecision(15)) : Number(digits);
}

/** One rate stands for a single band. */
function ratioBands(key: "crediting" | "recovery"): z.ZodMiniType {
  const ratio = z.string().check(z.refine((from) => ratioOf(from) <= HIGHEST_RATIO, mustBe(phrase("expected.ratio"))));
  const startsOf = (given: object) => Object.keys(given).map(ratioOf);
  const bands = z.pipe(
    z.record(ratio, rateOf(key)).check(
      z.refine((given) => startsOf(given).includes(0), mustBe(phrase("expected.firstRatio"))),
      z.refine(
        (given) => new Set(startsOf(given)).size === startsOf(given).length,
        mustBe(phrase("expected.ratiosOnce")),
      ),
    ),
    z.transform((given) => Object.fromEntries(Object.entries(given).map(([from, rate]) => [ratioOf(from), rate]))),
  );
  const single = z.pipe(
    rateOf(key),
    z.transform((rate) => ({ 0: rate })),
  );
  return byShape((given) => (isRecord(given) ? bands : single));
}

const change = () =>
  objectOf({
    year: wholeNumberIn(1900, 2300),
    interest: z.optional(rateOf("interest")),
    plan: z.optional(objectOf(shapeOf(PLAN_KEYS))),
    releases: z.optional(
      z.pipe(
        z.transform((given) => [given].flat()),
        z.array(text),
      ),
    ),
  }).check(z.refine((given) => Object.keys(given).length > 1, mustBe(phrase("expected.change"))));

/** A list, or an object by year. */
const changes = () =>
  z.pipe(
    z.transform((given) =>
      isRecord(given) && Object.entries(given).every(([year, each]) => /^\d+$/.test(year) && isRecord(each))
        ? Object.entries(given).map(([year, each]) => ({ year: Number(year), ...each }))
        : given,
    ),
    z.array(change(), mustBe(phrase("expected.changes"))),
  );

const curve = () =>
  z.pipe(
    z
      .record(z.string().check(z.regex(/^\d{1,3}(\.\d+)?$/, mustBe(phrase("expected.term")))), rateOf("interest"))
      .check(z.refine((rates) => Object.keys(rates).length > 0, mustBe(phrase("expected.curve")))),
    z.transform((rates): YieldCurve => {
      const byTerm = new Map(Object.entries(rates).map(([term, rate]) => [Number(term), rate]));
      return { name: "", points: [...byTerm].map(([term, rate]) => ({ term, rate })).sort((a, b) => a.term - b.term) };
    }),
  );

/** A curve is an object of rates by term. One that was read before is taken too, so that a parsed outlook parses again. */
const riskFree = () =>
  z.pipe(
    z.transform((given) => {
      const points: unknown = isRecord(given) && Reflect.get(given, "points");
      return Array.isArray(points) ? Object.fromEntries(points.map((point) => [point?.term, point?.rate])) : given;
    }),
    byShape((given) => (isRecord(given) ? curve() : rateOf("interest"))),
  );

/** The checks of the forecast's keys that have several forms. They are built on demand, so that no other command waits for them. */
export function forecastShape(): Record<keyof ForecastTerms, z.ZodMiniType> {
  return {
    return: z.optional(returns()),
    headCount: z.optional(headCount()),
    crediting: z.optional(ratioBands("crediting")),
    recovery: z.optional(ratioBands("recovery")),
    changes: z.optional(changes()),
    riskFree: z.optional(riskFree()),
  };
}
