import { DEFAULT_YEARS, MEASURE_RANGES, MEASURES, type Measure, SERVED_FORECAST } from "@barwert/core";
import { download } from "./answers.ts";
import { type Endpoint, FUND, jsonOf, LANGUAGE_QUERY, languageOf, RUN } from "./endpoint.ts";

const MEANINGS: Record<Measure, string> = {
  mean: "The expected return.",
  volatility: "The standard deviation of a year's return.",
  creditedInterest: "The interest on savings at a coverage ratio of 100 %. Higher bands move with it.",
  conversionRate: "The conversion rate at men's reference age. All others move by the same points.",
  interest: "The technical interest.",
  recovery: "Recovery contributions as a share of the salaries, in the outlook's lowest band or else under 100 %.",
};

const whole = (description: string, minimum: number, maximum: number, usual?: number) => ({
  description,
  schema: { type: "integer", minimum, maximum, default: usual },
});

const QUESTION = {
  years: whole("How far to look.", 1, SERVED_FORECAST.years, DEFAULT_YEARS),
  paths: whole("How many paths of returns to draw.", 0, SERVED_FORECAST.paths, SERVED_FORECAST.usualPaths),
  seed: whole("The same seed gives the same paths.", 0, 2 ** 32 - 1, 1),
  ...Object.fromEntries(
    MEASURES.map((measure) => {
      const [minimum, maximum] = MEASURE_RANGES[measure];
      return [measure, { description: MEANINGS[measure], schema: { type: "number", minimum, maximum } }];
    }),
  ),
  fromYear: whole("When a new conversion rate and technical interest begin. The first year, unless given.", 1900, 2300),
};

function reportEndpoint(format: "pdf" | "xlsx"): Endpoint {
  return {
    method: "GET",
    path: `${RUN}/forecast.${format}`,
    summary: "The forecast's report.",
    role: "manager",
    query: {
      ...QUESTION,
      ...LANGUAGE_QUERY,
      name: { description: "What the measures are called.", schema: { type: "string" } },
    },
    async perform({ session, fund, run, query }) {
      const { language: _read, name: title, ...question } = Object.fromEntries(query);
      const { name, bytes } = await session.forecastReport(fund, run, question, format, languageOf(query), title);
      return download(name, bytes, bytes.length);
    },
  };
}

export const OUTLOOK_ENDPOINTS: readonly Endpoint[] = [
  {
    method: "GET",
    path: `${FUND}/outlook`,
    summary: "The fund's assumptions for the future, or null.",
    role: "manager",
    returns: "Outlook",
    perform: ({ session, fund }) => session.outlook(fund),
  },
  {
    method: "POST",
    path: `${FUND}/outlook`,
    summary: "Replace the assumptions for the future. The body is an outlook file, or null to remove them.",
    role: "actuary",
    body: "Outlook",
    returns: "Outlook",
    perform: async ({ session, fund, request }) => session.setOutlook(fund, await jsonOf(request)),
  },
  {
    method: "GET",
    path: `${FUND}/measures`,
    summary: "The saved sets of measures. Each can be given to a forecast as its query.",
    role: "manager",
    returns: ["SavedMeasures"],
    perform: ({ session, fund }) => session.savedMeasures(fund),
  },
  {
    method: "GET",
    path: `${RUN}/forecast`,
    summary:
      "A projection from this valuation, on the fund's outlook and the measures in the query. A manager of a fund with under 200 actives gets only the ratios.",
    role: "manager",
    query: QUESTION,
    returns: "Forecast",
    perform: ({ session, fund, run, query }) => session.forecast(fund, run, Object.fromEntries(query)),
  },
  reportEndpoint("pdf"),
  reportEndpoint("xlsx"),
];
