import { yearClosedBy } from "../../life/calendar.ts";
import { spotRate } from "../../life/interest.ts";
import { conversionAt } from "../../plan/conversion.ts";
import type { Plan } from "../../plan/plan.ts";
import { retirementAgeOf } from "../../plan/retirement-age.ts";
import { type ConversionRate, conversionEntries, type RatesByAge } from "../../settings.ts";
import type { Assumptions } from "../../valuation/assumptions.ts";
import { FORECAST_RANGES, type PlannedChange, type RatioBands } from "../forecast-keys.ts";
import type { Outlook } from "../keys.ts";
import { rateAtRatio, sortedBands } from "./bands.ts";
import { changedPlans } from "./changed-plans.ts";

/** What a board tries out on top of a fund's outlook, one figure for each. */
export const MEASURE_RANGES = {
  /** The expected return and its volatility. */
  mean: FORECAST_RANGES.mean,
  volatility: FORECAST_RANGES.volatility,
  /** On savings, at a coverage ratio of 100 %. Higher bands move with it, and no lower one stays above it. */
  creditedInterest: [0, 0.1],
  /** That of a man at the reference age, in the first savings plan. All other conversion rates move by the same points. */
  conversionRate: [0, 0.1],
  /** The technical interest. */
  interest: FORECAST_RANGES.interest,
  /** In the lowest band of the recovery contributions, or else under 100 %. */
  recovery: FORECAST_RANGES.recovery,
} as const;
export type Measure = keyof typeof MEASURE_RANGES;
export const MEASURES = Object.keys(MEASURE_RANGES) as readonly Measure[];

/** Whatever is left out stays as the outlook has it. */
export type Measures = Readonly<Partial<Record<Measure, number>>> & {
  /** When the conversion rate and the technical interest change: the first year, unless given. They replace later planned changes. */
  readonly fromYear?: number;
};

/** Where the measures stand while none is taken. Those that a fund has no use for are missing. */
export interface MeasureStarts extends Measures {
  readonly fromYear: number;
  /** The coverage ratio under which `recovery` is paid; none if it is always. */
  readonly recoveryBelow?: number;
  /** Those for which the outlook has more than the one figure. */
  readonly varying: readonly Measure[];
}

type Valued = Pick<Assumptions, "date" | "plans" | "interest">;

const NO_RECOVERY: RatioBands = { 0: 0, 1: 0 };
/** About the duration of pensions in payment. */
const TERM_OF_A_CURVE = 10;

/** Without the noise of the sum, since it is shown. */
const plus = (rate: number, shift: number) => Number((rate + shift).toFixed(10));
const firstSavingsPlan = (plans: readonly Plan[]) => plans.find(({ type }) => type === "savings");
const setsConversion = ({ plan }: PlannedChange) => plan?.conversionRate !== undefined;

function conversionRateIn(plan: Plan, year: number): number {
  const age = retirementAgeOf(plan, "m");
  return conversionAt(plan, "m", year - age, age).rate;
}

function returnOf({ return: given = 0 }: Outlook) {
  if (typeof given === "number") return { mean: given, volatility: 0 };
  if ("mean" in given) return given;
  return { mean: plus(given.reduce((sum, rate) => sum + rate, 0) / Math.max(1, given.length), 0), volatility: 0 };
}

export function measureStartsOf({ date, plans, interest }: Valued, outlook: Outlook): MeasureStarts {
  const { crediting, creditedInterest, recovery = NO_RECOVERY, changes = [] } = outlook;
  const fromYear = yearClosedBy(date) + 1;
  const plan = firstSavingsPlan(plans);
  const varies = {
    mean: Array.isArray(outlook.return),
    conversionRate: changes.some(setsConversion),
    interest: typeof interest !== "number" || changes.some((change) => change.interest !== undefined),
  };
  return {
    ...returnOf(outlook),
    creditedInterest:
      plan && (crediting ? rateAtRatio(sortedBands(crediting), 1) : (creditedInterest ?? plan.savingsInterest)),
    conversionRate: plan && conversionRateIn(plan, fromYear),
    interest: spotRate(interest, TERM_OF_A_CURVE),
    recovery: recovery[0],
    recoveryBelow: sortedBands(recovery).at(-2)?.from,
    fromYear,
    varying: MEASURES.filter((measure) => Reflect.get(varies, measure)),
  };
}

