import { bands, flag, number, rate, type Settled, settle, word } from "../settings.ts";
import { FORECAST_KEYS, type ForecastTerms } from "./forecast-keys.ts";

/** How the actives' careers go on. The forecast and IAS 19 both read these. */
export const CAREER_KEYS = {
  /** g */
  salaryGrowth: rate(-0.1, 0.2, { usual: 0 }),
  /** j. Each plan's `savingsInterest`, unless given. */
  creditedInterest: rate(-0.1, 0.2),
  /** t(x): each band's first age, and its independent yearly rate of leaving. The basis's column, unless given. */
  turnover: bands(0, 1),
  /** Multiplies the turnover, from whichever source. */
  turnoverFactor: number(0, 10),
  /** ρ(x): the share of the remaining actives who retire on reaching exactly that age. ρ(s) is 1. */
  retirement: bands(0, 1),
  /** L: the share of the savings that is taken as capital at retirement. */
  lumpSumShare: rate(0, 1, { usual: 0 }),
  /** e: the yearly rise of every pension, once it is in payment. */
  pensionIncrease: rate(-0.05, 0.2, { usual: 0 }),
};

/** Only IAS 19 reads these. */
export const IAS19_KEYS = {
  /** How a benefit is spread over the years of service. */
  attribution: word(["straight-line", "formula"], { usual: "straight-line" }),
  /** Whether an active's obligation is at least what is owed on leaving today. */
  floor: flag({ usual: false }),
};

/** The keys of an outlook file. One file serves every command that looks ahead. */
export const OUTLOOK_KEYS = {
  /** Its figures are an example, and no fund's experience. Every result then says so. */
  illustrative: flag(),
  ...CAREER_KEYS,
  ...IAS19_KEYS,
  ...FORECAST_KEYS,
};

export type CareerOutlook = Settled<typeof CAREER_KEYS>;
export type Outlook = Settled<typeof OUTLOOK_KEYS> & ForecastTerms;

/** The usual value of each key that is left out. */
export function outlookWith(given: Partial<Outlook> = {}): Outlook {
  return { ...given, ...settle(OUTLOOK_KEYS, given) };
}
