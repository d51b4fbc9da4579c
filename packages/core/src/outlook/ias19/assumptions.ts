import { finding } from "#problems";
import { SEXES } from "../../basis/basis.ts";
import { type Interest, ratesOf } from "../../life/interest.ts";
import { retirementAgeOf } from "../../plan/retirement-age.ts";
import { type Finding, refuse } from "../../problem.ts";
import { formatPercent } from "../../swiss-numbers.ts";
import { assumptionWarnings } from "../../valuation/assumption-warnings.ts";
import { type Assumptions, checkAssumptions } from "../../valuation/assumptions.ts";
import type { Outlook } from "../keys.ts";
import { checkOutlook } from "../outlook-checks.ts";

/** Plain data, so it can be sent to a worker. There is no technical interest, and no choice of model. */
export interface Ias19Assumptions extends Omit<Assumptions, "interest" | "model"> {
  /** d */
  readonly discount: Interest;
  readonly outlook: Outlook;
}

/** The yields of high-quality bonds in francs have lain between −1 % and 8 %. The standard's own example has 10 %. */
const DISCOUNT_RANGE = [-0.03, 0.12];
/** Beyond this, a per cent sign is more likely missing. */
const HIGHEST_USUAL_RATE = 0.06;
const RATE_KEYS = ["salaryGrowth", "creditedInterest", "pensionIncrease"] as const;

/** What values the events, and the pensions in payment: the statutory rules at the net rate (1+d)/(1+e) − 1. */
export function netAssumptions({ discount, outlook, ...rest }: Ias19Assumptions): Assumptions {
  const { pensionIncrease } = outlook;
  const net = (rate: number) => (rate - pensionIncrease) / (1 + pensionIncrease);
  const interest =
    typeof discount === "number"
      ? net(discount)
      : { ...discount, points: discount.points.map(({ term, rate }) => ({ term, rate: net(rate) })) };
  return { ...rest, interest, model: "practical" };
}

export function checkIas19Assumptions(assumptions: Ias19Assumptions): void {
  checkAssumptions({ ...assumptions, interest: assumptions.discount, model: "practical" });
  checkOutlook(assumptions.outlook);
  const [least, greatest] = DISCOUNT_RANGE;
  const wrong = ratesOf(assumptions.discount).find((rate) => rate < least || rate > greatest);
  if (wrong === undefined) return;
  const [rate, from, to] = [wrong, least, greatest].map((each) => formatPercent(each));
  refuse(finding("discount-out-of-range", { rate, least: from, greatest: to }));
}

export function hasTurnover({ basis, outlook }: Ias19Assumptions): boolean {
  const rates = outlook.turnover
    ? Object.values(outlook.turnover)
    : Object.values(basis.rates).flatMap(({ columns }) => [...columns.turnover]);
  return outlook.turnoverFactor !== 0 && rates.some((rate) => rate > 0);
}

/** Assumptions that are valid, but unlikely to be meant, or that do less than they seem to. */
export function ias19Warnings(assumptions: Ias19Assumptions): Finding[] {
  const { discount, outlook, plans } = assumptions;
  const latestAge = Math.max(...plans.flatMap((plan) => SEXES.map((sex) => retirementAgeOf(plan, sex))));
  const retiresLate = Object.entries(outlook.retirement ?? {}).some(
    ([age, share]) => Number(age) > latestAge || (Number(age) === latestAge && share < 1),
  );
  const isIndexedTwice = outlook.pensionIncrease !== 0 && plans.some(({ indexation }) => indexation.rate > 0);
  return [
    ...assumptionWarnings({ ...assumptions, interest: discount, model: "practical" }),
    ...RATE_KEYS.filter((key) => (outlook[key] ?? 0) > HIGHEST_USUAL_RATE).map((key) =>
      finding("outlook-rate-unusual", { key, rate: formatPercent(outlook[key] ?? 0) }),
    ),
    ...(outlook.illustrative ? [finding("ias19-illustrative")] : []),
    ...(hasTurnover(assumptions) ? [] : [finding("turnover-none")]),
    ...(retiresLate ? [finding("retirement-late", { age: latestAge })] : []),
    ...(isIndexedTwice ? [finding("increases-twice")] : []),
  ];
}
