import { OLDEST_AGE } from "../life/checks.ts";
import { type Settled, settle } from "../settings.ts";
import { PLAN_KEYS } from "./keys.ts";

type Keys = Settled<typeof PLAN_KEYS>;
type Kind = { readonly type: "savings" } | { readonly type: "defined-benefit"; readonly pensionRate: number };

export type Plan = Omit<Keys, "type" | "pensionRate"> & Kind;

/** A plan with one conversion rate, a retirement age for each sex, and an upper limit to the salary. */
export type SimplePlan = Omit<Keys, "type" | "pensionRate" | "conversionRate" | "retirementAge" | "coordination"> & {
  readonly conversionRate: number;
  readonly retirementAge: { readonly m: number; readonly f: number };
  readonly coordination?: Omit<NonNullable<Keys["coordination"]>, "upperLimit"> & { readonly upperLimit?: number };
} & Kind;

/** The legal minimum plan, and the default of every key that a plan file leaves out. */
export const BVG_PLAN = settle(PLAN_KEYS) as SimplePlan;

/** Each month of birth projects its savings, and would otherwise sort the bands again. */
const knownCreditRates = new WeakMap<Plan["credits"], (age: number) => number>();

/** c(x), which is 0 below the first band. */
export function creditRates({ credits }: Pick<Plan, "credits">): (age: number) => number {
  const known = knownCreditRates.get(credits);
  if (known !== undefined) return known;
  const oldestFirst = Object.entries(credits)
    .map(([firstAge, rate]) => ({ firstAge: Number(firstAge), rate }))
    .sort((a, b) => b.firstAge - a.firstAge);
  const rateAt = (age: number) => oldestFirst.find((band) => band.firstAge <= age)?.rate ?? 0;
  const byAge = Array.from({ length: OLDEST_AGE + 1 }, (_, age) => rateAt(age));
  const rates = (age: number) => byAge[age] ?? rateAt(age);
  knownCreditRates.set(credits, rates);
  return rates;
}

/** Whether a disabled member goes on saving for an old-age pension, so that savings and salary are part of the reserve. */
export function valuesSavingsOfDisabled({ type, disability }: Plan): boolean {
  return type === "savings" && disability.term === "temporary";
}

/** The part of c(x) that the member pays. */
export function employeeCreditRates({ credits, employeeCredits }: Plan): (age: number) => number {
  const whole = creditRates({ credits });
  return employeeCredits === undefined ? (age) => whole(age) / 2 : creditRates({ credits: employeeCredits });
}