function withCrediting({ crediting }: Outlook, rate: number): Partial<Outlook> {
  // As a band it leaves the accounts of a defined-benefit plan alone.
  if (crediting === undefined) return { crediting: { 0: rate } };
  const bands = sortedBands(crediting);
  const funded = bands.find(({ from }) => from <= 1) ?? bands[0];
  const moved = bands.map(({ from, rate: own }) => [
    from,
    from < funded.from ? Math.min(own, rate) : plus(own, rate - funded.rate),
  ]);
  return { crediting: Object.fromEntries(moved) };
}

function shiftedConversion(rule: ConversionRate, shift: number): ConversionRate {
  const moved = (rate: number) => Math.max(0, plus(rate, shift));
  const shifted = (rates: RatesByAge) =>
    typeof rates === "number"
      ? moved(rates)
      : Object.fromEntries(Object.entries(rates).map(([age, rate]) => [age, moved(rate)]));
  const entries = conversionEntries(rule).map((entry) => ({ ...entry, rate: shifted(entry.rate) }));
  return Array.isArray(rule) ? entries : entries[0].rate;
}

function conversionChanges(plans: readonly Plan[], rate: number, year: number): PlannedChange[] {
  const first = firstSavingsPlan(plans);
  const shift = first === undefined ? 0 : rate - conversionRateIn(first, year);
  return plans
    .filter(({ type }) => type === "savings")
    .map(({ name, conversionRate }) => ({
      year,
      plan: { ...(plans.length > 1 && { name }), conversionRate: shiftedConversion(conversionRate, shift) },
    }));
}

function withoutReplaced(change: PlannedChange, { interest, conversionRate }: Measures): PlannedChange[] {
  const { conversionRate: _replaced, ...others } = change.plan ?? {};
  const plan =
    conversionRate === undefined ? change.plan : Object.keys(others).some((key) => key !== "name") ? others : undefined;
  const left = { ...change, plan, interest: interest === undefined ? change.interest : undefined };
  return left.plan === undefined && left.interest === undefined && left.releases === undefined ? [] : [left];
}

function changesWith(valued: Valued, { changes = [] }: Outlook, measures: Measures): PlannedChange[] {
  const { interest, conversionRate, fromYear = 0 } = measures;
  // A set that was saved in an earlier year starts at once.
  const year = Math.max(fromYear, yearClosedBy(valued.date) + 1);
  const earlier = changes.filter((change) => change.year < year).sort((a, b) => a.year - b.year);
  return [
    ...earlier,
    ...changes.filter((change) => change.year >= year).flatMap((change) => withoutReplaced(change, measures)),
    ...(interest === undefined ? [] : [{ year, interest }]),
    ...(conversionRate === undefined
      ? []
      : conversionChanges(earlier.reduce(changedPlans, valued.plans), conversionRate, year)),
  ];
}

export function withMeasures(valued: Valued, outlook: Outlook, measures: Measures): Outlook {
  const { mean, volatility, creditedInterest, recovery, interest, conversionRate } = measures;
  const own = returnOf(outlook);
  return {
    ...outlook,
    ...((mean !== undefined || (volatility !== undefined && outlook.return !== undefined)) && {
      return: { mean: mean ?? own.mean, volatility: volatility ?? own.volatility },
    }),
    ...(creditedInterest !== undefined && withCrediting(outlook, creditedInterest)),
    ...(recovery !== undefined && { recovery: { ...(outlook.recovery ?? NO_RECOVERY), 0: recovery } }),
    ...((interest ?? conversionRate) !== undefined && { changes: changesWith(valued, outlook, measures) }),
  };
}
