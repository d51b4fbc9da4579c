import { OLDEST_AGE } from "../life/checks.ts";
import { type Settled, settle } from "../settings.ts";
import { PLAN_KEYS } from "./keys.ts";

/** How a gross salary becomes the insured one. */
export interface Coordination {
  /** A salary must exceed this to be insured. */
  readonly entryThreshold: number;
  readonly deduction: number;
  /** The greatest gross salary that counts. */
  readonly upperLimit: number;
  /** The least insured salary of someone above the threshold. */
  readonly minimum: number;
}

export type Plan = Omit<Settled<typeof PLAN_KEYS>, "type" | "pensionRate"> &
  ({ readonly type: "savings" } | { readonly type: "defined-benefit"; readonly pensionRate: number });

/** The legal minimum plan, and the default of every key that a plan file leaves out. */
export const BVG_PLAN: Plan = { ...settle(PLAN_KEYS), type: "savings" };

/** Each month of birth projects its savings, and would otherwise sort the bands again. */
const knownCreditRates = new WeakMap<Plan["credits"], (age: number) => number>();

/** c(x), which is 0 below the first band. */
export function creditRates({ credits }: Plan): (age: number) => number {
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

/** Art. 7 and 8 BVG. */
export function coordinatedSalary(grossSalary: number, rule: Coordination): number {
  if (grossSalary <= rule.entryThreshold) return 0;
  // The rounding takes away the noise of the subtraction.
  return Math.max(rule.minimum, Math.round(1e6 * (Math.min(grossSalary, rule.upperLimit) - rule.deduction)) / 1e6);
}

/** Whether a disabled member goes on saving for an old-age pension, so that savings and salary are part of the reserve. */
export function valuesSavingsOfDisabled({ type, disability }: Plan): boolean {
  return type === "savings" && disability.term === "temporary";
}
